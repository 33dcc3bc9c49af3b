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
//! | [`Mixture`] of any other, such as full Gaussians | its components' | [`Mixture::from_data`] |
//! | [`Partial`] Gaussian or Poisson | `[Option<f64>]` or `[Option<u32>]` | [`Partial::from_data`] |
//! | [`Regression`] | covariates, then responses: `[f64]` | [`Regression::from_data`] |
//! | [`Logistic`] | inputs and an outcome | [`Logistic::from_probabilities`] |
//!
//! Sequences of slices are passed as [`Rows`](crate::hmm::Rows). For any other distribution,
//! implement [`Emission`], and every algorithm in [`hmm`](crate::hmm) will run on it.

#[cfg(feature = "learning")]
mod binomial;
#[cfg(feature = "learning")]
mod categorical;
#[cfg(feature = "learning")]
pub(crate) mod clusters;
#[cfg(feature = "linear-algebra")]
mod gaussian;
#[cfg(feature = "learning")]
mod generate;
#[cfg(feature = "learning")]
mod logistic;
mod mixture;
#[cfg(feature = "linear-algebra")]
mod mixture_of;
mod moments;
#[cfg(feature = "learning")]
mod multinomial;
#[cfg(feature = "linear-algebra")]
mod partial;
#[cfg(feature = "learning")]
mod poisson;
pub(crate) mod real;
#[cfg(feature = "linear-algebra")]
pub(crate) mod regression;
#[cfg(feature = "learning")]
mod symbol_table;

#[cfg(feature = "learning")]
pub use binomial::{Binomial, Trials};
#[cfg(feature = "learning")]
pub use categorical::Categorical;
#[cfg(feature = "linear-algebra")]
pub use gaussian::{Covariance, Gaussian, GaussianStatistics};
#[cfg(feature = "learning")]
pub use generate::{Generate, Respond};
#[cfg(feature = "learning")]
pub use logistic::{Logistic, LogisticStatistics};
pub use mixture::{Component, GaussianMixture, MixtureStatistics};
#[cfg(feature = "linear-algebra")]
pub use mixture_of::Mixture;
pub use moments::Moments;
#[cfg(feature = "learning")]
pub use multinomial::Multinomial;
#[cfg(feature = "linear-algebra")]
pub use partial::Partial;
#[cfg(feature = "learning")]
pub use poisson::{Poisson, PoissonStatistics};
pub use real::Real;
#[cfg(feature = "linear-algebra")]
pub use regression::{Regression, RegressionStatistics, Role};
#[cfg(feature = "learning")]
pub use symbol_table::SymbolCounts;

use crate::Result;
use crate::frame::Frame;

/// The default variance floor as a share of the starting variance, so that units do not matter.
const RELATIVE_VARIANCE_FLOOR: f64 = 1e-6;

/// A variance found by subtraction is kept above this share of what was subtracted, since less
/// would be rounding. It binds only in a pass that moves a mean by a million deviations.
const RESOLVED_VARIANCE: f64 = 1e-12;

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

    /// A bound, in nats, on the rounding error in the summed scores of the observations behind
    /// `statistics`. Training does not take a fall within it for [`Stop::Fell`](crate::hmm::Stop).
    /// Scores that are good to twelve digits need none.
    fn rounding_error(&self, _statistics: &Self::Statistics) -> f64 {
        0.0
    }

    /// The states in which a variance rests on its floor, for a fit's report.
    fn floored_states(&self) -> Vec<usize> {
        Vec::new()
    }

    /// A short cut for this crate's own emissions: the scores, if they are already in a table.
    #[doc(hidden)]
    fn ready_frame(&self, _observation: &Self::Observation) -> Option<Frame<'_>> {
        None
    }
}

/// An emission that knows its size, which information criteria need.
pub trait FreeParameters {
    /// How many numbers training can choose.
    fn free_parameters(&self) -> usize;
}
