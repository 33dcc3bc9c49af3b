//! A weighted sample, and importance sampling.

use std::ops::Range;

use nalgebra::{DefaultAllocator, Dim, U1};
use rand::SeedableRng;

use super::random::{BLOCK, Random, check_count, generate};
use crate::state_space::Gaussian;
use crate::state_space::angle::{mark, weighted_mean, wrap_marked};
use crate::state_space::error::{Result, check_finite, check_not_empty, check_range, check_size};
use crate::state_space::root::nearest_root;
use crate::state_space::sizes::{Flags, Matrix, Size, Vector};
use crate::state_space::weights::normalize;

/// A distribution over any type `S`, as weighted states. There is always at least one.
#[derive(Debug, Clone, PartialEq)]
pub struct Particles<S> {
    pub(super) states: Vec<S>,
    /// Normalised.
    pub(super) log_weights: Vec<f64>,
    pub(super) log_evidence: f64,
    /// For vector states. Empty unless angles were declared.
    pub(super) angles: Vec<bool>,
}

impl<S> Particles<S> {
    /// States of equal weight.
    pub fn new(states: Vec<S>) -> Result<Self> {
        let log_weights = vec![0.0; states.len()];
        Self::weighted(states, log_weights)
    }

    /// States with log weights, which need not be normalised.
    pub fn weighted(states: Vec<S>, mut log_weights: Vec<f64>) -> Result<Self> {
        check_count("the number of particles", states.len())?;
        check_size(
            "log weights, one for each state",
            states.len(),
            log_weights.len(),
        )?;
        let log_evidence = normalize(&mut log_weights)? - (states.len() as f64).ln();
        Ok(Self {
            states,
            log_weights,
            log_evidence,
            angles: Vec::new(),
        })
    }

    /// Importance sampling: draws from a proposal, and weighs each state by how much more the
    /// target favours it.
    ///
    /// `propose` returns a state and its log density under the proposal. `log_target` may lack its
    /// normalising constant, which [`log_evidence`](Self::log_evidence) then estimates.
    ///
    /// ```
    /// use sayso_core::particle::Particles;
    /// use sayso_core::rand::RngExt;
    ///
    /// // The target is x² on the unit interval, whose area is 1/3 and whose mean is 3/4.
    /// let uniform = |random: &mut sayso_core::particle::Random| (random.random::<f64>(), 0.0);
    /// let sample = Particles::importance_sample(20_000, 7, uniform, |x| 2.0 * x.ln())?;
    /// assert!((sample.expectation(|&x| x) - 0.75).abs() < 0.01);
    /// assert!((sample.log_evidence().exp() - 1.0 / 3.0).abs() < 0.01);
    /// # Ok::<(), sayso_core::state_space::Error>(())
    /// ```
    pub fn importance_sample(
        count: usize,
        seed: u64,
        propose: impl Fn(&mut Random) -> (S, f64) + Sync,
        log_target: impl Fn(&S) -> f64 + Sync,
    ) -> Result<Self>
    where
        S: Send,
    {
        check_count("the number of particles", count)?;
        let drawn = generate(
            count,
            BLOCK,
            &mut Random::seed_from_u64(seed),
            |_, random| {
                let (state, log_proposal) = propose(random);
                check_finite("the proposal's log density", &[log_proposal])?;
                let log_weight = log_target(&state) - log_proposal;
                Ok((state, log_weight))
            },
        )?;
        let (states, log_weights) = drawn.into_iter().unzip();
        Self::weighted(states, log_weights)
    }

    /// The states.
    pub fn states(&self) -> &[S] {
        &self.states
    }

    /// The weights, which sum to one.
    pub fn weights(&self) -> Vec<f64> {
        self.log_weights
            .iter()
            .map(|log_weight| log_weight.exp())
            .collect()
    }

    /// The logarithms of the weights.
    pub fn log_weights(&self) -> &[f64] {
        &self.log_weights
    }

    /// The log of the mean weight before normalising. In a filter, this estimates the
    /// log-likelihood of all observations so far; its exponential is unbiased.
    pub fn log_evidence(&self) -> f64 {
        self.log_evidence
    }

    /// How many equally weighted states this sample is worth.
    pub fn effective_size(&self) -> f64 {
        self.log_weights
            .iter()
            .map(|log_weight| (2.0 * log_weight).exp())
            .sum::<f64>()
            .recip()
    }

    /// The weighted mean of `value` over the states that have any weight.
    pub fn expectation(&self, value: impl Fn(&S) -> f64) -> f64 {
        self.living()
            .map(|(weight, state)| weight * value(state))
            .sum()
    }

    fn living(&self) -> impl Iterator<Item = (f64, &S)> {
        self.weights()
            .into_iter()
            .zip(&self.states)
            .filter(|&(weight, _)| weight > 0.0)
    }
}

impl<N: Dim> Particles<Vector<N>>
where
    DefaultAllocator: Size<N>,
{
    /// The centres of a regular grid, with equal weights. Each axis is a range and its number of
    /// cells, and the first axis varies fastest.
    pub fn grid(size: N, axes: &[(Range<f64>, usize)]) -> Result<Self> {
        check_not_empty("the number of components", size.value())?;
        check_size("axes of the grid", size.value(), axes.len())?;
        for (range, _) in axes {
            let width = range.end - range.start;
            check_range(
                "the width of an axis",
                width,
                width > 0.0,
                "finite and above 0",
            )?;
        }
        let count = axes
            .iter()
            .fold(1_usize, |count, (_, cells)| count.saturating_mul(*cells));
        check_count("the number of cells", count)?;
        let centre = |mut index: usize| {
            let coordinates = axes.iter().map(|(range, cells)| {
                let share = ((index % cells) as f64 + 0.5) / *cells as f64;
                index /= cells;
                range.start + share * (range.end - range.start)
            });
            Vector::<N>::from_iterator_generic(size, U1, coordinates)
        };
        Self::new((0..count).map(centre).collect())
    }

    /// Declares which components are angles in radians. Particles drawn from a [`Gaussian`] have
    /// its angles already.
    pub fn with_angles(mut self, components: &[usize]) -> Result<Self> {
        self.angles = vec![false; self.states[0].len()];
        mark(&mut self.angles, components)?;
        Ok(self)
    }

    /// The weighted mean, taken around the circle for angles.
    ///
    /// Should run-time sizes differ between states, what a state lacks of the first is NaN.
    /// [`gaussian`](Self::gaussian) reports that as an error.
    pub fn mean(&self) -> Vector<N> {
        let living: Vec<_> = self.living().collect();
        self.angle_flags().map_with_location(|i, _, is_angle| {
            let values = living
                .iter()
                .map(|&(weight, state)| (weight, *state.get(i).unwrap_or(&f64::NAN)));
            weighted_mean(values, is_angle)
        })
    }

    /// The Gaussian with the same mean and covariance.
    pub fn gaussian(&self) -> Result<Gaussian<N>> {
        let (mean, angles) = (self.mean(), self.angle_flags());
        let (size, _) = mean.shape_generic();
        let mut covariance = Matrix::<N>::zeros_generic(size, size);
        for (weight, state) in self.living() {
            check_size("components of a particle", mean.len(), state.len())?;
            let mut offset = state - &mean;
            wrap_marked(offset.as_mut_slice(), angles.as_slice());
            covariance.ger(weight, &offset, &offset, 1.0);
        }
        check_finite("the covariance of the particles", covariance.as_slice())?;
        Gaussian::from_root(mean, nearest_root::<N>(&covariance), &angles)
    }

    pub(super) fn angle_flags(&self) -> Flags<N> {
        self.states[0].map_with_location(|i, _, _| self.angles.get(i) == Some(&true))
    }
}
