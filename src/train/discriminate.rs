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

/// An example that more than one class might take.
struct Contest<'a, V> {
    example: &'a Example<V>,
    /// Classes with their log-likelihoods, the true one first.
    entrants: Vec<(usize, f64)>,
}

impl<V> Contest<'_, V> {
    /// Each entrant's probability of winning, with the true class held back so that it learns
    /// to win by a margin.
    fn chances(&self) -> impl Iterator<Item = f64> {
        let scale = t!("kappa", 8.0) as f64 / self.example.frames.len() as f64;
        let scores = self.entrants.iter().enumerate().map(move |(rank, entrant)| scale * entrant.1 - if rank == 0 { t!("boost", 2.0) as f64 } else { 0.0 });
        let total = log_sum_exp(scores.clone());
        scores.map(move |score| (score - total).exp())
    }
}

type Weighted<'a, V> = Vec<(&'a Example<V>, f64)>;

impl<S: States> WordSet<S> {
    /// The first `vocabulary` classes are words; the rest are fillers, which are not each
    /// other's rivals.
    pub(super) fn discriminate(mut self, lessons: &Lessons<S::Value>, own: &[S::Statistics], vocabulary: usize, passes: usize, steps: &Steps) -> Result<Self> {
        let mut contests = Vec::new();
        for pass in 0..passes {
            if pass % t!("refresh", 100) as usize == 0 {
                contests = self.find_contests(lessons, vocabulary)?;
            } else {
                contests.par_iter_mut().try_for_each(|contest| self.rescore(contest))?;
            }
            self = self.step(&contests, own)?;
            steps.advance();
        }
        Ok(self)
    }

    /// Scores the examples against every class, which later passes then need not do.
    fn find_contests<'a>(&self, lessons: &Lessons<'a, S::Value>, vocabulary: usize) -> Result<Vec<Contest<'a, S::Value>>> {
        /// A bound on frames times states, which would else grow as the square of the vocabulary.
        const MOST_WORK: usize = 1_000_000_000;
        let (bank, states) = (self.bank()?, self.all_states()?);
        let frames: usize = lessons.iter().flatten().map(|example| example.frames.len()).sum();
        let stride = (frames * states.states()).div_ceil(MOST_WORK);
        let labelled = lessons.iter().enumerate().flat_map(|(class, examples)| examples.iter().map(move |&example| (class, example)));

        let contest = |(class, example): (usize, &'a Example<S::Value>)| {
            let scores = bank.log_likelihoods(&states.score_all(&example.frames)?)?;
            let least = scores[class] - t!("short", 7.0) as f64 / t!("kappa", 8.0) as f64 * example.frames.len() as f64;
            let is_rival = |&(other, score): &(usize, f64)| other != class && other.min(class) < vocabulary && score > least;
            let mut entrants: Vec<(usize, f64)> = scores.iter().copied().enumerate().filter(is_rival).collect();
            entrants.sort_by(|a, b| b.1.total_cmp(&a.1));
            entrants.truncate(t!("rivals", 4) as usize);
            entrants.insert(0, (class, scores[class]));
            Ok((entrants.len() > 1).then_some(Contest { example, entrants }))
        };
        labelled.step_by(stride).collect::<Vec<_>>().into_par_iter().map(contest).filter_map(Result::transpose).collect()
    }

    fn rescore(&self, contest: &mut Contest<S::Value>) -> Result<()> {
        for (class, log_likelihood) in &mut contest.entrants {
            *log_likelihood = self.words[*class].log_likelihood(contest.example)?;
        }
        Ok(())
    }

    fn step(self, contests: &[Contest<S::Value>], own: &[S::Statistics]) -> Result<Self> {
        let mut missed: Vec<Weighted<S::Value>> = vec![Vec::new(); self.words.len()];
        let mut intruding = missed.clone();
        for contest in contests {
            let mut lost = 0.0;
            for (&(rival, _), chance) in contest.entrants.iter().zip(contest.chances()).skip(1) {
                if chance > t!("mprune", 0.05) as f64 {
                    intruding[rival].push((contest.example, chance));
                    lost += chance;
                }
            }
            if lost > 0.0 {
                missed[contest.entrants[0].0].push((contest.example, lost));
            }
        }
        if t!("v", 0) > 0.0 { eprintln!("contests {} errs {} pairs {}", contests.len(), contests.iter().filter(|c| c.entrants.iter().any(|e| e.1 > c.entrants[0].1)).count(), missed.iter().chain(&intruding).map(Vec::len).sum::<usize>()); }
        let words = self.words.into_par_iter().zip(own).zip(missed).zip(intruding).map(|(((word, own), missed), intruding)| {
            let (missed, intruding) = rayon::join(|| weighted_statistics(&word, &missed), || weighted_statistics(&word, &intruding));
            edit(word, |emission| emission.speech.sharpen(own, &missed?, &intruding?))
        });
        Ok(Self { words: words.collect::<Result<_>>()? })
    }
}

fn weighted_statistics<S: States>(word: &WordModel<S>, examples: &Weighted<S::Value>) -> Result<S::Statistics> {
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
