//! An overloaded microphone, worked out on each frame's spectrum.
//!
//! A soft limiter turns Gaussian sound whose autocorrelation is `r` into sound whose
//! autocorrelation is `asin(r / (r[0] + ceiling))`: the arcsine law. Its linear term is the sound
//! turned down, and the rest is the distortion, with its harmonics and their differences.

use std::f32::consts::{PI, TAU};

use crate::features::{Frames, MelSettings};
use crate::simd::{Matrix, highest};

pub(super) struct Clipper {
    /// From band energies to the autocorrelation at each lag, and back.
    to_lags: Matrix,
    to_bands: Matrix,
    lags: usize,
}

impl Clipper {
    pub(super) fn new(settings: &MelSettings) -> Self {
        // A hop's worth reaches the period of all but the deepest voices.
        let lags = settings.hop_samples();
        let cycles = |hz: f32| hz / settings.sample_rate as f32;
        let spacing = |band| cycles(settings.half_width_hz(band));
        // The autocorrelation of unit power spread over a band's triangle.
        let triangle = |band: usize, lag: usize| {
            let angle = (PI * spacing(band) * lag as f32).max(1e-4);
            (angle.sin() / angle).powi(2)
                * (TAU * cycles(settings.centre_hz(band)) * lag as f32).cos()
        };
        // Each lag but the first stands for its negative too, and a taper keeps bands apart.
        let weight = |lag: usize| match lag {
            0 => 2.0,
            _ => 2.0 + 2.0 * (PI * lag as f32 / lags as f32).cos(),
        };
        Self {
            to_lags: Matrix::from_fn(settings.bands, lags, |band, lag| {
                triangle(band, lag) / settings.emphasis(band)
            }),
            to_bands: Matrix::from_fn(lags, settings.bands, |lag, band| {
                weight(lag) * triangle(band, lag) * spacing(band) * settings.emphasis(band)
            }),
            lags,
        }
    }

    /// Limits the sound, at a `ceiling` that is a share of its loudest frame's power.
    pub(super) fn clip(&self, spectrogram: &mut Frames, ceiling: f32) {
        let mut correlations = Frames::zeros(spectrogram.len(), self.lags);
        self.to_lags
            .apply(spectrogram.values(), correlations.values_mut());
        let powers = Vec::from_iter(correlations.iter().map(|lags| lags[0]));
        let ceiling = ceiling * highest(&powers).max(f32::EPSILON);
        for (lags, power) in correlations.iter_mut().zip(&powers) {
            for value in lags {
                let linear = (*value / (power + ceiling)).clamp(-1.0, 1.0);
                *value = ceiling * (linear.asin() - linear);
            }
        }
        let mut distortion = Frames::zeros(spectrogram.len(), spectrogram.width());
        self.to_bands
            .apply(correlations.values(), distortion.values_mut());
        for ((frame, distortion), power) in
            spectrogram.iter_mut().zip(distortion.iter()).zip(powers)
        {
            let gain = ceiling / (power + ceiling);
            for (energy, added) in frame.iter_mut().zip(distortion) {
                *energy = *energy * gain + added.max(0.0);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::features::Mel;
    use crate::train::array::AsArray;

    #[test]
    fn the_spectrum_is_that_of_the_clipped_samples() {
        // Noise through a resonance near 600 Hz, like a whispered vowel.
        let (mut rng, mut past) = (StdRng::seed_from_u64(0), (0.0, 0.0));
        let ringing = |_| {
            past = (
                1.92 * past.0 - 0.975 * past.1 + rng.random_range(-0.005..0.005f32),
                past.0,
            );
            past.0
        };
        let samples: Vec<f32> = (0..32_000).map(ringing).collect();
        let hard = Vec::from_iter(samples.iter().map(|sample| sample.clamp(-0.01, 0.01)));
        for settings in [MelSettings::WHISPER, MelSettings::for_rate(16_000)] {
            let mel = Mel::new(settings);
            let shares_db = |frames: &Frames| {
                let totals = frames.as_array().sum_axis(ndarray::Axis(0));
                totals.mapv(|total| 10.0 * (total / totals.sum()).log10())
            };
            let wanted = shares_db(&mel.spectrogram(&hard));
            let error = |frames: &Frames| (shares_db(frames) - &wanted).abs().mean().unwrap();
            let mut spectrogram = mel.spectrogram(&samples);
            let unclipped = error(&spectrogram);
            Clipper::new(&settings).clip(&mut spectrogram, 0.005);
            let clipped = error(&spectrogram);
            assert!(clipped < 2.0 && unclipped > 5.0, "{clipped} {unclipped}");
        }
    }
}
