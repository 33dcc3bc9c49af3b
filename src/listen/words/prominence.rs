//! Sounds that stand out from a background that never falls quiet.
//!
//! Behind a television there is no pause to find a word by, and a short one may slip past the
//! search. It is still the loudest thing for some time around.

use std::collections::VecDeque;
use std::ops::Range;

use crate::features::from_db;
use crate::simd::highest;

/// Levels are means over this many frames.
const SMOOTHING: usize = 8;
/// So many frames are kept before a peak, and awaited after it.
const BEFORE: usize = 160;
const AFTER: usize = 45;
/// The sound reaches as far as it stays within this of its peak.
const EXTENT_DB: f32 = -10.0;
/// All else, from so many frames before the sound, must be this far below the peak. If it is
/// quieter yet, the pauses have found the sound already.
const CLEAR: usize = 140;
const PROMINENT_DB: f32 = -5.0;
const QUIET_DB: f32 = -28.0;
/// Steady noise wavers too. Talk has gaps, at least this far below the peak.
const FLOOR_DB: f32 = -20.0;

#[derive(Default)]
pub(super) struct Prominence {
    loudness: VecDeque<f32>,
    levels: VecDeque<f32>,
    frames: usize,
}

impl Prominence {
    /// Takes the next frame's loudness, and returns the frames of a sound that has stood out.
    pub fn push(&mut self, loudness: f32) -> Option<Range<usize>> {
        self.frames += 1;
        slide(&mut self.loudness, loudness, SMOOTHING);
        slide(&mut self.levels, self.loudness.iter().sum(), BEFORE + AFTER);
        if self.levels.len() < BEFORE + AFTER {
            return None;
        }
        let peak = self.levels[BEFORE];
        if self.levels[BEFORE - 1] >= peak || self.levels[BEFORE + 1] > peak {
            return None;
        }
        let levels = &*self.levels.make_contiguous();
        let is_outside = |&level: &f32| level < peak * from_db(EXTENT_DB);
        let start = levels[..BEFORE].iter().rposition(is_outside)? + 1;
        let end = BEFORE + levels[BEFORE..].iter().position(is_outside)?;
        let before = &levels[start.saturating_sub(CLEAR)..start.saturating_sub(SMOOTHING).max(1)];
        let after = &levels[(end + SMOOTHING).min(levels.len() - 1)..];
        let rest = highest(before).max(highest(after)) / peak;
        let floor = levels.iter().copied().fold(f32::INFINITY, f32::min);
        let stands_out = floor < peak * from_db(FLOOR_DB)
            && highest(&levels[start..end]) <= peak
            && (from_db(QUIET_DB)..from_db(PROMINENT_DB)).contains(&rest);
        // Smoothing delays the levels.
        let in_stream =
            |index: usize| (self.frames - BEFORE - AFTER + index).saturating_sub(SMOOTHING / 2);
        stands_out.then(|| in_stream(start)..in_stream(end))
    }
}

fn slide(window: &mut VecDeque<f32>, value: f32, length: usize) {
    if window.len() == length {
        window.pop_front();
    }
    window.push_back(value);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What stands out of talk whose syllables peak at 1, with a `word` so loud at frames 300 to 330.
    fn found(word: f32) -> Vec<Range<usize>> {
        let loudness = |frame: usize| match frame {
            300..330 => word * (1.0 - (frame as f32 - 315.0).abs() / 100.0),
            _ if frame % 25 < 12 => 1.0,
            _ => 0.05,
        };
        let mut prominence = Prominence::default();
        (0..600)
            .filter_map(|frame| prominence.push(loudness(frame)))
            .collect()
    }

    #[test]
    fn a_word_stands_out_if_it_is_well_above_talk_that_is_not_faint() {
        let [word] = &found(30.0)[..] else {
            panic!("{:?}", found(30.0))
        };
        assert!(
            word.start.abs_diff(300) <= 4 && word.end.abs_diff(330) <= 4,
            "{word:?}"
        );
        assert!(found(2.0).is_empty() && found(10_000.0).is_empty());
    }
}
