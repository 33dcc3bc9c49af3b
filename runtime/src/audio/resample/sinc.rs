//! Resampling between any two rates, by windowed-sinc interpolation from a table.
//!
//! rubato's own delays its output by a fraction of a sample. Here times are whole numbers, in units
//! of `1 / (from * to)` seconds, so the output is neither late nor drifts.

use std::f64::consts::PI;
use std::sync::LazyLock;

/// How far the kernel reaches to each side, in samples at the lower rate.
const RADIUS: u64 = 64;
/// As a share of the lower rate's band. With this radius, 90% of the band is flat.
const CUTOFF: f64 = 0.95;
/// The table's entries for each sample at the lower rate. Values between them are interpolated.
const RESOLUTION: u64 = 512;
/// The terms of the Blackman-Harris window.
const WINDOW: [f64; 4] = [0.35875, 0.48829, 0.14128, 0.01168];

/// One side of the kernel, and a zero beyond its end.
static KERNEL: LazyLock<Vec<f32>> = LazyLock::new(|| {
    let value = |entry: u64| {
        let angle = PI * entry as f64 / RESOLUTION as f64;
        let cosine = |order: usize| libm::cos(order as f64 * angle / RADIUS as f64);
        let window: f64 = (0..WINDOW.len()).map(|k| WINDOW[k] * cosine(k)).sum();
        window * libm::sin(CUTOFF * angle) / angle
    };
    let values = (1..=RADIUS * RESOLUTION).map(value);
    let values = [CUTOFF].into_iter().chain(values).chain([0.0]);
    values.map(|value| value as f32).collect()
});

pub(super) struct SincResampler {
    from: u64,
    to: u64,
    /// The input that is still in reach, and how many samples came before it.
    recent: Vec<f32>,
    dropped: u64,
    given: u64,
}

impl SincResampler {
    pub fn new(from: u32, to: u32) -> Self {
        Self {
            from: from.into(),
            to: to.into(),
            recent: Vec::new(),
            dropped: 0,
            given: 0,
        }
    }

    pub fn push(&mut self, input: &[f32], output: &mut Vec<f32>) {
        // In pieces, so that a whole recording is never copied.
        for piece in input.chunks(1 << 14) {
            self.recent.extend_from_slice(piece);
            self.give_until(self.end_of_input().saturating_sub(self.reach()), output);
            let passed = self.first_in_reach() - self.dropped;
            self.recent.drain(..passed as usize);
            self.dropped += passed;
        }
    }

    pub fn finish(&mut self, output: &mut Vec<f32>) {
        self.give_until(self.end_of_input(), output);
        self.recent.clear();
        (self.dropped, self.given) = (0, 0);
    }

    /// The time between samples at the lower rate.
    fn period(&self) -> u64 {
        self.from.max(self.to)
    }

    fn reach(&self) -> u64 {
        RADIUS * self.period()
    }

    fn end_of_input(&self) -> u64 {
        (self.dropped + self.recent.len() as u64) * self.to
    }

    /// The first input sample that the next output depends on.
    fn first_in_reach(&self) -> u64 {
        let time = (self.given * self.from).saturating_sub(self.reach());
        time.div_ceil(self.to)
    }

    fn give_until(&mut self, end: u64, output: &mut Vec<f32>) {
        let (kernel, period) = (&KERNEL[..], self.period() as f64);
        let (entries_per_unit, gain) = (RESOLUTION as f64 / period, self.to as f64 / period);
        while self.given * self.from < end {
            let (now, first) = (self.given * self.from, self.first_in_reach());
            let count = (now + self.reach()).div_ceil(self.to) - first;
            let samples = self.recent[(first - self.dropped) as usize..].iter();
            let mut offset = -((now - first * self.to) as f64);
            let mut sum = 0.0;
            for &sample in samples.take(count as usize) {
                let position = offset.abs() * entries_per_unit;
                let entry = position as u32;
                let (near, far) = (kernel[entry as usize], kernel[entry as usize + 1]);
                let fraction = (position - f64::from(entry)) as f32;
                sum += f64::from(sample * (near + fraction * (far - near)));
                offset += self.to as f64;
            }
            output.push((gain * sum).clamp(-1.0, 1.0) as f32);
            self.given += 1;
        }
    }
}
