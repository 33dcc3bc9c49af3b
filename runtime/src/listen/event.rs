//! What a listener reports.

use std::ops::Range;

use serde::Serialize;

use super::stream::Stream;
use crate::sequence::Intent;

/// A word that was heard, or a sound that was rejected.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Event {
    /// The word, or `None` if the confidence was below the threshold.
    pub word: Option<String>,
    /// When it started, in seconds from the start of the stream.
    pub start: f64,
    /// When it ended.
    pub end: f64,
    /// The probability that the best word is the one that was said.
    pub confidence: f64,
    /// `false` if another word of the same sequence follows.
    pub ends_utterance: bool,
    /// What the sentence means, on the word that ends a sentence of a grammar.
    #[serde(flatten)]
    pub intent: Option<Intent>,
    /// What a [verifier](crate::Verifier) heard instead, if it rejected a sentence.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub heard: Option<String>,
    /// Whether speech was rejected for going on longer than a sentence may.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub too_long: bool,
    /// Whether this is a [wake word](super::Listener::with_wake_words).
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_wake: bool,
    /// The confidence of the whole sentence that this ends.
    #[serde(skip)]
    #[doc(hidden)]
    pub sentence_confidence: Option<f64>,
    /// The best word, even if it was rejected.
    #[serde(skip)]
    #[doc(hidden)]
    pub best: Option<String>,
}

impl Event {
    /// A whole utterance, in these frames of the stream.
    pub(super) fn new(
        word: Option<String>,
        confidence: f64,
        frames: &Range<usize>,
        stream: &Stream,
    ) -> Self {
        Self::timed(
            word,
            confidence,
            stream.seconds(frames.start)..stream.seconds(frames.end),
        )
    }

    #[doc(hidden)]
    pub fn timed(word: Option<String>, confidence: f64, seconds: Range<f64>) -> Self {
        Self {
            best: word.clone(),
            word,
            start: seconds.start,
            end: seconds.end,
            confidence,
            ends_utterance: true,
            intent: None,
            heard: None,
            too_long: false,
            is_wake: false,
            sentence_confidence: None,
        }
    }
}
