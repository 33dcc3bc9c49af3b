//! How large a model is, and how much it is shown, for the data there is.

use super::augment::Augmentation;
use super::by_frames::ByFrames;
use crate::acoustic::MAX_STATES;
use crate::features::FrontEnd;

/// With MFCCs, two codebooks for each of a frame's six parts: its broad shape, and its detail.
pub(super) const STREAMS: usize = 12;

/// The most Gaussians in a state. Each must also have frames enough.
pub(super) const MIXTURES: usize = 6;

/// Altered copies to make of each of a word's `clips`, among so many `recordings`. Few examples gain the most from them.
pub(super) fn copies(augmentation: &Augmentation, clips: usize, recordings: usize) -> usize {
    augmentation
        .examples_a_word
        .div_ceil(clips)
        .clamp(*augmentation.copies.start(), *augmentation.copies.end())
        .min(augmentation.plenty.div_ceil(recordings))
}

/// States for a word whose speech typically lasts so many frames.
pub(super) fn states(front_end: &dyn FrontEnd, frames: f64) -> usize {
    /// So many states, and one more for each so many frames.
    const STATES: ByFrames<(usize, f64)> = ByFrames {
        spectral: (4, 4.0),
        embeddings: (2, 2.0),
    };
    let (least, frames_a_state) = *STATES.of(front_end);
    (least + (frames / frames_a_state).round() as usize).min(MAX_STATES)
}

/// Codes in each codebook. One codebook for the whole frame needs more than each of many.
pub(super) fn codes(recordings: usize, streams: usize) -> usize {
    let codes = match recordings {
        0..20 => 32,
        20..10_000 => 64,
        _ => 128,
    };
    if streams <= 2 {
        (4 * codes).min(256)
    } else {
        codes
    }
}

/// Filler models for so many recordings of unknown words.
pub(super) fn unknown_fillers(recordings: usize) -> usize {
    recordings.div_ceil(30).min(12)
}

/// A frame's `width` values cut into `count` even slices, one for each codebook.
pub(super) fn slices(count: usize, width: usize) -> Vec<Vec<usize>> {
    (0..count)
        .map(|stream| (stream * width / count..(stream + 1) * width / count).collect())
        .collect()
}

/// Altered copies to make of each of so many sentences.
pub(super) fn sentence_copies(sentences: usize) -> usize {
    const WANTED: usize = 900;
    const PLENTY: usize = 4_000;
    WANTED
        .div_ceil(sentences)
        .clamp(2, 10)
        .min(PLENTY / sentences)
}
