//! The garbage model: whether each moment of a stream is a pause, a word, talk or other sound.
//!
//! A network decides that from the spectrum around the moment. It learned from real talk, sounds and
//! rooms, and takes steady noise, echo, and whatever plays behind a louder speaker for a pause. All
//! that it sees is relative to the level nearby, and it looks back only 1.5 s, so neither the gain
//! nor a bang has any lasting effect.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::LazyLock;

use super::network::Network;
use crate::features::{MelSettings, WIDEBAND_RATE};
use crate::simd::{Matrix, highest};

static NETWORK: LazyLock<Network> =
    LazyLock::new(|| Network::built_in(include_bytes!("../../weights/activity.weights")));

/// The classes, as columns of the network's output.
pub(super) const PAUSE: usize = 0;
/// Speech that stands out as a word said on its own does. Talk after a pause begins like that too.
pub(super) const WORD: usize = 1;
pub(super) const TALK: usize = 2;
pub(super) const OTHER_SOUND: usize = 3;
pub(super) const CLASSES: [usize; 4] = [PAUSE, WORD, TALK, OTHER_SOUND];

/// The probability of each class.
pub(super) type Posteriors = [f32; CLASSES.len()];

/// The frames of a spectrogram that make one step.
pub(super) const STEP_FRAMES: usize = 2;
/// How many steps the network sees after the one that it classifies. This delays every event.
pub(super) const LOOKAHEAD: usize = 11;
/// How many it sees in detail before it, and how many in outline.
const NEAR_PAST: usize = 15;
const FAR_PAST: usize = 75;
/// Where among the nearby steps it sees whole spectra. The step itself is at [`NEAR_PAST`].
const TAPS: [usize; 13] = [0, 5, 9, 11, 13, 14, 15, 16, 17, 19, 21, 23, 26];
/// Every model's bands are pooled into these, so that one network serves all.
const BANDS: usize = 20;
/// About the energy of 16-bit rounding in one band. Nothing is quieter.
const LEAST_ENERGY: f32 = 200.0;

pub(super) struct Activity {
    pooling: Matrix,
    loudness_weights: Vec<f32>,
    /// The energies of the step that is being gathered, and how many frames they are of.
    gathered: ([f32; BANDS], usize),
    /// The latest steps, from the step `first` on. At least `history` are kept.
    steps: VecDeque<Step>,
    first: usize,
    history: usize,
    /// How many steps have their posteriors.
    classified: usize,
}

#[derive(Clone)]
pub(super) struct Step {
    bands_db: [f32; BANDS],
    pub loudness_db: f32,
    /// All are zero until the step is classified.
    pub posteriors: Posteriors,
}

impl Step {
    /// The probability of speech of either kind.
    pub fn speech(&self) -> f32 {
        self.posteriors[WORD] + self.posteriors[TALK]
    }
}

/// No step is as quiet as 0 dB, which is what no steps give.
pub(super) fn loudest<'a>(steps: impl Iterator<Item = &'a Step>) -> f32 {
    steps.map(|step| step.loudness_db).fold(0.0, f32::max)
}

impl Activity {
    /// For frames of these `settings`. It keeps the steps of at least `history` of them.
    pub fn new(settings: &MelSettings, history: usize) -> Self {
        let pooled = MelSettings {
            bands: BANDS,
            ..MelSettings::for_rate(WIDEBAND_RATE)
        };
        let weight = |band: usize, pool: usize| {
            let share = 1.0 - (pooled.band_at(settings.centre_hz(band)) - pool as f32).abs();
            share.max(0.0) * pooled.emphasis(pool) / settings.emphasis(band).max(f32::EPSILON)
        };
        Self {
            pooling: Matrix::from_fn(settings.bands, BANDS, weight),
            loudness_weights: pooled.loudness_weights(),
            gathered: ([0.0; BANDS], 0),
            steps: VecDeque::new(),
            first: 0,
            history: history / STEP_FRAMES + FAR_PAST + 2 * LOOKAHEAD,
            classified: 0,
        }
    }

    /// Takes a frame of mel band energies.
    pub fn push(&mut self, frame: &[f32]) {
        let (mut pooled, (sums, frames)) = ([0.0; BANDS], &mut self.gathered);
        self.pooling.apply(frame, &mut pooled);
        (sums.iter_mut().zip(pooled)).for_each(|(sum, energy)| *sum += energy + LEAST_ENERGY);
        *frames += 1;
        if *frames < STEP_FRAMES {
            return;
        }
        let (energies, _) = std::mem::take(&mut self.gathered);
        let weighted = energies.iter().zip(&self.loudness_weights);
        let decibels = |energy: f32| 10.0 * energy.log10();
        self.steps.push_back(Step {
            bands_db: energies.map(decibels),
            loudness_db: decibels(weighted.map(|(energy, weight)| energy * weight).sum()),
            posteriors: Posteriors::default(),
        });
        if self.steps.len() > self.history {
            self.steps.pop_front();
            self.first += 1;
        }
    }

    /// Ends the stream with a pause at the floor of its noise, so that its last steps can be classified.
    pub fn finish(&mut self) {
        let recent = self.steps.iter().rev().take(FAR_PAST);
        let floor = recent.cloned().reduce(|floor, step| Step {
            bands_db: std::array::from_fn(|band| floor.bands_db[band].min(step.bands_db[band])),
            loudness_db: floor.loudness_db.min(step.loudness_db),
            posteriors: Posteriors::default(),
        });
        (self.steps).extend(floor.into_iter().cycle().take(LOOKAHEAD));
    }

    /// Classifies the next step, once enough have followed it.
    pub fn classify_next(&mut self) -> Option<Posteriors> {
        let step = Some(self.classified).filter(|step| step + LOOKAHEAD < self.end())?;
        let posteriors = self.posteriors(step);
        self.steps[step - self.first].posteriors = posteriors;
        self.classified += 1;
        Some(posteriors)
    }

    /// Whether the steps that are yet to be classified are all pauses, as far as can be told.
    pub fn is_pause_ahead(&self) -> bool {
        (self.classified..self.end()).all(|step| self.posteriors(step)[PAUSE] > 0.5)
    }

    /// Where the last sound since the step `start` ended, as far as can be told.
    pub fn sound_end(&self, start: usize) -> usize {
        let is_sound = |&step: &usize| {
            let posteriors = match step < self.classified {
                true => self.steps[step - self.first].posteriors,
                false => self.posteriors(step),
            };
            posteriors[PAUSE] <= 0.5
        };
        let last = (start.max(self.first)..self.end()).rfind(is_sound);
        last.map_or(start, |step| step + 1)
    }

    /// For how many steps it has been far quieter than the loudest one since the step `start`.
    pub fn faint_steps(&self, start: usize) -> usize {
        /// Final fricatives and the bursts of stops mostly lie this far below a word's vowel.
        const FAINT_DB: f32 = 22.0;
        let steps = self.steps(start..self.end());
        let faint_db = loudest(steps.clone()) - FAINT_DB;
        let levels = steps.map(|step| step.loudness_db);
        levels.fold(0, |run, level| if level < faint_db { run + 1 } else { 0 })
    }

    /// How many steps have their posteriors.
    pub fn classified(&self) -> usize {
        self.classified
    }

    /// How many steps there have been.
    pub fn end(&self) -> usize {
        self.first + self.steps.len()
    }

    /// Those of some steps that are kept.
    pub fn steps(&self, steps: Range<usize>) -> impl Iterator<Item = &Step> + Clone {
        let place = |step: usize| step.clamp(self.first, self.end()) - self.first;
        (self.steps).range(place(steps.start)..place(steps.end.max(steps.start)))
    }

    fn posteriors(&self, step: usize) -> Posteriors {
        let logits = NETWORK.apply(self.inputs(step));
        let odds = CLASSES.map(|own| (logits[own] - highest(&logits)).exp());
        odds.map(|own| own / odds.iter().sum::<f32>())
    }

    /// What the network sees of a step. The stream's first and last steps stand in for any beyond.
    pub fn inputs(&self, step: usize) -> Vec<f32> {
        const OUTLINE_STEPS: usize = 10;
        const RANGE_DB: f32 = 70.0;
        let at = |index: usize| {
            let step = (step + index).saturating_sub(FAR_PAST);
            &self.steps[step.clamp(self.first, self.end() - 1) - self.first]
        };
        let seen: [&Step; FAR_PAST + 1 + LOOKAHEAD] = std::array::from_fn(at);
        let (far, near) = seen.split_at(FAR_PAST - NEAR_PAST);
        let loudest =
            |steps: &[&Step]| (steps.iter().map(|step| step.loudness_db)).fold(f32::MIN, f32::max);
        let (mut floor, mut mean) = ([f32::MAX; BANDS], [0.0; BANDS]);
        for step in seen {
            for (band, &level) in step.bands_db.iter().enumerate() {
                floor[band] = floor[band].min(level);
                mean[band] += level * (1.0 / seen.len() as f32);
            }
        }
        let mut inputs = Vec::with_capacity((TAPS.len() + 4) * BANDS);
        (TAPS.iter()).for_each(|&tap| inputs.extend(near[tap].bands_db));
        inputs.extend(floor.into_iter().chain(mean));
        inputs.extend(near.iter().map(|step| step.loudness_db));
        inputs.extend(far.chunks(OUTLINE_STEPS).map(loudest));
        let peak = loudest(near);
        for level in &mut inputs {
            *level = 1.0 + (*level - peak).clamp(-RANGE_DB, RANGE_DB / 2.0) * (2.0 / RANGE_DB);
        }
        inputs
    }
}
