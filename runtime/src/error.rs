//! What can go wrong.

use std::fmt::Display;

use crate::{AudioError, FileError, ModelError};

/// The result of anything that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Any failure. Its message is complete, and safe to print on a terminal.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message shows what its fields mean")]
pub enum Error {
    #[error(transparent)]
    Audio(#[from] AudioError),
    /// A grammar, a list or example sentences have a fault.
    #[error(transparent)]
    Text(#[from] FileError),
    #[error(transparent)]
    Model(#[from] ModelError),
    /// A setting or argument is out of range.
    #[error("{what} must be {expected}, not {value}")]
    Setting {
        what: &'static str,
        value: String,
        expected: String,
    },
    /// A clip cannot hold a word.
    #[error("the clip is too short: it lasts {seconds:.3} s, and at least {least} s is needed")]
    TooShort { seconds: f64, least: f64 },
    /// A clip holds more than a word or phrase.
    #[error(
        "the sound goes on for {seconds:.1} s, and a word or phrase may last {most} s; {}",
        Self::LONG_RECORDINGS
    )]
    TooLong { seconds: f64, most: f64 },
    /// A word was named that the model does not have.
    #[error("the model has no word {word}; it knows {known}")]
    UnknownWord { word: String, known: String },
    /// Priors leave out a word, name one twice, or allow none.
    #[error("the priors {cause}")]
    Priors { cause: String },
    /// A word holds signs that may be read aloud in several ways.
    #[error("the verifier cannot tell how {word} is said; write it out in letters")]
    Spelling { word: String },
    /// The speech goes on for longer than Whisper can hear at once.
    #[error(
        "the speech lasts {seconds:.1} s, and the verifier hears {most} s at once; \
         `sayso listen --input` takes a recording sentence by sentence"
    )]
    TooLongToVerify { seconds: f64, most: f64 },
    /// The mathematics failed, which no input is known to cause.
    #[error("a computation failed: {0}")]
    Inference(#[from] sayso_core::Error),
}

impl Error {
    /// What to do with a recording of many words.
    #[doc(hidden)]
    pub const LONG_RECORDINGS: &str = "`sayso listen --input` finds the words in a long recording";

    #[doc(hidden)]
    pub fn setting(what: &'static str, value: impl Display, expected: impl Display) -> Self {
        Self::Setting {
            what,
            value: value.to_string(),
            expected: expected.to_string(),
        }
    }
}
