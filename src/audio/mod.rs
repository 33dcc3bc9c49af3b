//! Any audio file or pipe, as mono samples.
//!
//! [`Audio`] is a whole clip in memory, [`AudioStream`] a recording of any length read piece by
//! piece, and [`AudioInfo`] says what a file holds. All three tell the format by its content, never
//! by the file's name, and recover what they can from a damaged file, with a warning.

mod decode;
mod downmix;
mod error;
mod info;
mod level;
mod limits;
mod options;
pub(crate) mod pcm;
mod resample;
mod sample_format;
mod stream;
mod whole;

pub(crate) use decode::is_audio_file;
pub(crate) use downmix::Downmix;
pub use error::AudioError;
pub use info::AudioInfo;
pub use limits::{MAX_CHANNELS, MAX_CLIP_SECONDS, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE};
pub use options::ReadOptions;
pub(crate) use resample::Resampler;
pub use sample_format::SampleFormat;
pub use stream::AudioStream;
pub use whole::Audio;
