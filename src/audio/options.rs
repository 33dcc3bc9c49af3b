//! Settings for reading audio.

use super::MAX_CLIP_SECONDS;

/// How audio is read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Read input that has no header as mono 16-bit little-endian PCM at this rate in hertz.
    /// Input with a header keeps the rate it states.
    pub raw_rate: Option<u32>,
    /// The longest recording to read into memory, in seconds. Streams have no limit.
    pub max_duration: f64,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            raw_rate: None,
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

    /// Sets [`max_duration`](Self::max_duration).
    #[must_use]
    pub fn with_max_duration(mut self, seconds: f64) -> Self {
        self.max_duration = seconds;
        self
    }
}
