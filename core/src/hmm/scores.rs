//! How well each state explains each observation.

use super::Sequence;
use crate::emission::Emission;
use crate::frame::Frame;
use crate::{Result, check};

/// A table of log scores with a row (a frame) for each step and a column for each state.
///
/// A score is usually `ln p(observation | state)`. `-inf` rules a state out, and a row of
/// zeros stands for a missing observation.
#[derive(Clone, Debug, PartialEq)]
pub struct Scores {
    states: usize,
    values: Vec<f64>,
}

impl Scores {
    /// From the frames laid end to end.
    ///
    /// # Errors
    /// If the last frame is incomplete, or a score is NaN or above 1e100.
    pub fn new(states: usize, values: Vec<f64>) -> Result<Self> {
        check::not_empty("states", states)?;
        for (step, frame) in values.chunks(states).enumerate() {
            check_frame(states, frame).map_err(|error| error.at("step", step))?;
        }
        Ok(Self { states, values })
    }

    /// The number of states.
    pub fn states(&self) -> usize {
        self.states
    }

    /// The number of frames.
    pub fn frames(&self) -> usize {
        self.values.len() / self.states
    }

    /// Every state's score at one step.
    ///
    /// # Panics
    /// If there is no such step.
    pub fn frame(&self, step: usize) -> &[f64] {
        &self.values[step * self.states..][..self.states]
    }
}

#[inline]
pub(super) fn check_frame(states: usize, frame: &[f64]) -> Result<()> {
    check::size("scores in a frame", states, frame.len())?;
    check::log_scores(frame)
}

/// Valid frames of scores, read from a table or made when they are asked for.
pub(super) trait Frames {
    fn states(&self) -> usize;
    fn steps(&self) -> usize;
    fn at(&mut self, step: usize) -> Result<Frame<'_>>;

    /// The number of steps, once it is known that a chain of `states` can run on them.
    fn steps_for(&self, states: usize) -> Result<usize> {
        check::size("scores in a frame", states, self.states())?;
        check::not_empty("observations", self.steps())?;
        Ok(self.steps())
    }
}

impl Frames for &Scores {
    fn states(&self) -> usize {
        self.states
    }

    fn steps(&self) -> usize {
        self.frames()
    }

    #[inline]
    fn at(&mut self, step: usize) -> Result<Frame<'_>> {
        Ok(Frame::new(self.frame(step)))
    }
}

/// Scores a sequence one observation at a time, so that no table is needed.
pub(super) struct Scorer<'a, E, S: ?Sized> {
    emission: &'a E,
    sequence: &'a S,
    frame: Vec<f64>,
}

impl<'a, E: Emission, S: ?Sized> Scorer<'a, E, S> {
    pub fn new(emission: &'a E, sequence: &'a S) -> Self {
        Self {
            emission,
            sequence,
            frame: vec![0.0; emission.states()],
        }
    }
}

impl<E: Emission, S: Sequence<Observation = E::Observation> + ?Sized> Frames for Scorer<'_, E, S> {
    fn states(&self) -> usize {
        self.frame.len()
    }

    fn steps(&self) -> usize {
        self.sequence.len()
    }

    #[inline(always)]
    fn at(&mut self, step: usize) -> Result<Frame<'_>> {
        if let Some(observation) = self.sequence.get(step) {
            if let Some(frame) = self.emission.ready_frame(observation) {
                return Ok(frame);
            }
            self.emission
                .score(observation, &mut self.frame)
                .and_then(|()| check::log_scores(&self.frame))
                .map_err(|error| error.at("step", step))?;
        } else {
            self.frame.fill(0.0);
        }
        Ok(Frame::new(&self.frame))
    }
}
