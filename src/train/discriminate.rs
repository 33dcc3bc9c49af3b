//! Discriminative training by boosted maximum mutual information.
//!
//! Baum-Welch fits each word to its own examples. This moves each word towards those of its
//! examples that another word nearly takes, and away from the others' that it nearly takes.

use rayon::prelude::*;
use sayso_core::Result;

use super::examples::Example;
use super::likelihood::Lessons;
use super::progress::Steps;
use super::states::{States, WordModel, WordSet, edit};
use crate::acoustic::log_sum_exp;

/// The true class must win by this many nats.
const BOOST: f64 = 2.0;
/// A rival further behind than this many nats is not worth following.
const HOPELESS: f64 = 7.0;
const MOST_RIVALS: usize = 4;
/// A rival with less chance than this is left alone in a pass.
const LEAST_CHANCE: f64 = 0.05;

/// An example that more than one class might take.
pub(super) struct Contest<'a, V> {
    example: &'a Example<V>,
    /// The true class, and then its rivals.
    classes: Vec<usize>,
}

type Weighted<'a, V> = Vec<(&'a Example<V>, f64)>;

impl<S: States> WordSet<S> {
    /// Scores the examples against every class, which later passes then need not do.
    ///
    /// The first `vocabulary` classes are words. The rest are fillers, and not each other's rivals.
    pub(super) fn find_contests<'a>(
        &self,
        lessons: &Lessons<'a, S::Value>,
        vocabulary: usize,
    ) -> Result<Vec<Contest<'a, S::Value>>> {
        /// A bound on frames times states, which would else grow as the square of the vocabulary.
        const MOST_WORK: usize = 1_000_000_000;
        let (bank, states) = (self.bank()?, self.all_states()?);
        let frames: usize = lessons
            .iter()
            .flatten()
            .map(|example| example.frames.len())
            .sum();
        let stride = frames
            .saturating_mul(states.states())
            .div_ceil(MOST_WORK)
            .max(1);
        let labelled = lessons
            .iter()
            .enumerate()
            .flat_map(|(class, examples)| examples.iter().map(move |&example| (class, example)));

        let contest = |(class, example): (usize, &'a Example<S::Value>)| {
            let scores = bank.log_likelihoods(&states.score_all(&example.frames)?)?;
            let least = scores[class] - HOPELESS / scale::<S>(example);
            let is_rival = |&other: &usize| {
                other != class && other.min(class) < vocabulary && scores[other] > least
            };
            let mut classes: Vec<usize> = (0..scores.len()).filter(is_rival).collect();
            classes.sort_by(|&a, &b| scores[b].total_cmp(&scores[a]));
            classes.truncate(MOST_RIVALS);
            classes.insert(0, class);
            Ok((classes.len() > 1).then_some(Contest { example, classes }))
        };
        let examples: Vec<_> = labelled.step_by(stride).collect();
        examples
            .into_par_iter()
            .map(contest)
            .filter_map(Result::transpose)
            .collect()
    }

    pub(super) fn discriminate(
        mut self,
        contests: &[Contest<S::Value>],
        passes: usize,
        steps: &Steps,
    ) -> Result<Self> {
        for _ in 0..passes {
            self = self.discriminate_once(contests)?;
            steps.advance();
        }
        Ok(self)
    }

    fn discriminate_once(self, contests: &[Contest<S::Value>]) -> Result<Self> {
        let chances: Vec<Vec<f64>> = contests
            .par_iter()
            .map(|contest| self.chances(contest))
            .collect::<Result<_>>()?;
        let mut missed: Vec<Weighted<S::Value>> = vec![Vec::new(); self.words.len()];
        let mut intruding = missed.clone();
        for (Contest { example, classes }, chances) in contests.iter().zip(chances) {
            let mut lost = 0.0;
            for (&rival, chance) in classes
                .iter()
                .zip(chances)
                .skip(1)
                .filter(|&(_, chance)| chance > LEAST_CHANCE)
            {
                intruding[rival].push((example, chance));
                lost += chance;
            }
            if lost > 0.0 {
                missed[classes[0]].push((example, lost));
            }
        }
        let words = self
            .words
            .into_par_iter()
            .zip(missed)
            .zip(intruding)
            .with_max_len(1)
            .map(|((word, missed), intruding)| {
                let (missed, intruding) = rayon::join(
                    || weighted_statistics(&word, &missed),
                    || weighted_statistics(&word, &intruding),
                );
                edit(word, |emission| {
                    emission.speech.sharpen(&missed?, &intruding?)
                })
            });
        Ok(Self {
            words: words.collect::<Result<_>>()?,
        })
    }

    /// Each class's probability of taking the example, with the true one held back.
    fn chances(
        &self,
        &Contest {
            example,
            ref classes,
        }: &Contest<S::Value>,
    ) -> Result<Vec<f64>> {
        let score =
            |&class: &usize| Ok(scale::<S>(example) * self.words[class].log_likelihood(example)?);
        let mut scores: Vec<f64> = classes.iter().map(score).collect::<Result<_>>()?;
        scores[0] -= BOOST;
        let total = log_sum_exp(scores.iter().copied());
        Ok(scores.iter().map(|score| (score - total).exp()).collect())
    }
}

fn scale<S: States>(example: &Example<S::Value>) -> f64 {
    S::EFFECTIVE_FRAMES / example.frames.len() as f64
}

/// The statistics of a word's own states over the examples, each counted by its weight.
fn weighted_statistics<S: States>(
    word: &WordModel<S>,
    examples: &Weighted<S::Value>,
) -> Result<S::Statistics> {
    let speech = &word.emission().speech;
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
