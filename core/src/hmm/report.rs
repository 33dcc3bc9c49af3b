//! How a fit went.

/// Why a fit stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The gains fell below the [tolerance](super::BaumWelch::with_tolerance), and were dying away.
    Converged,
    /// The passes ran out first.
    PassLimit,
    /// A pass lowered the objective by more than rounding explains, and was undone. Exact EM
    /// cannot do that, so an emission's update is wrong or inexact.
    Fell,
}

/// How a fit went.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    pub(super) log_likelihoods: Vec<f64>,
    pub(super) objectives: Vec<f64>,
    pub(super) stop: Stop,
    pub(super) skipped: Vec<usize>,
    pub(crate) floored: Vec<usize>,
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

    /// The positions of the sequences that [`skip_impossible`](super::BaumWelch::skip_impossible)
    /// left out.
    pub fn skipped(&self) -> &[usize] {
        &self.skipped
    }

    /// The states of the fitted emission in which a variance rests on its floor.
    ///
    /// There the floor sets the variance and the likelihood, and the data do not. Either the state
    /// has collapsed on a few points, or the floor is too high for these data.
    pub fn floored_states(&self) -> &[usize] {
        &self.floored
    }
}
