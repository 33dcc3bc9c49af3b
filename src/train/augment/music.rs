//! Synthetic sound that is like music, to hear words through.

use std::f32::consts::TAU;

use rand::RngExt;
use rand::rngs::StdRng;
use rustfft::num_complex::Complex32;

/// A bass, two higher parts and a drum, each playing at random on one beat.
pub(super) fn random_music(sample_rate: u32, seconds: u32, rng: &mut StdRng) -> Vec<f32> {
    const LOWEST_HZ: [f32; 3] = [55.0, 165.0, 330.0];
    const HARMONICS: u8 = 6;
    let rate = sample_rate as f32;
    let beat = sample_rate as usize / 5;
    let mut samples = vec![0.0; (sample_rate * seconds) as usize];
    for start in (0..samples.len()).step_by(beat) {
        let end = samples.len().min(start + 2 * beat);
        for lowest in LOWEST_HZ {
            let hz = lowest * (f32::from(rng.random_range(0..18u8)) / 12.0).exp2();
            let (level, dullness) = (
                0.1 * rng.random::<f32>().powi(2),
                rng.random_range(0.7..2.5),
            );
            let decay = (-rng.random_range(5.0..15.0) / rate).exp();
            for harmonic in (1..=HARMONICS)
                .map(f32::from)
                .filter(|n| 2.0 * n * hz < rate)
            {
                let turn = Complex32::from_polar(decay, TAU * harmonic * hz / rate);
                let mut phasor = Complex32::from(level * harmonic.powf(-dullness));
                for sample in &mut samples[start..end] {
                    *sample += phasor.im;
                    phasor *= turn;
                }
            }
        }
        let (mut drum, decay) = (0.03 * rng.random::<f32>().powi(2), (-30.0 / rate).exp());
        for sample in &mut samples[start..end] {
            *sample += drum * rng.random_range(-1.0..1.0);
            drum *= decay;
        }
    }
    samples
}
