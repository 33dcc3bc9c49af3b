//! The loops of expectation-maximisation, whatever the model: batches, passes and restarts.

use std::ops::Range;

use rand::SeedableRng;
use rand::rngs::StdRng;

use super::{BaumWelch, Report, Stop};
use crate::emission::Emission;
use crate::{Error, Result, parallel};

/// Summing the scores may be off by this share of the objective.
const ROUNDING: f64 = 1e-12;

/// The passes over which the gain is judged: enough to take in an extrapolated one.
const RECENT_PASSES: usize = 3;

/// Passes before the first extrapolation. Until then EM is quick, and its course is not yet straight.
const PLAIN_PASSES: usize = 5;
/// The limit on an extrapolation grows or shrinks by this factor as they succeed or fail.
const GROWTH: f64 = 2.0;

/// What expectation-maximisation raises, as an expectation step measures it.
#[derive(Default)]
pub struct Objective {
    pub(crate) log_likelihood: f64,
    pub(crate) log_prior: f64,
    /// How far rounding within the scores may have moved the log-likelihood.
    pub(crate) rounding_error: f64,
    pub(crate) skipped: Vec<usize>,
}

impl Objective {
    /// An emission's part in it.
    pub(crate) fn of<E: Emission>(emission: &E, statistics: &E::Statistics) -> Self {
        Self {
            log_prior: emission.log_prior(),
            rounding_error: emission.rounding_error(statistics),
            ..Self::default()
        }
    }

    /// The parts of two emissions together.
    pub(crate) fn and(mut self, other: Self) -> Self {
        self.rounding_error += other.rounding_error;
        self.with_prior(other.log_prior)
    }

    pub(crate) fn with_prior(mut self, log_prior: f64) -> Self {
        self.log_prior += log_prior;
        self
    }

    fn total(&self) -> f64 {
        self.log_likelihood + self.log_prior
    }
}

/// The expectation step, which is also shown the counts of the pass before.
type Expect<'a, M, C> = &'a dyn Fn(&M, Option<&C>) -> Result<(C, Objective)>;

/// From three successive models, one at most so many strides on, and how many that is.
type Extrapolate<'a, M> = &'a dyn Fn([&M; 3], f64) -> Option<(M, f64)>;

impl BaumWelch {
    /// Alternates the two halves of a pass on data of so many `steps`.
    ///
    /// If EM is slow, every other pass then starts from an extrapolated model, provided that ends no lower.
    pub(crate) fn climb<M, C>(
        &self,
        model: &mut M,
        steps: usize,
        expect: Expect<M, C>,
        maximize: &dyn Fn(&M, &C) -> Result<M>,
        extrapolate: Extrapolate<M>,
    ) -> Result<Report> {
        self.validate()?;
        let steps = steps as f64;
        let (mut counts, mut objective) = expect(model, None)?;
        let mut report = Report {
            log_likelihoods: vec![objective.log_likelihood],
            objectives: vec![objective.total()],
            stop: Stop::PassLimit,
            skipped: Vec::new(),
            floored: Vec::new(),
        };
        let (mut earlier, mut longest) = (None, GROWTH);
        for pass in 0..self.max_passes {
            let next = maximize(model, &counts)?;
            let extrapolated =
                earlier
                    .take()
                    .filter(|_| pass >= PLAIN_PASSES)
                    .and_then(|earlier| {
                        let (far, strides) = extrapolate([&earlier, model, &next], longest)?;
                        // An extrapolation may land anywhere, so an error only means that it was too long.
                        let settled =
                            expect(&far, None).and_then(|(counts, _)| maximize(&far, &counts));
                        let outcome =
                            settled.and_then(|settled| Ok((expect(&settled, None)?, settled)));
                        let kept = outcome.ok().filter(|((_, after), _)| {
                            after.skipped == objective.skipped && after.total() >= objective.total()
                        });
                        longest = if kept.is_some() {
                            longest.max(strides * GROWTH)
                        } else {
                            (strides / GROWTH).max(GROWTH)
                        };
                        kept
                    });
            let is_extrapolated = extrapolated.is_some();
            let ((next_counts, next_objective), next) = match extrapolated {
                Some(extrapolated) => extrapolated,
                None => (expect(&next, Some(&counts))?, next),
            };
            report.log_likelihoods.push(next_objective.log_likelihood);
            report.objectives.push(next_objective.total());

            let gain = next_objective.total() - objective.total();
            let rounding = ROUNDING * (objective.total().abs() + steps)
                + (objective.rounding_error + next_objective.rounding_error);
            if gain.is_nan() || gain < -rounding {
                report.stop = Stop::Fell;
                break;
            }
            (counts, objective) = (next_counts, next_objective);
            earlier = Some(std::mem::replace(model, next)).filter(|_| !is_extrapolated);
            if !is_extrapolated
                && has_converged(&report.objectives, self.tolerance * steps, rounding)
            {
                report.stop = Stop::Converged;
                break;
            }
        }
        report.skipped = objective.skipped;
        Ok(report)
    }
}

/// Whether less than `tolerance` was gained lately, and less than that is still to come.
///
/// One small gain is not enough: EM also creeps near a saddle point, and then speeds up again.
fn has_converged(objectives: &[f64], tolerance: f64, rounding: f64) -> bool {
    let mut gains = objectives.windows(2).rev().map(|pair| pair[1] - pair[0]);
    let recent: f64 = gains.clone().take(RECENT_PASSES).sum();
    match (gains.next(), gains.next()) {
        (Some(last), _) if last <= rounding => last.max(0.0) < tolerance,
        // Aitken's estimate of the rest is `last² / (before - last)`, if the gains shrink.
        (Some(last), Some(before)) => {
            recent < tolerance && last * last < tolerance * (before - last)
        }
        _ => false,
    }
}

/// Runs `fit` in parallel, each time with its own generator, and keeps the best.
pub(crate) fn best_of<M: Send>(
    restarts: usize,
    seed: u64,
    fit: &(dyn Fn(&mut StdRng) -> Result<(M, Report)> + Sync),
) -> Result<(M, Report)> {
    // A fit that leaves out more sequences has fewer terms, not a better objective.
    let merit = |(_, report): &(M, Report)| {
        let left_out = std::cmp::Reverse(report.skipped.len());
        (left_out, report.objectives[report.passes()])
    };
    let run = |restart: usize| {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        key[8..16].copy_from_slice(&(restart as u64).to_le_bytes());
        fit(&mut StdRng::from_seed(key))
    };
    let mut best: Option<Result<(M, Report)>> = None;
    parallel::in_waves(restarts, &run, &mut |outcome| {
        let merit = |outcome: &Result<_>| outcome.as_ref().ok().map(merit);
        if best
            .as_ref()
            .is_none_or(|best| merit(&outcome) > merit(best))
        {
            best = Some(outcome);
        }
        Ok(())
    })?;
    best.unwrap_or(Err(Error::Empty { what: "restarts" }))
}

/// Cuts sequences of these lengths into runs that are each worth a set of statistics. The cuts
/// depend on the data alone, so that sums round the same way on any number of threads.
pub(crate) fn batches(lengths: &[usize]) -> Vec<Range<usize>> {
    const FEWEST_STEPS: usize = 2048;
    const MOST_BATCHES: usize = 256;
    let enough = FEWEST_STEPS.max(lengths.iter().sum::<usize>() / MOST_BATCHES);
    let (mut batches, mut first, mut steps) = (Vec::new(), 0, 0);
    for (index, length) in lengths.iter().enumerate() {
        steps += length;
        if steps >= enough || index + 1 == lengths.len() {
            batches.push(first..index + 1);
            (first, steps) = (index + 1, 0);
        }
    }
    batches
}
