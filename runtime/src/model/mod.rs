//! A trained vocabulary, and its file.

mod acoustic_model;
mod calibration;
mod contents;
mod error;
mod format;
mod priors;
mod sharing;
mod thresholds;
mod trained;
mod vocabulary;

pub use acoustic_model::{AcousticModel, Hmms, WordHmm};
pub use calibration::Calibration;
pub use contents::{Contents, Word, is_language_code};
pub use contents::{EmissionKind, MAX_WORDS, TrainingRecord};
pub use error::ModelError;
pub use format::{SIGNATURE, check_signature};
pub use priors::Priors;
pub(crate) use thresholds::{Thresholds, checked_threshold};
pub use trained::Model;
pub(crate) use vocabulary::unknown_word;
