//! What a whole sequence says about its hidden states.

use super::scores::Frames;
use super::trellis::Trellis;
use super::{Chain, Scores};
use crate::distribution::argmax;
use crate::{Result, check};

/// The distribution over state paths given a whole sequence, from [`Chain::smooth`].
///
/// ```
/// use sayso_core::hmm::{Chain, Scores, Transitions};
///
/// let weather = Chain::new(vec![0.5, 0.5], Transitions::dense([[0.7, 0.3], [0.3, 0.7]])?)?;
/// let umbrella = [0.9f64.ln(), 0.2f64.ln()]; // given rain, given sun
///
/// // The second umbrella makes rain on the first day likelier too: 0.883, up from 0.818.
/// let posterior = weather.smooth(&Scores::new(2, umbrella.repeat(2))?)?;
/// assert!((posterior.occupancy(0)[0] - 0.883).abs() < 1e-3);
/// # Ok::<(), sayso_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Posterior {
    log_likelihood: f64,
    occupancy: Vec<f64>,
    /// Pairwise posteriors and samples are worked out from the forward variables on demand.
    pub(super) trellis: Trellis,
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
            occupancy,
            trellis,
        })
    }

    /// The log probability of the sequence.
    pub fn log_likelihood(&self) -> f64 {
        self.log_likelihood
    }

    /// The length of the sequence.
    pub fn steps(&self) -> usize {
        self.occupancy.len() / self.trellis.chain.states()
    }

    /// The probability of each state at one step.
    ///
    /// # Panics
    /// If there is no such step.
    pub fn occupancy(&self, step: usize) -> &[f64] {
        let states = self.trellis.chain.states();
        &self.occupancy[step * states..][..states]
    }

    /// The probability of taking each arc from `step` to the next, as `(from, to, probability)`
    /// in the order of [`Transitions::arcs`](super::Transitions::arcs).
    ///
    /// # Errors
    /// If there is no next step.
    pub fn pairwise(&self, step: usize) -> Result<Vec<(usize, usize, f64)>> {
        check::index("step", step, self.steps() - 1)?;
        let chain = &self.trellis.chain;
        let mut arcs: Vec<_> = chain.transitions().arcs().collect();
        for (to, occupancy) in self.occupancy(step + 1).iter().enumerate() {
            for (arc, share) in
                chain
                    .kernel()
                    .incoming
                    .shares(chain.kernel().shape, self.trellis.row(step), to)
            {
                arcs[arc.index].2 = share * occupancy;
            }
        }
        Ok(arcs)
    }

    /// Posterior decoding: the likeliest state at each step.
    ///
    /// It gets the most steps right on average. Unlike the Viterbi path, it may be a path that
    /// the chain cannot take.
    pub fn likeliest_states(&self) -> Vec<usize> {
        (0..self.steps())
            .map(|step| argmax(self.occupancy(step).iter().copied()))
            .collect()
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
