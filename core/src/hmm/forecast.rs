//! What will be seen some steps ahead.

use rand::Rng;

use super::{Filter, Hmm};
use crate::emission::{Emission, Generate};
use crate::simd::{Lanes, SCALAR};
use crate::wide::Wide;
use crate::{Result, check, distribution};

/// The distribution of a future state and its observation, from [`Hmm::forecast`].
#[derive(Clone, Debug)]
pub struct Forecast<'a, E> {
    emission: &'a E,
    states: Vec<f64>,
}

impl Filter {
    /// The probability of each state `steps` after the last frame, or after the start if there
    /// has been none. End weights play no part.
    ///
    /// # Errors
    /// [`Error::Impossible`](crate::Error::Impossible) if the frames have probability zero.
    pub fn predict(&self, steps: usize) -> Result<Vec<f64>> {
        self.chain
            .transitions()
            .distribution_after(&self.probabilities()?, steps)
    }
}

impl<E: Emission> Hmm<E> {
    /// Looks `steps` past the last frame that `filter` took in.
    ///
    /// ```
    /// use sayso_core::emission::Categorical;
    /// use sayso_core::hmm::{Chain, Hmm, Transitions};
    ///
    /// let chain = Chain::new(vec![0.5, 0.5], Transitions::dense([[0.0, 1.0], [1.0, 0.0]])?)?;
    /// let clock = Hmm::new(chain, Categorical::new([[1.0, 0.0], [0.25, 0.75]])?)?;
    ///
    /// let filter = clock.filter([0, 1, 0])?;
    /// assert_eq!(clock.forecast(&filter, 3)?.expected(), [0.25, 0.75]);
    /// # Ok::<(), sayso_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the filter has another number of states, or its frames are impossible.
    pub fn forecast(&self, filter: &Filter, steps: usize) -> Result<Forecast<'_, E>> {
        let states = filter.predict(steps)?;
        check::size("states in the filter", self.chain.states(), states.len())?;
        Ok(Forecast {
            emission: &self.emission,
            states,
        })
    }
}

impl<E: Emission> Forecast<'_, E> {
    /// The probability of each hidden state.
    pub fn states(&self) -> &[f64] {
        &self.states
    }

    /// The log probability, or log density, of seeing `observation`.
    ///
    /// # Errors
    /// If the emission refuses the observation.
    pub fn log_probability(&self, observation: &E::Observation) -> Result<f64> {
        let mut scores = vec![0.0; self.states.len()];
        self.emission.score(observation, &mut scores)?;
        check::log_scores(&scores)?;
        let joint = |(&state, &score)| Wide::new(state) * Wide::exp(Lanes::splat(SCALAR, score));
        Ok(Wide::sum(self.states.iter().zip(&scores).map(joint)).ln())
    }
}

impl<E: Generate> Forecast<'_, E> {
    /// The expected observation. For symbols, the probability of each.
    pub fn expected(&self) -> Vec<f64> {
        let mut mean = vec![0.0; self.emission.expected(0).len()];
        for (state, probability) in self.states.iter().enumerate() {
            mean.iter_mut()
                .zip(self.emission.expected(state))
                .for_each(|(mean, x)| *mean += probability * x);
        }
        mean
    }

    /// Draws an observation.
    pub fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> E::Value {
        self.emission
            .sample(distribution::draw(self.states.iter().copied(), rng), rng)
    }
}
