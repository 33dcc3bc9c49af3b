//! One take of a word, or of what is no word.

use std::ops::Range;

use crate::corpus::Clip;
use crate::features::{Frames, Utterance};

pub(crate) struct Recording<'a> {
    pub clip: &'a Clip,
    /// What is said, if that is vocabulary.
    pub word: Option<&'a str>,
    /// Its share of the clip's length. The first word of a sentence stands for all of it.
    pub seconds: Option<f64>,
    pub fingerprint: u64,
    /// Which of its clip's takes or words it is.
    pub take: u64,
    pub sound: Sound,
}

pub(crate) enum Sound {
    Spectrogram(Frames<u16>),
    /// A word's frames as they are within its sentence, and then within each altered copy of that.
    Cuts(Vec<Cut>),
}

pub(crate) struct Cut {
    frames: Frames<u16>,
    speech: Range<usize>,
}

impl Recording<'_> {
    /// Its spectrogram as it is kept, at half precision.
    pub(crate) fn energies(&self) -> Option<&Frames<u16>> {
        match &self.sound {
            Sound::Spectrogram(energies) => Some(energies),
            Sound::Cuts(_) => None,
        }
    }

    pub(crate) fn spectrogram(&self) -> Option<Frames> {
        self.energies().map(restored)
    }

    /// What sets its random draws apart from those of any other recording.
    pub(super) fn identity(&self) -> u64 {
        self.fingerprint.wrapping_add(self.take)
    }
}

impl Cut {
    pub(crate) fn new(utterance: &Utterance) -> Self {
        Self {
            frames: halved(&utterance.frames),
            speech: utterance.speech.clone(),
        }
    }

    pub(super) fn utterance(&self) -> Utterance {
        Utterance {
            frames: restored(&self.frames),
            span: 0..self.frames.len() as isize,
            speech: self.speech.clone(),
        }
    }
}

/// The upper half of each value's bits: for energies, 0.03 dB of precision in half the room.
pub(crate) fn halved(frames: &Frames) -> Frames<u16> {
    frames.map(|value| (value.to_bits() >> 16) as u16)
}

pub(crate) fn restored(frames: &Frames<u16>) -> Frames {
    frames.map(|bits| f32::from_bits(u32::from(bits) << 16))
}
