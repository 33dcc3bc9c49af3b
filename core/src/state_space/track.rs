//! What a filter makes of a whole sequence.

use super::error::Result;

/// A belief `B` for each observation of a sequence, with what `update` returned for it, `U`.
#[derive(Debug, Clone, PartialEq)]
pub struct Track<B, U> {
    pub(crate) beliefs: Vec<B>,
    pub(crate) updates: Vec<U>,
    pub(crate) log_likelihood: f64,
}

impl<B, U> Track<B, U> {
    /// Runs `step` on each observation. Its flag says whether to predict first, which it does for
    /// all but the first, since the prior describes the state at the first observation.
    pub(crate) fn record<O>(
        observations: &[O],
        log_likelihood: impl Fn(&U) -> f64,
        mut step: impl FnMut(bool, &O) -> Result<(B, U)>,
    ) -> Result<Self> {
        let steps = observations.iter().enumerate().map(|(index, observation)| {
            step(index > 0, observation).map_err(|error| error.at("step", index))
        });
        let (beliefs, updates): (Vec<B>, Vec<U>) = steps.collect::<Result<_>>()?;
        let log_likelihood = updates.iter().map(log_likelihood).sum();
        Ok(Self {
            beliefs,
            updates,
            log_likelihood,
        })
    }

    /// The belief about the state at each observation.
    pub fn beliefs(&self) -> &[B] {
        &self.beliefs
    }

    /// The beliefs, without a copy.
    pub fn into_beliefs(self) -> Vec<B> {
        self.beliefs
    }

    /// What `update` returned at each step: an [`Innovation`](super::Innovation) from the Kalman
    /// filters, and the observation's log-likelihood from the others.
    pub fn updates(&self) -> &[U] {
        &self.updates
    }

    /// The log-likelihood of the whole sequence.
    pub fn log_likelihood(&self) -> f64 {
        self.log_likelihood
    }
}
