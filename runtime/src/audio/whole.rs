//! A whole clip in memory.

use std::borrow::Cow;

use super::error::check_rate;
use super::{AudioError, level, resample};

/// Mono samples between -1 and 1, with their rate. Never empty.
///
/// ```
/// use sayso_runtime::Audio;
///
/// let tone = (0..8_000).map(|n| 0.5 * (n as f32 * 0.3).sin()).collect();
/// let audio = Audio::new(tone, 8_000)?;
/// assert_eq!(audio.duration(), 1.0);
/// assert_eq!(audio.resampled(16_000)?.samples().len(), 16_000);
/// # Ok::<(), sayso_runtime::AudioError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Audio {
    samples: Vec<f32>,
    sample_rate: u32,
    warnings: Vec<String>,
}

impl Audio {
    /// Wraps mono samples. NaN and infinite ones become silence, with a warning, and a clip that
    /// exceeds -1..1 is scaled to fit.
    ///
    /// # Errors
    /// If there are no samples, or the rate is out of range.
    pub fn new(mut samples: Vec<f32>, sample_rate: u32) -> Result<Self, AudioError> {
        let name = "the audio";
        check_rate(sample_rate, name)?;
        if samples.is_empty() {
            return Err(AudioError::Empty {
                name: name.to_owned(),
            });
        }
        let invalid = level::invalid_warning(level::silence_invalid(&mut samples));
        let warnings = Vec::from_iter(invalid.map(|warning| format!("{name}: {warning}")));
        Ok(Self::of_valid(samples, sample_rate, warnings))
    }

    /// For a decoder, which has made sure that there are samples, all finite and at a valid rate.
    #[doc(hidden)]
    pub fn of_valid(mut samples: Vec<f32>, sample_rate: u32, warnings: Vec<String>) -> Self {
        level::fit(&mut samples);
        Self {
            samples,
            sample_rate,
            warnings,
        }
    }

    #[doc(hidden)]
    pub fn with_warnings(mut self, warnings: &[String]) -> Self {
        self.warnings.extend_from_slice(warnings);
        self
    }

    /// The samples, between -1 and 1.
    pub fn samples(&self) -> &[f32] {
        &self.samples
    }

    /// Gives up the samples without copying them.
    pub fn into_samples(self) -> Vec<f32> {
        self.samples
    }

    /// Samples a second.
    pub fn sample_rate(&self) -> u32 {
        self.sample_rate
    }

    /// The length in seconds.
    pub fn duration(&self) -> f64 {
        self.samples.len() as f64 / f64::from(self.sample_rate)
    }

    /// What was wrong with the file but did not stop it being read. Each names the file.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The same sound at another rate, with the same timing. Borrows if the rate is unchanged.
    ///
    /// # Errors
    /// If the rate is out of range.
    pub fn resampled(&self, sample_rate: u32) -> Result<Cow<'_, Self>, AudioError> {
        if sample_rate == self.sample_rate {
            return Ok(Cow::Borrowed(self));
        }
        let samples = resample::whole(&self.samples, self.sample_rate, sample_rate)?;
        Ok(Cow::Owned(Self {
            samples,
            sample_rate,
            warnings: self.warnings.clone(),
        }))
    }

    /// Whether this is digital silence, a constant offset, or no more than 16-bit dither.
    pub fn is_silent(&self) -> bool {
        const DITHER_SWING: f32 = 4.0 / 32_768.0;
        let first = self.samples[0];
        self.samples
            .iter()
            .all(|s| (s - first).abs() <= DITHER_SWING)
    }
}
