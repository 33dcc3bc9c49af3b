//! Part of a word, which must not pass for the whole of it.

use std::ops::Range;

use crate::features::Frames;

#[derive(Clone, Copy)]
pub(crate) enum Kept {
    Start,
    End,
}

/// A clip with only so large a `share` left of the frames that are the `body` of its word.
pub(crate) fn shortened(
    spectrogram: &Frames,
    body: Range<usize>,
    kept: Kept,
    share: f32,
) -> Frames {
    let frames = (share * body.len() as f32) as usize;
    spectrogram.slice(match kept {
        Kept::Start => 0..body.start + frames,
        Kept::End => body.end - frames..spectrogram.len(),
    })
}
