//! What hidden states emit.
//!
//! | Emission | Observation | A start for training |
//! |---|---|---|
//! | [`Categorical`] | a symbol, `usize` | [`Categorical::random`] |
//! | [`Multinomial`] | a count for each symbol, `[u32]` | [`Multinomial::random`] |
//! | [`Binomial`] | successes in some number of [`Trials`] | [`Binomial::from_data`] |
//! | [`Poisson`] | counts, `[u32]` | [`Poisson::from_data`] |
//! | [`Gaussian`], with any [`Covariance`] | `[f64]` | [`Gaussian::from_data`] |
//! | [`GaussianMixture`] | `[f64]` or `[f32]` | [`GaussianMixture::from_data`] |
//!
//! Sequences of slices are passed as [`Rows`](crate::hmm::Rows). For any other distribution,
//! implement [`Emission`], and every algorithm in [`hmm`](crate::hmm) will run on it.

mod binomial;
mod categorical;
mod clusters;
mod gaussian;
mod mixture;
mod moments;
mod multinomial;
mod poisson;
mod real;
mod symbol_table;

pub use binomial::{Binomial, Trials};
pub use categorical::Categorical;
pub use gaussian::{Covariance, Gaussian, GaussianStatistics};
pub use mixture::{Component, GaussianMixture, MixtureStatistics};
pub use moments::Moments;
pub use multinomial::Multinomial;
pub use poisson::{Poisson, PoissonStatistics};
pub use real::Real;
pub use symbol_table::SymbolCounts;

use rand::Rng;

use crate::Result;
use crate::frame::Frame;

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

    /// A short cut for this crate's own emissions: the scores, if they are already in a table.
    #[doc(hidden)]
    fn ready_frame(&self, _observation: &Self::Observation) -> Option<Frame<'_>> {
        None
    }
}

/// An emission that can make observations as well as score them.
pub trait Generate: Emission {
    /// An observation that owns its values.
    type Value;

    /// Draws an observation from a state.
    ///
    /// # Panics
    /// If there is no such state.
    fn sample<R: Rng + ?Sized>(&self, state: usize, rng: &mut R) -> Self::Value;

    /// A state's expected observation. For symbols, the probability of each.
    ///
    /// # Panics
    /// If there is no such state.
    fn expected(&self, state: usize) -> Vec<f64>;
}

/// An emission that knows its size, which information criteria need.
pub trait FreeParameters {
    /// How many numbers training can choose.
    fn free_parameters(&self) -> usize;
}
