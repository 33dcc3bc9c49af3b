//! The latest samples of a stream, for a verifier to hear again.

use std::collections::VecDeque;
use std::ops::Range;

use crate::{Audio, Result};

pub(super) struct RecentSamples {
    sample_rate: u32,
    samples: VecDeque<f32>,
    /// How many came before them.
    forgotten: u64,
}

impl RecentSamples {
    pub fn new(sample_rate: u32) -> Self {
        Self {
            sample_rate,
            samples: VecDeque::new(),
            forgotten: 0,
        }
    }

    pub fn extend(&mut self, samples: &[f32]) {
        self.samples.extend(samples);
    }

    pub fn forget_before(&mut self, millisecond: u64) {
        let count = self.place(millisecond);
        self.samples.drain(..count);
        self.forgotten += count as u64;
    }

    /// As much of a stretch of the stream as is kept.
    pub fn audio(&self, milliseconds: Range<u64>) -> Result<Audio> {
        let kept = self.place(milliseconds.start)..self.place(milliseconds.end);
        let samples = self.samples.range(kept).copied().collect();
        Ok(Audio::new(samples, self.sample_rate)?)
    }

    fn place(&self, millisecond: u64) -> usize {
        let sample = millisecond * u64::from(self.sample_rate) / 1_000;
        (sample.saturating_sub(self.forgotten)).min(self.samples.len() as u64) as usize
    }
}
