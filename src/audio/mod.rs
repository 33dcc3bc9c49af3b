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
mod options;
mod resample;
mod stream;
mod whole;

pub(crate) use decode::is_audio_file;
pub(crate) use downmix::Downmix;
pub use error::AudioError;
pub use info::AudioInfo;
pub use options::ReadOptions;
pub(crate) use resample::Resampler;
pub use stream::AudioStream;
pub use whole::Audio;

/// The lowest sample rate accepted, in hertz.
pub const MIN_SAMPLE_RATE: u32 = 1_000;
/// The highest sample rate accepted, in hertz.
pub const MAX_SAMPLE_RATE: u32 = 768_000;
/// The most channels a recording may have.
pub const MAX_CHANNELS: usize = 64;
/// The longest clip read into memory unless [`ReadOptions`] says otherwise, in seconds.
pub const MAX_CLIP_SECONDS: f64 = 60.0;
