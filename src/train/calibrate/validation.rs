//! What trial models are tested on: held-out takes, and new sounds made from them.

use super::trials::{Stimulus, Trial, TrialModel};
use crate::train::by_frames::ByFrames;
use crate::train::data::{Generator, calibration_folds, thinned};
use crate::{Result, parallel};

/// Held-out takes of words that are enough to calibrate on, and the most that a fold tries.
const ENOUGH: usize = 120;
const MOST: usize = 600;

pub(crate) struct Validation<'a> {
    generator: &'a Generator<'a>,
    /// Each take's first class.
    classes: Vec<usize>,
    /// For each fold that is needed, which takes it holds out. A large corpus needs one, and a
    /// corpus of one clip a word can have none.
    pub folds: Vec<Vec<bool>>,
}

impl<'a> Validation<'a> {
    pub(crate) fn new(generator: &'a Generator<'a>, seed: u64) -> Self {
        let transcripts = generator.transcripts.iter();
        let mut validation = Self {
            generator,
            classes: transcripts
                .map(|transcript| transcript.classes()[0])
                .collect(),
            folds: Vec::new(),
        };
        let members: Vec<_> = (validation.classes.iter().enumerate())
            .map(|(take, &class)| (class, generator.speaker(take)))
            .collect();
        let takes_a_word = validation.spoken(|_| true).len() / generator.noise_class();
        for held in calibration_folds(&members, takes_a_word.clamp(2, 5), seed) {
            if validation.clips() < ENOUGH && !validation.spoken(|take| held[take]).is_empty() {
                validation.folds.push(held);
            }
        }
        validation
    }

    /// How many takes of words the folds try.
    pub(crate) fn clips(&self) -> usize {
        let tried = |held: &Vec<bool>| self.spoken(|take| held[take]).len().min(MOST);
        self.folds.iter().map(tried).sum()
    }

    /// Tries a model on the takes `held` out of it.
    pub(crate) fn on_held_out(&self, model: &TrialModel, held: &[bool]) -> Result<Vec<Trial>> {
        let noise = self.generator.noise_class();
        let spoken = thinned(self.spoken(|take| held[take]), MOST);
        let others = (0..held.len()).filter(|&take| held[take] && self.classes[take] >= noise);
        let takes = [spoken.clone(), thinned(others.collect(), MOST / 2)].concat();
        let tried = parallel::try_map_indices(takes.len(), |index| {
            let stimulus = match self.classes[takes[index]] {
                word if word < noise => Stimulus::Word(word),
                class if class == noise => Stimulus::Noise,
                _ if self.generator.is_part(takes[index]) => Stimulus::Garbled,
                _ => Stimulus::Unknown,
            };
            model.try_on(stimulus, self.generator.original(takes[index]))
        })?;
        let altered = self.on_altered(
            model,
            spoken,
            self.altered_trials().div_ceil(self.folds.len()),
        )?;
        Ok(tried.into_iter().flatten().chain(altered).collect())
    }

    /// When nothing can be held out, new copies of the recordings are all there is to try.
    pub(crate) fn on_copies(&self, model: &TrialModel) -> Result<Vec<Trial>> {
        self.on_altered(model, self.spoken(|_| true), self.altered_trials())
    }

    /// Tries `count` new altered copies of the `sources`, and as many garblings.
    fn on_altered(
        &self,
        model: &TrialModel,
        sources: Vec<usize>,
        count: usize,
    ) -> Result<Vec<Trial>> {
        let sources = thinned(sources, count);
        let tried = parallel::try_map_indices(2 * count, |index| {
            let (take, variant) = (
                sources[index / 2 % sources.len()],
                index / 2 / sources.len(),
            );
            match index % 2 {
                0 => model.try_on(
                    Stimulus::Copy(self.classes[take]),
                    self.generator.fresh_copy(take, variant),
                ),
                _ => model.try_on(Stimulus::Garbled, self.generator.garbled(take, variant)),
            }
        })?;
        Ok(tried.into_iter().flatten().collect())
    }

    fn altered_trials(&self) -> usize {
        /// New altered copies that are tried, and as many garbled ones.
        const TRIALS: ByFrames<usize> = ByFrames {
            spectral: 120,
            embeddings: 20,
        };
        *TRIALS.of(self.generator.front_end)
    }

    /// The takes of words `among` all takes.
    fn spoken(&self, among: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.classes.len())
            .filter(|&take| among(take) && self.classes[take] < self.generator.noise_class())
            .collect()
    }
}
