//! The Gaussian belief.

use nalgebra::{DefaultAllocator, Dim, U1};
use rand::{Rng, RngExt};
use rand_distr::StandardNormal;

use super::angle::{mark, weighted_mean, wrap_marked};
use super::error::{Error, Result, check_finite, check_not_empty, check_size};
use super::innovation::{Innovation, Residual};
use super::observation::Observation;
use super::root::{checked_root, marginal, root_of_sum, row_variance, square};
use super::sizes::{Flags, Matrix, Size, Vector};

/// A normal distribution over `N` components, some of which may be angles.
///
/// It holds a square root of its covariance, so no sequence of steps can make that asymmetric or
/// negative. The covariance may be singular, for components that are known exactly.
///
/// ```
/// use sayso_core::nalgebra::{self, matrix, vector};
/// use sayso_core::state_space::Gaussian;
///
/// // A distance in metres and a heading in radians.
/// let belief = Gaussian::new(vector![10.0, 3.1], matrix![4.0, 0.0; 0.0, 0.01])?.with_angles(&[1])?;
/// assert!((belief.standard_deviations() - vector![2.0, 0.1]).norm() < 1e-12);
/// // A heading of -3.1 is just across the wrap.
/// assert!(belief.mahalanobis_squared(&[10.0, -3.1])? < 1.0);
/// # Ok::<(), sayso_core::state_space::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Gaussian<N: Dim>
where
    DefaultAllocator: Size<N>,
{
    pub(crate) mean: Vector<N>,
    pub(crate) root: Matrix<N>,
    pub(crate) angles: Flags<N>,
}

impl<N: Dim> Gaussian<N>
where
    DefaultAllocator: Size<N>,
{
    /// Fails unless the sizes agree, all is finite, and the covariance is symmetric and positive
    /// semi-definite up to rounding.
    pub fn new(mean: Vector<N>, covariance: Matrix<N>) -> Result<Self> {
        check_not_empty("the number of components", mean.len())?;
        check_size("rows of the covariance", mean.len(), covariance.nrows())?;
        check_size("columns of the covariance", mean.len(), covariance.ncols())?;
        check_finite("the mean", mean.as_slice())?;
        Ok(Self {
            root: checked_root::<N>(&covariance)?,
            angles: mean.map(|_| false),
            mean,
        })
    }

    /// Declares which components are angles in radians. Their means and differences wrap.
    pub fn with_angles(mut self, components: &[usize]) -> Result<Self> {
        mark(self.angles.as_mut_slice(), components)?;
        wrap_marked(self.mean.as_mut_slice(), self.angles.as_slice());
        Ok(self)
    }

    /// The mean, with angles between -π and π.
    pub fn mean(&self) -> &Vector<N> {
        &self.mean
    }

    /// The covariance, multiplied out from its root.
    pub fn covariance(&self) -> Matrix<N> {
        square::<N>(&self.root)
    }

    /// The lower triangular `L` whose `L Lᵀ` is the covariance.
    pub fn covariance_root(&self) -> &Matrix<N> {
        &self.root
    }

    /// The standard deviation of each component.
    pub fn standard_deviations(&self) -> Vector<N> {
        self.mean
            .map_with_location(|i, _, _| row_variance::<N, N>(&self.root, i).sqrt())
    }

    /// The log density of the components of `point` that are present.
    pub fn log_density(&self, point: &(impl Observation + ?Sized)) -> Result<f64> {
        Ok(self.compare(point, &self.mean)?.log_likelihood())
    }

    /// The squared distance from the mean in standard deviations. At the true state, this is the
    /// normalised estimation error squared.
    pub fn mahalanobis_squared(&self, point: &(impl Observation + ?Sized)) -> Result<f64> {
        Ok(self.compare(point, &self.mean)?.mahalanobis_squared())
    }

    /// Draws a point.
    pub fn sample(&self, random: &mut (impl Rng + ?Sized)) -> Vector<N> {
        self.sample_around(self.mean.clone(), random)
    }

    pub(crate) fn sample_around(
        &self,
        mut point: Vector<N>,
        random: &mut (impl Rng + ?Sized),
    ) -> Vector<N> {
        for column in 0..point.len() {
            let draw: f64 = random.sample(StandardNormal);
            for row in column..point.len() {
                point[row] += self.root[(row, column)] * draw;
            }
        }
        wrap_marked(point.as_mut_slice(), self.angles.as_slice());
        point
    }

    /// Measures `point` against this covariance around `centre`.
    pub(crate) fn compare(
        &self,
        point: &(impl Observation + ?Sized),
        centre: &Vector<N>,
    ) -> Result<Innovation<N>> {
        let residual = Residual::<N>::new(point, centre, &self.angles)?;
        let root = if residual.is_complete() {
            self.root.clone()
        } else {
            marginal::<N>(&self.root, &residual.present)
        };
        Innovation::new(residual, root, |component| Error::SingularCovariance {
            component,
        })
    }

    /// The result of a step, unless it overflowed.
    #[inline(always)]
    pub(crate) fn from_root(
        mut mean: Vector<N>,
        root: Matrix<N>,
        angles: &Flags<N>,
    ) -> Result<Self> {
        check_finite("the new mean", mean.as_slice())?;
        let mut variances = Vector::<N>::zeros_generic(mean.shape_generic().0, U1);
        for column in 0..mean.len() {
            for row in 0..mean.len() {
                variances[row] += root[(row, column)].powi(2);
            }
        }
        check_finite("the new covariance", variances.as_slice())?;
        wrap_marked(mean.as_mut_slice(), angles.as_slice());
        Ok(Self {
            mean,
            root,
            angles: angles.clone(),
        })
    }

    /// The Gaussian with the mean and covariance of a mixture. The weights sum to one.
    pub(crate) fn merge(weights: &[f64], parts: &[Self]) -> Result<Self> {
        let angles = &parts[0].angles;
        let weighted = || weights.iter().copied().zip(parts);
        let mean = angles.map_with_location(|i, _, is_angle| {
            weighted_mean(
                weighted().map(|(weight, part)| (weight, part.mean[i])),
                is_angle,
            )
        });
        let mut root = parts[0].root.map(|_| 0.0);
        for (weight, part) in weighted() {
            let mut offset = &part.mean - &mean;
            wrap_marked(offset.as_mut_slice(), angles.as_slice());
            root = root_of_sum::<N, N>(&part.root * weight.sqrt(), root);
            root = root_of_sum::<N, U1>(offset * weight.sqrt(), root);
        }
        Self::from_root(mean, root, angles)
    }
}
