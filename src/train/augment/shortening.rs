//! Part of a word, which must not pass for the whole of it.

use crate::features::{Frames, Mel};

#[derive(Clone, Copy)]
pub(crate) enum Kept {
    Start,
    End,
}

/// A clip with only so large a `share` of its speech left.
pub(crate) fn shortened(spectrogram: &Frames, mel: &Mel, kept: Kept, share: f32) -> Frames {
    let body = mel.locate(spectrogram).body();
    let frames = (share * body.len() as f32) as usize;
    spectrogram.slice(match kept {
        Kept::Start => 0..body.start + frames,
        Kept::End => body.end - frames..spectrogram.len(),
    })
}
