//! Drawing observations from a mixture.

use rand::{Rng, RngExt};
use rand_distr::StandardNormal;

use super::{Component, GaussianMixture};
use crate::distribution;
use crate::emission::{Generate, Real};

impl<T: Real> Generate for GaussianMixture<T> {
    type Value = Vec<T>;

    fn sample<R: Rng + ?Sized>(&self, state: usize, rng: &mut R) -> Vec<T> {
        let components = self.components(state);
        let chosen = distribution::draw(components.iter().map(|component| component.weight), rng);
        let Component { mean, variance, .. } = &components[chosen];
        let draw = |(mean, variance): (&f64, &f64)| {
            mean + variance.sqrt() * rng.sample::<f64, _>(StandardNormal)
        };
        mean.iter()
            .zip(variance)
            .map(draw)
            .map(T::from_f64)
            .collect()
    }

    fn expected(&self, state: usize) -> Vec<f64> {
        let weighted = |d: usize| {
            self.components(state)
                .iter()
                .map(|component| component.weight * component.mean[d])
                .sum()
        };
        (0..self.dimensions()).map(weighted).collect()
    }
}
