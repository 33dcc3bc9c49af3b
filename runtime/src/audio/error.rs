//! What can go wrong with audio.

use std::io;
use std::sync::Arc;

use super::limits::{MAX_CHANNELS, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE};

/// Why audio could not be read or written. `name` is the file or stream, ready to print.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message shows what its fields mean")]
pub enum AudioError {
    /// The system could not open or read the input.
    #[error("cannot read {name}: {cause}")]
    Io { name: String, cause: Arc<io::Error> },
    /// The content is in no known audio format.
    #[error(
        "{name} is not audio in a known format (WAV, FLAC, MP3, Ogg, WebM, M4A, AIFF, CAF or \
         SPHERE); if it is raw PCM, which has no header, give its sample rate with --rate"
    )]
    NotAudio { name: String },
    /// The format is known, but not one that can be decoded.
    #[error("{name} holds {what}, which cannot be decoded; convert it to WAV or FLAC")]
    Unsupported { name: String, what: String },
    /// No audio could be recovered.
    #[error("{name} is damaged: {cause}")]
    Damaged { name: String, cause: String },
    /// There are no samples.
    #[error("{name} is empty: it holds no samples")]
    Empty { name: String },
    /// The recording is longer than the caller accepts.
    #[error("{name} is longer than the {limit_seconds} s that one clip may last")]
    TooLong { name: String, limit_seconds: f64 },
    /// The sample rate is out of range.
    #[error(
        "{name} has a sample rate of {rate} Hz, outside the {MIN_SAMPLE_RATE} to \
         {MAX_SAMPLE_RATE} Hz that are accepted"
    )]
    SampleRate { name: String, rate: u32 },
    /// The number of channels is out of range.
    #[error("{name} has {channels} channels, outside the 1 to {MAX_CHANNELS} that are accepted")]
    Channels { name: String, channels: usize },
    /// A clip is on a channel that its recording lacks.
    #[error("{name} has no channel {channel}: it has {channels}, counted from 0")]
    NoChannel {
        name: String,
        channel: usize,
        channels: usize,
    },
    /// A labelled stretch lies outside its recording.
    #[error("{name} starts after the end of the recording, which lasts {duration:.2} s")]
    PastTheEnd { name: String, duration: f64 },
    /// A clip was made with a word that cannot be one.
    #[error("{name} has no usable word: {cause}")]
    Word { name: String, cause: String },
    /// A WAV file could not be written.
    #[error("{message}")]
    Write { message: String },
}

/// `name` stands for the audio in the error.
pub(super) fn check_rate(rate: u32, name: &str) -> Result<(), AudioError> {
    match rate {
        MIN_SAMPLE_RATE..=MAX_SAMPLE_RATE => Ok(()),
        _ => Err(AudioError::SampleRate {
            name: name.to_owned(),
            rate,
        }),
    }
}
