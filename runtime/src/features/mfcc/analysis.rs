//! Plain MFCCs, for use outside the recogniser.

use super::cepstrum::{Cepstrum, MfccSettings};
use crate::audio::Audio;
use crate::features::{Filterbank, Frames, MelSettings, check_rate};
use crate::{Error, Result};

/// A streaming MFCC analysis: 13 cepstra, their deltas and their accelerations, from 25 ms frames
/// every 10 ms. However the samples are cut into chunks, the frames are the same.
#[derive(Clone)]
pub struct Mfcc {
    bands: usize,
    filterbank: Filterbank,
    cepstrum: Cepstrum,
}

impl Mfcc {
    /// An analysis of audio at `sample_rate`.
    ///
    /// # Errors
    /// Unless the rate is 8,000 or 16,000. [`Audio::resampled`] converts to those.
    pub fn new(sample_rate: u32) -> Result<Self> {
        check_rate(sample_rate)?;
        let settings = MfccSettings::for_rate(sample_rate);
        Ok(Self {
            bands: settings.mel.bands,
            filterbank: Filterbank::new(&settings.mel),
            cepstrum: Cepstrum::new(&settings),
        })
    }

    /// The frames of a whole clip: at 16 kHz if it was recorded at that or more, else at 8 kHz.
    ///
    /// # Errors
    /// If the clip is shorter than one frame.
    pub fn of(audio: &Audio) -> Result<Frames> {
        let settings = MelSettings::for_rate(audio.sample_rate());
        let mut mfcc = Self::new(settings.sample_rate)?;
        let mut frames = mfcc.push(audio.resampled(settings.sample_rate)?.samples())?;
        frames.extend(mfcc.finish().values());
        if frames.is_empty() {
            return Err(Error::TooShort {
                seconds: audio.duration(),
                least: f64::from(settings.frame_ms) / 1000.0,
            });
        }
        Ok(frames)
    }

    /// Takes more samples, nominally from -1 to 1, and returns the frames that they complete.
    /// Accelerations look ahead, so the latest four frames are held back.
    ///
    /// # Errors
    /// If a sample is NaN or absurdly large. None of `samples` is then taken.
    pub fn push(&mut self, samples: &[f32]) -> Result<Frames> {
        const LOUDEST: f32 = 1e6;
        let is_sound = |sample: &f32| sample.abs() <= LOUDEST;
        // Not `all`, whose early exit would keep the loop from vectorising.
        if !samples
            .iter()
            .fold(true, |sound, sample| sound & is_sound(sample))
        {
            let culprit = samples
                .iter()
                .find(|sample| !is_sound(sample))
                .unwrap_or(&f32::NAN);
            return Err(Error::setting(
                "a sample",
                culprit,
                "a number from about -1 to 1",
            ));
        }
        let mut energies = Frames::new(self.bands);
        self.filterbank.push(samples, &mut energies);
        Ok(self.cepstrum.push(energies))
    }

    /// Ends the stream, and returns the frames held back.
    pub fn finish(self) -> Frames {
        self.cepstrum.finish(Frames::new(self.bands))
    }
}

impl std::fmt::Debug for Mfcc {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter
            .debug_struct("Mfcc")
            .field("bands", &self.bands)
            .finish_non_exhaustive()
    }
}
