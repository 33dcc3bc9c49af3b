//! How short and how long a clip of one word may be.

use crate::audio::Audio;
use crate::features::{Frames, Mel, Speech};
use crate::{Error, Result};

/// The shortest clip that can hold a word.
pub const MIN_CLIP_SECONDS: f64 = 0.1;

/// The longest that a word or phrase may last, silence around it not counted.
pub const MAX_WORD_SECONDS: f64 = 10.0;

/// The mel band energies of a clip at any rate.
pub fn spectrogram_of(mel: &Mel, audio: &Audio) -> Result<Frames> {
    mel.spectrogram_of(audio, MIN_CLIP_SECONDS)
}

/// Refuses speech that goes on for longer than any word.
pub fn check_length(mel: &Mel, speech: &Speech) -> Result<()> {
    let seconds = mel.settings().seconds(speech.frames.len());
    if seconds > MAX_WORD_SECONDS {
        Err(Error::TooLong {
            seconds,
            most: MAX_WORD_SECONDS,
        })
    } else {
        Ok(())
    }
}
