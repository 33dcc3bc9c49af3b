//! Many channels into one.
//!
//! A plain average halves speech that is on one side only, adds the other side's noise to it, and
//! cancels speech whose channels are in opposite phase. So each channel is taken to be the loudest
//! one times some gain, plus noise, and the mix is the least-squares estimate of that common signal.
//! For equal channels this is their average.

use super::level;

const BLOCKS_PER_SECOND: usize = 100;
/// What one block keeps of the statistics before it: a memory of about five seconds.
const MEMORY: f64 = 0.998;

/// A streaming mix-down whose output does not depend on how the input is cut. It holds back at
/// most 10 ms.
pub(crate) struct Downmix {
    channels: usize,
    block_samples: usize,
    pending: Vec<f32>,
    /// Row-major; only the upper triangle is kept.
    covariance: Vec<f64>,
    /// `None` until there has been a sound.
    weights: Option<Vec<f32>>,
}

impl Downmix {
    pub(crate) fn new(channels: usize, sample_rate: u32) -> Self {
        let channels = channels.max(1);
        Self {
            channels,
            block_samples: channels * (sample_rate as usize / BLOCKS_PER_SECOND).max(1),
            pending: Vec::new(),
            covariance: vec![0.0; channels * channels],
            weights: None,
        }
    }

    /// Takes interleaved samples, cut anywhere, and appends the mono samples that are ready.
    pub(crate) fn push(&mut self, mut interleaved: &[f32], mono: &mut Vec<f32>) {
        if self.channels == 1 {
            let start = mono.len();
            mono.extend_from_slice(interleaved);
            level::silence_invalid(&mut mono[start..]);
            return;
        }
        while !interleaved.is_empty() {
            let wanted = self.block_samples - self.pending.len();
            let (taken, rest) = interleaved.split_at(wanted.min(interleaved.len()));
            self.pending.extend_from_slice(taken);
            interleaved = rest;
            if self.pending.len() == self.block_samples {
                self.mix_pending(mono);
            }
        }
    }

    /// Appends what was held back.
    pub(crate) fn finish(&mut self, mono: &mut Vec<f32>) {
        if self.pending.len() >= self.channels {
            self.mix_pending(mono);
        }
    }

    fn mix_pending(&mut self, mono: &mut Vec<f32>) {
        level::silence_invalid(&mut self.pending);
        self.update_covariance();
        let frames = self.pending.chunks_exact(self.channels);
        if let Some(new) = self.best_weights() {
            // Fading from the old weights to the new avoids a click.
            let old = self.weights.as_ref().unwrap_or(&new);
            let step = 1.0 / frames.len() as f32;
            mono.extend(frames.enumerate().map(|(index, frame)| {
                let (from, to) = (dot(old, frame), dot(&new, frame));
                from + (to - from) * (index + 1) as f32 * step
            }));
            self.weights = Some(new);
        } else {
            mono.extend(frames.map(|frame| frame.iter().sum::<f32>() / frame.len() as f32));
        }
        self.pending.clear();
    }

    fn update_covariance(&mut self) {
        let channels = self.channels;
        let frames = self.pending.chunks_exact(channels);
        // Means are removed so that a dead channel with an offset does not count as loud.
        let means: Vec<f64> = (0..channels)
            .map(|c| frames.clone().map(|f| f64::from(f[c])).sum::<f64>() / frames.len() as f64)
            .collect();
        for a in 0..channels {
            for b in a..channels {
                let product =
                    |f: &[f32]| (f64::from(f[a]) - means[a]) * (f64::from(f[b]) - means[b]);
                let cell = &mut self.covariance[a * channels + b];
                *cell = *cell * MEMORY + frames.clone().map(product).sum::<f64>();
            }
        }
    }

    fn best_weights(&self) -> Option<Vec<f32>> {
        let covariance = |a: usize, b: usize| self.covariance[a.min(b) * self.channels + a.max(b)];
        let energy = |channel| covariance(channel, channel);
        let loudest =
            (0..self.channels).reduce(|best, c| if energy(c) > energy(best) { c } else { best })?;
        if energy(loudest) < 1e-30 {
            return None;
        }
        let gains = (0..self.channels).map(|c| covariance(c, loudest) / energy(loudest));
        let total: f64 = gains.clone().map(|gain| gain * gain).sum();
        let mut weights: Vec<f32> = gains.map(|gain| (gain / total) as f32).collect();
        // When opposite channels take turns at being loudest, the mix must keep its sign.
        let opposes = |old: &Vec<f32>| dot(old, &weights) < -0.5 * dot(old, old);
        if self.weights.as_ref().is_some_and(opposes) {
            weights.iter_mut().for_each(|weight| *weight = -*weight);
        }
        Some(weights)
    }
}

fn dot(a: &[f32], b: &[f32]) -> f32 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
