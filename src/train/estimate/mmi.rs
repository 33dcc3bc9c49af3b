//! Discriminative training by boosted maximum mutual information.
//!
//! Baum-Welch fits each word to its own examples. This moves each word towards those of its
//! examples that another word nearly takes, and away from the others' that it nearly takes.

use sayso_core::Result;
use sayso_core::hmm::Hmm;

use super::word_set::{WordSet, edited};
use crate::acoustic::{WordBank, log_sum_exp};
use crate::parallel;
use crate::train::data::{ByClass, Example};
use crate::train::emission::States;

#[cfg(test)]
mod tests;

/// The true class must win by this many nats.
const BOOST: f64 = 2.0;
/// A rival further behind than this many nats is not worth following.
const BEAM: f64 = 7.0;
const MOST_RIVALS: usize = 4;
/// A rival with less posterior probability than this is left alone in a pass.
const LEAST_POSTERIOR: f64 = 0.05;
/// With less than this it is dropped from later passes, since it will hardly catch up.
const PRUNED_POSTERIOR: f64 = 0.02;

/// An example that more than one class might take.
pub(super) struct NBest<'a, V> {
    example: &'a Example<V>,
    /// The true class, and then its rivals.
    classes: Vec<usize>,
}

impl<V> NBest<'_, V> {
    /// The list without the rivals whose `posteriors` are negligible, if any is left.
    fn pruned(&self, posteriors: &[f64]) -> Option<Self> {
        let rivals = self.classes.iter().zip(posteriors).skip(1);
        let close = rivals.filter(|rival| *rival.1 > PRUNED_POSTERIOR);
        let mut classes = vec![self.classes[0]];
        classes.extend(close.map(|(&rival, _)| rival));
        let example = self.example;
        (classes.len() > 1).then_some(Self { example, classes })
    }
}

/// The examples that go into one class's numerator or denominator, each with its weight.
type Weighted<'a, V> = Vec<(&'a Example<V>, f64)>;

impl<S: States> WordSet<S> {
    /// Scores the examples against every class, which later passes then need not do.
    ///
    /// The first `vocabulary` classes are words. The rest are fillers, and not each other's rivals.
    pub(super) fn n_best_lists<'a>(
        &self,
        by_class: &ByClass<'a, S::Value>,
        vocabulary: usize,
    ) -> Result<Vec<NBest<'a, S::Value>>> {
        /// A bound on frames times states, which would else grow as the square of the vocabulary.
        const MOST_WORK: usize = 1_000_000_000;
        let (bank, states) = (WordBank::new(self.chains())?, self.all_states()?);
        let frames: usize = by_class.iter().flatten().map(|one| one.frames.len()).sum();
        let stride = frames
            .saturating_mul(states.states())
            .div_ceil(MOST_WORK)
            .max(1);
        let labelled: Vec<_> = (by_class.iter().enumerate())
            .flat_map(|(class, examples)| examples.iter().map(move |&example| (class, example)))
            .step_by(stride)
            .collect();

        let lists = parallel::map(&labelled, |&(class, example)| {
            let scores = bank.log_likelihoods(&states.score_all(&example.frames)?)?;
            let least = scores[class] - BEAM / acoustic_scale::<S>(example);
            let is_rival = |&other: &usize| {
                other != class && other.min(class) < vocabulary && scores[other] > least
            };
            let mut classes: Vec<usize> = (0..scores.len()).filter(is_rival).collect();
            classes.sort_by(|&a, &b| scores[b].total_cmp(&scores[a]));
            classes.truncate(MOST_RIVALS);
            classes.insert(0, class);
            Ok((classes.len() > 1).then_some(NBest { example, classes }))
        });
        lists.into_iter().filter_map(Result::transpose).collect()
    }

    /// The models after one pass, and the lists that are left for the next.
    pub(super) fn mmi_pass<'a>(
        &self,
        lists: &[NBest<'a, S::Value>],
    ) -> Result<(Self, Vec<NBest<'a, S::Value>>)> {
        let models = self.flattened()?;
        let posteriors = all_posteriors(&models, lists)?;
        let statistics = self.mmi_statistics(&models, lists, &posteriors)?;
        let update = |class: usize| {
            let [numerator, denominator] = &statistics[class];
            edited(&self.words[class], |emission| {
                emission.speech.update_mmi(numerator, denominator)
            })
        };
        let words = parallel::try_map_indices(self.words.len(), update)?;
        let pruned = (lists.iter().zip(&posteriors)).filter_map(|(list, own)| list.pruned(own));
        Ok((Self { words }, pruned.collect()))
    }

    /// Each class's numerator and denominator statistics, less what they have in common: an
    /// example counts for its own class by the probability that its rivals have.
    fn mmi_statistics(
        &self,
        models: &[Hmm<S>],
        lists: &[NBest<S::Value>],
        posteriors: &[Vec<f64>],
    ) -> Result<Vec<[S::Statistics; 2]>> {
        let mut numerators: Vec<Weighted<S::Value>> = vec![Vec::new(); self.words.len()];
        let mut denominators = numerators.clone();
        for (NBest { example, classes }, posteriors) in lists.iter().zip(posteriors) {
            let rivals = classes.iter().zip(posteriors).skip(1);
            let mut lost = 0.0;
            for (&rival, &posterior) in rivals.filter(|rival| *rival.1 > LEAST_POSTERIOR) {
                denominators[rival].push((example, posterior));
                lost += posterior;
            }
            if lost > 0.0 {
                numerators[classes[0]].push((example, lost));
            }
        }
        parallel::try_map_indices(self.words.len(), |class| {
            let speech = &self.words[class].emission().speech;
            let statistics = |examples| weighted_statistics(&models[class], speech, examples);
            Ok([
                statistics(&numerators[class])?,
                statistics(&denominators[class])?,
            ])
        })
    }
}

/// For each list, each class's probability of taking the example, with the true one held back.
fn all_posteriors<S: States>(
    models: &[Hmm<S>],
    lists: &[NBest<S::Value>],
) -> Result<Vec<Vec<f64>>> {
    parallel::try_map_indices(lists.len(), |list| {
        let NBest { example, classes } = &lists[list];
        let scale = acoustic_scale::<S>(example);
        let score = |&class: &usize| Ok(scale * models[class].log_likelihood(*example)?);
        let mut scores: Vec<f64> = classes.iter().map(score).collect::<Result<_>>()?;
        scores[0] -= BOOST;
        let total = log_sum_exp(scores.iter().copied());
        Ok(scores.iter().map(|score| (score - total).exp()).collect())
    })
}

fn acoustic_scale<S: States>(example: &Example<S::Value>) -> f64 {
    S::EFFECTIVE_FRAMES / example.frames.len() as f64
}

/// The statistics of a word's own `speech` states over the examples, each counted by its weight.
fn weighted_statistics<S: States>(
    word: &Hmm<S>,
    speech: &S,
    examples: &Weighted<S::Value>,
) -> Result<S::Statistics> {
    let mut statistics = speech.statistics();
    let mut weighted = vec![0.0; speech.states()];
    for &(example, weight) in examples {
        let posterior = word.smooth(example)?;
        for (step, frame) in example.frames.iter().enumerate() {
            for (weighted, occupancy) in weighted.iter_mut().zip(&posterior.occupancy(step)[1..]) {
                *weighted = weight * occupancy;
            }
            speech.accumulate(&mut statistics, frame, &weighted);
        }
    }
    Ok(statistics)
}
