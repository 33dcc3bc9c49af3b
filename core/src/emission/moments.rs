//! Weighted sums from which a mean and a variance follow.

use super::Real;
use crate::{Result, check};

/// The count, sum and sum of squares of weighted vectors.
///
/// The sums are kept about a nearby origin, so that a small spread survives a large mean.
#[derive(Clone, Debug, PartialEq)]
pub struct Moments {
    count: f64,
    /// The origin, the sums about it and the sums of squares about it, end to end.
    values: Vec<f64>,
}

impl Moments {
    /// The moments of nothing yet. `origin` is any point near the data to come.
    pub fn about(origin: &[f64]) -> Self {
        let mut values = vec![0.0; 3 * origin.len()];
        values[..origin.len()].copy_from_slice(origin);
        Self { count: 0.0, values }
    }

    /// The sum of the weights.
    pub fn count(&self) -> f64 {
        self.count
    }

    /// The weighted sum in each dimension.
    pub fn sum(&self) -> Vec<f64> {
        self.columns()
            .map(|(origin, sum, _)| sum + self.count * origin)
            .collect()
    }

    /// The weighted sum of squares in each dimension.
    pub fn sum_of_squares(&self) -> Vec<f64> {
        self.scatter_about(&vec![0.0; self.dimensions()])
    }

    /// The weighted mean, or `None` if nothing has been counted.
    pub fn mean(&self) -> Option<Vec<f64>> {
        (self.count > 0.0).then(|| {
            self.columns()
                .map(|(origin, sum, _)| origin + sum / self.count)
                .collect()
        })
    }

    /// The weighted variance, or `None` if nothing has been counted.
    pub fn variance(&self) -> Option<Vec<f64>> {
        Some(
            self.scatter_about(&self.mean()?)
                .iter()
                .map(|scatter| scatter / self.count)
                .collect(),
        )
    }

    /// Adds `other` with every weight multiplied by `factor`: 1 to pool the two, a fraction to
    /// lean on a prior, or a negative number for a discriminative update.
    ///
    /// # Errors
    /// If the dimensions differ.
    pub fn add_scaled(&mut self, other: &Self, factor: f64) -> Result<()> {
        check::size("dimensions", self.dimensions(), other.dimensions())?;
        self.add_unchecked(other, factor);
        Ok(())
    }

    pub(super) fn add_unchecked(&mut self, other: &Self, factor: f64) {
        for ((origin, sum, squares), (other_origin, other_sum, other_squares)) in
            self.columns_mut().zip(other.columns())
        {
            let shift = other_origin - origin;
            *sum += factor * (other_sum + other.count * shift);
            *squares += factor * (other_squares + shift * (2.0 * other_sum + other.count * shift));
        }
        self.count += factor * other.count;
    }

    #[inline(always)]
    pub(super) fn observe<T: Real>(&mut self, vector: &[T], weight: f64) {
        self.count += weight;
        for ((origin, sum, squares), &value) in self.columns_mut().zip(vector) {
            let offset = value.into() - origin;
            *sum += weight * offset;
            *squares += weight * offset * offset;
        }
    }

    /// The weighted sum of squared distances from `centre` in each dimension.
    pub(super) fn scatter_about(&self, centre: &[f64]) -> Vec<f64> {
        let scatter = |((origin, sum, squares), centre): ((f64, f64, f64), &f64)| {
            let shift = origin - centre;
            squares + shift * (2.0 * sum + self.count * shift)
        };
        self.columns().zip(centre).map(scatter).collect()
    }

    pub(super) fn dimensions(&self) -> usize {
        self.values.len() / 3
    }

    /// Fails if the sums have overflowed, or are of vectors of another length.
    pub(super) fn check(&self, dimensions: usize) -> Result<()> {
        check::size(
            "dimensions in the statistics",
            dimensions,
            self.dimensions(),
        )?;
        check::all_finite("a count", &[self.count])?;
        check::all_finite("a sum over the observations", &self.values)
    }

    fn columns(&self) -> impl Iterator<Item = (f64, f64, f64)> {
        let dimensions = self.dimensions();
        (0..dimensions).map(move |d| {
            (
                self.values[d],
                self.values[dimensions + d],
                self.values[2 * dimensions + d],
            )
        })
    }

    #[inline(always)]
    fn columns_mut(&mut self) -> impl Iterator<Item = (f64, &mut f64, &mut f64)> {
        let dimensions = self.dimensions();
        let (origin, rest) = self.values.split_at_mut(dimensions);
        let (sums, squares) = rest.split_at_mut(dimensions);
        origin
            .iter()
            .zip(sums)
            .zip(squares)
            .map(|((&origin, sum), squares)| (origin, sum, squares))
    }
}
