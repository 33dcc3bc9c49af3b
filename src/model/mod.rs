//! A trained vocabulary, and its file.

mod calibration;
mod contents;
mod error;
mod format;
mod priors;
mod trained;
mod vocabulary;

pub(crate) use calibration::Calibration;
pub(crate) use contents::{Contents, Word};
pub use contents::{EmissionKind, MAX_WORDS, TrainingRecord};
pub use error::ModelError;
pub use priors::Priors;
pub use trained::Model;
pub(crate) use vocabulary::unknown_word;
