//! What a model supplies, and the exact algorithms that follow from it. Nothing here is exported,
//! which seals [`Model`](super::Model).

use rand::Rng;

use super::graph::Evidence;
use super::recursion::{Forward, Recursion};
use super::results::{Path, Posterior, Variables};
use crate::emission::{Categorical, Generate};
use crate::hmm::climb::Objective;
use crate::hmm::expectations::Paths;
use crate::hmm::{BaumWelch, Sequence};
use crate::{Error, Result, check, distribution};

/// A sequence behind a pointer, so that the algorithms are compiled once for each model.
pub type Steps<'a, O> = &'a dyn Sequence<Observation = O>;

/// A model that is some arcs, a score for each of their labels, and a way to learn from counts.
pub trait Structure: Clone + Send + Sync {
    /// What is seen at one step.
    type Observation: ?Sized;
    /// Sums over weighted observations.
    type Statistics: Send;

    /// The arcs.
    fn recursion(&self) -> Result<&Recursion>;

    /// Writes the scores of the labels that have any.
    fn score(&self, observation: &Self::Observation, scores: &mut [f64]) -> Result<()>;

    /// Adds to an error of [`score`](Self::score) where in the data its cause lies.
    fn locate(&self, error: Error, _step: usize, _observation: &Self::Observation) -> Error {
        error
    }

    /// Writes the weights of the move into `step`, if they vary.
    fn steer(
        &self,
        _step: usize,
        _observation: Option<&Self::Observation>,
        _log_weights: &mut Vec<f64>,
    ) -> Result<()> {
        Ok(())
    }

    /// The statistics of no observations.
    fn statistics(&self) -> Self::Statistics;

    /// Adds a step. A model whose weights vary takes the step's `uses` of them out.
    fn accumulate(
        &self,
        statistics: &mut Self::Statistics,
        observation: &Self::Observation,
        occupancy: &[f64],
        uses: &mut [f64],
    );

    /// Adds `other` to `into`.
    fn merge(&self, into: &mut Self::Statistics, other: &Self::Statistics);

    /// The emission's prior and rounding error.
    fn objective(&self, statistics: &Self::Statistics) -> Objective;

    /// The states whose variance rests on its floor.
    fn floored(&self) -> Vec<usize>;

    /// The log prior of the weights.
    fn prior(&self, settings: &BaumWelch) -> f64;

    /// The model that best explains each weight's uses and the statistics.
    fn maximized(
        &self,
        uses: &[f64],
        statistics: &Self::Statistics,
        settings: &BaumWelch,
    ) -> Result<Self>;

    /// From three successive models, one at most `longest` strides further on, and how many that is.
    fn extrapolated(
        _models: [&Self; 3],
        _longest: f64,
        _settings: &BaumWelch,
    ) -> Option<(Self, f64)> {
        None
    }
}

/// The parts of [`Structure`] for a model whose first labels are the states of its `emission`.
macro_rules! scored_by_emission {
    ($emission:ty) => {
        type Observation = <$emission as Emission>::Observation;
        type Statistics = <$emission as Emission>::Statistics;

        fn recursion(&self) -> Result<&Recursion> {
            Ok(&self.recursion)
        }

        fn score(&self, observation: &Self::Observation, scores: &mut [f64]) -> Result<()> {
            self.emission
                .score(observation, &mut scores[..self.emission.states()])
        }

        fn statistics(&self) -> Self::Statistics {
            self.emission.statistics()
        }

        fn accumulate(
            &self,
            statistics: &mut Self::Statistics,
            observation: &Self::Observation,
            occupancy: &[f64],
            _: &mut [f64],
        ) {
            self.emission.accumulate(
                statistics,
                observation,
                &occupancy[..self.emission.states()],
            );
        }

        fn merge(&self, into: &mut Self::Statistics, other: &Self::Statistics) {
            self.emission.merge(into, other);
        }

        fn objective(&self, statistics: &Self::Statistics) -> $crate::hmm::climb::Objective {
            $crate::hmm::climb::Objective::of(&self.emission, statistics)
        }

        fn floored(&self) -> Vec<usize> {
            self.emission.floored_states()
        }
    };
}
pub(super) use scored_by_emission;

/// Inference and learning, exact or not.
pub trait Algorithms: Clone + Send + Sync {
    /// What is seen at one step.
    type Observation: ?Sized;
    /// What a filter remembers.
    type Belief: Clone + std::fmt::Debug;
    /// What an expectation step gathers.
    type Counts: Send;

    /// Whether its log-likelihoods are only lower bounds.
    const GIVES_BOUNDS: bool = false;

    /// The belief before any step, and the sizes of the variables.
    fn begin(&self) -> Result<(Self::Belief, Variables)>;

    /// Takes a step, in which the observation's scores count only if it is `heeded`. If they are
    /// impossible, changes nothing and returns false.
    fn advance(
        &self,
        belief: &mut Self::Belief,
        observation: Option<&Self::Observation>,
        heeded: bool,
    ) -> Result<bool>;

    /// Each variable's distribution, after at least one step.
    fn marginals(&self, belief: &Self::Belief) -> Result<Vec<f64>>;

    /// The log probability of at least one step, whatever follows.
    fn evidence_so_far(&self, belief: &Self::Belief) -> f64;

    /// The log probability of a whole sequence.
    fn evidence(&self, sequence: Steps<Self::Observation>) -> Result<f64>;

    /// Smoothing.
    fn posterior(&self, sequence: Steps<Self::Observation>) -> Result<Posterior>;

    /// The best path.
    fn best_path(&self, sequence: Steps<Self::Observation>) -> Result<Path>;

    /// The counts of no sequences.
    fn no_counts(&self) -> Result<Self::Counts>;

    /// Adds a sequence, and returns its log-likelihood and whatever the next pass should be given
    /// as its `hint`. An impossible sequence adds nothing.
    fn count(
        &self,
        counts: &mut Self::Counts,
        sequence: Steps<Self::Observation>,
        hint: &[f64],
        paths: Paths,
    ) -> Result<(f64, Vec<f64>)>;

    /// Adds `other` to `into`.
    fn merge_counts(&self, into: &mut Self::Counts, other: &Self::Counts);

    /// The prior and the rounding error.
    fn review(&self, counts: &Self::Counts, settings: &BaumWelch) -> Objective;

    /// The states whose variance rests on its floor.
    fn resting_on_floor(&self) -> Vec<usize>;

    /// The model that best explains the counts.
    fn learn(&self, counts: &Self::Counts, settings: &BaumWelch) -> Result<Self>;

    /// From three successive models, one at most `longest` strides further on, and how many that is.
    fn extrapolate(
        _models: [&Self; 3],
        _longest: f64,
        _settings: &BaumWelch,
    ) -> Option<(Self, f64)> {
        None
    }
}

fn weigh<M: Structure>(
    model: &M,
    step: usize,
    observation: Option<&M::Observation>,
    evidence: &mut Evidence,
) -> Result<()> {
    model.steer(step, observation, &mut evidence.log_weights)?;
    evidence.scores.fill(0.0);
    observation.map_or(Ok(()), |observation| {
        (model.score(observation, &mut evidence.scores))
            .map_err(|error| model.locate(error, step, observation))
    })?;
    check::log_scores(&evidence.scores)
}

fn weigher<M: Structure>(
    model: &M,
    sequence: Steps<M::Observation>,
) -> impl Fn(usize, &mut Evidence) -> Result<()> {
    move |step, evidence| {
        weigh(model, step, sequence.get(step), evidence).map_err(|error| error.at("step", step))
    }
}

/// The one row of a model's start probabilities.
pub(super) fn start_distribution(start: Vec<f64>) -> Result<Categorical> {
    check::distribution("start probabilities", &start)?;
    Categorical::new([start])
}

/// Adds uses to a total that may still be empty.
pub(super) fn add_uses(total: &mut Vec<f64>, uses: &[f64]) {
    total.resize(total.len().max(uses.len()), 0.0);
    distribution::add(total, uses);
}

impl<M: Structure> Algorithms for M {
    type Observation = M::Observation;
    type Belief = Forward;
    type Counts = (Vec<f64>, M::Statistics);

    fn begin(&self) -> Result<(Forward, Variables)> {
        self.recursion()
            .map(|recursion| (recursion.begin(), recursion.variables.clone()))
    }

    fn advance(
        &self,
        forward: &mut Forward,
        observation: Option<&M::Observation>,
        heeded: bool,
    ) -> Result<bool> {
        weigh(self, forward.steps, observation, &mut forward.evidence)?;
        if !heeded {
            forward.evidence.scores.fill(0.0);
        }
        self.recursion()?.advance(forward)
    }

    fn marginals(&self, forward: &Forward) -> Result<Vec<f64>> {
        self.recursion()?.marginals(forward)
    }

    fn evidence_so_far(&self, forward: &Forward) -> f64 {
        // The forward variables came from the recursion, so there is one.
        self.recursion().map_or(f64::NAN, |recursion| {
            recursion.log_likelihood(forward, false)
        })
    }

    fn evidence(&self, sequence: Steps<M::Observation>) -> Result<f64> {
        check::not_empty("observations", sequence.len())?;
        let (recursion, weigh) = (self.recursion()?, weigher(self, sequence));
        let (mut forward, mut is_possible) = (recursion.begin(), true);
        for step in 0..sequence.len() {
            // An invalid observation is an error even after an impossible one.
            weigh(step, &mut forward.evidence)?;
            is_possible = is_possible && recursion.advance(&mut forward)?;
        }
        Ok(if is_possible {
            recursion.log_likelihood(&forward, true)
        } else {
            f64::NEG_INFINITY
        })
    }

    fn posterior(&self, sequence: Steps<M::Observation>) -> Result<Posterior> {
        let recursion = self.recursion()?;
        let (variables, width) = (recursion.variables.clone(), recursion.variables.width());
        let mut occupancy = check::zeros("table of occupancies", sequence.len(), width)?;
        let (log_likelihood, _) = recursion.count(
            sequence.len(),
            &weigher(self, sequence),
            Paths::All,
            &mut |step, labels, _| {
                recursion.read(labels, &mut occupancy[step * width..][..width]);
            },
        )?;
        Ok(Posterior {
            log_likelihood,
            variables,
            occupancy,
        })
    }

    fn best_path(&self, sequence: Steps<M::Observation>) -> Result<Path> {
        self.recursion()?
            .best_path(sequence.len(), &weigher(self, sequence))
    }

    fn no_counts(&self) -> Result<Self::Counts> {
        self.recursion().map(|_| (Vec::new(), self.statistics()))
    }

    fn count(
        &self,
        (total, statistics): &mut Self::Counts,
        sequence: Steps<M::Observation>,
        _: &[f64],
        paths: Paths,
    ) -> Result<(f64, Vec<f64>)> {
        let (log_likelihood, uses) = self.recursion()?.count(
            sequence.len(),
            &weigher(self, sequence),
            paths,
            &mut |step, occupancy, uses| {
                if let Some(observation) = sequence.get(step) {
                    self.accumulate(statistics, observation, occupancy, uses);
                }
            },
        )?;
        add_uses(total, &uses);
        Ok((log_likelihood, Vec::new()))
    }

    fn merge_counts(&self, into: &mut Self::Counts, other: &Self::Counts) {
        add_uses(&mut into.0, &other.0);
        self.merge(&mut into.1, &other.1);
    }

    fn review(&self, counts: &Self::Counts, settings: &BaumWelch) -> Objective {
        self.objective(&counts.1).with_prior(self.prior(settings))
    }

    fn resting_on_floor(&self) -> Vec<usize> {
        self.floored()
    }

    fn learn(&self, (uses, statistics): &Self::Counts, settings: &BaumWelch) -> Result<Self> {
        self.maximized(uses, statistics, settings)
    }

    fn extrapolate(models: [&Self; 3], longest: f64, settings: &BaumWelch) -> Option<(Self, f64)> {
        Self::extrapolated(models, longest, settings)
    }
}

/// Some states, and an observation drawn from each.
pub(super) fn emit<E: Generate, R: Rng + ?Sized>(
    emission: &E,
    states: Vec<usize>,
    rng: &mut R,
) -> (Vec<usize>, Vec<E::Value>) {
    let observations = states
        .iter()
        .map(|&state| emission.sample(state, rng))
        .collect();
    (states, observations)
}
