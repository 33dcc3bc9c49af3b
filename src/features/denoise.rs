//! Finds a clip's steady noise and takes it out of the band energies.

use super::Frames;
use crate::simd::{Vector, vectorized};

/// Frames this far below the loudest are padding, and say nothing about the room.
const PADDING_LEVEL: f32 = 1e-10;

/// Each frame's energy over all bands, which count as much as their `weights`.
pub(crate) fn frame_energies(spectrogram: &Frames, weights: &[f32]) -> Vec<f32> {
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

pub(super) fn maximum(values: &[f32]) -> f32 {
    values.iter().copied().fold(0.0, f32::max)
}

/// The energy of the steady noise in each band, from the clip's quietest frames.
pub(super) fn estimate_noise(spectrogram: &Frames, weights: &[f32]) -> Vec<f32> {
    let mut noise = vec![0.0; spectrogram.width()];
    let raw = frame_energies(spectrogram, weights);
    let energies = smoothed(&raw);
    let padding = maximum(&energies) * PADDING_LEVEL;
    let live: Vec<usize> = (0..raw.len())
        .filter(|&frame| raw[frame] > padding)
        .collect();
    if live.is_empty() {
        return noise;
    }
    let mut levels: Vec<f32> = live.iter().map(|&frame| energies[frame]).collect();
    let rank = (levels.len() as f32 * t!("nq", 0.12)) as usize;
    let ceiling = t!("nc", 2.0) * *levels.select_nth_unstable_by(rank, f32::total_cmp).1;

    let mut quiet = 0.0;
    for &frame in live.iter().filter(|&&frame| energies[frame] <= ceiling) {
        quiet += 1.0;
        for (noise, energy) in noise.iter_mut().zip(spectrogram.frame(frame)) {
            *noise += energy;
        }
    }
    // In a tightly cut clip the quietest frames are speech, and few.
    let trust = ((quiet - t!("tr0", 14)) / t!("tr1", 12)).clamp(0.0, 1.0);
    for noise in &mut noise {
        *noise *= trust * trust / quiet;
    }

    // Noise is always there, so no band of it stands far above that band's quietest stretch.
    const STRETCH: usize = 8;
    let mut sums = vec![0.0; noise.len()];
    for stretch in live.as_chunks::<STRETCH>().0 {
        sums.fill(0.0);
        for &frame in stretch {
            for (sum, energy) in sums.iter_mut().zip(spectrogram.frame(frame)) {
                *sum += energy;
            }
        }
        for (noise, sum) in noise.iter_mut().zip(&sums) {
            *noise = noise.min(t!("nlim", 3.0) * sum / STRETCH as f32);
        }
    }
    noise
}

/// Turns down each band of each frame by the share of it that is `noise`.
pub(super) fn suppress(spectrogram: &Frames, noise: &[f32]) -> Frames {
    let mut cleaned = spectrogram.clone();
    let last = spectrogram.len().saturating_sub(1);
    let (over, least, wide) = (t!("over", 1.5), t!("gmin", 0.05), t!("wide", 0.0));
    vectorized!(|_simd| {
        for (index, frame) in cleaned.iter_mut().enumerate() {
            let before = spectrogram.frame(index.saturating_sub(1));
            let after = spectrogram.frame((index + 1).min(last));
            let b2 = spectrogram.frame(index.saturating_sub(2));
            let a2 = spectrogram.frame((index + 2).min(last));
            for (((((energy, before), after), noise), b2), a2) in frame
                .iter_mut()
                .zip(before)
                .zip(after)
                .zip(noise)
                .zip(b2)
                .zip(a2)
            {
                // Judging by three frames keeps chance peaks of the noise from coming through.
                let local = (before + *energy + after + wide * (b2 + a2)) / (3.0 + 2.0 * wide)
                    + f32::MIN_POSITIVE;
                *energy *= (1.0 - over * noise / local).max(least);
            }
        }
    },);
    cleaned
}
