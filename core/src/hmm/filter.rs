//! The forward recursion, online.

use serde::{Deserialize, Serialize};

use super::scores::{Frames, check_frame};
use super::stored::StoredRow;
use super::{Chain, Scores};
use crate::aligned::Aligned;
use crate::frame::Frame;
use crate::simd::dispatch;
use crate::wide::{Wide, exp_f32};
use crate::{Error, Result};

/// Tracks the hidden state as frames arrive, in constant memory and without allocating.
///
/// ```
/// use sayso_core::hmm::{Chain, Filter, Transitions};
///
/// let weather = Chain::new(vec![0.5, 0.5], Transitions::dense([[0.7, 0.3], [0.3, 0.7]])?)?;
/// let umbrella = [0.9f64.ln(), 0.2f64.ln()]; // given rain, given sun
///
/// let mut filter = Filter::new(&weather);
/// filter.update(&umbrella)?;
/// filter.update(&umbrella)?;
/// assert!((filter.probabilities()?[0] - 0.883).abs() < 1e-3);
/// # Ok::<(), sayso_core::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct Filter {
    pub(super) chain: Chain,
    forward: Aligned,
    spare: Aligned,
    scratch: Aligned,
    /// Room for single-precision scores to be widened in, made when the first arrive.
    widened: Aligned,
    steps: usize,
}

impl Filter {
    /// A filter that has seen nothing yet.
    pub fn new(chain: &Chain) -> Self {
        let kernel = chain.kernel();
        let row = Aligned::filled(0.0, kernel.shape.forward_len());
        Self {
            chain: chain.clone(),
            forward: row.clone(),
            spare: row,
            scratch: kernel.scratch(),
            widened: Aligned::default(),
            steps: 0,
        }
    }

    /// Takes in one frame: a log score for each state.
    ///
    /// An impossible frame is taken in like any other, and the likelihood is zero from then on.
    /// To get past such frames, use [`update_or_skip`](Self::update_or_skip).
    ///
    /// # Errors
    /// If the frame has the wrong length or an invalid score. The filter is then unchanged.
    pub fn update(&mut self, log_scores: &[f64]) -> Result<()> {
        check_frame(self.chain.states(), log_scores)?;
        self.advance(Frame::new(log_scores));
        Ok(())
    }

    /// Takes in a frame and returns true, unless the frame is impossible: then the step counts as
    /// one with nothing observed, and the filter goes on.
    ///
    /// # Errors
    /// As for [`update`](Self::update), and [`Error::Impossible`] if that has already taken in an
    /// impossible frame.
    pub fn update_or_skip(&mut self, log_scores: &[f64]) -> Result<bool> {
        self.update(log_scores)?;
        if self.is_possible() {
            return Ok(true);
        }
        self.undo();
        if !self.is_possible() {
            return Err(Error::Impossible);
        }
        self.advance(Frame::new(&vec![0.0; log_scores.len()]));
        Ok(false)
    }

    pub(crate) fn is_possible(&self) -> bool {
        self.joints().any(|joint| !joint.is_zero())
    }

    /// Takes back the frame just taken in.
    pub(crate) fn undo(&mut self) {
        std::mem::swap(&mut self.forward, &mut self.spare);
        self.steps -= 1;
    }

    /// Like [`update`](Self::update), and faster, for scores that are only good to single
    /// precision. They are taken out of logs in that precision. The first call allocates.
    ///
    /// # Errors
    /// As for [`update`](Self::update).
    pub fn update_f32(&mut self, log_scores: &[f32]) -> Result<()> {
        let (states, width) = (self.chain.states(), self.chain.kernel().shape.width);
        crate::check::size("scores in a frame", states, log_scores.len())?;
        let mut widened = std::mem::take(&mut self.widened);
        if widened.is_empty() {
            // The padding's likelihoods are zero.
            widened = Aligned::filled(1.0, 2 * width);
            widened[width..].fill(f64::NEG_INFINITY);
        }
        let (mantissas, exponents) = widened.split_at_mut(width);
        let outcome =
            if self.steps > 0 && dispatch!(|_simd| exp_f32(log_scores, mantissas, exponents)) {
                self.advance(Frame {
                    logs: &[],
                    likelihoods: Some(&widened),
                });
                Ok(())
            } else {
                for (wide, &score) in mantissas.iter_mut().zip(log_scores) {
                    *wide = score.into();
                }
                self.update(&mantissas[..states])
            };
        self.widened = widened;
        outcome
    }

    #[inline]
    fn advance(&mut self, frame: Frame) {
        let kernel = self.chain.kernel();
        if self.steps == 0 {
            kernel.begin(self.chain.start(), frame.logs, &mut self.spare);
        } else {
            kernel.forward(&self.forward, frame, &mut self.spare, &mut self.scratch);
        }
        std::mem::swap(&mut self.forward, &mut self.spare);
        self.steps += 1;
    }

    /// A filter that has taken in all of `frames`.
    pub(super) fn after(chain: &Chain, mut frames: impl Frames) -> Result<Self> {
        let mut filter = Self::new(chain);
        for step in 0..frames.steps_for(chain.states())? {
            filter.advance(frames.at(step)?);
        }
        Ok(filter)
    }

    pub(super) fn probabilities_along(
        chain: &Chain,
        frames: &mut dyn Frames,
    ) -> Result<Vec<Vec<f64>>> {
        let (mut filter, steps) = (Self::new(chain), frames.steps_for(chain.states())?);
        let after = |step| {
            filter.advance(frames.at(step)?);
            (filter.probabilities()).map_err(|error| error.at("step", step))
        };
        (0..steps).map(after).collect()
    }

    pub(super) fn impossible_step(chain: &Chain, frames: &mut dyn Frames) -> Result<Option<usize>> {
        let mut filter = Self::new(chain);
        for step in 0..frames.steps_for(chain.states())? {
            filter.advance(frames.at(step)?);
            if !filter.is_possible() {
                return Ok(Some(step));
            }
        }
        Ok((filter.final_log_likelihood() == f64::NEG_INFINITY).then_some(filter.steps - 1))
    }

    /// Forgets every frame.
    pub fn reset(&mut self) {
        self.steps = 0;
    }

    /// The number of frames taken in.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The log probability of the frames so far, whatever follows: end weights play no part.
    pub fn log_likelihood(&self) -> f64 {
        Wide::sum(self.joints()).ln()
    }

    /// The log probability of the frames so far as a whole sequence, end weights included.
    pub fn final_log_likelihood(&self) -> f64 {
        let ended = self
            .joints()
            .enumerate()
            .map(|(state, joint)| joint * Wide::new(self.chain.end_weight(state)));
        Wide::sum(ended).ln()
    }

    /// The log probability of the frames so far and of being in `state` now.
    ///
    /// It is exact however far the state is behind the others, and `-inf` if there is no such
    /// state.
    pub fn log_joint(&self, state: usize) -> f64 {
        if state < self.chain.states() {
            self.joint(state).ln()
        } else {
            f64::NEG_INFINITY
        }
    }

    /// The probability of each state now, given the frames so far. Before any, the start.
    ///
    /// # Errors
    /// [`Error::Impossible`] if the frames have probability zero.
    pub fn probabilities(&self) -> Result<Vec<f64>> {
        let total = Wide::sum(self.joints());
        if total.is_zero() {
            return Err(Error::Impossible);
        }
        Ok(self.joints().map(|joint| joint.share_of(total)).collect())
    }

    fn joint(&self, state: usize) -> Wide {
        match self.steps {
            0 => Wide::new(self.chain.start()[state]),
            _ => self.chain.kernel().shape.get(&self.forward, state),
        }
    }

    fn joints(&self) -> impl Iterator<Item = Wide> + Clone {
        (0..self.chain.states()).map(|state| self.joint(state))
    }
}

#[derive(Serialize, Deserialize)]
struct Stored {
    chain: Chain,
    steps: usize,
    forward: Option<StoredRow>,
}

impl From<Filter> for Stored {
    fn from(
        Filter {
            chain,
            forward,
            steps,
            ..
        }: Filter,
    ) -> Self {
        Self {
            forward: (steps > 0).then(|| StoredRow::new(&chain, &forward)),
            chain,
            steps,
        }
    }
}

impl TryFrom<Stored> for Filter {
    type Error = Error;

    fn try_from(
        Stored {
            chain,
            steps,
            forward,
        }: Stored,
    ) -> Result<Self> {
        crate::check::index("the number of steps", steps, usize::MAX / 2)?;
        crate::check::size(
            "rows of forward variables",
            steps.min(1),
            forward.iter().len(),
        )?;
        let mut filter = Self {
            steps,
            ..Self::new(&chain)
        };
        if let Some(forward) = forward {
            filter.forward = forward.load(&chain)?;
        }
        Ok(filter)
    }
}

impl Chain {
    /// The log probability of the scores, summed over all paths; `-inf` if they are impossible.
    ///
    /// # Errors
    /// If there are no frames, or they are for another number of states.
    pub fn log_likelihood(&self, scores: &Scores) -> Result<f64> {
        Ok(Filter::after(self, scores)?.final_log_likelihood())
    }

    /// The first step at which no path is left, as [`Hmm::impossible_step`](super::Hmm::impossible_step)
    /// finds it.
    ///
    /// # Errors
    /// If there are no frames, or they are for another number of states.
    pub fn impossible_step(&self, mut scores: &Scores) -> Result<Option<usize>> {
        Filter::impossible_step(self, &mut scores)
    }
}
