//! What hidden states emit.

mod mixture;
mod moments;
mod real;

pub use mixture::{Component, GaussianMixture, MixtureStatistics};
pub use moments::Moments;
pub use real::Real;

use crate::Result;

/// The default variance floor as a share of the starting variance, so that units do not matter.
const RELATIVE_VARIANCE_FLOOR: f64 = 1e-6;

/// The distribution of an observation in each hidden state, and how to learn it.
///
/// An emission scores observations, gathers statistics that can be merged, and updates itself
/// from them. `examples/own_emission.rs` writes one in a page.
pub trait Emission: Sync {
    /// What is seen at one step.
    type Observation: ?Sized;
    /// Sums over weighted observations, enough to estimate the parameters.
    type Statistics: Send;

    /// The number of states.
    fn states(&self) -> usize;

    /// Writes `ln p(observation | state)` for every state.
    ///
    /// # Errors
    /// If the observation is not of the kind modelled. One that is merely impossible scores `-inf`.
    fn score(&self, observation: &Self::Observation, log_scores: &mut [f64]) -> Result<()>;

    /// The statistics of no observations.
    fn statistics(&self) -> Self::Statistics;

    /// Adds an observation that [`score`](Self::score) accepts, with a weight for each state.
    fn accumulate(
        &self,
        statistics: &mut Self::Statistics,
        observation: &Self::Observation,
        occupancy: &[f64],
    );

    /// Adds `other` to `into`.
    fn merge(&self, into: &mut Self::Statistics, other: &Self::Statistics);

    /// Takes the parameters that best explain the statistics. A state without any stays valid.
    ///
    /// # Errors
    /// If the statistics give no valid parameters. The emission must then be unchanged.
    fn update(&mut self, statistics: &Self::Statistics) -> Result<()>;

    /// The log density, up to a constant, of any prior that [`update`](Self::update) uses.
    /// Training adds it to the log-likelihood when it judges progress.
    fn log_prior(&self) -> f64 {
        0.0
    }
}
