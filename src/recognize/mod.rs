//! Scores to words: which word a clip holds, and how sure that is.

mod alignment;
mod clip;
mod recognizer;
mod setting;

pub use alignment::Alignment;
pub use clip::{MAX_WORD_SECONDS, MIN_CLIP_SECONDS};
pub(crate) use clip::{check_length, spectrogram_of};
pub use recognizer::{Alternative, Recognition, Recognizer};
pub(crate) use setting::Setting;
