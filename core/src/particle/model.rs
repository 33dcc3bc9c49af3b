//! What a particle filter asks of a motion and a sensor.

use nalgebra::{DefaultAllocator, Dim};

use super::particles::Particles;
use super::random::Random;
use crate::state_space::error::Result;
use crate::state_space::sizes::{Size, Sizes, Vector};
use crate::state_space::{Function, Model, Observation};

/// A way to draw the next state: a [`Model`], a closure `|state: &S, random: &mut Random| next`, or
/// a type of your own.
pub trait Motion<S>: Sync {
    /// Draws the state that follows `state`.
    fn sample(&self, state: &S, random: &mut Random) -> Result<S>;

    /// Refuses particles that this motion cannot move. Called once a step; accepts all by default.
    fn check(&self, _particles: &Particles<S>) -> Result<()> {
        Ok(())
    }
}

/// A [`Motion`] whose density is known, as proposals and smoothing require.
pub trait MotionDensity<S>: Motion<S> {
    /// The log density of `next`, given `state`.
    fn log_density(&self, state: &S, next: &S) -> Result<f64>;
}

/// How well a state explains an observation of type `O`: a [`Model`], a closure
/// `|state: &S, observation: &O| log_likelihood`, or a type of your own.
pub trait Sensor<S, O: ?Sized>: Sync {
    /// The log density of `observation`, given `state`. Negative infinity rules the state out.
    fn log_likelihood(&self, state: &S, observation: &O) -> Result<f64>;
}

impl<S, F: Fn(&S, &mut Random) -> S + Sync> Motion<S> for F {
    fn sample(&self, state: &S, random: &mut Random) -> Result<S> {
        Ok(self(state, random))
    }
}

impl<S, O: ?Sized, F: Fn(&S, &O) -> f64 + Sync> Sensor<S, O> for F {
    fn log_likelihood(&self, state: &S, observation: &O) -> Result<f64> {
        Ok(self(state, observation))
    }
}

impl<N: Dim, F: Function<N, N>> Motion<Vector<N>> for Model<N, N, F>
where
    Self: Sync,
    DefaultAllocator: Size<N>,
{
    fn sample(&self, state: &Vector<N>, random: &mut Random) -> Result<Vector<N>> {
        Model::sample(self, state, random)
    }

    fn check(&self, particles: &Particles<Vector<N>>) -> Result<()> {
        self.check_moves(particles.angle_flags().as_slice())
    }
}

impl<N: Dim, F: Function<N, N>> MotionDensity<Vector<N>> for Model<N, N, F>
where
    Self: Sync,
    DefaultAllocator: Size<N>,
{
    fn log_density(&self, state: &Vector<N>, next: &Vector<N>) -> Result<f64> {
        Model::log_density(self, state, next)
    }
}

impl<N: Dim, M: Dim, G: Function<N, M>, O: Observation + ?Sized> Sensor<Vector<N>, O>
    for Model<N, M, G>
where
    Self: Sync,
    DefaultAllocator: Sizes<N, M>,
{
    fn log_likelihood(&self, state: &Vector<N>, observation: &O) -> Result<f64> {
        Model::log_density(self, state, observation)
    }
}
