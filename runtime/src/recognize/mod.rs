//! Scores to words: which word a clip holds, and how sure that is.

mod alignment;
mod clip;
mod first_pass;
mod ranking;
mod recognizer;
mod second_pass;

pub use alignment::Alignment;
pub use clip::{MAX_WORD_SECONDS, MIN_CLIP_SECONDS};
pub use clip::{check_length, spectrogram_of};
pub use first_pass::FirstPass;
pub use ranking::Ranking;
pub use recognizer::{Alternative, Recognition, Recognizer};
pub use second_pass::Check;
