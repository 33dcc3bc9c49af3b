//! Tracking any model online.

use super::Model;
use super::results::Variables;
use super::structure::Steps;
use crate::{Error, Result, check};

/// Tracks a [`Model`]'s hidden variables as observations arrive, in constant memory.
///
/// A step that fails leaves the filter as it was.
#[derive(Clone, Debug)]
pub struct Filter<'a, M: Model> {
    model: &'a M,
    belief: M::Belief,
    variables: Variables,
    steps: usize,
}

impl<'a, M: Model> Filter<'a, M> {
    /// A filter that has seen nothing yet.
    ///
    /// # Errors
    /// If the model is too large for exact inference.
    pub fn new(model: &'a M) -> Result<Self> {
        let (belief, variables) = model.begin()?;
        Ok(Self {
            model,
            belief,
            variables,
            steps: 0,
        })
    }

    pub(super) fn after(model: &'a M, sequence: Steps<M::Observation>) -> Result<Self> {
        check::not_empty("observations", sequence.len())?;
        let mut filter = Self::new(model)?;
        (0..sequence.len()).try_for_each(|step| filter.advance(sequence.get(step), true))?;
        Ok(filter)
    }

    pub(super) fn probabilities_along(
        model: &'a M,
        sequence: Steps<M::Observation>,
    ) -> Result<Vec<Vec<f64>>> {
        check::not_empty("observations", sequence.len())?;
        let mut filter = Self::new(model)?;
        let after = |step| {
            filter.advance(sequence.get(step), true)?;
            filter.probabilities()
        };
        (0..sequence.len()).map(after).collect()
    }

    /// Takes in an observation.
    ///
    /// # Errors
    /// If it is invalid or impossible.
    pub fn update(&mut self, observation: &M::Observation) -> Result<()> {
        self.advance(Some(observation), true)
    }

    /// Takes in an observation and returns true, unless it is impossible: then the step counts as
    /// one with nothing observed, and the filter goes on.
    ///
    /// # Errors
    /// If the observation is invalid.
    pub fn update_or_skip(&mut self, observation: &M::Observation) -> Result<bool> {
        match self.update(observation) {
            Err(error) if *error.root_cause() == Error::Impossible => {
                self.advance(Some(observation), false).map(|()| false)
            }
            outcome => outcome.map(|()| true),
        }
    }

    /// Lets a step pass with nothing observed.
    ///
    /// # Errors
    /// If the model cannot move without inputs, or has no transitions for this step.
    pub fn skip(&mut self) -> Result<()> {
        self.advance(None, false)
    }

    fn advance(&mut self, observation: Option<&M::Observation>, heeded: bool) -> Result<()> {
        match self.model.advance(&mut self.belief, observation, heeded) {
            Ok(true) => self.steps += 1,
            Ok(false) => return Err(Error::Impossible.at("step", self.steps)),
            Err(error) => return Err(error.at("step", self.steps)),
        }
        Ok(())
    }

    /// The number of steps taken.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The log probability of the observations so far, whatever follows.
    pub fn log_likelihood(&self) -> f64 {
        if self.steps == 0 {
            0.0
        } else {
            self.model.evidence_so_far(&self.belief)
        }
    }

    /// The probability of each state now, or before any step at the start. With several hidden
    /// variables, their distributions end to end.
    ///
    /// # Errors
    /// Before any step, as for [`skip`](Self::skip).
    pub fn probabilities(&self) -> Result<Vec<f64>> {
        self.predict(0)
    }

    /// The distribution of one variable now.
    ///
    /// # Errors
    /// If there is no such variable, and as for [`probabilities`](Self::probabilities).
    pub fn probabilities_of(&self, variable: usize) -> Result<Vec<f64>> {
        check::index("variable", variable, self.variables.count())?;
        Ok(self.probabilities()?[self.variables.range(variable)].to_vec())
    }

    /// The [`probabilities`](Self::probabilities) so many `steps` on, at the cost of as many updates.
    ///
    /// # Errors
    /// As for [`skip`](Self::skip).
    pub fn predict(&self, steps: usize) -> Result<Vec<f64>> {
        let steps = steps.saturating_add(usize::from(self.steps == 0));
        if steps == 0 {
            return self.model.marginals(&self.belief);
        }
        let mut later = self.clone();
        (0..steps).try_for_each(|_| later.skip())?;
        later.probabilities()
    }
}
