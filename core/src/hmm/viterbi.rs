//! The most probable path.

use super::scores::Frames;
use super::{Chain, Scores};
use crate::aligned::Aligned;
use crate::distribution::argmax;
use crate::{Error, Result};

/// A hidden state for each step.
#[derive(Clone, Debug, PartialEq)]
pub struct Path {
    pub(super) states: Vec<usize>,
    pub(super) log_probability: f64,
}

impl Path {
    /// The states in order.
    pub fn states(&self) -> &[usize] {
        &self.states
    }

    /// The log of the joint probability of the path and the observations.
    pub fn log_probability(&self) -> f64 {
        self.log_probability
    }
}

/// The log probability of the best path to each state at each step.
///
/// No back pointers are kept. Finding them again for the one path that wins costs less than
/// recording them for all.
pub(super) struct BestScores<'a> {
    chain: &'a Chain,
    rows: Aligned,
    pub steps: usize,
}

impl<'a> BestScores<'a> {
    pub fn new(chain: &'a Chain, mut frames: impl Frames) -> Result<Self> {
        let kernel = chain.kernel();
        let (steps, len) = (
            frames.steps_for(chain.states())?,
            kernel.shape.viterbi_len(),
        );
        let mut rows = Aligned::table(0.0, steps, len)?;

        let (mut previous, rest) = rows.split_at_mut(len);
        let first = chain
            .start()
            .iter()
            .zip(frames.at(0)?.logs)
            .map(|(start, score)| start.ln() + score);
        previous[kernel.states_in_row()]
            .iter_mut()
            .zip(first)
            .for_each(|(best, score)| *best = score);
        for (step, next) in (1..steps).zip(rest.chunks_exact_mut(len)) {
            kernel.viterbi(previous, frames.at(step)?.logs, next);
            previous = next;
        }
        Ok(Self { chain, rows, steps })
    }

    fn row(&self, step: usize) -> &[f64] {
        let len = self.chain.kernel().shape.viterbi_len();
        &self.rows[step * len..][..len]
    }

    pub fn at(&self, step: usize) -> &[f64] {
        &self.row(step)[self.chain.kernel().states_in_row()]
    }

    /// The log probability of the best whole path that ends in `state`.
    pub fn ending_in(&self, state: usize) -> f64 {
        self.at(self.steps - 1)[state] + self.chain.end_weight(state).ln()
    }

    /// Fills in all but the last of `states` with the best way to reach that one.
    pub fn trace_back(&self, states: &mut [usize]) {
        let kernel = self.chain.kernel();
        for step in (1..states.len()).rev() {
            states[step - 1] = kernel.best_source(self.row(step - 1), states[step]);
        }
    }

    pub fn best_path(&self) -> Result<Path> {
        let last = argmax((0..self.chain.states()).map(|state| self.ending_in(state)));
        let log_probability = self.ending_in(last);
        if log_probability == f64::NEG_INFINITY {
            return Err(Error::Impossible);
        }
        let mut states = vec![last; self.steps];
        self.trace_back(&mut states);
        Ok(Path {
            states,
            log_probability,
        })
    }
}

impl Chain {
    /// The most probable path. Ties go to the lower state, from the last step backwards.
    ///
    /// # Errors
    /// If the scores are impossible, empty, or for another number of states.
    pub fn viterbi(&self, scores: &Scores) -> Result<Path> {
        BestScores::new(self, scores)?.best_path()
    }
}
