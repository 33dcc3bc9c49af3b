//! What a whole sequence says about its hidden states.

use super::scores::Frames;
use super::trellis::Trellis;
use super::{Chain, Scores};
use crate::{Result, check};

/// The distribution over state paths given a whole sequence, from [`Chain::smooth`].
#[derive(Clone, Debug)]
pub struct Posterior {
    log_likelihood: f64,
    states: usize,
    occupancy: Vec<f64>,
}

impl Posterior {
    pub(super) fn new(chain: &Chain, frames: impl Frames) -> Result<Self> {
        let (steps, states) = (frames.steps(), chain.states());
        let mut trellis = Trellis::new(chain);
        let log_likelihood = trellis.forward(frames)?;
        let mut occupancy = check::zeros("table of occupancies", steps, states)?;
        trellis.backward(None, |step, row| {
            occupancy[step * states..][..states].copy_from_slice(row)
        });
        Ok(Self {
            log_likelihood,
            states,
            occupancy,
        })
    }

    /// The log probability of the sequence.
    pub fn log_likelihood(&self) -> f64 {
        self.log_likelihood
    }

    /// The probability of each state at one step.
    ///
    /// # Panics
    /// If there is no such step.
    pub fn occupancy(&self, step: usize) -> &[f64] {
        &self.occupancy[step * self.states..][..self.states]
    }
}

impl Chain {
    /// Runs the forward-backward algorithm.
    ///
    /// # Errors
    /// If the scores are impossible, empty, or for another number of states.
    pub fn smooth(&self, scores: &Scores) -> Result<Posterior> {
        Posterior::new(self, scores)
    }
}
