//! Any audio file or pipe, as mono samples.
//!
//! [`Audio`] is a whole clip in memory, [`AudioStream`] a recording of any length read piece by
//! piece, and [`AudioInfo`] says what a file holds. All three tell the format by its content, never
//! by the file's name, and recover what they can from a damaged file, with a warning.

mod decode;
mod downmix;
mod fault;
mod info;
mod options;
pub(crate) mod pcm;
mod sample_format;
mod stream;
mod whole;

pub(crate) use decode::is_audio_file;
pub(crate) use downmix::Downmix;
pub use info::AudioInfo;
pub use options::{MAX_CLIP_SECONDS, ReadOptions};
pub use sample_format::SampleFormat;
pub use sayso_runtime::internal::audio::{
    AudioError, MAX_CHANNELS, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE,
};
pub(crate) use sayso_runtime::internal::audio::{Resampler, level};
pub use stream::AudioStream;
pub use whole::Audio;
