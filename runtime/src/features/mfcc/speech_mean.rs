//! The mean cepstra of the speech in a window of frames.

use std::ops::Range;

use crate::features::{Frames, from_db};

/// A frame this far below the peak counts half as much as the speech does.
const SPEECH_DB: f32 = -25.0;

/// It keeps its sums, so that a window that slides on costs only the frames that enter and leave.
pub(super) struct SpeechMean<'a> {
    mfccs: &'a Frames,
    energies: &'a [f32],
    window: Range<usize>,
    knee: f32,
    sums: Vec<f32>,
    total: f32,
}

impl<'a> SpeechMean<'a> {
    /// For the first so many `cepstra` of `mfccs`, whose frames have these `energies`.
    pub(super) fn new(mfccs: &'a Frames, energies: &'a [f32], cepstra: usize) -> Self {
        Self {
            mfccs,
            energies,
            window: 0..0,
            knee: f32::NAN,
            sums: vec![0.0; cepstra],
            total: 0.0,
        }
    }

    /// The mean of the frames whose energy is near `peak`. A `window` never moves backwards.
    pub(super) fn over(&mut self, window: Range<usize>, peak: f32) -> Vec<f32> {
        let knee = peak * from_db(SPEECH_DB);
        if knee != self.knee || window.start >= self.window.end {
            self.sums.fill(0.0);
            (self.window, self.knee, self.total) = (window.start..window.start, knee, f32::EPSILON);
        }
        self.add(self.window.end..window.end, 1.0);
        self.add(self.window.start..window.start, -1.0);
        self.window = window;
        let total = self.total.max(f32::EPSILON);
        self.sums.iter().map(|sum| sum / total).collect()
    }

    fn add(&mut self, frames: Range<usize>, sign: f32) {
        for frame in frames {
            let weight = sign * self.energies[frame] / (self.energies[frame] + self.knee);
            self.total += weight;
            for (sum, value) in self.sums.iter_mut().zip(self.mfccs.frame(frame)) {
                *sum += weight * value;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sliding_window_gives_each_window_s_own_weighted_mean() {
        let energies = Vec::from_iter((0..200).map(|frame| (frame as f32).sin().powi(8)));
        let values = Vec::from_iter((0..200).map(|frame| (0.3 * frame as f32).cos()));
        let mfccs = Frames::from_values(1, values.clone());
        let mut mean = SpeechMean::new(&mfccs, &energies, 1);
        for start in (0..80).chain([80, 80, 150, 151]) {
            let (window, peak) = (start..start + 30, if start < 40 { 1.0 } else { 9.0 });
            let weight = |at: usize| energies[at] / (energies[at] + peak * 10f32.powf(-2.5));
            let sum: f32 = window.clone().map(|at| weight(at) * values[at]).sum();
            let total: f32 = window.clone().map(weight).sum();
            assert!((mean.over(window, peak)[0] - sum / total).abs() < 1e-5);
        }
    }
}
