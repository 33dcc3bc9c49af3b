//! Finds a clip's steady noise and takes it out of the band energies.

use crate::features::Frames;
use crate::simd::{Vector, vectorized};

/// A spectrogram with its steady noise taken out.
pub(in crate::features) struct Cleaned {
    pub spectrogram: Frames,
    /// Each frame's loudness, smoothed.
    pub energies: Vec<f32>,
    /// The noise's energy in each band.
    pub noise: Vec<f32>,
}

impl Cleaned {
    /// The bands count towards loudness as much as their `weights`.
    pub(super) fn new(spectrogram: &Frames, weights: &[f32]) -> Self {
        let noise = estimate_noise(spectrogram, weights);
        let spectrogram = suppress(spectrogram, &noise);
        Self {
            energies: smoothed(&frame_energies(&spectrogram, weights)),
            spectrogram,
            noise,
        }
    }
}

/// Each frame's energy over all bands, which count as much as their `weights`.
pub(super) fn frame_energies(spectrogram: &Frames, weights: &[f32]) -> Vec<f32> {
    let mut energies = vec![0.0; spectrogram.len()];
    vectorized!(|simd| {
        for (energy, frame) in energies.iter_mut().zip(spectrogram.iter()) {
            *energy = simd.dot(frame.as_chunks().0, weights.as_chunks().0);
        }
    });
    energies
}

/// Each value averaged with its neighbours.
pub(super) fn smoothed(values: &[f32]) -> Vec<f32> {
    let around = |index: usize| {
        values[index.saturating_sub(1)] + values[index] + values[(index + 1).min(values.len() - 1)]
    };
    (0..values.len()).map(|index| around(index) / 3.0).collect()
}

pub(in crate::features) fn maximum(values: &[f32]) -> f32 {
    values.iter().copied().fold(0.0, f32::max)
}

/// The energy of the steady noise in each band, from the clip's quietest frames.
fn estimate_noise(spectrogram: &Frames, weights: &[f32]) -> Vec<f32> {
    /// Frames this far below the loudest are padding, and say nothing about the room.
    const PADDING: f32 = 1e-10;
    /// In a tightly cut clip the quietest frames are speech. Only this many or more are noise.
    const DOUBTFUL_FRAMES: f32 = 14.0;
    const SURE_FRAMES: f32 = 26.0;
    /// Noise is always there, so no band of it stands far above that band's quietest stretch.
    const STRETCH_FRAMES: usize = 8;
    const MOST_ABOVE_STRETCH: f32 = 3.0;

    let mut noise = vec![0.0; spectrogram.width()];
    let raw = frame_energies(spectrogram, weights);
    let energies = smoothed(&raw);
    let padding = maximum(&energies) * PADDING;
    let live: Vec<usize> = (0..raw.len())
        .filter(|&frame| raw[frame] > padding)
        .collect();
    if live.is_empty() {
        return noise;
    }

    // Quiet frames are those within 3 dB of the lowest eighth.
    let mut levels: Vec<f32> = live.iter().map(|&frame| energies[frame]).collect();
    let ceiling = 2.0
        * *levels
            .select_nth_unstable_by(live.len() / 8, f32::total_cmp)
            .1;
    let quiet: Vec<usize> = live
        .iter()
        .copied()
        .filter(|&frame| energies[frame] <= ceiling)
        .collect();
    let trust =
        ((quiet.len() as f32 - DOUBTFUL_FRAMES) / (SURE_FRAMES - DOUBTFUL_FRAMES)).clamp(0.0, 1.0);
    if trust == 0.0 {
        return noise;
    }
    scaled_mean(spectrogram, &quiet, trust * trust, &mut noise);

    let mut limits = noise.clone();
    for stretch in live.chunks_exact(STRETCH_FRAMES) {
        scaled_mean(spectrogram, stretch, MOST_ABOVE_STRETCH, &mut limits);
        noise
            .iter_mut()
            .zip(&limits)
            .for_each(|(noise, &limit)| *noise = noise.min(limit));
    }
    noise
}

fn scaled_mean(spectrogram: &Frames, frames: &[usize], scale: f32, mean: &mut [f32]) {
    let share = scale / frames.len() as f32;
    mean.fill(0.0);
    for &frame in frames {
        mean.iter_mut()
            .zip(spectrogram.frame(frame))
            .for_each(|(mean, energy)| *mean += share * energy);
    }
}

/// Spectral subtraction: turns down each band of each frame by the share of it that is `noise`.
fn suppress(spectrogram: &Frames, noise: &[f32]) -> Frames {
    const OVERSUBTRACTION: f32 = 1.5;
    const LEAST_GAIN: f32 = 0.05;
    let mut cleaned = spectrogram.clone();
    let last = spectrogram.len().saturating_sub(1);
    vectorized!(|_simd| {
        for (index, frame) in cleaned.iter_mut().enumerate() {
            let before = spectrogram.frame(index.saturating_sub(1));
            let after = spectrogram.frame((index + 1).min(last));
            for ((energy, noise), (before, after)) in
                frame.iter_mut().zip(noise).zip(before.iter().zip(after))
            {
                // Judging by three frames keeps chance peaks of the noise from coming through.
                let local = (before + *energy + after) * (1.0 / 3.0) + f32::EPSILON;
                *energy *= (1.0 - OVERSUBTRACTION * noise / local).max(LEAST_GAIN);
            }
        }
    });
    cleaned
}
