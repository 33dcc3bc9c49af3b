//! What the recogniser hears: MFCCs of the speech alone, whatever the gain and the room.

use std::ops::Range;

use super::denoise::{estimate_noise, frame_energies, maximum, smoothed, suppress};
use super::trim::{is_click, locate_speech};
use super::{Cepstrum, Filterbank, Frames, Settings, Utterance, from_db};

/// A frame holds the cepstra six ways: plain, their deltas, their accelerations, less their mean,
/// and their change since and until `CONTEXT_FRAMES` away.
const PARTS: usize = 6;
const CONTEXT_FRAMES: usize = 5;
/// Frames kept on each side of the speech, when it stands at least `CLEAR_DB` above the noise.
const MARGIN_FRAMES: usize = 8;
const CLEAR_DB: f32 = 25.0;
/// Relative to the loudest frame: where energies are floored, and where speech fades out.
const FLOOR_DB: f32 = -42.0;
const SPEECH_DB: f32 = -25.0;

#[derive(Clone)]
pub(crate) struct FrontEnd {
    settings: Settings,
    filterbank: Filterbank,
    cepstrum: Cepstrum,
    loudness_weights: Vec<f32>,
}

/// A spectrogram with its steady noise taken out.
pub(super) struct Cleaned {
    pub spectrogram: Frames,
    /// Each frame's loudness, smoothed.
    pub energies: Vec<f32>,
    /// The noise's energy in each band.
    pub noise: Vec<f32>,
}

impl FrontEnd {
    pub(crate) fn new(settings: Settings) -> Self {
        Self {
            filterbank: Filterbank::new(&settings),
            cepstrum: Cepstrum::new(&settings),
            loudness_weights: settings.loudness_weights(),
            settings,
        }
    }

    pub(crate) fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The number of values in an utterance's frame.
    pub(crate) fn width(settings: &Settings) -> usize {
        PARTS * settings.cepstra
    }

    /// The mel band energies of `samples`, which are at the settings' rate.
    pub(crate) fn spectrogram(&self, samples: &[f32]) -> Frames {
        self.filterbank.spectrogram(samples)
    }

    /// Each frame's energy, with the bands weighted towards the voice.
    pub(crate) fn loudness(&self, spectrogram: &Frames) -> Vec<f32> {
        frame_energies(spectrogram, &self.loudness_weights)
    }

    pub(super) fn clean(&self, spectrogram: &Frames) -> Cleaned {
        let noise = estimate_noise(spectrogram, &self.loudness_weights);
        let spectrogram = suppress(spectrogram, &noise);
        Cleaned {
            energies: smoothed(&self.loudness(&spectrogram)),
            spectrogram,
            noise,
        }
    }

    /// The one word or phrase in a spectrogram of one or more frames.
    pub(crate) fn utterance(&self, spectrogram: &Frames) -> Utterance {
        let cleaned = self.clean(spectrogram);
        let (speech, contrast_db) = locate_speech(&cleaned);
        let peak = maximum(&cleaned.energies[speech.clone()]).max(f32::EPSILON);
        // Noise hides a word's weaker sounds from the trimming, but not from the models.
        let margin = MARGIN_FRAMES + (2.0 * (CLEAR_DB - contrast_db).max(0.0)) as usize;
        let span = speech.start.saturating_sub(margin)..spectrogram.len().min(speech.end + margin);

        let mfccs = self.levelled_mfccs(&cleaned, span.clone(), |_| peak);
        let mean = self.speech_mean(mfccs.iter().zip(&cleaned.energies[span.clone()]), peak);
        Utterance {
            frames: self.assemble(&mfccs, |_| &mean),
            speech: speech.start - span.start..speech.end - span.start,
            is_click: is_click(&cleaned.energies[span.clone()]),
            span,
            contrast_db,
        }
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

    /// The mean cepstra of the frames whose energy is near `peak`.
    pub(super) fn speech_mean<'a>(
        &self,
        frames: impl Iterator<Item = (&'a [f32], &'a f32)>,
        peak: f32,
    ) -> Vec<f32> {
        let knee = peak * from_db(SPEECH_DB);
        let (mut sums, mut total) = (vec![0.0; self.settings.cepstra], f32::EPSILON);
        for (frame, energy) in frames {
            let weight = energy / (energy + knee);
            total += weight;
            sums.iter_mut()
                .zip(frame)
                .for_each(|(sum, value)| *sum += weight * value);
        }
        sums.iter().map(|sum| sum / total).collect()
    }

    /// Adds the last three parts to each frame. Cepstra less their `mean` are deaf to the
    /// microphone, but also to a short word's overall colour, so the models get both.
    pub(super) fn assemble<'a>(&self, mfccs: &Frames, mean: impl Fn(usize) -> &'a [f32]) -> Frames {
        let cepstra = self.settings.cepstra;
        let mut values = Vec::with_capacity(mfccs.len() * Self::width(&self.settings));
        for (index, mfcc) in mfccs.iter().enumerate() {
            let now = &mfcc[..cepstra];
            let before = mfccs.frame(index.saturating_sub(CONTEXT_FRAMES));
            let after = mfccs.frame((index + CONTEXT_FRAMES).min(mfccs.len() - 1));
            values.extend_from_slice(mfcc);
            for (to, from) in [(now, mean(index)), (now, before), (after, now)] {
                values.extend(to.iter().zip(from).map(|(to, from)| to - from));
            }
        }
        Frames::from_values(Self::width(&self.settings), values)
    }
}
