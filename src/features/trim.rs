//! Finds where in a clip the speech is.

use std::ops::Range;

use super::denoise::{frame_energies, maximum, smoothed};
use super::front_end::Cleaned;

/// For each frame, how many times its bands exceed what would pass unheard: the noise, or what
/// is far quieter than the loudest frame. A band full of noise thus counts for little.
pub(super) fn audibility(cleaned: &Cleaned) -> Vec<f32> {
    let bands = cleaned.noise.len() as f32;
    let faint = (maximum(&cleaned.energies) * 10f32.powf(-t!("trimdb", 38) / 10.0) / bands).max(1.0);
    let weights: Vec<f32> = cleaned.noise.iter().map(|noise| 1.0 / (bands * (noise + faint))).collect();
    smoothed(&frame_energies(&cleaned.spectrogram, &weights))
}

/// The frames from the first sound of the utterance to its last. Clicks and bumps well apart
/// from it are left out.
pub(super) fn speech_span(audibility: &[f32], energies: &[f32]) -> Range<usize> {
    let sounds = sounds_above(audibility, t!("trimn", 0.8).min(maximum(audibility) / 4.0), energies);
    let Some(main) =
        (0..sounds.len()).max_by(|&a, &b| sounds[a].weight.total_cmp(&sounds[b].weight))
    else {
        return 0..energies.len();
    };

    let belongs = |sound: &Sound, gap: usize| {
        let share = sound.weight / sounds[main].weight;
        (gap <= t!("gap", 25) as usize && share > t!("gshare", 0.005))
            || (gap <= 100 && share > 0.2)
    };
    let mut span = sounds[main].frames.clone();
    for sound in &sounds[main + 1..] {
        if belongs(sound, sound.frames.start - span.end) {
            span.end = sound.frames.end;
        }
    }
    for sound in sounds[..main].iter().rev() {
        if belongs(sound, span.start - sound.frames.end) {
            span.start = sound.frames.start;
        }
    }
    span
}

struct Sound {
    frames: Range<usize>,
    /// Summed amplitude rather than energy, so that a long word outweighs a loud click.
    weight: f32,
}

fn sounds_above(audibility: &[f32], threshold: f32, energies: &[f32]) -> Vec<Sound> {
    let mut sounds = Vec::new();
    let mut start = 0;
    for run in audibility.chunk_by(|&a, &b| (a > threshold) == (b > threshold)) {
        if run[0] > threshold {
            let weight = energies[start..][..run.len()].iter().map(|energy| energy.sqrt()).sum();
            sounds.push(Sound {
                frames: start..start + run.len(),
                weight,
            });
        }
        start += run.len();
    }
    sounds
}
