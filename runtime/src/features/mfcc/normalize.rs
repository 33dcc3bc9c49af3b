//! MFCCs made the same whatever the gain and the microphone.

use std::ops::Range;

use super::cepstrum::{Cepstrum, MfccSettings};
use crate::features::mel::Cleaned;
use crate::features::{Frames, from_db};

/// A frame holds the cepstra six ways: plain, their deltas, their accelerations, less their mean,
/// and their change since and until `CONTEXT_FRAMES` away.
const PARTS: usize = 6;
const CONTEXT_FRAMES: usize = 5;
/// Energies are floored this far below the loudest frame.
const FLOOR_DB: f32 = -42.0;

pub(super) struct Normalizer {
    pub cepstra: usize,
    cepstrum: Cepstrum,
}

impl Normalizer {
    pub(super) fn new(settings: &MfccSettings) -> Self {
        Self {
            cepstra: settings.cepstra,
            cepstrum: Cepstrum::new(settings),
        }
    }

    /// The number of values in an [assembled](Self::assemble) frame.
    pub(super) fn width(&self) -> usize {
        PARTS * self.cepstra
    }

    /// The MFCCs of `span`, each frame taken relative to the `peak` energy around it. A floor
    /// below the peak makes all that is much quieter than the speech look alike.
    pub(super) fn levelled_mfccs(
        &self,
        cleaned: &Cleaned,
        span: Range<usize>,
        peak: impl Fn(usize) -> f32,
    ) -> Frames {
        let floor = from_db(FLOOR_DB);
        let mut levelled = cleaned.spectrogram.slice(span.clone());
        for (frame, index) in levelled.iter_mut().zip(span) {
            let gain = frame.len() as f32 / peak(index);
            frame
                .iter_mut()
                .for_each(|energy| *energy = *energy * gain + floor);
        }
        self.cepstrum.clone().finish(levelled)
    }

    /// Adds the last three parts to each `kept` frame. Cepstra less their `mean` are deaf to the
    /// microphone, but also to a short word's overall colour, so the models get both.
    pub(super) fn assemble<'a>(
        &self,
        mfccs: &Frames,
        kept: Range<usize>,
        mean: impl Fn(usize) -> &'a [f32],
    ) -> Frames {
        let cepstra = self.cepstra;
        let mut values = Vec::with_capacity(kept.len() * self.width());
        for index in kept {
            let mfcc = mfccs.frame(index);
            let now = &mfcc[..cepstra];
            let before = mfccs.frame(index.saturating_sub(CONTEXT_FRAMES));
            let after = mfccs.frame((index + CONTEXT_FRAMES).min(mfccs.len() - 1));
            values.extend_from_slice(mfcc);
            for (to, from) in [(now, mean(index)), (now, before), (after, now)] {
                values.extend(to.iter().zip(from).map(|(to, from)| to - from));
            }
        }
        Frames::from_values(self.width(), values)
    }
}
