//! What can go wrong.

use std::fmt::Display;

use sayso_runtime::Error as RuntimeError;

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
    /// A failure of recognition that has no variant of its own here.
    #[error(transparent)]
    Runtime(RuntimeError),
    // These five are the runtime's too, which has their messages.
    /// A setting or argument is out of range.
    #[error("{}", RuntimeError::setting(what, value, expected))]
    Setting {
        what: &'static str,
        value: String,
        expected: String,
    },
    /// A clip cannot hold a word.
    #[error("{}", RuntimeError::TooShort { seconds: *seconds, least: *least })]
    TooShort { seconds: f64, least: f64 },
    /// A clip holds more than a word or phrase.
    #[error("{}", RuntimeError::TooLong { seconds: *seconds, most: *most })]
    TooLong { seconds: f64, most: f64 },
    /// A word was named that the model does not have.
    #[error("{}", RuntimeError::UnknownWord { word: word.clone(), known: known.clone() })]
    UnknownWord { word: String, known: String },
    /// Priors leave out a word, name one twice, or allow none.
    #[error("{}", RuntimeError::Priors { cause: cause.clone() })]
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
    pub const LONG_RECORDINGS: &str = RuntimeError::LONG_RECORDINGS;

    /// The message of an error that came from the clip called `name`. An [`Audio`](crate::Audio)
    /// has no name, so errors about one lack it.
    pub fn naming(&self, name: &str) -> String {
        match self {
            Self::Audio(_) => self.to_string(),
            _ => format!("{name}: {self}"),
        }
    }

    pub(crate) fn setting(what: &'static str, value: impl Display, expected: impl Display) -> Self {
        RuntimeError::setting(what, value, expected).into()
    }
}

impl From<RuntimeError> for Error {
    fn from(error: RuntimeError) -> Self {
        match error {
            RuntimeError::Audio(error) => error.into(),
            RuntimeError::Text(error) => error.into(),
            RuntimeError::Model(error) => error.into(),
            RuntimeError::Inference(error) => error.into(),
            RuntimeError::Setting {
                what,
                value,
                expected,
            } => Self::Setting {
                what,
                value,
                expected,
            },
            RuntimeError::TooShort { seconds, least } => Self::TooShort { seconds, least },
            RuntimeError::TooLong { seconds, most } => Self::TooLong { seconds, most },
            RuntimeError::UnknownWord { word, known } => Self::UnknownWord { word, known },
            RuntimeError::Priors { cause } => Self::Priors { cause },
            other => Self::Runtime(other),
        }
    }
}
