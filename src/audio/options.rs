//! Settings for reading audio.

use super::sample_format::SampleFormat;

/// The longest clip read into memory unless [`ReadOptions`] says otherwise, in
/// seconds.
pub const MAX_CLIP_SECONDS: f64 = 60.0;

/// How audio is read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Read input that has no header as raw PCM at this rate in hertz. Input with a header keeps the
    /// rate, channels and format that it states.
    pub raw_rate: Option<u32>,
    /// The interleaved channels of raw PCM; 1 by default.
    pub raw_channels: usize,
    /// The samples of raw PCM; 16-bit little-endian by default.
    pub raw_format: SampleFormat,
    /// The longest recording to read into memory, in seconds. Streams have no limit.
    pub max_duration: f64,
    /// Take only this channel, counted from 0, instead of a mix of all.
    pub(crate) channel: Option<usize>,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            raw_rate: None,
            raw_channels: 1,
            raw_format: SampleFormat::default(),
            channel: None,
            max_duration: MAX_CLIP_SECONDS,
        }
    }
}

impl ReadOptions {
    /// Sets [`raw_rate`](Self::raw_rate).
    #[must_use]
    pub fn with_raw_rate(mut self, rate: impl Into<Option<u32>>) -> Self {
        self.raw_rate = rate.into();
        self
    }

    /// Sets [`raw_channels`](Self::raw_channels).
    #[must_use]
    pub fn with_raw_channels(mut self, channels: usize) -> Self {
        self.raw_channels = channels;
        self
    }

    /// Sets [`raw_format`](Self::raw_format).
    #[must_use]
    pub fn with_raw_format(mut self, format: SampleFormat) -> Self {
        self.raw_format = format;
        self
    }

    #[must_use]
    pub(crate) fn with_channel(mut self, channel: Option<usize>) -> Self {
        self.channel = channel;
        self
    }

    /// Sets [`max_duration`](Self::max_duration).
    #[must_use]
    pub fn with_max_duration(mut self, seconds: f64) -> Self {
        self.max_duration = seconds;
        self
    }
}
