//! The figures on word sequences.

use std::collections::BTreeMap;

use serde::Serialize;

use super::edits::WordErrors;
use crate::Skipped;
use crate::corpus::Clip;
use crate::evaluate::intents::{IntentCounts, Outcome};
use crate::evaluate::overlap::Overlap;

/// How well word sequences were decoded. It displays as text for a terminal.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SequenceReport {
    /// The clips that were scored.
    pub clips: usize,
    /// Those with no error.
    pub correct: usize,
    /// The errors as a share of the words said. `None` if none was.
    pub word_error_rate: Option<f64>,
    /// The errors in all clips.
    #[serde(flatten)]
    pub errors: WordErrors,
    /// Under a grammar, what became of the clips whose labels are its sentences, and of the others,
    /// which must be rejected.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub intents: Option<IntentCounts>,
    /// The errors of each named speaker.
    pub speakers: BTreeMap<String, WordErrors>,
    /// The errors at each level of noise.
    pub noise: Vec<ErrorsInNoise>,
    /// What the model had met in training.
    pub overlap: Overlap,
    /// The clips that could not be scored, and are in no figure.
    pub skipped: Vec<Skipped>,
    /// What puts the figures in doubt, ready to print.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(super) decoded: Vec<Decoded>,
}

/// The word errors with noise mixed in.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ErrorsInNoise {
    /// The signal-to-noise ratio, in decibels.
    pub snr: f64,
    /// The errors as a share of the words said.
    pub word_error_rate: Option<f64>,
    /// The errors.
    #[serde(flatten)]
    pub errors: WordErrors,
}

/// One clip, and what the decoder made of it.
#[derive(Clone, Debug)]
pub(super) struct Decoded {
    pub clip: Clip,
    pub said: Vec<String>,
    pub heard: Vec<String>,
    pub outcome: Outcome,
    pub errors: WordErrors,
    pub in_noise: Vec<WordErrors>,
    pub was_learned: bool,
    pub warnings: Vec<String>,
}
