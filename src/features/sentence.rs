//! Several words in a row, made to look as each would alone.
//!
//! Word models learn from frames taken relative to their word's peak and mean. Where the words
//! are not yet known, a window about a word long stands in for each.

use super::denoise::maximum;
use super::trim::{AUDIBLE, audibility};
use super::{Frames, FrontEnd};

/// How far the window reaches on each side of a frame.
const PEAK_REACH_MS: usize = 250;
const MEAN_REACH_MS: usize = 200;
/// No word is taken to be quieter than this share of the loudest, so pauses are not turned up.
const QUIETEST_WORD: f32 = 0.01;
/// A frame with this share of the energy of the peak near it is surely speech.
const SPEECH_SHARE: f32 = 0.05;
/// A frame is in a pause if nothing audible is so near.
const PAUSE_REACH_MS: usize = 80;

impl FrontEnd {
    /// For each of the one or more frames of a spectrogram, a frame for the word models, and
    /// whether it lies well inside a pause.
    pub(crate) fn sentence(&self, spectrogram: &Frames) -> (Frames, Vec<bool>) {
        let cleaned = self.clean(spectrogram);
        let (energies, length) = (&cleaned.energies, spectrogram.len());
        let around = |frame: usize, reach_ms: usize| {
            let reach = reach_ms / self.settings().hop_ms as usize;
            frame.saturating_sub(reach)..length.min(frame + reach + 1)
        };

        let loudest = maximum(energies);
        let least = (loudest * QUIETEST_WORD).max(f32::EPSILON);
        let peaks: Vec<f32> = (0..length)
            .map(|frame| maximum(&energies[around(frame, PEAK_REACH_MS)]).max(least))
            .collect();
        // A pause borrows its peak and mean from the nearest word, as silence does in a clip.
        let speech: Vec<usize> = (0..length)
            .filter(|&frame| energies[frame] >= peaks[frame] * SPEECH_SHARE)
            .collect();
        let anchors: Vec<usize> = (0..length).map(|frame| nearest(&speech, frame)).collect();

        let mfccs = self.levelled_mfccs(&cleaned, 0..length, |frame| peaks[anchors[frame]]);
        let mean_at = |&anchor: &usize| {
            let window = around(anchor, MEAN_REACH_MS);
            let frames = window.map(|frame| (mfccs.frame(frame), &energies[frame]));
            self.speech_mean(frames, peaks[anchor])
        };
        let means: Vec<Vec<f32>> = anchors.iter().map(mean_at).collect();
        let audibility = audibility(&cleaned, loudest);
        let is_pause = |frame| maximum(&audibility[around(frame, PAUSE_REACH_MS)]) < AUDIBLE;
        (
            self.assemble(&mfccs, |frame| &means[frame]),
            (0..length).map(is_pause).collect(),
        )
    }
}

/// The nearest of the sorted `frames`, or `frame` itself if there are none.
fn nearest(frames: &[usize], frame: usize) -> usize {
    let after = frames.partition_point(|&other| other < frame);
    let neighbours = frames[after.saturating_sub(1)..].iter().take(2);
    *neighbours
        .min_by_key(|other| other.abs_diff(frame))
        .unwrap_or(&frame)
}
