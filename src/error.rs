//! What can go wrong.

use std::fmt::Display;

use crate::audio::AudioError;
use crate::corpus::CorpusError;
use crate::evaluate::EvaluateError;
use crate::features::EncoderError;
use crate::files::FileError;
use crate::listen::ListenError;
use crate::model::ModelError;
use crate::sequence::SequenceError;
use crate::synthesis::SynthesisError;
use crate::verify::VerifierError;

/// The result of anything that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Any failure. Its message is complete, and safe to print on a terminal.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message shows what its fields mean")]
pub enum Error {
    #[error(transparent)]
    Audio(#[from] AudioError),
    #[error(transparent)]
    Corpus(#[from] CorpusError),
    #[error(transparent)]
    Encoder(#[from] EncoderError),
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Model(#[from] ModelError),
    #[error(transparent)]
    Evaluate(#[from] EvaluateError),
    #[error(transparent)]
    Listen(#[from] ListenError),
    #[error(transparent)]
    Sequence(#[from] SequenceError),
    #[error(transparent)]
    Synthesis(#[from] SynthesisError),
    #[error(transparent)]
    Verifier(#[from] VerifierError),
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
    /// There is nothing to learn from.
    #[error(
        "the corpus has no clip of any word; `_unknown_` and `_silence_` alone cannot be learned"
    )]
    NoWords,
    /// False alarms were given to a model that has only a verifier.
    #[error(
        "this model has only a verifier, which cannot learn from `_unknown_` clips; \
         store a higher threshold, or adapt it with clips of its sentences too"
    )]
    FalseAlarmsWithoutHmms,
    /// A word cannot be taken out of a model.
    #[error("{word} cannot be removed: {cause}")]
    CannotRemove { word: String, cause: &'static str },
    /// Every clip of a word was skipped.
    #[error("the word {word} has no usable clip: {cause}")]
    NoUsableClip { word: String, cause: String },
    /// A clip could not be used, and training was strict.
    #[error("{cause}")]
    UnusableClip { cause: String },
    /// Nothing could be held out without leaving a word untrained.
    #[error(
        "nothing can be held out, since every word needs a clip to learn from; record more takes"
    )]
    NothingToHoldOut,
    /// Training was [cancelled](crate::Trainer::with_cancellation).
    #[error("training was cancelled")]
    Cancelled,
    /// The mathematics failed, which no input is known to cause.
    #[error("a computation failed: {0}")]
    Inference(#[from] sayso_core::Error),
}

impl Error {
    /// What to do with a recording of many words. The command line gives the same advice.
    #[doc(hidden)]
    pub const LONG_RECORDINGS: &str = "`sayso listen --input` finds the words in a long recording";

    /// The message of an error that came from the clip called `name`. An [`Audio`](crate::Audio)
    /// has no name, so errors about one lack it.
    pub fn naming(&self, name: &str) -> String {
        match self {
            Self::Audio(_) => self.to_string(),
            _ => format!("{name}: {self}"),
        }
    }

    pub(crate) fn setting(what: &'static str, value: impl Display, expected: impl Display) -> Self {
        Self::Setting {
            what,
            value: value.to_string(),
            expected: expected.to_string(),
        }
    }
}
