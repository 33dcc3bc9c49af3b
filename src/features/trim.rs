//! Finds where in a clip the speech is.

use std::ops::Range;

use super::denoise::{frame_energies, maximum, smoothed};
use super::from_db;
use super::front_end::Cleaned;

/// For each frame, how many times its bands exceed what would pass unheard: the noise, or what
/// is far quieter than the loudest frame. A band full of noise thus counts for little.
pub(super) fn audibility(cleaned: &Cleaned) -> Vec<f32> {
    const FAINT_DB: f32 = -38.0;
    let bands = cleaned.noise.len() as f32;
    let faint = (maximum(&cleaned.energies) * from_db(FAINT_DB) / bands).max(1.0);
    let weights: Vec<f32> = cleaned
        .noise
        .iter()
        .map(|noise| 1.0 / (bands * (noise + faint)))
        .collect();
    smoothed(&frame_energies(&cleaned.spectrogram, &weights))
}

/// The frames from the first sound of the utterance to its last. Clicks and bumps well apart
/// from it are left out.
pub(super) fn speech_span(audibility: &[f32], energies: &[f32]) -> Range<usize> {
    const AUDIBLE: f32 = 0.8;
    /// A sound belongs if it is within so many frames and has such a share of the main one's
    /// weight: a consonant close by, or another word of the phrase further off.
    const REACHES: [(usize, f32); 2] = [(25, 0.005), (100, 0.2)];

    let sounds = sounds_above(audibility, AUDIBLE.min(maximum(audibility) / 4.0), energies);
    let Some(main) =
        (0..sounds.len()).max_by(|&a, &b| sounds[a].weight.total_cmp(&sounds[b].weight))
    else {
        return 0..energies.len();
    };
    let belongs = |sound: &Sound, gap: usize| {
        REACHES
            .iter()
            .any(|&(reach, share)| gap <= reach && sound.weight > share * sounds[main].weight)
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
        let frames = start..start + run.len();
        start = frames.end;
        if run[0] > threshold {
            let weight = energies[frames.clone()]
                .iter()
                .map(|energy| energy.sqrt())
                .sum();
            sounds.push(Sound { frames, weight });
        }
    }
    sounds
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The span found among runs of so many frames at such a level.
    fn span(runs: &[(usize, f32)]) -> Range<usize> {
        let levels: Vec<f32> = runs
            .iter()
            .flat_map(|&(frames, level)| vec![level; frames])
            .collect();
        speech_span(&levels, &levels)
    }

    #[test]
    fn a_phrase_keeps_its_parts_and_loses_a_distant_click() {
        assert_eq!(
            span(&[(10, 0.0), (30, 100.0), (60, 0.0), (20, 50.0), (10, 0.0)]),
            10..120
        );
        assert_eq!(
            span(&[(10, 0.0), (3, 2.0), (10, 0.0), (30, 100.0), (10, 0.0)]),
            10..53
        );
        assert_eq!(
            span(&[(2, 400.0), (50, 0.0), (30, 100.0), (10, 0.0)]),
            52..82
        );
        assert_eq!(span(&[(20, 0.0)]), 0..20);
    }
}
