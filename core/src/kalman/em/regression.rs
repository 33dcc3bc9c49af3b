//! The M-step. The prior, the motion and the sensor are each a linear regression on uncertain data.

use nalgebra::{DMatrix, DVector, Dyn};

use super::options::NoiseShape;
use crate::state_space::error::{Result, check_finite};
use crate::state_space::root::{nearest_root, whiten};
use crate::state_space::{Gaussian, Linear, LinearModel};

/// A Gaussian quantity as `mean + spread * a`, with `a` standard normal. The input and the error of
/// one sample share their `a`.
pub(super) struct Uncertain {
    pub(super) mean: DVector<f64>,
    pub(super) spread: DMatrix<f64>,
}

/// Which parts of a regression may change.
pub(super) struct Freedom {
    pub(super) matrix: bool,
    pub(super) offset: bool,
    pub(super) noise: Option<NoiseShape>,
}

/// The mean and scatter of a model's inputs stacked on its errors.
///
/// Gathering errors rather than outputs, and scatter about the mean rather than raw moments, keeps
/// a small noise from drowning beside large positions.
pub(super) struct Moments {
    count: f64,
    mean: DVector<f64>,
    scatter: DMatrix<f64>,
}

impl Moments {
    pub(super) fn new(model: &LinearModel<Dyn>) -> Self {
        let size = model.matrix().ncols() + model.matrix().nrows();
        Self {
            count: 0.0,
            mean: DVector::zeros(size),
            scatter: DMatrix::zeros(size, size),
        }
    }

    /// Adds a sample. Columns that only the error has are noise independent of the input.
    pub(super) fn add(&mut self, input: &Uncertain, error: &Uncertain) {
        let (size, inputs) = (self.mean.len(), input.mean.len());
        let mean = DVector::from_iterator(size, input.mean.iter().chain(&error.mean).copied());
        let mut spread = DMatrix::zeros(size, error.spread.ncols());
        spread
            .view_mut((0, 0), input.spread.shape())
            .copy_from(&input.spread);
        spread
            .rows_mut(inputs, size - inputs)
            .copy_from(&error.spread);
        let scatter = &spread * spread.transpose();
        self.merge(&Self {
            count: 1.0,
            mean,
            scatter,
        });
    }

    pub(super) fn merge(&mut self, other: &Self) {
        if other.count == 0.0 {
            return;
        }
        let share = other.count / (self.count + other.count);
        let gap = &other.mean - &self.mean;
        self.scatter += &other.scatter;
        self.scatter.ger(self.count * share, &gap, &gap, 1.0);
        self.mean += gap * share;
        self.count += other.count;
    }

    /// The best model that `freedom` allows. What the data leave undetermined keeps its value.
    pub(super) fn maximize(
        &self,
        model: &LinearModel<Dyn>,
        freedom: &Freedom,
    ) -> Result<LinearModel<Dyn>> {
        if self.count == 0.0 {
            return Ok(model.clone());
        }
        let (outputs, inputs) = model.matrix().shape();
        let mut moments = &self.scatter / self.count;
        if !freedom.offset {
            moments.ger(1.0, &self.mean, &self.mean, 1.0);
        }
        check_finite("the scatter of the data", moments.as_slice())?;

        let mut matrix_change = DMatrix::zeros(outputs, inputs);
        if freedom.matrix {
            let root = nearest_root::<Dyn>(&moments.view((0, 0), (inputs, inputs)).into_owned());
            let whitened = |mut columns: DMatrix<f64>| {
                for column in columns.as_mut_slice().chunks_exact_mut(inputs) {
                    whiten::<Dyn>(&root, column);
                }
                columns
            };
            let cross = whitened(moments.view((0, inputs), (inputs, outputs)).into_owned());
            matrix_change = cross.transpose() * whitened(DMatrix::identity(inputs, inputs));
        }
        // Takes an input and its old error to the new error.
        let mut new_error = DMatrix::zeros(outputs, inputs + outputs);
        new_error.columns_mut(0, inputs).copy_from(&-&matrix_change);
        new_error.columns_mut(inputs, outputs).fill_diagonal(1.0);

        let mut offset = model.offset().clone();
        if freedom.offset {
            offset += &new_error * &self.mean;
        }
        let root = match freedom.noise {
            Some(shape) => {
                nearest_root::<Dyn>(&shaped(&new_error * moments * new_error.transpose(), shape))
            }
            None => model.noise.root.clone(),
        };
        let noise = Gaussian::from_root(offset, root, &model.noise.angles)?;
        Ok(LinearModel::from_parts(
            Linear(model.matrix() + matrix_change),
            noise,
        ))
    }
}

fn shaped(covariance: DMatrix<f64>, shape: NoiseShape) -> DMatrix<f64> {
    let size = covariance.nrows();
    match shape {
        NoiseShape::Full => covariance,
        NoiseShape::Diagonal => DMatrix::from_diagonal(&covariance.diagonal()),
        NoiseShape::Isotropic => {
            DMatrix::from_diagonal_element(size, size, covariance.trace() / size as f64)
        }
    }
}
