//! Gathering a Gaussian's statistics and estimating it from them.

use super::{Covariance, Gaussian, Parameters};
use crate::emission::real::check_vector;
use crate::emission::{Emission, FreeParameters};
use crate::{Result, check, distribution};

/// A state that takes no more than this many observations keeps its parameters.
const LEAST_COUNT: f64 = 1e-10;
/// A share of an observation too small to change any state that is updated.
const LEAST_OCCUPANCY: f64 = 1e-30;

/// Each state's weighted sums. They are taken about the means of the [`Gaussian`] that made
/// them, so that a small spread survives a large mean, and serve that Gaussian only.
#[derive(Clone, Debug, PartialEq)]
pub struct GaussianStatistics(Vec<Sums>);

#[derive(Clone, Debug, PartialEq)]
struct Sums {
    count: f64,
    offsets: Vec<f64>,
    /// Sums of products of offsets: of the pairs that [`Gaussian::pairs`] lists.
    products: Vec<f64>,
}

impl Gaussian {
    /// The pairs of dimensions whose covariance is modelled.
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (n, all) = (self.dimensions(), self.parameters.shape.is_matrix());
        (0..n).flat_map(move |row| {
            (if all { 0..n } else { row..row + 1 }).map(move |column| (row, column))
        })
    }
}

impl Emission for Gaussian {
    type Observation = [f64];
    type Statistics = GaussianStatistics;

    fn states(&self) -> usize {
        self.parameters.means.len()
    }

    fn score(&self, observation: &[f64], log_scores: &mut [f64]) -> Result<()> {
        check::size("scores in a frame", self.states(), log_scores.len())?;
        check_vector(self.dimensions(), observation)?;
        self.density
            .score(&self.parameters.means, observation, log_scores);
        Ok(())
    }

    fn statistics(&self) -> GaussianStatistics {
        let sums = Sums {
            count: 0.0,
            offsets: vec![0.0; self.dimensions()],
            products: vec![0.0; self.pairs().count()],
        };
        GaussianStatistics(vec![sums; self.states()])
    }

    fn accumulate(&self, statistics: &mut GaussianStatistics, vector: &[f64], occupancy: &[f64]) {
        for ((sums, mean), &weight) in statistics
            .0
            .iter_mut()
            .zip(&self.parameters.means)
            .zip(occupancy)
        {
            if weight <= LEAST_OCCUPANCY {
                continue;
            }
            let offsets = || vector.iter().zip(mean).map(|(x, mean)| x - mean);
            sums.count += weight;
            sums.offsets
                .iter_mut()
                .zip(offsets())
                .for_each(|(sum, x)| *sum += weight * x);
            if self.parameters.shape.is_matrix() {
                for (row, y) in sums.products.chunks_exact_mut(mean.len()).zip(offsets()) {
                    row.iter_mut()
                        .zip(offsets())
                        .for_each(|(sum, x)| *sum += weight * (x * y));
                }
            } else {
                sums.products
                    .iter_mut()
                    .zip(offsets())
                    .for_each(|(sum, x)| *sum += weight * (x * x));
            }
        }
    }

    fn merge(&self, into: &mut GaussianStatistics, other: &GaussianStatistics) {
        for (into, other) in into.0.iter_mut().zip(&other.0) {
            into.count += other.count;
            distribution::add(&mut into.offsets, &other.offsets);
            distribution::add(&mut into.products, &other.products);
        }
    }

    fn update(&mut self, statistics: &GaussianStatistics) -> Result<()> {
        let mut next = self.parameters.clone();
        let (shape, pairs) = (next.shape, self.pairs().count());
        check::size(
            "states in the statistics",
            self.states(),
            statistics.0.len(),
        )?;
        check::size(
            "dimensions in the statistics",
            self.dimensions(),
            statistics.0[0].offsets.len(),
        )?;
        check::size(
            "products in the statistics",
            pairs,
            statistics.0[0].products.len(),
        )?;

        // The count and the scatter about the new mean, pooled for each covariance.
        let mut pools = vec![(0.0, vec![0.0; pairs]); next.covariances.len()];
        for (state, sums) in statistics
            .0
            .iter()
            .enumerate()
            .filter(|(_, sums)| sums.count > LEAST_COUNT)
        {
            let shift = |offset: &f64| {
                if next.hold_means {
                    0.0
                } else {
                    offset / sums.count
                }
            };
            let shifts: Vec<f64> = sums.offsets.iter().map(shift).collect();
            distribution::add(&mut next.means[state], &shifts);
            let (count, scatter) = &mut pools[if shape == Covariance::Tied { 0 } else { state }];
            *count += sums.count;
            for ((scatter, product), (row, column)) in
                scatter.iter_mut().zip(&sums.products).zip(self.pairs())
            {
                *scatter += product - sums.count * (shifts[row] * shifts[column]);
            }
        }
        for (covariance, (count, scatter)) in next.covariances.iter_mut().zip(pools) {
            if count > 0.0 && !next.hold_covariances {
                let estimate = scatter.iter().map(|scatter| scatter / count).collect();
                let estimate = if shape.is_matrix() {
                    estimate
                } else {
                    shape.with_variances(estimate)
                };
                *covariance = shape.floored(&estimate, &next.variance_floor)?;
            }
        }
        *self = Self::try_from(next)?;
        Ok(())
    }
}

impl FreeParameters for Gaussian {
    fn free_parameters(&self) -> usize {
        let Parameters {
            shape,
            hold_means,
            hold_covariances,
            ..
        } = self.parameters;
        let (states, dimensions) = (self.states(), self.dimensions());
        usize::from(!hold_means) * states * dimensions
            + usize::from(!hold_covariances)
                * shape.count(states)
                * shape.free_parameters(dimensions)
    }
}
