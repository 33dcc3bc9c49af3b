//! Finds where in a clip the speech is.

use std::ops::Range;

use super::denoise::{Cleaned, frame_energies, maximum, smoothed};
use super::from_db;

/// The least [`audibility`] of a sound.
const AUDIBLE: f32 = 0.8;

/// Where the speech is, and how many decibels its most audible frame stands above the noise.
pub(super) fn locate_speech(cleaned: &Cleaned) -> (Range<usize>, f32) {
    let locate = |peak: f32| {
        let audibility = audibility(cleaned, peak);
        let span = speech_span(&audibility, &cleaned.energies);
        let contrast_db = 10.0 * maximum(&audibility[span.clone()]).max(f32::EPSILON).log10();
        (span, contrast_db)
    };
    let loudest = maximum(&cleaned.energies);
    let found = locate(loudest);
    // If the loudest sound was no speech, it made the word's quieter parts seem too faint to keep.
    let peak = maximum(&cleaned.energies[found.0.clone()]);
    if peak < loudest { locate(peak) } else { found }
}

/// For each frame, whether it lies well inside a pause: nothing audible is near it.
pub(in crate::features) fn pauses(cleaned: &Cleaned, hop_ms: u32) -> Vec<bool> {
    const REACH_MS: u32 = 80;
    let reach = (REACH_MS / hop_ms) as usize;
    let audibility = audibility(cleaned, maximum(&cleaned.energies));
    let around =
        |frame: usize| frame.saturating_sub(reach)..audibility.len().min(frame + reach + 1);
    (0..audibility.len())
        .map(|frame| maximum(&audibility[around(frame)]) < AUDIBLE)
        .collect()
}

/// For each frame, how many times its bands exceed what would pass unheard: the noise, or what
/// is far quieter than `peak`. A band full of noise thus counts for little.
fn audibility(cleaned: &Cleaned, peak: f32) -> Vec<f32> {
    const FAINT_DB: f32 = -38.0;
    let bands = cleaned.noise.len() as f32;
    let faint = (peak * from_db(FAINT_DB) / bands).max(1.0);
    let weights: Vec<f32> = cleaned
        .noise
        .iter()
        .map(|noise| 1.0 / (bands * (noise + faint)))
        .collect();
    smoothed(&frame_energies(&cleaned.spectrogram, &weights))
}

/// Every sound that could be a syllable: neither a click, nor far fainter than the main one.
pub(super) fn syllables(cleaned: &Cleaned) -> Vec<Range<usize>> {
    const LEAST_SHARE: f32 = 0.1;
    let audibility = audibility(cleaned, maximum(&cleaned.energies));
    let sounds = sounds_above(
        &audibility,
        AUDIBLE.max(maximum(&audibility) / 300.0),
        &cleaned.energies,
    );
    let main = sounds.iter().map(|sound| sound.weight).fold(0.0, f32::max);
    let weighty = sounds
        .into_iter()
        .filter(|sound| sound.weight > LEAST_SHARE * main);
    weighty.map(|sound| sound.frames).collect()
}

/// The frames from the first sound of the utterance to its last. Clicks and bumps well apart
/// from it are left out.
fn speech_span(audibility: &[f32], energies: &[f32]) -> Range<usize> {
    /// A sound belongs if it is within so many frames and has such a share of the main one's
    /// weight: a consonant close by, or another word of the phrase further off.
    const REACHES: [(usize, f32); 2] = [(25, 0.001), (100, 0.2)];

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
    weight: f32,
}

fn sounds_above(audibility: &[f32], threshold: f32, energies: &[f32]) -> Vec<Sound> {
    let mut sounds = Vec::new();
    let mut start = 0;
    for run in audibility.chunk_by(|&a, &b| (a > threshold) == (b > threshold)) {
        let frames = start..start + run.len();
        start = frames.end;
        if run[0] > threshold {
            let weight = weigh(&energies[frames.clone()]);
            sounds.push(Sound { frames, weight });
        }
    }
    sounds
}

/// A sound's summed amplitude, with no frame counted above its sustained level. A quiet word
/// then outweighs a loud click.
fn weigh(energies: &[f32]) -> f32 {
    /// The frames that one click reaches through the window and the smoothing.
    const CLICK_FRAMES: usize = 5;
    /// A short sound still has some weight, since it may be a word's last consonant.
    const SHORT_SHARE: f32 = 0.03;
    let mut amplitudes: Vec<f32> = energies.iter().map(|energy| energy.sqrt()).collect();
    amplitudes.sort_by(|a, b| b.total_cmp(a));
    let sustained = amplitudes
        .get(CLICK_FRAMES)
        .copied()
        .unwrap_or(0.0)
        .max(SHORT_SHARE * amplitudes[0]);
    amplitudes
        .iter()
        .map(|amplitude| amplitude.min(sustained))
        .sum()
}

/// The level that lasts for so many `frames`, from each of the `levels` on.
pub(crate) fn sustained(levels: &[f32], frames: usize) -> Vec<f32> {
    let lowest = |run: &[f32]| run.iter().copied().fold(f32::INFINITY, f32::min);
    levels.windows(frames).map(lowest).collect()
}

/// The frames from the first to the last that stay near the peak of either of two measures of
/// level for longer than a click does: a word without its echo, breath and smacks.
pub(super) fn body(levels: [&[f32]; 2]) -> Option<Range<usize>> {
    const NEAR_DB: f32 = -22.0;
    const LASTING: usize = 5;
    let near = |levels: &[f32]| {
        let sustained = sustained(levels, LASTING);
        let least = maximum(&sustained) * from_db(NEAR_DB);
        let first = sustained.iter().position(|&level| level >= least)?;
        Some(first..sustained.iter().rposition(|&level| level >= least)? + LASTING)
    };
    let (one, other) = (near(levels[0])?, near(levels[1])?);
    Some(one.start.min(other.start)..one.end.max(other.end))
}

/// Whether a sound stays near its peak for less time than even the shortest syllable does.
pub(super) fn is_click(energies: &[f32]) -> bool {
    const SYLLABLE_FRAMES: usize = 10;
    const NEAR_DB: f32 = -20.0;
    let near = maximum(energies) * from_db(NEAR_DB);
    let lasting = energies.iter().filter(|&&energy| energy >= near).count();
    lasting < SYLLABLE_FRAMES.min(energies.len())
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
            span(&[(10, 0.0), (3, 50.0), (10, 0.0), (30, 100.0), (10, 0.0)]),
            10..53
        );
        assert_eq!(
            span(&[(5, 40_000.0), (50, 0.0), (30, 100.0), (10, 0.0)]),
            55..85
        );
        assert_eq!(span(&[(20, 0.0)]), 0..20);
    }
}
