//! Audio to a sequence of words.

use std::fmt;
use std::sync::Arc;

use super::candidates::{Candidate, Proposer};
use super::grammar::{Grammar, GrammarSource, Nested};
use super::intent::Intent;
use super::network::Network;
use super::second_pass::SecondPass;
use super::vocabulary::Vocabulary;
use super::{Decision, Sentence, Word, bigram};
use crate::features::Frames;
use crate::numerals;
use crate::recognize::spectrogram_of;
use crate::text::Text;
use crate::{Audio, Model, Recognizer, Result};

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
        Self::of_network(recognizer, network, Language::Free)
    }

    /// Decodes any one of the recogniser's words.
    pub(crate) fn single_words(recognizer: &Recognizer) -> Result<Self> {
        let network = Network::any_one(recognizer.model().words().len());
        Self::of_network(recognizer, network, Language::Words)
    }

    /// Decodes the sentences of a grammar. It may have free text, and words that the model lacks,
    /// if the model has a [verifier](crate::Verifier) that can decode it alone.
    ///
    /// # Errors
    /// As [`Grammar::parse`], and if the grammar names a word that cannot be heard.
    pub fn grammar(recognizer: &Recognizer, grammar: &Text) -> Result<Self> {
        Self::from_source(recognizer, &GrammarSource::new(grammar.clone()))
    }

    /// The same for a grammar with lists.
    ///
    /// # Errors
    /// As [`GrammarSource::parse`] and [`grammar`](Self::grammar).
    pub fn from_source(recognizer: &Recognizer, source: &GrammarSource) -> Result<Self> {
        let model = recognizer.model();
        let grammar = in_language_of(model, source).parse()?;
        let unsayable = || {
            source
                .text
                .error("has no sentence that can be said with the allowed words")
        };
        let (vocabulary, mut priors) = (
            Vocabulary::new(model.words()),
            recognizer.effective_priors(),
        );
        // If the HMMs cannot take the whole grammar, the verifier may take it alone.
        let first = match model.has_hmms().then(|| grammar.network(&vocabulary)) {
            Some(Ok(network)) => {
                let network = Some(network.weighted_by(&priors)).filter(Network::has_a_sentence);
                Proposer::new(recognizer, &network.ok_or_else(unsayable)?)?
            }
            Some(Err(error)) if !model.takes_new_words() => return Err(error.into()),
            _ => None,
        };
        let mut words = Vec::from_iter(model.words().map(String::from));
        let second = match model.verification() {
            None => None,
            Some(verification) => {
                let new_words = grammar.words_outside(&vocabulary);
                if first.is_none() {
                    verification.check_spellings(&new_words)?;
                }
                words.extend(new_words);
                priors.resize(words.len(), recognizer.prior_of_new_words());
                let nested = grammar.nested(&Vocabulary::new(words.iter().map(String::as_str)))?;
                let nested = nested.weighted_by(&priors);
                if !nested.sentences.has_a_sentence() {
                    return Err(unsayable().into());
                }
                Some(SecondPass::new(
                    recognizer,
                    verification,
                    (&nested, &words),
                    Some(&grammar),
                ))
            }
        };
        Ok(Self {
            recognizer: recognizer.clone(),
            passes: Arc::new(Passes {
                words,
                first,
                second,
            }),
            language: Language::Grammar(grammar),
        })
    }

    /// Decodes what the model was taught: the sentences of its grammar, or else any string of its
    /// words if it learned them from sentences. `None` for a model of single words.
    ///
    /// # Errors
    /// As [`grammar`](Self::grammar).
    pub fn for_model(recognizer: &Recognizer) -> Result<Option<Self>> {
        let model = recognizer.model();
        match model.grammar_source() {
            Some(source) => Self::from_source(recognizer, &source).map(Some),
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
        if !(network.clone().weighted_by(&recognizer.effective_priors())).has_a_sentence() {
            let cause = "has no sentence that can be said with the allowed words";
            return Err(sentences.error(cause).into());
        }
        Self::of_network(recognizer, network, Language::Bigram)
    }

    fn of_network(recognizer: &Recognizer, network: Network, language: Language) -> Result<Self> {
        let model = recognizer.model();
        let network = network.weighted_by(&recognizer.effective_priors());
        let first = Proposer::new(recognizer, &network)?;
        let words = Vec::from_iter(model.words().map(String::from));
        // A loop or a bigram is meant to give what it can, so the HMMs need no check there.
        let verification = model.verification().filter(|_| first.is_none());
        let nested = Nested::from(network);
        let second =
            verification.map(|own| SecondPass::new(recognizer, own, (&nested, &words), None));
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
    #[doc(hidden)]
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.passes.words.iter().map(String::as_str)
    }

    #[doc(hidden)]
    pub fn is_verified(&self) -> bool {
        self.passes.second.is_some()
    }

    /// The best sentence in one or more frames of the model's mel band energies. Only a verifier
    /// needs the `audio` that they were made of.
    pub(crate) fn decide(&self, spectrogram: &Frames, audio: Option<&Audio>) -> Result<Decision> {
        let decision = match &self.passes.first {
            Some(first) => first.propose(spectrogram)?,
            None => Decision::default(),
        };
        let decision = match self.passes.second.as_ref().zip(audio) {
            Some((second, audio)) => second.decide(audio, decision)?,
            None => decision,
        };
        Ok(self.with_digits(decision))
    }

    /// Makes the words of each number of a range into one word, in digits.
    fn with_digits(&self, mut decision: Decision) -> Decision {
        let names = Vec::from_iter(decision.words.iter().map(|own| self.name(own, &decision)));
        let grammar = self.active_grammar().filter(|own| own.has_numbers());
        let numbers = grammar.and_then(|grammar| grammar.interpretation(&names));
        let mut numbers = numbers.map_or(Vec::new(), |own| own.numbers);
        // These signs are written with no space before them.
        for (words, digits) in &mut numbers {
            if let Some(sign) = names.get(words.end).filter(|own| ["%", "°"].contains(own)) {
                (words.end, *digits) = (words.end + 1, format!("{digits}{sign}"));
            }
        }
        for (words, digits) in numbers.into_iter().rev() {
            let parts = &decision.words[words.clone()];
            let number = Candidate {
                word: self.passes.words.len() + decision.extra_words.len(),
                frames: parts[0].frames.start..parts[parts.len() - 1].frames.end,
                confidence: parts.iter().map(|part| part.confidence).fold(1.0, f64::min),
            };
            decision.extra_words.push(digits);
            decision.words.splice(words, [number]);
        }
        decision
    }

    fn name<'a>(&'a self, candidate: &Candidate, decision: &'a Decision) -> &'a str {
        match candidate.word.checked_sub(self.passes.words.len()) {
            Some(extra) => &decision.extra_words[extra],
            None => &self.passes.words[candidate.word],
        }
    }

    /// The words of a decision that are to be given.
    #[doc(hidden)]
    pub fn accepted<'a>(
        &'a self,
        decision: &'a Decision,
    ) -> impl Iterator<Item = (&'a str, &'a Candidate)> {
        let named = move |candidate| (self.name(candidate, decision), candidate);
        let words = decision.words.iter().map(named);
        let threshold = |word: &str| self.recognizer.threshold_of(word);
        let is_believed = match self.language {
            // A whole sentence must reach the threshold of each of its words.
            Language::Grammar(_) | Language::Words => {
                (words.clone()).all(|(word, _)| decision.confidence >= threshold(word))
            }
            _ => decision.confidence >= self.recognizer.threshold(),
        };
        words.filter(
            move |(word, candidate)| match (&self.language, is_believed) {
                (Language::Grammar(_) | Language::Words, _) => is_believed,
                (_, true) => candidate.confidence >= threshold(word) * BENEFIT_OF_THE_DOUBT,
                (_, false) => candidate.confidence >= threshold(word),
            },
        )
    }
}

/// Numbers are said in the verifier's language, or else in that which the model has most digits of.
fn in_language_of(model: &Model, source: &GrammarSource) -> GrammarSource {
    let known_digits = |own: &&numerals::Numerals| {
        let names = (0..10).flat_map(|digit| own.amounts(&digit.to_string()));
        names
            .filter(|name| model.words().any(|word| word.to_lowercase() == *name))
            .count()
    };
    let guess = || {
        let is_given = source.language.is_some() || source.stated_language().is_some();
        let best = numerals::ALL.iter().rev().max_by_key(known_digits);
        best.filter(|_| !is_given).map(|own| own.code)
    };
    match model.language().or_else(guess) {
        Some(code) => source.clone().with_language(code),
        None => source.clone(),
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
