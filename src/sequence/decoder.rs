//! Audio to a sequence of words.

use std::fmt;
use std::sync::Arc;

use super::candidates::{Candidate, Proposer};
use super::intent::Intent;
use super::jsgf::Grammar;
use super::network::Network;
use super::second_pass::SecondPass;
use super::vocabulary::Vocabulary;
use super::{Decision, Sentence, Word, bigram};
use crate::features::Frames;
use crate::files::Text;
use crate::recognize::spectrogram_of;
use crate::{Audio, Recognizer, Result};

/// In a sentence that is believed, a word needs only this share of the threshold.
const BENEFIT_OF_THE_DOUBT: f64 = 0.05;

/// Tells which words a clip holds, and when. Clones share their data.
///
/// The recogniser's allowed words, priors and threshold all apply. A sentence is believed if its
/// [confidence](Sentence::confidence) reaches the threshold. Under a grammar it is given whole or
/// not at all. Otherwise a word is given if it reaches the threshold itself, or a twentieth of it
/// in a sentence that is believed.
#[derive(Clone)]
pub struct Decoder {
    recognizer: Recognizer,
    passes: Arc<Passes>,
    language: Language,
}

/// The HMMs propose a sentence and the verifier decides, or else one of them works alone.
struct Passes {
    /// The model's words, and then any that only the verifier can hear.
    words: Vec<String>,
    first: Option<Proposer>,
    second: Option<SecondPass>,
}

#[derive(Clone, Debug)]
enum Language {
    Free,
    Grammar(Grammar),
    Bigram,
    /// One word at a time.
    Words,
}

impl Language {
    fn grammar(&self) -> Option<&Grammar> {
        match self {
            Self::Grammar(grammar) => Some(grammar),
            _ => None,
        }
    }
}

impl Decoder {
    /// Decodes any string of the recogniser's words.
    ///
    /// # Errors
    /// None is known.
    pub fn connected(recognizer: &Recognizer) -> Result<Self> {
        let network = Network::free_loop(recognizer.model().words().len());
        Self::new(recognizer, network, Vec::new(), Language::Free, None)
    }

    /// Decodes any one of the recogniser's words.
    pub(crate) fn single_words(recognizer: &Recognizer) -> Result<Self> {
        let network = Network::any_one(recognizer.model().words().len());
        Self::new(recognizer, network, Vec::new(), Language::Words, None)
    }

    /// Decodes the sentences of a JSGF grammar's public rules. It may have words that the model
    /// lacks, if the model has a [verifier](crate::Verifier) that can decode it alone.
    ///
    /// # Errors
    /// As [`Grammar::parse`], and if the grammar names a word that cannot be heard.
    pub fn grammar(recognizer: &Recognizer, grammar: &Text) -> Result<Self> {
        let (parsed, model) = (Grammar::parse(grammar)?, recognizer.model());
        let new_words = match model.takes_new_words() {
            true => parsed.words_outside(&Vocabulary::new(model.words())),
            false => Vec::new(),
        };
        let words = model.words().chain(new_words.iter().map(String::as_str));
        let network = parsed.network(&Vocabulary::new(words))?;
        let language = Language::Grammar(parsed);
        Self::new(recognizer, network, new_words, language, Some(grammar))
    }

    /// Decodes what the model was taught: the sentences of its grammar, or else any string of its
    /// words if it learned them from sentences. `None` for a model of single words.
    ///
    /// # Errors
    /// As [`grammar`](Self::grammar).
    pub fn for_model(recognizer: &Recognizer) -> Result<Option<Self>> {
        let model = recognizer.model();
        match model.grammar() {
            Some(source) => {
                let source = Text::from_bytes(source.as_bytes(), "the model's grammar")?;
                Self::grammar(recognizer, &source).map(Some)
            }
            None if model.is_trained_on_sentences() => Self::connected(recognizer).map(Some),
            None => Ok(None),
        }
    }

    /// Decodes any string of words, favouring the pairs seen in `sentences`, one to a line.
    ///
    /// # Errors
    /// If there is no sentence, one has a word that the model lacks, or they are past a limit.
    pub fn bigram(recognizer: &Recognizer, sentences: &Text) -> Result<Self> {
        let network = bigram::network(sentences, &Vocabulary::new(recognizer.model().words()))?;
        Self::new(
            recognizer,
            network,
            Vec::new(),
            Language::Bigram,
            Some(sentences),
        )
    }

    /// The network's words are the model's, and then the `new_words`.
    fn new(
        recognizer: &Recognizer,
        network: Network,
        new_words: Vec<String>,
        language: Language,
        source: Option<&Text>,
    ) -> Result<Self> {
        let model = recognizer.model();
        let mut priors = recognizer.effective_priors();
        let new_prior = recognizer.prior_of_new_words();
        priors.extend(new_words.iter().map(|_| new_prior));
        let network = network.weighted_by(&priors);
        if let Some(source) = source.filter(|_| !network.has_a_sentence()) {
            return Err(source
                .error("has no sentence that can be said with the allowed words")
                .into());
        }
        let is_grammar = language.grammar().is_some();
        let first = match new_words.is_empty() {
            true => Proposer::new(recognizer, &network)?,
            false => None,
        };
        let words = Vec::from_iter(model.words().map(String::from).chain(new_words));
        // A loop or a bigram is meant to give what it can, so the HMMs need no check there.
        let verification = model
            .verification()
            .filter(|_| is_grammar || first.is_none());
        if let Some(verification) = verification {
            verification.check_spellings(&words[model.words().len()..])?;
        }
        let second = verification
            .map(|own| SecondPass::new(recognizer, own, (&network, &words), language.grammar()));
        Ok(Self {
            recognizer: recognizer.clone(),
            passes: Arc::new(Passes {
                words,
                first,
                second,
            }),
            language,
        })
    }

    /// The recogniser in use.
    pub fn recognizer(&self) -> &Recognizer {
        &self.recognizer
    }

    /// The grammar in use, if there is one.
    pub fn active_grammar(&self) -> Option<&Grammar> {
        self.language.grammar()
    }

    /// What the words from [`decode`](Self::decode) mean. `None` if the sentence was rejected, or
    /// there is no grammar.
    pub fn intent(&self, words: &[Word]) -> Option<Intent> {
        self.active_grammar()?
            .interpret(words.iter().map(|word| &word.word))
    }

    /// The words of a clip in order; none if it holds only noise or is not believed.
    ///
    /// # Errors
    /// If the clip is too short for a word, or too long for a verifier.
    pub fn decode(&self, audio: &Audio) -> Result<Vec<Word>> {
        Ok(self.hear(audio)?.words)
    }

    /// Like [`decode`](Self::decode), with all that is known of the sentence.
    ///
    /// # Errors
    /// As [`decode`](Self::decode).
    pub fn hear(&self, audio: &Audio) -> Result<Sentence> {
        let mel = self.recognizer.model().mel();
        let seconds = |frames| mel.settings().seconds(frames);
        let spectrogram = spectrogram_of(mel, audio)?;
        let decision = self.decide(&spectrogram, Some(audio))?;
        let words = Vec::from_iter(self.accepted(&decision).map(|(word, candidate)| Word {
            word: word.to_owned(),
            start: seconds(candidate.frames.start),
            end: seconds(candidate.frames.end),
            confidence: candidate.confidence,
        }));
        Ok(Sentence {
            intent: self.intent(&words),
            words,
            confidence: decision.confidence,
            heard: decision.heard,
        })
    }

    /// Whether a word bears on those after it, so that a pause should not part them.
    pub(crate) fn has_sentences(&self) -> bool {
        matches!(self.language, Language::Grammar(_) | Language::Bigram)
    }

    /// The words that it can give.
    pub(crate) fn words(&self) -> impl Iterator<Item = &str> {
        self.passes.words.iter().map(String::as_str)
    }

    pub(crate) fn is_verified(&self) -> bool {
        self.passes.second.is_some()
    }

    /// The best sentence in one or more frames of the model's mel band energies. Only a verifier
    /// needs the `audio` that they were made of.
    pub(crate) fn decide(&self, spectrogram: &Frames, audio: Option<&Audio>) -> Result<Decision> {
        let decision = match &self.passes.first {
            Some(first) => first.propose(spectrogram)?,
            None => Decision::default(),
        };
        match self.passes.second.as_ref().zip(audio) {
            Some((second, audio)) => second.decide(audio, decision),
            None => Ok(decision),
        }
    }

    /// The words of a decision that are to be given.
    pub(crate) fn accepted<'a>(
        &'a self,
        decision: &'a Decision,
    ) -> impl Iterator<Item = (&'a str, &'a Candidate)> {
        let threshold = self.recognizer.threshold();
        let is_believed = decision.confidence >= threshold;
        let is_accepted = move |word: &&Candidate| match (&self.language, is_believed) {
            (Language::Grammar(_) | Language::Words, _) => is_believed,
            (_, true) => word.confidence >= threshold * BENEFIT_OF_THE_DOUBT,
            (_, false) => word.confidence >= threshold,
        };
        let accepted = decision.words.iter().filter(is_accepted);
        accepted.map(|candidate| (&*self.passes.words[candidate.word], candidate))
    }
}

impl fmt::Debug for Decoder {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Decoder")
            .field("recognizer", &self.recognizer)
            .field("language", &self.language)
            .finish_non_exhaustive()
    }
}
