//! The passes of a fit.

use nalgebra::{DefaultAllocator, Dim, Dyn};

use super::model::LinearGaussian;
use super::options::EmOptions;
use super::statistics::{Sequence, Statistics};
use crate::state_space::error::{Result, check_non_negative, check_not_empty};
use crate::state_space::sizes::Sizes;
use crate::state_space::{Error, Observation};

/// A learnt model, and how the learning went.
#[derive(Debug, Clone, PartialEq)]
pub struct Fit<N: Dim, M: Dim>
where
    DefaultAllocator: Sizes<N, M>,
{
    model: LinearGaussian<N, M>,
    log_likelihoods: Vec<f64>,
    converged: bool,
}

impl<N: Dim, M: Dim> Fit<N, M>
where
    DefaultAllocator: Sizes<N, M>,
{
    /// The model after the last pass.
    pub fn model(&self) -> &LinearGaussian<N, M> {
        &self.model
    }

    /// The log-likelihood of all the data under the starting model, then after each pass.
    pub fn log_likelihoods(&self) -> &[f64] {
        &self.log_likelihoods
    }

    /// Whether the gain fell below the tolerance before the passes ran out.
    pub fn converged(&self) -> bool {
        self.converged
    }
}

impl<N: Dim, M: Dim> LinearGaussian<N, M>
where
    DefaultAllocator: Sizes<N, M>,
{
    /// Climbs from this model to a local maximum of the likelihood of independent sequences.
    ///
    /// Observations may be missing wholly or in part. Sequences run in parallel, with the same
    /// result at any thread count. A direction in which a noise starts at zero stays without noise.
    pub fn fit<O: Observation>(
        &self,
        sequences: &[impl AsRef<[O]>],
        options: &EmOptions,
    ) -> Result<Fit<N, M>> {
        let sequences: Vec<Sequence> = sequences
            .iter()
            .map(|sequence| copied(sequence.as_ref()))
            .collect();
        let Fit {
            model,
            log_likelihoods,
            converged,
        } = climb(self.retyped::<Dyn, Dyn>(), &sequences, options)?;
        Ok(Fit {
            model: model.retyped::<N, M>(),
            log_likelihoods,
            converged,
        })
    }
}

pub(super) fn copied(observations: &[impl Observation]) -> Sequence {
    observations
        .iter()
        .map(|observation| {
            Some(
                (0..observation.size()?)
                    .map(|i| observation.component(i))
                    .collect(),
            )
        })
        .collect()
}

pub(super) fn climb(
    mut model: LinearGaussian<Dyn, Dyn>,
    sequences: &[Sequence],
    options: &EmOptions,
) -> Result<Fit<Dyn, Dyn>> {
    check_non_negative("the tolerance", options.tolerance)?;
    let mut statistics = Statistics::gather(&model, sequences)?;
    check_not_empty("the number of observed values", statistics.observed_values)?;
    let least_gain = options.tolerance * statistics.observed_values as f64;
    let (mut log_likelihoods, mut converged) = (vec![statistics.log_likelihood], false);
    while !converged && log_likelihoods.len() <= options.max_passes {
        let before = statistics.log_likelihood;
        model = statistics.maximize(&model, options)?;
        statistics =
            Statistics::gather(&model, sequences).map_err(|error| match error.root_cause() {
                Error::SingularInnovation { .. } => Error::Collapsed {
                    pass: log_likelihoods.len(),
                },
                _ => error,
            })?;
        log_likelihoods.push(statistics.log_likelihood);
        converged = (statistics.log_likelihood - before).abs() < least_gain;
    }
    Ok(Fit {
        model,
        log_likelihoods,
        converged,
    })
}
