//! Why speech could not be synthesised.

use std::io;
use std::time::Duration;

use crate::download::DownloadError;

/// Why speech could not be synthesised. Texts and names in it are quoted, ready to print.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message shows what its fields mean")]
pub enum SynthesisError {
    /// A synthesiser is not installed.
    #[error("the speech synthesiser {program} is not on PATH; install it with `{install}`")]
    #[non_exhaustive]
    MissingProgram { program: String, install: String },
    /// eSpeak NG has no such language.
    #[error("eSpeak NG has no language {language}; the nearest are {}; `espeak-ng --voices` lists them all", nearest.join(", "))]
    #[non_exhaustive]
    UnknownLanguage {
        language: String,
        nearest: Vec<String>,
    },
    /// A voice is neither a file nor one of Piper's.
    #[error("there is no Piper voice {voice}; the nearest are {}; or give the path of an .onnx file", nearest.join(", "))]
    #[non_exhaustive]
    UnknownVoice { voice: String, nearest: Vec<String> },
    /// A voice could not be downloaded.
    #[error("cannot fetch the voice {voice}: {cause}; {advice}")]
    #[non_exhaustive]
    Download {
        voice: String,
        cause: DownloadError,
        advice: String,
    },
    /// A voice's model or settings cannot be used.
    #[error("cannot use the voice file {path}: {reason}")]
    #[non_exhaustive]
    VoiceFile { path: String, reason: String },
    /// A text cannot be spoken.
    #[error("cannot say {text}: {reason}")]
    #[non_exhaustive]
    Text { text: String, reason: String },
    /// A synthesiser crashed, or gave something other than what was asked for.
    #[error("{program} failed on {task}: {reason}")]
    #[non_exhaustive]
    Failed {
        program: String,
        task: String,
        reason: String,
    },
    /// A synthesiser hung.
    #[error("{program} gave nothing for {patience:?} on {task}, and was stopped")]
    #[non_exhaustive]
    Hung {
        program: String,
        task: String,
        patience: Duration,
    },
    /// A voice said nothing.
    #[error(
        "the voice {voice} gave only silence for {text}; check the language, or spell it as it sounds"
    )]
    #[non_exhaustive]
    Silence { voice: String, text: String },
    /// A voice said far more than the text, at every attempt.
    #[error(
        "the voice {voice} gave only babble for {text}; try another voice, or spell it as it sounds"
    )]
    #[non_exhaustive]
    Babble { voice: String, text: String },
    /// The temporary folder cannot be used.
    #[error(
        "cannot use the temporary folder for synthesis: {cause}; free some space, or set TMPDIR"
    )]
    #[non_exhaustive]
    TemporaryFolder { cause: io::Error },
    /// The flag of [`with_cancellation`](super::SynthesisOptions::with_cancellation) was raised.
    #[error("synthesis was cancelled")]
    Cancelled,
}

impl SynthesisError {
    pub(super) fn temporary(cause: io::Error) -> Self {
        Self::TemporaryFolder { cause }
    }
}

pub(super) type Result<T> = std::result::Result<T, SynthesisError>;
