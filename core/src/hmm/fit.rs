//! Whole fits: passes to convergence, restarts, and counting from labelled states.

use rand::SeedableRng;
use rand::rngs::StdRng;
use rayon::prelude::*;

use super::{BaumWelch, Expectations, Hmm, Sequence};
use crate::emission::Emission;
use crate::{Result, check};

/// A fall of no more than this share of the objective is rounding.
const ROUNDING: f64 = 1e-12;

/// Why a fit stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// A pass gained less than the tolerance.
    Converged,
    /// The passes ran out first.
    PassLimit,
    /// A pass lowered the objective, and was undone. Exact EM cannot do that, so an emission's
    /// update is wrong or inexact, or the model is at the limit of its precision.
    Fell,
}

/// How a fit went.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    log_likelihoods: Vec<f64>,
    objectives: Vec<f64>,
    stop: Stop,
    skipped: Vec<usize>,
}

impl Report {
    /// The log-likelihood of the data before the first pass and after each, even one undone.
    pub fn log_likelihoods(&self) -> &[f64] {
        &self.log_likelihoods
    }

    /// The same plus the log prior that any pseudo-counts stand for. This is what EM raises.
    pub fn objectives(&self) -> &[f64] {
        &self.objectives
    }

    /// The number of passes that were kept.
    pub fn passes(&self) -> usize {
        self.objectives.len() - 1 - usize::from(self.stop == Stop::Fell)
    }

    /// The log-likelihood of the data under the fitted model.
    pub fn log_likelihood(&self) -> f64 {
        self.log_likelihoods[self.passes()]
    }

    /// Why the fit stopped.
    pub fn stop(&self) -> Stop {
        self.stop
    }

    /// The positions of the sequences that [`BaumWelch::skip_impossible`] left out.
    pub fn skipped(&self) -> &[usize] {
        &self.skipped
    }
}

impl BaumWelch {
    /// Improves `hmm` pass by pass, until it converges or the passes run out.
    ///
    /// # Errors
    /// If there are no sequences, or one is empty, invalid or impossible. The model is then as
    /// the last whole pass left it.
    pub fn fit<E, S>(&self, hmm: &mut Hmm<E>, sequences: &[S]) -> Result<Report>
    where
        E: Emission + Clone,
        S: Sequence<Observation = E::Observation> + Sync,
    {
        self.validate()?;
        let steps = sequences.iter().map(Sequence::len).sum::<usize>() as f64;
        let mut counts = self.expect(hmm, sequences)?;
        let mut objective = counts.log_likelihood() + self.log_prior(hmm);
        let (mut log_likelihoods, mut objectives) =
            (vec![counts.log_likelihood()], vec![objective]);
        let mut stop = Stop::PassLimit;
        for _ in 0..self.max_passes {
            let mut next = hmm.clone();
            self.maximize(&mut next, &counts)?;
            let next_counts = self.expect(&next, sequences)?;
            let next_objective = next_counts.log_likelihood() + self.log_prior(&next);
            log_likelihoods.push(next_counts.log_likelihood());
            objectives.push(next_objective);

            let gain = next_objective - objective;
            if gain.is_nan() || gain < -ROUNDING * (objective.abs() + steps) {
                stop = Stop::Fell;
                break;
            }
            (*hmm, counts, objective) = (next, next_counts, next_objective);
            if gain.max(0.0) < self.tolerance * steps {
                stop = Stop::Converged;
                break;
            }
        }
        Ok(Report {
            log_likelihoods,
            objectives,
            stop,
            skipped: counts.skipped().to_vec(),
        })
    }

    /// Fits from several starts, in parallel, and keeps the one with the highest objective.
    ///
    /// EM finds only a local optimum. `start` is called for each restart with its own generator,
    /// all made from `seed`.
    ///
    /// # Errors
    /// If there are no restarts, or all of them fail: then with the error of the first.
    pub fn fit_restarts<E, S>(
        &self,
        sequences: &[S],
        restarts: usize,
        seed: u64,
        start: impl Fn(&mut StdRng) -> Result<Hmm<E>> + Sync,
    ) -> Result<(Hmm<E>, Report)>
    where
        E: Emission + Clone + Send,
        S: Sequence<Observation = E::Observation> + Sync,
    {
        let fit = |restart: usize| {
            let mut key = [0; 32];
            key[..8].copy_from_slice(&seed.to_le_bytes());
            key[8..16].copy_from_slice(&(restart as u64).to_le_bytes());
            let mut hmm = start(&mut StdRng::from_seed(key))?;
            self.fit(&mut hmm, sequences).map(|report| (hmm, report))
        };
        // A fit that leaves out more sequences has fewer terms, not a better objective.
        let merit = |outcome: &Result<(Hmm<E>, Report)>| {
            let report = &outcome.as_ref().ok()?.1;
            Some((
                std::cmp::Reverse(report.skipped.len()),
                report.objectives[report.passes()],
            ))
        };
        let better = |first, second| {
            if merit(&second) > merit(&first) {
                second
            } else {
                first
            }
        };
        (0..restarts)
            .into_par_iter()
            .map(fit)
            .reduce_with(better)
            .unwrap_or(Err(crate::Error::Empty { what: "restarts" }))
    }

    /// Fits `hmm` to sequences whose hidden states are known, by counting.
    ///
    /// The model gives the shape and the arcs that may be used. Pseudo-counts and held parameters
    /// apply as in any pass. The components of a mixture are still hidden, so each call moves
    /// them by one pass.
    ///
    /// # Errors
    /// If the labels do not match the sequences, or start or move where the model cannot.
    pub fn fit_labelled<E, S>(
        &self,
        hmm: &mut Hmm<E>,
        sequences: &[S],
        labels: &[impl AsRef<[usize]>],
    ) -> Result<()>
    where
        E: Emission,
        S: Sequence<Observation = E::Observation>,
    {
        check::not_empty("sequences", sequences.len())?;
        check::size("sequences of labels", sequences.len(), labels.len())?;
        let mut counts = Expectations::empty(hmm);
        for (index, (sequence, path)) in sequences.iter().zip(labels).enumerate() {
            counts
                .count_labelled(hmm, sequence, path.as_ref())
                .map_err(|error| error.at("sequence", index))?;
        }
        self.maximize(hmm, &counts)
    }
}
