//! Choosing between models of different sizes.

use super::{Hmm, Sequence};
use crate::emission::{Emission, FreeParameters};
use crate::{Result, check};

/// A model's fit to some data, weighed against its size. Lower criteria are better.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Criteria {
    /// The log-likelihood of the data.
    pub log_likelihood: f64,
    /// Whether that is only a lower bound, as a [`Variational`](crate::family::Variational) model's
    /// is. Both criteria are then upper bounds, and favour the models whose bound is tighter.
    pub is_bound: bool,
    /// The number of free parameters. A zero that the model was built with is fixed, and so is
    /// whatever the emission holds. A probability that training drove to zero still counts, even
    /// after the model has been saved and loaded.
    pub parameters: usize,
    /// Akaike's criterion, `2 * parameters - 2 * log_likelihood`.
    pub aic: f64,
    /// The Bayesian criterion, `ln(observations) * parameters - 2 * log_likelihood`.
    pub bic: f64,
}

impl<E: Emission + FreeParameters> Hmm<E> {
    /// AIC and BIC on the sequences that the model was fitted to.
    ///
    /// To choose the number of states, fit a model for each and take the lowest BIC.
    ///
    /// # Errors
    /// If nothing was observed, or a sequence is empty or invalid.
    pub fn criteria<S: Sequence<Observation = E::Observation>>(
        &self,
        sequences: &[S],
    ) -> Result<Criteria> {
        let parameters = self.chain.free_parameters() + self.emission.free_parameters();
        Criteria::of(sequences, parameters, |sequence| {
            self.log_likelihood(sequence)
        })
    }
}

impl Criteria {
    pub(crate) fn of<S: Sequence>(
        sequences: &[S],
        parameters: usize,
        log_likelihood_of: impl Fn(&S) -> Result<f64>,
    ) -> Result<Self> {
        let (mut log_likelihood, mut observations) = (0.0, 0);
        for (index, sequence) in sequences.iter().enumerate() {
            log_likelihood +=
                log_likelihood_of(sequence).map_err(|error| error.at("sequence", index))?;
            observations += (0..sequence.len())
                .filter(|&step| sequence.get(step).is_some())
                .count();
        }
        check::not_empty("observations", observations)?;
        let criterion = |price: f64| price * parameters as f64 - 2.0 * log_likelihood;
        Ok(Self {
            log_likelihood,
            is_bound: false,
            parameters,
            aic: criterion(2.0),
            bic: criterion((observations as f64).ln()),
        })
    }
}
