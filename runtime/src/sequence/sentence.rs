//! What a decoder makes of some speech.

use serde::Serialize;

use super::Intent;
use super::candidates::Candidate;

/// What a clip was heard as.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sentence {
    /// Its words in order; none if it holds only noise or is not believed.
    pub words: Vec<Word>,
    /// What they mean. `None` if the sentence was rejected, or there is no grammar.
    pub intent: Option<Intent>,
    /// How far the best sentence is believed, from 0 to 1. With a [verifier](crate::Verifier) it is
    /// the probability that it is what was said, and otherwise the mean confidence of its words.
    pub confidence: f64,
    /// What a verifier heard instead, if it rejected the sentence.
    pub heard: Option<String>,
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

/// The best sentence in some frames, believed or not.
#[derive(Default)]
pub struct Decision {
    pub words: Vec<Candidate>,
    /// Free text and numbers, whose indices go on from those of the decoder's own words.
    pub extra_words: Vec<String>,
    pub confidence: f64,
    pub heard: Option<String>,
    /// Whether it may be only the beginning of what is being said.
    pub is_unfinished: bool,
}
