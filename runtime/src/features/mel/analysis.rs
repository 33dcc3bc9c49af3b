//! A mel analysis, ready to use.

use std::ops::Range;

use super::denoise::{Cleaned, frame_energies};
use super::trim::{body, is_click, locate_speech, syllables};
use super::{Filterbank, MelSettings};
use crate::features::Frames;
use crate::{Audio, Error, Result};

/// The margin around speech, when it stands at least `CLEAR_DB` above the noise.
const MARGIN_FRAMES: usize = 8;
const CLEAR_DB: f32 = 25.0;

#[derive(Clone)]
pub struct Mel {
    settings: MelSettings,
    filterbank: Filterbank,
    loudness_weights: Vec<f32>,
}

/// Where the one word or phrase of a spectrogram lies, judged by energy alone.
pub struct Speech<'a> {
    pub(in crate::features) spectrogram: &'a Frames,
    pub(in crate::features) cleaned: Cleaned,
    pub frames: Range<usize>,
    /// The same with a margin on each side.
    pub span: Range<usize>,
    /// How far the most audible frame stands above the steady noise.
    contrast_db: f32,
}

impl Mel {
    pub fn new(settings: MelSettings) -> Self {
        Self {
            filterbank: Filterbank::new(&settings),
            loudness_weights: settings.loudness_weights(),
            settings,
        }
    }

    pub fn settings(&self) -> &MelSettings {
        &self.settings
    }

    /// The mel band energies of `samples`, which are at the settings' rate.
    pub fn spectrogram(&self, samples: &[f32]) -> Frames {
        self.filterbank.spectrogram(samples)
    }

    /// The same of a clip at any rate, which must last at `least` so many seconds.
    pub fn spectrogram_of(&self, audio: &Audio, least: f64) -> Result<Frames> {
        let seconds = audio.duration();
        if seconds < least {
            return Err(Error::TooShort { seconds, least });
        }
        Ok(self.spectrogram(audio.resampled(self.settings.sample_rate)?.samples()))
    }

    /// The same analysis for a stream.
    pub fn filterbank(&self) -> Filterbank {
        self.filterbank.clone()
    }

    /// Each frame's energy, with the bands weighted towards the voice.
    pub fn loudness(&self, spectrogram: &Frames) -> Vec<f32> {
        frame_energies(spectrogram, &self.loudness_weights)
    }

    pub(in crate::features) fn clean(&self, spectrogram: &Frames) -> Cleaned {
        Cleaned::new(spectrogram, &self.loudness_weights)
    }

    /// A spectrogram of one or more frames, with its steady noise turned down.
    pub(crate) fn denoised(&self, spectrogram: &Frames) -> Frames {
        self.clean(spectrogram).spectrogram
    }

    /// Each sound of a spectrogram of one or more frames that could be a syllable or more.
    pub fn sounds(&self, spectrogram: &Frames) -> Vec<Range<usize>> {
        syllables(&self.clean(spectrogram))
    }

    /// Finds the speech in a spectrogram of one or more frames.
    pub fn locate<'a>(&self, spectrogram: &'a Frames) -> Speech<'a> {
        let cleaned = self.clean(spectrogram);
        let (frames, contrast_db) = locate_speech(&cleaned);
        // Noise hides a word's weaker sounds from the trimming, but not from the models.
        let margin = MARGIN_FRAMES + (2.0 * (CLEAR_DB - contrast_db).max(0.0)) as usize;
        Speech {
            span: frames.start.saturating_sub(margin)..spectrogram.len().min(frames.end + margin),
            spectrogram,
            cleaned,
            frames,
            contrast_db,
        }
    }
}

impl Speech<'_> {
    /// The same sound, whose speech is known to lie in `frames` whatever else is loud.
    pub fn at(self, frames: Range<usize>) -> Self {
        let span = frames.start.saturating_sub(MARGIN_FRAMES)
            ..self.spectrogram.len().min(frames.end + MARGIN_FRAMES);
        Self {
            frames,
            span,
            ..self
        }
    }

    /// Its frames without the faint sounds at either end.
    pub fn body(&self) -> Range<usize> {
        let Range { start, end } = self.frames;
        let spectrogram = self.cleaned.spectrogram.iter().take(end).skip(start);
        // By total energy too, since a fricative has little loudness.
        let totals = Vec::from_iter(spectrogram.map(crate::simd::sum));
        body([&self.cleaned.energies[start..end], &totals])
            .map_or(start..end, |body| start + body.start..start + body.end)
    }

    /// Whether it is only steady noise, whatever its spectrum resembles.
    pub fn is_steady(&self) -> bool {
        self.contrast_db < 0.0
    }

    /// Whether it dies away faster than any syllable does.
    pub fn is_click(&self) -> bool {
        is_click(&self.cleaned.energies[self.span.clone()])
    }
}
