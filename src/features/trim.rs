//! Finds where in a clip the speech is.

use std::ops::Range;

use super::denoise::maximum;

/// The frames from the first sound of the utterance to its last, given each frame's energy after
/// noise suppression and the energy of the noise. Clicks and bumps well apart from it are left out.
pub(super) fn speech_span(energies: &[f32], noise: f32) -> Range<usize> {
    let peak = maximum(energies);
    let threshold = (peak * 10f32.powf(-t!("trimdb", 35) / 10.0))
        .max(noise * t!("trimn", 0.7))
        .min(peak / 4.0);
    let sounds = sounds_above(energies, threshold);
    let Some(main) =
        (0..sounds.len()).max_by(|&a, &b| sounds[a].weight.total_cmp(&sounds[b].weight))
    else {
        return 0..energies.len();
    };

    let belongs = |sound: &Sound, gap: usize| {
        let share = sound.weight / sounds[main].weight;
        (gap <= t!("gap", 15) as usize && share > t!("gshare", 0.005))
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

fn sounds_above(energies: &[f32], threshold: f32) -> Vec<Sound> {
    let mut sounds = Vec::new();
    let mut start = 0;
    for run in energies.chunk_by(|&a, &b| (a > threshold) == (b > threshold)) {
        if run[0] > threshold {
            let weight = run.iter().map(|energy| energy.sqrt()).sum();
            sounds.push(Sound {
                frames: start..start + run.len(),
                weight,
            });
        }
        start += run.len();
    }
    sounds
}
