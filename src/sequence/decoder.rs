//! Audio to a sequence of words.

use std::fmt;
use std::sync::Arc;

use serde::Serialize;

use super::candidates::{Candidate, Candidates};
use super::intent::Intent;
use super::jsgf::Grammar;
use super::network::Network;
use super::search::Search;
use super::vocabulary::Vocabulary;
use super::{SequenceError, bigram};
use crate::features::Frames;
use crate::files::Text;
use crate::recognize::spectrogram_of;
use crate::{Audio, Error, Recognizer, Result};

/// In a sentence that is believed, a word needs only this share of the threshold.
const BENEFIT_OF_THE_DOUBT: f64 = 0.05;

/// Tells which words a clip holds, and when. Clones share their data.
///
/// The recogniser's allowed words, priors and threshold all apply. A sentence is believed if the
/// mean confidence of its words reaches the threshold; words that were learned from sentences count
/// by their length. Under a grammar it is given whole or not
/// at all. Otherwise a word is given if it reaches the threshold itself, or a twentieth of it in
/// a sentence that is believed.
#[derive(Clone)]
pub struct Decoder {
    recognizer: Recognizer,
    search: Arc<Search>,
    language: Language,
}

#[derive(Clone, Debug)]
enum Language {
    Free,
    Grammar(Grammar),
    Bigram,
}

/// One word of a sequence.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Word {
    /// The word.
    pub word: String,
    /// When it starts, in seconds.
    pub start: f64,
    /// When it ends, in seconds.
    pub end: f64,
    /// The probability that it is the word that was said.
    pub confidence: f64,
}

impl Decoder {
    /// Decodes any string of the recogniser's words.
    ///
    /// # Errors
    /// None is known.
    pub fn connected(recognizer: &Recognizer) -> Result<Self> {
        let network = Network::free_loop(recognizer.model().words().len());
        Self::new(recognizer, network, Language::Free, None)
    }

    /// Decodes the sentences of a JSGF grammar's public rules.
    ///
    /// # Errors
    /// As [`Grammar::parse`], and if the grammar names a word that the model lacks.
    pub fn grammar(recognizer: &Recognizer, grammar: &Text) -> Result<Self> {
        let parsed = Grammar::parse(grammar)?;
        let network = parsed.network(&Vocabulary::new(recognizer.model().words()))?;
        Self::new(
            recognizer,
            network,
            Language::Grammar(parsed),
            Some(grammar),
        )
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
        Self::new(recognizer, network, Language::Bigram, Some(sentences))
    }

    fn new(
        recognizer: &Recognizer,
        network: Network,
        language: Language,
        source: Option<&Text>,
    ) -> Result<Self> {
        let network = network.weighted_by(&recognizer.effective_priors());
        if let Some(source) = source.filter(|_| !network.has_a_sentence()) {
            return Err(source
                .error("has no sentence that can be said with the allowed words")
                .into());
        }
        let forgets = !matches!(language, Language::Grammar(_));
        let search = Search::new(recognizer.model(), &network, forgets)?;
        Ok(Self {
            recognizer: recognizer.clone(),
            search: Arc::new(search),
            language,
        })
    }

    /// The recogniser in use.
    pub fn recognizer(&self) -> &Recognizer {
        &self.recognizer
    }

    /// The grammar in use, if there is one.
    pub fn active_grammar(&self) -> Option<&Grammar> {
        match &self.language {
            Language::Grammar(grammar) => Some(grammar),
            _ => None,
        }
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
    /// If the clip is too short for a word, or too long for a very large grammar.
    pub fn decode(&self, audio: &Audio) -> Result<Vec<Word>> {
        let mel = self.recognizer.model().front_end().mel();
        let seconds = |frames| mel.settings().seconds(frames);
        let spectrogram = spectrogram_of(mel, audio)?;
        if spectrogram.len() > self.most_frames() {
            return Err(Error::from(SequenceError::TooLong {
                seconds: audio.duration(),
                most: seconds(self.most_frames()),
            }));
        }
        let candidates = self.candidates(&spectrogram)?.into_iter();
        let words = candidates
            .filter(|candidate| candidate.is_accepted)
            .map(|candidate| Word {
                word: candidate.word,
                start: seconds(candidate.frames.start),
                end: seconds(candidate.frames.end),
                confidence: candidate.confidence,
            });
        Ok(words.collect())
    }

    pub(crate) fn most_frames(&self) -> usize {
        let stride = self.recognizer.model().front_end().stride();
        self.search.most_frames().saturating_mul(stride)
    }

    /// Whether a word bears on those after it, so that a pause should not part them.
    pub(crate) fn has_sentences(&self) -> bool {
        !matches!(self.language, Language::Free)
    }

    /// The best sentence in one or more frames of the model's mel band energies.
    pub(crate) fn candidates(&self, spectrogram: &Frames) -> Result<Vec<Candidate>> {
        let (recognizer, search) = (&self.recognizer, &*self.search);
        let mut candidates = Candidates { recognizer, search }.best(spectrogram)?;
        self.judge(&mut candidates);
        Ok(candidates)
    }

    fn judge(&self, sentence: &mut [Candidate]) {
        let threshold = self.recognizer.threshold();
        // In fluent speech the shortest words are slurred, and tell the least.
        let is_fluent = self.recognizer.model().is_trained_on_sentences();
        let weight = |word: &Candidate| {
            if is_fluent {
                word.frames.len() as f64
            } else {
                1.0
            }
        };
        let total: f64 = sentence
            .iter()
            .map(|word| weight(word) * word.confidence)
            .sum();
        let is_believed = total >= threshold * sentence.iter().map(weight).sum::<f64>();
        for word in sentence {
            word.is_accepted = match (&self.language, is_believed) {
                (Language::Grammar(_), _) => is_believed,
                (_, true) => word.confidence >= threshold * BENEFIT_OF_THE_DOUBT,
                (_, false) => word.confidence >= threshold,
            };
        }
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
