//! Finds the takes in a long file. A phrase with a pause in it stays whole.

use std::ops::Range;

use crate::acoustic::{Match, squared_distance};
use crate::features::{Frames, Mel, from_db};
use crate::files::comparison_key;
use crate::simd::{highest, ln_in_place, sum};

/// Takes lie at least this many frames apart.
const LEAST_GAP: usize = 28;

/// The spectrogram of each take, if there are several: sounds that are far apart, and alike.
pub(super) fn split_takes(mel: &Mel, spectrogram: &Frames, word: &str) -> Option<Vec<Frames>> {
    let parts: Vec<String> = word.split([' ', '_', '-']).map(comparison_key).collect();
    let repeats_itself = parts.len() > 1 && parts.iter().all(|part| *part == parts[0]);
    if spectrogram.len() < 2 * LEAST_GAP {
        return None;
    }
    let sounds = mel.sounds(spectrogram);
    let mut gaps: Vec<usize> = sounds
        .windows(2)
        .map(|pair| pair[1].start - pair[0].end)
        .collect();
    gaps.sort_unstable();
    gaps.dedup();
    // The shortest pause that parts only whole takes; any shorter lies within a phrase.
    let takes = (gaps.into_iter().filter(|&gap| gap >= LEAST_GAP))
        .map(|gap| joined(&sounds, gap))
        .filter(|takes| {
            !repeats_itself || parts.len() * takes.len() <= joined(&sounds, LEAST_GAP).len()
        })
        .find(|takes| are_alike(spectrogram, takes, parts.len()))?;

    let bounds = takes
        .windows(2)
        .map(|pair| pair[0].end.midpoint(pair[1].start));
    let bounds: Vec<usize> = [0]
        .into_iter()
        .chain(bounds)
        .chain([spectrogram.len()])
        .collect();
    Some(
        bounds
            .windows(2)
            .map(|ends| spectrogram.slice(ends[0]..ends[1]))
            .collect(),
    )
}

/// The part of a long take that lies between any breaths before and after its word.
pub(super) fn between_breaths(mel: &Mel, spectrogram: &Frames) -> Range<usize> {
    /// A breath has no voice: below this frequency it is far fainter than the word.
    const VOICE_HZ: f32 = 1_000.0;
    const BREATH_DB: f32 = -15.0;
    let bands = (mel.settings().band_at(VOICE_HZ) as usize).clamp(1, spectrogram.width());
    let voice = |sound: &Range<usize>| {
        let levels = sound
            .clone()
            .map(|frame| sum(&spectrogram.frame(frame)[..bands]));
        levels.fold(0.0, f32::max)
    };
    let sounds = joined(&mel.sounds(spectrogram), LEAST_GAP);
    let least = sounds.iter().map(voice).fold(0.0, f32::max) * from_db(BREATH_DB);
    let is_breath = |sound: &&Range<usize>| voice(sound) < least;
    let before = sounds.iter().take_while(is_breath).last();
    let after = sounds.iter().rev().take_while(is_breath).last();
    // A breath fades out below what counts as a sound.
    let fading = LEAST_GAP / 3;
    before.map_or(0, |breath| breath.end + fading)
        ..after.map_or(spectrogram.len(), |breath| breath.start - fading)
}

/// The sounds, with those that are less than `gap` apart as one.
fn joined(sounds: &[Range<usize>], gap: usize) -> Vec<Range<usize>> {
    let runs = sounds.chunk_by(|before, after| after.start - before.end < gap);
    runs.map(|run| run[0].start..run[run.len() - 1].end)
        .collect()
}

fn are_alike(spectrogram: &Frames, takes: &[Range<usize>], parts: usize) -> bool {
    // Two takes of a word have a distance ratio of about 0.4, and two words one of about 0.7. The
    // more readily the sounds could be the `parts` of a phrase, the closer they must be.
    // Their lengths differ more than their words' do, since a faint hiss may count in only one.
    let (most_ratio, most_length_ratio) = match takes.len() {
        count if count <= parts => (0.42, 2),
        2 => (0.55, 2),
        _ => (0.7, 4),
    };
    let lengths = || takes.iter().map(Range::len);
    if lengths().max() > lengths().min().map(|least| most_length_ratio * least) {
        return false;
    }
    let shapes: Vec<Frames> = takes
        .iter()
        .map(|take| shape(&spectrogram.slice(take.clone())))
        .collect();
    let ratios = shapes
        .windows(2)
        .map(|pair| distance_ratio(&pair[0], &pair[1]));
    let mean = ratios.sum::<f32>() / (takes.len() - 1) as f32;
    mean < most_ratio
}

/// Log energies in a few broad bands, relative to the loudest.
fn shape(take: &Frames) -> Frames {
    const BANDS: usize = 12;
    const FLOOR_DB: f32 = -35.0;
    let edge = |band: usize| band * take.width() / BANDS;
    let broad = take.iter().flat_map(|frame| {
        (0..BANDS).map(move |band| frame[edge(band)..edge(band + 1)].iter().sum())
    });
    let broad = Frames::from_values(BANDS, broad.collect());
    let gain = highest(broad.values()).max(f32::EPSILON).recip();
    let mut shape = broad.map(|energy| energy * gain + from_db(FLOOR_DB));
    ln_in_place(shape.values_mut());
    shape
}

/// The mean distance between frames along the best time warp, over that between any two.
fn distance_ratio(first: &Frames, second: &Frames) -> f32 {
    const MOST_STATES: usize = 100;
    let states = first.stretched((first.len().min(second.len()) / 2).clamp(1, MOST_STATES));
    let nearness = |frame| {
        states
            .iter()
            .map(move |state| -squared_distance(frame, state).sqrt())
    };
    let scores = Frames::from_values(states.len(), second.iter().flat_map(nearness).collect());
    let Ok(best) = Match::best(&scores, &vec![f32::NEG_INFINITY; second.len()]) else {
        return f32::INFINITY;
    };
    let along = best.path.iter().map(|step| step.1).sum::<f32>() / second.len() as f32;
    along * scores.values().len() as f32 / scores.values().iter().sum::<f32>()
}
