//! How far an observation fell from what was expected.

use std::f64::consts::TAU;

use nalgebra::{DefaultAllocator, Dim, U1};

use super::angle::wrap_marked;
use super::error::{Error, Result, check_finite, check_size};
use super::observation::Observation;
use super::root::{square, whiten};
use super::sizes::{Flags, Matrix, Size, Vector};

/// An observation less its expected value, with zeros for what is missing.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Residual<M: Dim>
where
    DefaultAllocator: Size<M>,
{
    pub(crate) values: Vector<M>,
    pub(crate) present: Flags<M>,
}

impl<M: Dim> Residual<M>
where
    DefaultAllocator: Size<M>,
{
    #[inline]
    pub(crate) fn new(
        observation: &(impl Observation + ?Sized),
        expected: &Vector<M>,
        angles: &Flags<M>,
    ) -> Result<Self> {
        let (size, _) = expected.shape_generic();
        let found = observation.size().unwrap_or(size.value());
        check_size("components of the observation", size.value(), found)?;
        let mut values = Vector::<M>::zeros_generic(size, U1);
        let mut present = Flags::<M>::from_element_generic(size, U1, false);
        for i in 0..size.value() {
            if let Some(value) = observation.component(i) {
                (values[i], present[i]) = (value - expected[i], true);
            }
        }
        check_finite("the observation", values.as_slice())?;
        wrap_marked(values.as_mut_slice(), angles.as_slice());
        Ok(Self { values, present })
    }

    #[inline]
    pub(crate) fn is_complete(&self) -> bool {
        !self.present.as_slice().contains(&false)
    }
}

/// The difference between an observation and its prediction, with the covariance it should have.
///
/// Missing components are zero throughout and count for nothing.
#[derive(Debug, Clone, PartialEq)]
pub struct Innovation<M: Dim>
where
    DefaultAllocator: Size<M>,
{
    residual: Residual<M>,
    root: Matrix<M>,
    whitened: Vector<M>,
}

impl<M: Dim> Innovation<M>
where
    DefaultAllocator: Size<M>,
{
    /// `root` covers the present components only. `singular` names the one at fault, if any.
    #[inline]
    pub(crate) fn new(
        residual: Residual<M>,
        root: Matrix<M>,
        singular: fn(usize) -> Error,
    ) -> Result<Self> {
        if let Some(i) = (0..root.nrows()).find(|&i| residual.present[i] && root[(i, i)] == 0.0) {
            return Err(singular(i));
        }
        check_finite("the covariance of the observation", root.as_slice())?;
        let mut whitened = residual.values.clone();
        whiten::<M>(&root, whitened.as_mut_slice());
        Ok(Self {
            residual,
            root,
            whitened,
        })
    }

    /// The observation less its prediction, with angles wrapped.
    pub fn residual(&self) -> &Vector<M> {
        &self.residual.values
    }

    /// The covariance of the residual, if the model is right.
    pub fn covariance(&self) -> Matrix<M> {
        square::<M>(&self.root)
    }

    /// The residual as independent standard normal values, if the model is right.
    pub fn whitened(&self) -> &Vector<M> {
        &self.whitened
    }

    /// The number of components that were observed.
    pub fn degrees_of_freedom(&self) -> usize {
        self.residual
            .present
            .iter()
            .filter(|&&present| present)
            .count()
    }

    /// The normalised innovation squared, which is chi-squared if the model is right.
    pub fn mahalanobis_squared(&self) -> f64 {
        self.whitened.iter().map(|value| value * value).sum()
    }

    /// The log density of the observation, given those before it.
    pub fn log_likelihood(&self) -> f64 {
        let observed = (0..self.root.nrows()).filter(|&i| self.residual.present[i]);
        let log_volume: f64 = observed
            .map(|i| (TAU.sqrt() * self.root[(i, i)]).ln())
            .sum();
        -0.5 * self.mahalanobis_squared() - log_volume
    }
}
