//! How far each frame stands above the noise of the room.
//!
//! The noise is the morphological opening of the level: a frame's floor is the highest level that
//! the signal stays above for a whole window around it. That takes away whatever is shorter than
//! the window, as words are, yet follows a step in the noise, up or down, from the very frame of
//! the step. A frame's floor can rise until a window has passed after it.

use std::array::from_fn;
use std::collections::VecDeque;
use std::ops::Index;

/// The spectrum is watched in this many parts, so that a hiss shows above a rumble.
const PARTS: usize = 4;
type Parts = [f32; PARTS];

/// Energies are averaged over this many frames.
pub(super) const SMOOTHING: usize = 5;
const FLOOR_WINDOW_MS: usize = 1_500;
/// Speech never holds every part of its spectrum this still for this long; machines do.
const STEADY_DB: f32 = 6.0;
const STEADY_MS: usize = 280;
/// About the energy of 16-bit rounding in one part. Nothing is quieter.
const LEAST_ENERGY: f32 = 1_000.0;

/// One frame, in decibels.
#[derive(Clone, Copy)]
pub(super) struct Level {
    pub total: f32,
    parts: Parts,
    floor: Parts,
    /// Whether it lies in a stretch of unchanging sound.
    pub is_steady: bool,
}

impl Level {
    /// How far the part that stands out most is above its floor.
    pub fn excess(&self) -> f32 {
        (0..PARTS)
            .map(|part| self.parts[part] - self.floor[part])
            .fold(0.0, f32::max)
    }
}

/// The latest levels, indexed by their frame in the whole stream.
pub(super) struct Levels {
    levels: VecDeque<Level>,
    first: usize,
    energies: VecDeque<Parts>,
    floor_window: usize,
    steady_window: usize,
}

impl Levels {
    pub fn new(hop_ms: usize) -> Self {
        Self {
            levels: VecDeque::new(),
            first: 0,
            energies: VecDeque::new(),
            floor_window: FLOOR_WINDOW_MS / hop_ms,
            steady_window: STEADY_MS / hop_ms,
        }
    }

    /// The number of frames so far.
    pub fn end(&self) -> usize {
        self.first + self.levels.len()
    }

    /// Whether floors can no longer fall. At first they can, as a stream may start in a word.
    pub fn is_settled(&self) -> bool {
        self.end() >= self.floor_window
    }

    /// Takes a frame of mel band energies.
    pub fn push(&mut self, bands: &[f32]) {
        if self.energies.len() == SMOOTHING {
            self.energies.pop_front();
        }
        let edge = |part: usize| part * bands.len() / PARTS;
        self.energies.push_back(from_fn(|part| {
            bands[edge(part)..edge(part + 1)].iter().sum()
        }));
        let mean: Parts = from_fn(|part| {
            let sum: f32 = self.energies.iter().map(|energies| energies[part]).sum();
            sum / self.energies.len() as f32 + LEAST_ENERGY
        });
        let decibels = |energy: f32| 10.0 * energy.log10();
        let was_settled = self.is_settled();
        self.levels.push_back(Level {
            total: decibels(mean.iter().sum()),
            parts: mean.map(decibels),
            floor: [f32::NEG_INFINITY; PARTS],
            is_steady: false,
        });

        let lowest = self.extreme(self.floor_window, f32::min);
        for level in self.levels.iter_mut().rev().take(self.floor_window) {
            level.floor = match was_settled {
                true => from_fn(|part| level.floor[part].max(lowest[part])),
                false => lowest,
            };
        }

        let window = self.steady_window;
        let (lowest, highest) = (
            self.extreme(window, f32::min),
            self.extreme(window, f32::max),
        );
        if self.end() >= window && (0..PARTS).all(|part| highest[part] - lowest[part] < STEADY_DB) {
            self.levels
                .iter_mut()
                .rev()
                .take(window)
                .for_each(|level| level.is_steady = true);
        }
    }

    /// Drops the levels before `frame`, but for those that the windows still need.
    pub fn forget_before(&mut self, frame: usize) {
        let frame = frame
            .min(self.end().saturating_sub(self.floor_window))
            .max(self.first);
        self.levels.drain(..frame - self.first);
        self.first = frame;
    }

    /// Each part's extreme over the last `frames`, of which there is at least one.
    fn extreme(&self, frames: usize, pick: impl Fn(f32, f32) -> f32) -> Parts {
        let latest = self
            .levels
            .iter()
            .rev()
            .take(frames)
            .map(|level| level.parts);
        latest
            .reduce(|a, b| from_fn(|part| pick(a[part], b[part])))
            .unwrap_or_default()
    }
}

impl Index<usize> for Levels {
    type Output = Level;

    fn index(&self, frame: usize) -> &Level {
        &self.levels[frame - self.first]
    }
}
