//! Mono samples, and their rate.

mod error;
#[allow(missing_docs)]
pub mod level;
mod limits;
mod resample;
mod whole;

pub use error::AudioError;
pub use limits::{MAX_CHANNELS, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE};
pub use resample::Resampler;
pub use whole::Audio;
