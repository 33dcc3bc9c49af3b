//! Emissions that can be drawn from.

use std::borrow::Borrow;

use rand::Rng;

use super::Emission;
use crate::Result;

/// An emission that can make observations as well as score them.
pub trait Generate: Emission {
    /// An observation that owns its values.
    type Value;

    /// Draws an observation from a state.
    ///
    /// # Panics
    /// If there is no such state.
    fn sample<R: Rng + ?Sized>(&self, state: usize, rng: &mut R) -> Self::Value;

    /// A state's expected observation. For symbols, the probability of each.
    ///
    /// # Panics
    /// If there is no such state.
    fn expected(&self, state: usize) -> Vec<f64>;
}

/// An emission as it meets the inputs of an [`InputOutput`](crate::family::InputOutput) model.
///
/// [`Regression`](super::Regression) and [`Logistic`](super::Logistic) depend on them. Every
/// emission that can [`Generate`] ignores them.
pub trait Respond: Emission {
    /// What is seen in response to the inputs.
    type Output;

    /// The observation that some inputs and an output make together.
    fn observation(inputs: &[f64], output: &Self::Output) -> impl Borrow<Self::Observation>;

    /// Checks that the emission can take these inputs.
    ///
    /// # Errors
    /// If they are too few or too many, say.
    fn check_inputs(&self, _inputs: &[f64]) -> Result<()> {
        Ok(())
    }

    /// Draws an output from a state.
    ///
    /// # Errors
    /// If the inputs are invalid.
    ///
    /// # Panics
    /// If there is no such state.
    fn respond<R: Rng + ?Sized>(
        &self,
        state: usize,
        inputs: &[f64],
        rng: &mut R,
    ) -> Result<Self::Output>;
}

impl<E: Generate<Observation: 'static, Value: Borrow<E::Observation>>> Respond for E {
    type Output = E::Value;

    fn observation(_: &[f64], output: &E::Value) -> impl Borrow<E::Observation> {
        <E::Value as Borrow<E::Observation>>::borrow(output)
    }

    fn respond<R: Rng + ?Sized>(&self, state: usize, _: &[f64], rng: &mut R) -> Result<E::Value> {
        Ok(self.sample(state, rng))
    }
}
