//! What trial models are tested on: held-out takes, and new sounds made from them.

use rayon::prelude::*;
use sayso_core::Result;

use super::calibrate::{Probe, Trial};
use super::examples::{Encode, Example, Studio};
use super::folds;
use super::states::{States, WordSet};
use super::syllabus::Syllabus;

/// Held-out takes of words that are enough to calibrate on, and the most that a fold tries.
const ENOUGH: usize = 120;
const MOST: usize = 600;

pub(super) struct Examiner<'a, V> {
    pub studio: &'a Studio<'a>,
    pub syllabus: &'a Syllabus<'a, V>,
    pub vocabulary: usize,
    pub encode: &'a Encode<'a, V>,
}

impl<V: Send + Sync> Examiner<'_, V> {
    /// For each fold that is needed, which takes it holds out. A large corpus needs one, and a
    /// corpus of one clip a word can have none.
    pub(super) fn folds(&self, seed: u64) -> Vec<Vec<bool>> {
        let members: Vec<_> = self
            .syllabus
            .takes
            .iter()
            .map(|take| (take.class, take.speaker))
            .collect();
        let takes_a_word = self.spoken(|_| true).len() / self.vocabulary;
        let mut folds = folds::calibration_folds(&members, takes_a_word.clamp(2, 5), seed);
        let mut clips = 0;
        folds.retain(|held| {
            let added = if clips < ENOUGH {
                self.clips_in(held)
            } else {
                0
            };
            clips += added;
            added > 0
        });
        folds
    }

    /// How many takes of words a fold tries.
    pub(super) fn clips_in(&self, held: &[bool]) -> usize {
        self.spoken(|take| held[take]).len().min(MOST)
    }

    /// Tries models on the takes `held` out of them, in one of so many `folds`.
    pub(super) fn on_held_out<S: States<Value = V>>(
        &self,
        set: &WordSet<S>,
        held: &[bool],
        folds: usize,
    ) -> Result<Vec<Trial>> {
        let takes = &self.syllabus.takes;
        let spoken = thinned(self.spoken(|take| held[take]), MOST);
        let others = thinned(
            (0..takes.len())
                .filter(|&take| held[take] && takes[take].class >= self.vocabulary)
                .collect(),
            MOST / 2,
        );
        let probe = |&take: &usize| {
            let probe = match takes[take].class {
                word if word < self.vocabulary => Probe::Word(word),
                noise if noise == self.vocabulary => Probe::Noise,
                _ => Probe::Unknown,
            };
            (probe, &takes[take].examples[0])
        };
        self.try_with_made(
            set,
            spoken.iter().chain(&others).map(probe).collect(),
            spoken.clone(),
            ENOUGH.div_ceil(folds),
        )
    }

    /// When nothing can be held out, new copies of the recordings are all there is to try.
    pub(super) fn on_copies<S: States<Value = V>>(&self, set: &WordSet<S>) -> Result<Vec<Trial>> {
        self.try_with_made(set, Vec::new(), self.spoken(|_| true), ENOUGH)
    }

    /// Tries the `probes`, and `count` new altered copies and garblings of the `sources`.
    fn try_with_made<S: States<Value = V>>(
        &self,
        set: &WordSet<S>,
        probes: Vec<(Probe, &Example<V>)>,
        sources: Vec<usize>,
        count: usize,
    ) -> Result<Vec<Trial>> {
        let sources = thinned(sources, count);
        let pair = |number: usize| {
            let (take, variant) = (sources[number % sources.len()], number / sources.len());
            let copy = self.studio.fresh_copy(take, variant, self.encode);
            [
                (Probe::Copy(self.syllabus.takes[take].class), copy),
                (
                    Probe::Garbled,
                    self.studio.garble(take, variant, self.encode),
                ),
            ]
        };
        let made: Vec<(Probe, Example<V>)> =
            (0..count).into_par_iter().flat_map_iter(pair).collect();
        let probes: Vec<_> = probes
            .into_iter()
            .chain(made.iter().map(|(probe, example)| (*probe, example)))
            .collect();
        set.try_on(&self.syllabus.usual_frames[..self.vocabulary], &probes)
    }

    /// The takes of words `among` all takes.
    fn spoken(&self, among: impl Fn(usize) -> bool) -> Vec<usize> {
        let takes = &self.syllabus.takes;
        (0..takes.len())
            .filter(|&take| among(take) && takes[take].class < self.vocabulary)
            .collect()
    }
}

/// At most `most` of the items, evenly spread.
fn thinned(items: Vec<usize>, most: usize) -> Vec<usize> {
    let count = items.len().min(most);
    (0..count)
        .map(|index| items[index * items.len() / count])
        .collect()
}
