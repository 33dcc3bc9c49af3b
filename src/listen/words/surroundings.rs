//! Whether a word is said on its own: nothing near it is nearly as loud.

use std::ops::Range;

use crate::features::{Isolation, Mel, from_db};
use crate::listen::endpoint::Endpointer;
use crate::simd::{highest, sum};

/// What is next to a word is a pause if it is this far below the word's peak.
const PAUSE_DB: f32 = -20.0;
/// Nothing that is nearer to the word's peak than this is behind it.
const BEHIND_DB: f32 = -6.0;
/// Noise wavers and swells up to this many times its least.
pub(super) const WAVERING: f32 = 3.0;
/// What is this far below a command beside it is a breath or a bump.
const FAINT_DB: f32 = -10.0;
/// Levels are means over about a syllable.
const SYLLABLE_MS: usize = 160;
/// The edges of a stretch that are this far below its peak are no part of the word.
const EDGE_DB: f32 = -28.0;
/// A word's own sound may spill over its ends by this much.
const SPILL_MS: usize = 70;
/// How long before a word nothing else may be said.
pub(super) const BEFORE_MS: usize = 500;
/// How long before it talk casts doubt on it.
pub(super) const RECENT_MS: usize = 4_000;

/// Whether a sound of this `level` is behind a word whose loudness is `peak`.
pub(super) fn is_behind(level: f32, peak: f32) -> bool {
    level < peak * from_db(BEHIND_DB)
}

/// Whether a sound of this `level` is too faint to be a command, beside one at `peak`.
pub(super) fn is_faint(level: f32, peak: f32) -> bool {
    level < peak * from_db(FAINT_DB)
}

pub(super) struct Surroundings<'a> {
    pub mel: &'a Mel,
    pub isolation: &'a Isolation,
    pub stream: &'a Endpointer,
}

impl Surroundings<'_> {
    /// Whether a `level` beside a word is a pause, in a room whose usual level is `ambient`.
    pub fn is_pause(&self, level: f32, peak: f32, ambient: f32) -> bool {
        let Isolation {
            background_db,
            swell_db,
            ..
        } = *self.isolation;
        let is_background = ambient < peak * from_db(background_db);
        let is_usual = is_background && level < ambient * from_db(swell_db);
        is_behind(level, peak) && (is_usual || level < peak * from_db(PAUSE_DB))
    }

    /// The loudness of the loudest syllable's worth of some frames.
    pub fn peak(&self, frames: Range<usize>) -> f32 {
        let loudness = self.loudness(frames);
        let width = self.stream.frames(SYLLABLE_MS).min(loudness.len()).max(1);
        loudness.windows(width).map(sum).fold(0.0, f32::max) / width as f32
    }

    /// Whether more than a word or two, about as loud as `peak` or louder, has been said in these frames.
    pub fn holds_talk(&self, frames: Range<usize>, peak: f32) -> bool {
        const TALK_MS: usize = 350;
        const SYLLABLES: usize = 3;
        const VOWEL_MS: usize = 40;
        let loudness = self.loudness(frames);
        let has_syllables = |peak: f32| {
            let least = peak * from_db(BEHIND_DB);
            let runs = loudness.chunk_by(|&a, &b| (a > least) == (b > least));
            let vowels =
                runs.filter(|run| run[0] > least && run.len() >= self.stream.frames(VOWEL_MS));
            let (count, frames) = vowels.fold((0, 0), |(count, frames), run| {
                (count + 1, frames + run.len())
            });
            count >= SYLLABLES && frames > self.stream.frames(TALK_MS)
        };
        // Beside a faint sound, loud talk is one unbroken run.
        has_syllables(peak) || has_syllables(peak.max(highest(&loudness) * from_db(FAINT_DB)))
    }

    /// The loudest that it gets between two words, their own spill apart.
    pub fn between(&self, gap: Range<usize>) -> f32 {
        let spill = self.stream.frames(SPILL_MS);
        self.peak(if gap.start == 0 { 0 } else { gap.start + spill }..gap.end.saturating_sub(spill))
    }

    /// The same, less any noise that lasts all through the gap, as automatic gain brings up.
    pub fn above_noise(&self, gap: Range<usize>) -> f32 {
        let width = self.stream.frames(SYLLABLE_MS) / 2;
        let sums = Vec::from_iter(self.loudness(gap.clone()).windows(width).map(sum));
        let least = sums.into_iter().reduce(f32::min).unwrap_or(0.0) / width as f32;
        self.between(gap) - WAVERING * least
    }

    /// The level that a quarter of the syllables' worth of some frames exceed.
    pub fn usual(&self, frames: Range<usize>) -> f32 {
        let width = self.stream.frames(SYLLABLE_MS);
        let mut sums = Vec::from_iter(self.loudness(frames).chunks_exact(width).map(sum));
        sums.sort_by(f32::total_cmp);
        sums.get(sums.len() * 3 / 4)
            .map_or(0.0, |sum| sum / width as f32)
    }

    /// The loudest that it gets after a word, up to the frame `until`.
    pub fn after(&self, end: usize, until: usize) -> f32 {
        self.peak(end + self.stream.frames(SPILL_MS)..until)
    }

    /// The frames of the sounds that a search has roughly marked out, and the loudest of them.
    pub fn trimmed(&self, marked: Range<usize>) -> (Range<usize>, usize) {
        /// A search may miss a word's edge, or take in its neighbour's, by this much.
        const SLIP_MS: usize = 120;
        let slip = self.stream.frames(SLIP_MS);
        let around = marked.start.saturating_sub(slip)..self.stream.now().min(marked.end + slip);
        let own = marked.start - around.start..marked.end - around.start;
        let spectrogram = self.stream.spectrogram(&around);
        // By total energy too, since a fricative has little loudness.
        let levels = [
            self.mel.loudness(&spectrogram),
            spectrogram.iter().map(sum).collect(),
        ];
        let peaks = levels
            .each_ref()
            .map(|levels| highest(&levels[own.clone()]));
        let loudest = own
            .clone()
            .find(|&frame| levels[0][frame] >= peaks[0])
            .unwrap_or(own.start);
        let least = [0, 1].map(|kind| {
            let noise = levels[kind].iter().copied().fold(f32::INFINITY, f32::min);
            (peaks[kind] * from_db(EDGE_DB))
                .max((WAVERING * noise).min(peaks[kind] * from_db(FAINT_DB)))
        });
        let is_sound = |&frame: &usize| (0..2).any(|kind| levels[kind][frame] >= least[kind]);

        let sounding = Vec::from_iter((0..around.len()).filter(is_sound));
        let sounds = sounding
            .chunk_by(|a, b| b - a == 1)
            .map(|run| run[0]..run[run.len() - 1] + 1);
        let part = |sound: Range<usize>| {
            let inside = sound.start.max(own.start)..sound.end.min(own.end);
            // One that goes on out of reach is cut at the mark, or left to the neighbour.
            let start = if sound.start == 0 {
                inside.start
            } else {
                sound.start
            };
            let end = if sound.end == around.len() {
                inside.end
            } else {
                sound.end
            };
            let is_neighbour =
                (start..end) != sound && inside.len() < slip && !sound.contains(&loudest);
            (!inside.is_empty() && !is_neighbour).then_some(start..end)
        };
        let word = sounds
            .filter_map(part)
            .reduce(|first, last| first.start..last.end)
            .unwrap_or(own.clone());
        (
            around.start + word.start..around.start + word.end,
            around.start + loudest,
        )
    }

    /// A word's frames, and as much of the room on each side as is quiet, back to `earliest`.
    pub fn with_room(&self, frames: &Range<usize>, peak: f32, earliest: usize) -> Range<usize> {
        const LEAST_MS: usize = 50;
        const MOST_MS: usize = 280;
        let (least, most) = (self.stream.frames(LEAST_MS), self.stream.frames(MOST_MS));
        let quiet_frames = |levels: &mut dyn Iterator<Item = f32>| {
            // An echo only falls. What rises again is another sound.
            let mut lowest = f32::INFINITY;
            let mut is_quiet = |&(index, level): &(usize, f32)| {
                lowest = lowest.min(level);
                let ceiling =
                    (WAVERING * lowest).clamp(peak * from_db(PAUSE_DB), peak * from_db(BEHIND_DB));
                index < least || level < ceiling
            };
            let mut levels = levels.enumerate().peekable();
            let quiet = std::iter::from_fn(|| levels.next_if(&mut is_quiet)).count();
            // What leads up to another loud sound is part of that.
            if levels.peek().is_some() {
                least.max(quiet / 2)
            } else {
                quiet
            }
        };
        let before = self.loudness(frames.start.saturating_sub(most).max(earliest)..frames.start);
        let after = self.loudness(frames.end..frames.end + most);
        frames.start - quiet_frames(&mut before.into_iter().rev())
            ..frames.end + quiet_frames(&mut after.into_iter())
    }

    fn loudness(&self, frames: Range<usize>) -> Vec<f32> {
        let frames = frames.start..frames.end.min(self.stream.now());
        match frames.is_empty() {
            true => Vec::new(),
            false => self.mel.loudness(&self.stream.spectrogram(&frames)),
        }
    }
}
