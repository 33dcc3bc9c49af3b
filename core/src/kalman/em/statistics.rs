//! The E-step. It works in run-time sizes, so that it is compiled once.

use nalgebra::{DMatrix, DVector, Dyn};

use super::model::LinearGaussian;
use super::options::{EmOptions, NoiseShape, Parameter};
use super::regression::{Freedom, Moments, Uncertain};
use crate::kalman::filter::KalmanFilter;
use crate::kalman::image::{Conditional, Image};
use crate::kalman::smoother::Smoother;
use crate::parallel;
use crate::state_space::error::Result;
use crate::state_space::innovation::Residual;
use crate::state_space::{Gaussian, Linear, LinearModel};

pub(super) type Sequence = Vec<Option<Vec<Option<f64>>>>;

/// All that the M-step needs to know of the data.
pub(super) struct Statistics {
    pub(super) log_likelihood: f64,
    pub(super) observed_values: usize,
    prior: Moments,
    motion: Moments,
    sensor: Moments,
}

impl Statistics {
    /// Smooths the sequences in parallel, and merges them in order.
    pub(super) fn gather(model: &LinearGaussian<Dyn, Dyn>, sequences: &[Sequence]) -> Result<Self> {
        let parts = parallel::map(sequences.len(), &|index| {
            Self::of_one(model, &sequences[index])
        });
        let mut total = Self::new(model);
        for (sequence, part) in parts.into_iter().enumerate() {
            let part = part.map_err(|error| error.at("sequence", sequence))?;
            total.log_likelihood += part.log_likelihood;
            total.observed_values += part.observed_values;
            total.prior.merge(&part.prior);
            total.motion.merge(&part.motion);
            total.sensor.merge(&part.sensor);
        }
        Ok(total)
    }

    pub(super) fn maximize(
        &self,
        model: &LinearGaussian<Dyn, Dyn>,
        options: &EmOptions,
    ) -> Result<LinearGaussian<Dyn, Dyn>> {
        use Parameter::*;
        let freedom = |matrix: Option<Parameter>, offset, noise, shape| Freedom {
            matrix: matrix.is_some_and(|matrix| options.learns(matrix)),
            offset: options.learns(offset),
            noise: options.learns(noise).then_some(shape),
        };
        let prior = freedom(None, PriorMean, PriorCovariance, NoiseShape::Full);
        let motion = freedom(
            Some(MotionMatrix),
            MotionOffset,
            MotionNoise,
            options.motion_noise,
        );
        let sensor = freedom(
            Some(SensorMatrix),
            SensorOffset,
            SensorNoise,
            options.sensor_noise,
        );
        Ok(LinearGaussian {
            prior: self
                .prior
                .maximize(&without_inputs(&model.prior), &prior)?
                .noise,
            motion: self.motion.maximize(&model.motion, &motion)?,
            sensor: self.sensor.maximize(&model.sensor, &sensor)?,
        })
    }

    fn new(model: &LinearGaussian<Dyn, Dyn>) -> Self {
        Self {
            log_likelihood: 0.0,
            observed_values: 0,
            prior: Moments::new(&without_inputs(&model.prior)),
            motion: Moments::new(&model.motion),
            sensor: Moments::new(&model.sensor),
        }
    }

    fn of_one(model: &LinearGaussian<Dyn, Dyn>, sequence: &Sequence) -> Result<Self> {
        let mut statistics = Self::new(model);
        if sequence.is_empty() {
            return Ok(statistics);
        }
        let mut smoother = Smoother::new(KalmanFilter::new(model.prior.clone()));
        let track = smoother.run(&model.motion, &model.sensor, sequence)?;
        let states = smoother.smooth()?;
        statistics.log_likelihood = track.log_likelihood();

        let nothing = Uncertain {
            mean: DVector::zeros(0),
            spread: DMatrix::zeros(0, 0),
        };
        let first = Uncertain {
            mean: &states[0].mean - &model.prior.mean,
            spread: states[0].root.clone(),
        };
        statistics.prior.add(&nothing, &first);
        for (pair, link) in states.windows(2).zip(&smoother.links) {
            statistics.add_transition(&model.motion, &pair[0], &pair[1], &link.given_next)?;
        }
        for ((state, observation), innovation) in states.iter().zip(sequence).zip(track.updates()) {
            if innovation.degrees_of_freedom() > 0 {
                let expected = model.sensor.mean(&state.mean)?;
                let residual = Residual::new(observation, &expected, &model.sensor.noise.angles)?;
                statistics.add_observation(&model.sensor, state, residual);
                statistics.observed_values += innovation.degrees_of_freedom();
            }
        }
        Ok(statistics)
    }

    fn add_transition(
        &mut self,
        motion: &LinearModel<Dyn>,
        state: &Gaussian<Dyn>,
        next: &Gaussian<Dyn>,
        given_next: &Conditional<Dyn, Dyn>,
    ) -> Result<()> {
        let spread = side_by_side(
            given_next.shift_columns(next.root.clone()),
            &given_next.state_root,
        );
        let error = Uncertain {
            mean: &next.mean - motion.mean(&state.mean)?,
            spread: next.root.clone().resize_horizontally(spread.ncols(), 0.0)
                - motion.matrix() * &spread,
        };
        self.motion.add(
            &Uncertain {
                mean: state.mean.clone(),
                spread,
            },
            &error,
        );
        Ok(())
    }

    fn add_observation(
        &mut self,
        sensor: &LinearModel<Dyn>,
        state: &Gaussian<Dyn>,
        residual: Residual<Dyn>,
    ) {
        let mut error = Uncertain {
            mean: residual.values.clone(),
            spread: -(sensor.matrix() * &state.root),
        };
        if !residual.is_complete() {
            // The noise on the missing components is one more hidden quantity: condition it on
            // the noise of the others.
            let root = &sensor.noise.root;
            let mut seen = Image {
                mean: residual.values,
                spread: root.clone(),
                noise: root * 0.0,
            };
            seen.keep(&residual.present);
            let given = seen.condition(root.clone());
            let gain = given.shift_columns(DMatrix::identity(root.nrows(), root.nrows()));
            error = Uncertain {
                mean: &gain * error.mean,
                spread: side_by_side(&gain * error.spread, &given.state_root),
            };
        }
        let input = Uncertain {
            mean: state.mean.clone(),
            spread: state.root.clone(),
        };
        self.sensor.add(&input, &error);
    }
}

/// A distribution as a model with no inputs.
fn without_inputs(prior: &Gaussian<Dyn>) -> LinearModel<Dyn> {
    LinearModel::from_parts(Linear(DMatrix::zeros(prior.mean.len(), 0)), prior.clone())
}

fn side_by_side(left: DMatrix<f64>, right: &DMatrix<f64>) -> DMatrix<f64> {
    let columns = left.ncols() + right.ncols();
    DMatrix::from_iterator(left.nrows(), columns, left.iter().chain(right).copied())
}
