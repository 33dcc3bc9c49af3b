//! The last seconds of sound, from which words are cut once they have been recognised.

use std::collections::VecDeque;
use std::ops::Range;

pub struct History {
    samples: VecDeque<f32>,
    /// How many samples came before those.
    forgotten: u64,
    sample_rate: u32,
    kept_seconds: usize,
}

impl History {
    pub fn new(sample_rate: u32, kept_seconds: usize) -> Self {
        Self {
            samples: VecDeque::new(),
            forgotten: 0,
            sample_rate,
            kept_seconds,
        }
    }

    pub fn push(&mut self, chunk: &[f32]) {
        // Forgetting first keeps what the events of this chunk need, however long it is.
        let excess =
            (self.samples.len()).saturating_sub(self.kept_seconds * self.sample_rate as usize);
        self.samples.drain(..excess);
        self.forgotten += excess as u64;
        self.samples.extend(chunk);
    }

    /// The seconds since the start of the stream.
    pub fn now(&self) -> f64 {
        (self.forgotten + self.samples.len() as u64) as f64 / f64::from(self.sample_rate)
    }

    /// As much of the stretch as there is.
    pub fn cut(&self, seconds: &Range<f64>) -> Vec<f32> {
        let index = |time: f64| {
            let sample = (time * f64::from(self.sample_rate)).round() as u64;
            (sample.saturating_sub(self.forgotten)).min(self.samples.len() as u64) as usize
        };
        let (start, end) = (index(seconds.start), index(seconds.end));
        self.samples.range(start.min(end)..end).copied().collect()
    }
}
