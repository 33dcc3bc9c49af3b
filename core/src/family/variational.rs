//! Factorial models with many chains.

use serde::{Deserialize, Serialize};

use super::mean_field::{Solution, Whitened};
use super::results::{Path, Posterior, Variables};
use super::structure::{Algorithms, Steps, Structure, add_uses};
use super::{Factorial, Model};
use crate::distribution::{add, normalize};
use crate::emission::FreeParameters;
use crate::emission::regression::Scatter;
use crate::hmm::climb::Objective;
use crate::hmm::expectations::Paths;
use crate::hmm::{BaumWelch, Chain, Gaps, Rows};
use crate::{Error, Result};

/// A [`Factorial`] model with structured variational inference, whose cost is linear in the chains.
///
/// The posterior is taken to be a product of one exact chain for each, found by sweeps over the
/// chains from two starts: annealing, and a beam search over joint states.
///
/// | Verb | Gives |
/// |---|---|
/// | `log_likelihood`, `smooth` | A lower bound, and marginals that are surer than the true ones |
/// | `criteria` | AIC and BIC from that bound, so at least the true ones. [`Criteria::is_bound`](crate::hmm::Criteria::is_bound) says so |
/// | `viterbi` | A path that no change to one chain improves, with its exact probability |
/// | `filter` | The same approximation, made afresh at each step |
/// | `fit` | EM on the bound. Each pass also resumes from the last one's posterior, so the bound never falls, and may end above `log_likelihood`'s |
///
/// With one chain all of them are exact. They are worst where several chains' contributions can
/// stand in for each other. Training also keeps sums over all pairs of states.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Variational(Factorial);

impl Variational {
    /// The same model, with approximate inference.
    pub fn new(model: Factorial) -> Self {
        Self(model)
    }

    /// The model itself, for its parameters, samples and exact inference.
    pub fn model(&self) -> &Factorial {
        &self.0
    }

    fn solve(&self, sequence: Steps<[f64]>, hint: &[f64], paths: Paths) -> Result<Solution> {
        Whitened::new(&self.0, self.0.chains(), sequence)?.solve(hint, paths)
    }
}

/// What a filter remembers.
#[derive(Clone, Debug, Default)]
pub struct Belief {
    /// Every chain's distribution. Empty before the first step.
    marginals: Vec<f64>,
    log_likelihood: f64,
}

impl Model for Variational {}

impl Algorithms for Variational {
    type Observation = [f64];
    type Belief = Belief;
    /// Each chain's uses, and sums over the indicators of the states and the observations.
    type Counts = (Vec<Vec<f64>>, Scatter);

    const GIVES_BOUNDS: bool = true;

    fn begin(&self) -> Result<(Belief, Variables)> {
        Ok((Belief::default(), self.0.variables.clone()))
    }

    fn advance(
        &self,
        belief: &mut Belief,
        observation: Option<&[f64]>,
        heeded: bool,
    ) -> Result<bool> {
        let mut chains = self.0.chains().to_vec();
        for (index, chain) in chains
            .iter_mut()
            .enumerate()
            .filter(|_| !belief.marginals.is_empty())
        {
            let mut now = belief.marginals[self.0.variables.range(index)].to_vec();
            normalize(&mut now);
            *chain = Chain::new(
                chain.transitions().distribution_after(&now, 1)?,
                chain.transitions().clone(),
            )?;
        }
        let observation = observation.filter(|_| heeded);
        let vector = observation.unwrap_or(&[0.0]);
        let step = Gaps::new(
            Rows::new(vector, vector.len())?,
            observation.is_none().then_some(0),
        )?;
        let solution =
            Whitened::new(&self.0, &chains, &step).and_then(|field| field.solve(&[], Paths::All));
        // The filter knows which step this is.
        let solution = solution.map_err(|error| Error::clone(error.root_cause()))?;
        belief.marginals = solution.occupancy;
        belief.log_likelihood += solution.bound;
        Ok(true)
    }

    fn marginals(&self, belief: &Belief) -> Result<Vec<f64>> {
        Ok(belief.marginals.clone())
    }

    fn evidence_so_far(&self, belief: &Belief) -> f64 {
        belief.log_likelihood
    }

    fn evidence(&self, sequence: Steps<[f64]>) -> Result<f64> {
        Ok(self.solve(sequence, &[], Paths::All)?.bound)
    }

    fn posterior(&self, sequence: Steps<[f64]>) -> Result<Posterior> {
        let Solution {
            bound, occupancy, ..
        } = self.solve(sequence, &[], Paths::All)?;
        Ok(Posterior {
            log_likelihood: bound,
            variables: self.0.variables.clone(),
            occupancy,
        })
    }

    fn best_path(&self, sequence: Steps<[f64]>) -> Result<Path> {
        let Solution {
            bound, occupancy, ..
        } = self.solve(sequence, &[], Paths::Best)?;
        let certain = Posterior {
            log_likelihood: bound,
            variables: self.0.variables.clone(),
            occupancy,
        };
        let mut path = Path::blank(sequence.len(), self.0.chains().len())?;
        (path.states, path.log_probability) = (certain.likeliest_states(), bound);
        Ok(path)
    }

    fn no_counts(&self) -> Result<Self::Counts> {
        let width = self.0.variables.width() + self.0.baseline().dimensions();
        Ok((vec![Vec::new(); self.0.chains().len()], Scatter::new(width)))
    }

    fn count(
        &self,
        (uses, scatter): &mut Self::Counts,
        sequence: Steps<[f64]>,
        hint: &[f64],
        paths: Paths,
    ) -> Result<(f64, Vec<f64>)> {
        let (solution, variables) = (self.solve(sequence, hint, paths)?, &self.0.variables);
        uses.iter_mut()
            .zip(&solution.uses)
            .for_each(|(total, uses)| add_uses(total, uses));
        for (step, beliefs) in solution
            .occupancy
            .chunks_exact(variables.width())
            .enumerate()
        {
            let Some(vector) = sequence.get(step) else {
                continue;
            };
            scatter.observe(&[&[1.0], beliefs, vector].concat(), 1.0);
            // An indicator varies about its expectation, together with the others of its chain.
            for states in (0..variables.count()).map(|chain| variables.range(chain)) {
                for (a, b) in states
                    .clone()
                    .flat_map(|a| states.clone().map(move |b| (a, b)))
                {
                    scatter.row_mut(1 + a)[1 + b] += beliefs[a] * (f64::from(a == b) - beliefs[b]);
                }
            }
        }
        Ok((solution.bound, solution.occupancy))
    }

    fn merge_counts(&self, into: &mut Self::Counts, other: &Self::Counts) {
        into.0
            .iter_mut()
            .zip(&other.0)
            .for_each(|(total, uses)| add_uses(total, uses));
        into.1.observe(&other.1.mean, other.1.count);
        add(&mut into.1.products, &other.1.products);
    }

    fn review(&self, (_, scatter): &Self::Counts, settings: &BaumWelch) -> Objective {
        // A residual is what is left of the baseline and of contributions that come and go in
        // every sweep.
        let terms: f64 = self.0.regression().coefficients()[0]
            .iter()
            .map(|value| value.abs())
            .sum();
        let scale: f64 = self.0.baseline().noises()[0]
            .whitening
            .iter()
            .map(|value| value.abs())
            .sum();
        let each = self.0.baseline().score_error(0) + 16.0 * f64::EPSILON * terms * scale;
        Objective {
            rounding_error: scatter.count * each,
            log_prior: self.0.prior(settings),
            ..Objective::default()
        }
    }

    fn resting_on_floor(&self) -> Vec<usize> {
        self.0.floored()
    }

    fn learn(&self, (uses, scatter): &Self::Counts, settings: &BaumWelch) -> Result<Self> {
        self.0.refitted(uses, scatter, settings).map(Self)
    }
}

impl FreeParameters for Variational {
    fn free_parameters(&self) -> usize {
        self.0.free_parameters()
    }
}
