//! Weighing particles by an observation.

use super::model::Sensor;
use super::particles::Particles;
use super::random::BLOCK;
use crate::parallel;
use crate::state_space::error::Result;
use crate::state_space::weights::normalize;

impl<S> Particles<S> {
    /// Bayes' rule. Returns the observation's log-likelihood.
    pub(super) fn weigh<O: Sync + ?Sized>(
        &mut self,
        sensor: &impl Sensor<S, O>,
        observation: &O,
    ) -> Result<f64>
    where
        S: Sync,
    {
        let blocks = parallel::map(self.states.len().div_ceil(BLOCK), &|number| {
            let block = number * BLOCK..self.states.len().min((number + 1) * BLOCK);
            let mut log_weights = self.log_weights[block.clone()].to_vec();
            add_log_densities(&mut log_weights, &self.states[block], |state| {
                sensor.log_likelihood(state, observation)
            })
            .map(|()| log_weights)
        });
        let mut log_weights = blocks.into_iter().collect::<Result<Vec<_>>>()?.concat();
        let log_likelihood = normalize(&mut log_weights)?;
        self.log_weights = log_weights;
        self.log_evidence += log_likelihood;
        Ok(log_likelihood)
    }
}

/// Skips states that were ruled out, since they may lie where the model is not defined.
pub(super) fn add_log_densities<S>(
    log_weights: &mut [f64],
    states: &[S],
    log_density: impl Fn(&S) -> Result<f64>,
) -> Result<()> {
    for (log_weight, state) in log_weights.iter_mut().zip(states) {
        if *log_weight > f64::NEG_INFINITY {
            *log_weight += log_density(state)?;
        }
    }
    Ok(())
}
