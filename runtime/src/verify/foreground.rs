//! Which part of a clip is the speaker, and which is the room.
//!
//! Whisper writes down talk in the background as readily as a command, so that has to be cut off.
//! In a quiet room little is, since a softly spoken "do not" must be kept.

use std::ops::Range;

use crate::features::{Frames, Mel, from_db, sustained};
use crate::simd::{highest, sum};

/// A click is shorter than this many frames, and a vowel longer.
const VOWEL_FRAMES: usize = 5;
/// The speaker's loudest stretch is this long, so that a brief bang is not taken for it.
const SYLLABLES_FRAMES: usize = 30;
/// With fewer frames than this outside the speech, there is no telling what the room is like.
const LEAST_ROOM_FRAMES: usize = 100;
/// Whatever is this near the speaker's peak is kept, however loud the room.
const NEAR_DB: f32 = -14.0;
/// Whatever is this far below it is breath or echo.
const FAINT_DB: f32 = -30.0;
/// A frame above the threshold earns its excess, up to this, and any other costs [`GAP_COST_DB`].
/// So a syllable carries the speech across a pause of up to 20 times its length.
const MOST_GAIN_DB: f32 = 10.0;
const GAP_COST_DB: f32 = 0.5;

/// One guess at where the speaker is.
#[derive(Clone, PartialEq)]
pub(super) struct Foreground {
    /// The frames from the first vowel to the last.
    pub speech: Range<usize>,
    /// The same with the consonants and some of the room.
    pub window: Range<usize>,
}

/// The loudness that lasts for a vowel's length from each frame on.
pub(super) struct Levels {
    sustained: Vec<f32>,
    /// The frame at which the speaker is loudest.
    peak: usize,
}

impl Levels {
    /// `None` if the spectrogram is shorter than a vowel, or silent.
    pub fn of(mel: &Mel, spectrogram: &Frames) -> Option<Self> {
        let sustained = sustained(&mel.loudness(spectrogram), VOWEL_FRAMES);
        let length = SYLLABLES_FRAMES.min(sustained.len()).max(1);
        let amplitudes = Vec::from_iter(sustained.iter().map(|level| level.sqrt()));
        let first = place_of_highest(amplitudes.windows(length).map(sum))?;
        let peak = first + place_of_highest(sustained[first..][..length].iter().copied())?;
        (sustained[peak] > 0.0).then_some(Self { sustained, peak })
    }

    /// A generous guess, and then a tighter one if the room is loud enough for that to differ.
    pub fn guesses(&self) -> Vec<Foreground> {
        /// The share of the room's frames that are fainter than its level, how far above that
        /// level speech lies in dB, and the frames of margin before and after the speech.
        const GUESSES: [(f32, f32, [usize; 2]); 2] = [(0.75, 5.0, [25, 35]), (0.9, 5.0, [20, 25])];
        /// Guesses whose lengths are this close count as one, since the second lies within the first.
        const SAME_FRAMES: usize = 10;
        let peak = self.sustained[self.peak];
        let room = self.room(self.run_above(peak * from_db(NEAR_DB)));
        let guess = |(share, excess_db, [before, after]): (f32, f32, [usize; 2])| {
            let level = match room.len() >= LEAST_ROOM_FRAMES {
                true => room[(share * room.len() as f32) as usize] * from_db(excess_db),
                false => 0.0,
            };
            let threshold = level
                .max(peak * from_db(FAINT_DB))
                .min(peak * from_db(NEAR_DB));
            let run = self.run_above(threshold);
            let speech = run.start..run.end + VOWEL_FRAMES - 1;
            let end = (speech.end + after).min(self.sustained.len() + VOWEL_FRAMES - 1);
            Foreground {
                window: speech.start.saturating_sub(before)..end,
                speech,
            }
        };
        let mut guesses = Vec::from(GUESSES.map(guess));
        guesses.dedup_by(|a, b| a.speech.len().abs_diff(b.speech.len()) <= SAME_FRAMES);
        guesses
    }

    /// The levels, in order, of the frames that show what the room is like around the `loud` ones.
    /// A room sounds on both sides. What is on one side only may be the speaker's own voice falling,
    /// so there it counts only from some way off.
    fn room(&self, loud: Range<usize>) -> Vec<f32> {
        const LEAST_SIDE_FRAMES: usize = 25;
        const MOST_DIFFERENCE_DB: f32 = 15.0;
        const CLAUSE_FRAMES: usize = 150;
        let sorted = |parts: &[&[f32]]| {
            let mut levels = parts.concat();
            levels.sort_by(f32::total_cmp);
            levels
        };
        let level = |side: &[f32]| match side.len() {
            ..LEAST_SIDE_FRAMES => 0.0,
            length => sorted(&[side])[3 * length / 4],
        };
        let (before, after) = (&self.sustained[..loud.start], &self.sustained[loud.end..]);
        let doubtful = |own: &[f32], other: &[f32]| {
            let is_alone = level(own) > level(other) * from_db(MOST_DIFFERENCE_DB);
            if is_alone {
                CLAUSE_FRAMES.min(own.len())
            } else {
                0
            }
        };
        sorted(&[
            &before[..before.len() - doubtful(before, after)],
            &after[doubtful(after, before)..],
        ])
    }

    /// The part of some `frames` that is the sound of a word, without a pause on either side.
    pub fn trimmed(&self, frames: Range<usize>) -> Range<usize> {
        /// No word holds so long a silence.
        const PAUSE_FRAMES: usize = 25;
        let own = frames.start..frames.end.min(self.sustained.len());
        let least =
            highest(self.sustained.get(own.clone()).unwrap_or_default()) * from_db(FAINT_DB);
        let sounding = Vec::from_iter(own.filter(|&frame| self.sustained[frame] > least));
        let sounds = sounding.chunk_by(|before, after| after - before < PAUSE_FRAMES);
        match sounds.max_by_key(|sound| sound.len()) {
            Some(&[first, .., last]) => first..frames.end.min(last + VOWEL_FRAMES),
            _ => frames,
        }
    }

    /// The frames around the peak that most exceed a `threshold` in sum.
    fn run_above(&self, threshold: f32) -> Range<usize> {
        let reach = |levels: &mut dyn Iterator<Item = &f32>| {
            let totals = levels.scan(0.0, |total, &level| {
                *total += match level > threshold {
                    true => (10.0 * (level / threshold).log10()).min(MOST_GAIN_DB),
                    false => -GAP_COST_DB,
                };
                Some(*total)
            });
            place_of_highest(totals).unwrap_or(0)
        };
        let before = reach(&mut self.sustained[..=self.peak].iter().rev());
        self.peak - before..self.peak + reach(&mut self.sustained[self.peak..].iter()) + 1
    }
}

fn place_of_highest(values: impl Iterator<Item = f32>) -> Option<usize> {
    let (place, _) = values.enumerate().max_by(|a, b| a.1.total_cmp(&b.1))?;
    Some(place)
}
