//! The power spectrum of real samples, by a complex FFT of half their length.

use std::f64::consts::TAU;
use std::sync::Arc;

use num_complex::Complex32;
use rustfft::{Fft, FftPlanner};

/// Cloning one is much cheaper than making one.
#[derive(Clone)]
pub(super) struct PowerSpectrum {
    fft: Arc<dyn Fft<f32>>,
    /// Each bin's turn of the odd samples' spectrum against the even samples'.
    cosines: Arc<[f32]>,
    sines: Arc<[f32]>,
    transformed: Vec<Complex32>,
    scratch: Vec<Complex32>,
    /// The transform's parts apart, with the first bin again at the end.
    real: Vec<f32>,
    imaginary: Vec<f32>,
}

impl PowerSpectrum {
    /// For an even `length`.
    pub fn new(length: usize) -> Self {
        let bins = length / 2;
        let fft = FftPlanner::new().plan_fft_forward(bins);
        let turns = (0..bins).map(|bin| TAU * bin as f64 / length as f64);
        Self {
            cosines: turns.clone().map(|turn| turn.cos() as f32).collect(),
            sines: turns.map(|turn| turn.sin() as f32).collect(),
            transformed: vec![Complex32::ZERO; bins],
            scratch: vec![Complex32::ZERO; fft.get_outofplace_scratch_len()],
            real: vec![0.0; bins + 1],
            imaginary: vec![0.0; bins + 1],
            fft,
        }
    }

    /// Writes the power of each bin below half the rate, and destroys the `samples`.
    #[inline(always)]
    pub fn apply(&mut self, samples: &mut [f32], power: &mut [f32]) {
        // Even samples are taken as real parts and odd ones as imaginary.
        let pairs = bytemuck::cast_slice_mut(samples);
        self.fft
            .process_outofplace_with_scratch(pairs, &mut self.transformed, &mut self.scratch);

        let bins = self.transformed.len();
        let (real, imaginary) = (&mut self.real[..=bins], &mut self.imaginary[..=bins]);
        for ((re, im), bin) in real.iter_mut().zip(&mut *imaginary).zip(&self.transformed) {
            (*re, *im) = (bin.re, bin.im);
        }
        (real[bins], imaginary[bins]) = (real[0], imaginary[0]);

        // A bin and its mirror image give twice the even and the odd samples' spectra.
        let own = real[..bins].iter().zip(&imaginary[..bins]);
        let mirrored = real[1..].iter().rev().zip(imaginary[1..].iter().rev());
        let turns = self.cosines.iter().zip(&*self.sines);
        for ((power, (cos, sin)), ((re, im), (mirror_re, mirror_im))) in
            power.iter_mut().zip(turns).zip(own.zip(mirrored))
        {
            let (odd_re, odd_im) = (im + mirror_im, mirror_re - re);
            let whole_re = (re + mirror_re) + (cos * odd_re + sin * odd_im);
            let whole_im = (im - mirror_im) + (cos * odd_im - sin * odd_re);
            *power = 0.25 * (whole_re * whole_re + whole_im * whole_im);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_equals_the_direct_sum() {
        for length in [64, 256, 512] {
            let samples: Vec<f32> = (0..length).map(|n| ((n * n) as f32).sin()).collect();
            let mut power = vec![0.0; length / 2];
            PowerSpectrum::new(length).apply(&mut samples.clone(), &mut power);
            for (bin, &power) in power.iter().enumerate() {
                let [re, im] = [f64::cos, f64::sin].map(|wave| {
                    let turn = |n: usize| TAU * (bin * n) as f64 / length as f64;
                    let term = |n: usize| f64::from(samples[n]) * wave(turn(n));
                    (0..length).map(term).sum::<f64>()
                });
                assert!((f64::from(power).sqrt() - re.hypot(im)).abs() < 1e-4);
            }
        }
    }
}
