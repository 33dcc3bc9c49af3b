//! Several words in a row, each relative to the level and mean of the speech around it.
//!
//! A word that was learned alone was taken relative to its own peak and mean, and a window about a
//! word long stands in for those. Within sentences a longer window does better, since it takes out
//! the microphone and the voice but leaves the word's own colour.

use std::ops::Range;

use super::normalize::Normalizer;
use super::speech_mean::SpeechMean;
use crate::features::mel::{Cleaned, maximum};
use crate::features::{Frames, Learned};

/// No word is taken to be quieter than this share of the loudest, so pauses are not turned up.
const QUIETEST_WORD: f32 = 0.01;
/// A frame with this share of the energy of the peak near it is surely speech.
const SPEECH_SHARE: f32 = 0.05;

/// A frame for the word models for each `kept` one of the `cleaned` frames.
pub(super) fn sentence_frames(
    normalizer: &Normalizer,
    cleaned: &Cleaned,
    kept: Range<usize>,
    hop_ms: u32,
    learned: Learned,
) -> Frames {
    // How far the window reaches on each side of a frame.
    let (peak_reach_ms, mean_reach_ms) = match learned {
        Learned::Alone => (250, 200),
        Learned::InSentences => (1_000, 1_500),
    };
    let (energies, length) = (&cleaned.energies, cleaned.energies.len());
    let around = |frame: usize, reach_ms: usize| {
        let reach = reach_ms / hop_ms as usize;
        frame.saturating_sub(reach)..length.min(frame + reach + 1)
    };

    let least = (maximum(energies) * QUIETEST_WORD).max(f32::EPSILON);
    let peaks: Vec<f32> = (0..length)
        .map(|frame| maximum(&energies[around(frame, peak_reach_ms)]).max(least))
        .collect();
    // A pause borrows its peak and mean from the nearest word, as silence does in a clip.
    let speech: Vec<usize> = (0..length)
        .filter(|&frame| energies[frame] >= peaks[frame] * SPEECH_SHARE)
        .collect();
    let anchors: Vec<usize> = (0..length).map(|frame| nearest(&speech, frame)).collect();

    let mfccs = normalizer.levelled_mfccs(cleaned, 0..length, |frame| peaks[anchors[frame]]);
    let mut mean = SpeechMean::new(&mfccs, energies, normalizer.cepstra);
    let mean_at = |&anchor: &usize| mean.over(around(anchor, mean_reach_ms), peaks[anchor]);
    let means: Vec<Vec<f32>> = anchors[kept.clone()].iter().map(mean_at).collect();
    normalizer.assemble(&mfccs, kept.clone(), |frame| &means[frame - kept.start])
}

/// The nearest of the sorted `frames`, or `frame` itself if there are none.
fn nearest(frames: &[usize], frame: usize) -> usize {
    let after = frames.partition_point(|&other| other < frame);
    let neighbours = frames[after.saturating_sub(1)..].iter().take(2);
    *neighbours
        .min_by_key(|other| other.abs_diff(frame))
        .unwrap_or(&frame)
}
