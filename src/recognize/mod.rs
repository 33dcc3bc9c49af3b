//! Scores to words: which word a clip holds, and how sure that is.

mod alignment;
mod calibration;
mod hearing;
mod recognizer;

pub use alignment::Alignment;
pub(crate) use calibration::{Calibration, Cues};
pub(crate) use hearing::{Hearing, highest};
pub use recognizer::{Alternative, Recognition, Recognizer};

use crate::audio::Audio;
use crate::features::{Frames, FrontEnd, Utterance};
use crate::{Error, Result};

/// The shortest clip that can hold a word.
pub const MIN_CLIP_SECONDS: f64 = 0.1;

/// The longest that a word or phrase may last, silence around it not counted.
pub const MAX_WORD_SECONDS: f64 = 10.0;

/// The mel band energies of a clip at any rate.
pub(crate) fn spectrogram_of(front_end: &FrontEnd, audio: &Audio) -> Result<Frames> {
    if audio.duration() < MIN_CLIP_SECONDS {
        return Err(Error::TooShort {
            seconds: audio.duration(),
            least: MIN_CLIP_SECONDS,
        });
    }
    Ok(front_end.spectrogram(audio.resampled(front_end.settings().sample_rate)?.samples()))
}

/// Refuses speech that goes on for longer than any word.
pub(crate) fn check_length(front_end: &FrontEnd, utterance: &Utterance) -> Result<()> {
    let seconds = front_end.settings().seconds(utterance.speech.len());
    if seconds > MAX_WORD_SECONDS {
        Err(Error::TooLong {
            seconds,
            most: MAX_WORD_SECONDS,
        })
    } else {
        Ok(())
    }
}
