//! The forward-backward algorithm.

use super::Chain;
use super::kernel::ArcCounts;
use super::scores::Frames;
use crate::aligned::Aligned;
use crate::wide::Wide;
use crate::{Error, Result};

/// The forward variables of a whole sequence. Its memory is reused from one to the next.
#[derive(Clone, Debug)]
pub(super) struct Trellis {
    pub chain: Chain,
    rows: Aligned,
    scratch: Aligned,
    steps: usize,
}

impl Trellis {
    pub fn new(chain: &Chain) -> Self {
        Self {
            chain: chain.clone(),
            rows: Aligned::default(),
            scratch: chain.kernel().scratch(),
            steps: 0,
        }
    }

    pub fn row(&self, step: usize) -> &[f64] {
        let len = self.chain.kernel().shape.forward_len();
        &self.rows[step * len..][..len]
    }

    /// Runs the forward pass, and returns the log-likelihood unless it is `-inf`.
    pub fn forward(&mut self, mut frames: impl Frames) -> Result<f64> {
        let kernel = self.chain.kernel();
        let len = kernel.shape.forward_len();
        self.steps = frames.steps_for(self.chain.states())?;
        if self.rows.len() / len < self.steps {
            self.rows = Aligned::table(0.0, self.steps, len)?;
        }

        let (mut previous, rest) = self.rows.split_at_mut(len);
        kernel.begin(self.chain.start(), frames.at(0)?.logs, previous);
        for (step, next) in (1..self.steps).zip(rest.chunks_exact_mut(len)) {
            kernel.forward(previous, frames.at(step)?, next, &mut self.scratch);
            previous = next;
        }

        let likelihood = Wide::sum(self.chain.ended(previous));
        if likelihood.is_zero() {
            Err(Error::Impossible)
        } else {
            Ok(likelihood.ln())
        }
    }

    /// Runs the backward pass, showing `visit` each step's occupancy from the last to the first.
    pub fn backward(
        &mut self,
        mut counts: Option<&mut ArcCounts>,
        mut visit: impl FnMut(usize, &[f64]),
    ) {
        let kernel = self.chain.kernel();
        let (shape, last) = (kernel.shape, self.steps - 1);
        let mut both = Aligned::filled(0.0, 2 * shape.width);
        let (mut later, mut earlier) = both.split_at_mut(shape.width);

        let ended = self.chain.ended(self.row(last));
        let likelihood = Wide::sum(ended.clone());
        later
            .iter_mut()
            .zip(ended)
            .for_each(|(occupancy, joint)| *occupancy = joint.share_of(likelihood));
        visit(last, &later[..shape.states]);

        for (step, forward) in self
            .rows
            .chunks_exact(shape.forward_len())
            .take(last)
            .enumerate()
            .rev()
        {
            kernel.backward(
                forward,
                later,
                earlier,
                counts.as_deref_mut(),
                &mut self.scratch,
            );
            visit(step, &earlier[..shape.states]);
            std::mem::swap(&mut later, &mut earlier);
        }
    }
}
