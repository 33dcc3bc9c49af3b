//! The filter that keeps one Gaussian.

use nalgebra::{DefaultAllocator, Dim};
use serde::{Deserialize, Serialize};

use super::approximation::{Approximation, Linearization};
use super::image::Image;
use super::unscented::SigmaPoints;
use crate::state_space::angle::wrap_marked;
use crate::state_space::error::{Result, check_finite};
use crate::state_space::innovation::Residual;
use crate::state_space::root::{reflect_into, times_root};
use crate::state_space::sizes::{Size, Sizes, Vector, is_fixed};
use crate::state_space::{Error, Function, Gaussian, Innovation, Model, Observation, Track, small};

/// The Kalman filter, which is exact for linear models. Its methods are [`GaussianFilter`]'s.
pub type KalmanFilter<N> = GaussianFilter<N, Linearization>;

/// The extended Kalman filter. It is the same type as [`KalmanFilter`], since a linear model is its
/// own tangent.
pub type ExtendedKalmanFilter<N> = GaussianFilter<N, Linearization>;

/// The unscented Kalman filter, which needs no derivatives and also follows a model's curvature.
pub type UnscentedKalmanFilter<N> = GaussianFilter<N, SigmaPoints>;

/// A filter whose belief about `N` state components is one Gaussian.
///
/// Make one as a [`KalmanFilter`], an [`ExtendedKalmanFilter`] or an [`UnscentedKalmanFilter`].
/// The [module](super) has examples. A step that fails leaves the belief as it was.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(bound(serialize = "A: Serialize", deserialize = "A: Deserialize<'de>"))]
pub struct GaussianFilter<N: Dim, A>
where
    DefaultAllocator: Size<N>,
{
    pub(super) belief: Gaussian<N>,
    pub(super) approximation: A,
}

impl<N: Dim> UnscentedKalmanFilter<N>
where
    DefaultAllocator: Size<N>,
{
    /// Replaces the default sigma points.
    pub fn with_sigma_points(self, points: SigmaPoints) -> Self {
        Self {
            approximation: points,
            ..self
        }
    }
}

impl<N: Dim, A: Approximation> GaussianFilter<N, A>
where
    DefaultAllocator: Size<N>,
{
    /// Starts from a belief about the present state.
    pub fn new(prior: Gaussian<N>) -> Self {
        Self {
            belief: prior,
            approximation: A::default(),
        }
    }

    /// The belief about the present state.
    pub fn belief(&self) -> &Gaussian<N> {
        &self.belief
    }

    /// Moves the belief one step on.
    pub fn predict<F: Function<N, N>>(&mut self, motion: &Model<N, N, F>) -> Result<()> {
        // A component without noise of its own needs the care of the general way.
        let (belief, noise) = (&mut self.belief, &motion.noise.root);
        if const { A::IS_TANGENT && is_fixed::<N>() }
            && small::suits::<N>()
            && let Some(matrix) = motion.function.matrix()
            && (0..noise.nrows()).all(|i| noise[(i, i)] > 0.0)
        {
            motion.check_moves(belief.angles.as_slice())?;
            let mean = motion.mean(&belief.mean)?;
            if small::propagate::<N>(matrix, noise, &mut belief.root) {
                belief.mean = mean;
            } else {
                let mut root = noise.clone();
                reflect_into::<N, N>(&mut times_root::<N, N>(matrix, &belief.root), &mut root);
                *belief = Gaussian::<N>::from_root(mean, root, &belief.angles)?;
            }
            return Ok(());
        }
        self.belief = self.moved(motion)?.into_gaussian(&self.belief.angles)?;
        Ok(())
    }

    /// Weighs in an observation, which may be missing wholly or in part. With several sensors, call
    /// this once for each.
    pub fn update<M: Dim, G: Function<N, M>>(
        &mut self,
        sensor: &Model<N, M, G>,
        observation: &(impl Observation + ?Sized),
    ) -> Result<Innovation<M>>
    where
        DefaultAllocator: Sizes<N, M>,
    {
        Ok(self.correct::<M, G>(sensor, observation)?.0)
    }

    /// What [`update`](Self::update) would return, without the update: for gating outliers, or for
    /// matching observations to tracks.
    pub fn innovation<M: Dim, G: Function<N, M>>(
        &self,
        sensor: &Model<N, M, G>,
        observation: &(impl Observation + ?Sized),
    ) -> Result<Innovation<M>>
    where
        DefaultAllocator: Sizes<N, M>,
    {
        self.clone().update::<M, G>(sensor, observation)
    }

    /// The distribution of what `sensor` would report now. After [`predict`](Self::predict), this
    /// is the predictive distribution of the next observation.
    pub fn predicted_observation<M: Dim, G: Function<N, M>>(
        &self,
        sensor: &Model<N, M, G>,
    ) -> Result<Gaussian<M>>
    where
        DefaultAllocator: Sizes<N, M>,
    {
        let image = self.approximation.image::<N, M, G>(&self.belief, sensor)?;
        image.into_gaussian(&sensor.noise.angles)
    }

    /// The filter as it would be after each of the next `steps` predictions. Ask each for its
    /// [`belief`](Self::belief) or its [`predicted_observation`](Self::predicted_observation).
    pub fn forecast<F: Function<N, N>>(
        &self,
        motion: &Model<N, N, F>,
        steps: usize,
    ) -> Result<Vec<Self>> {
        let mut filter = self.clone();
        (0..steps)
            .map(|step| {
                filter
                    .predict(motion)
                    .map_err(|error| error.at("step", step))?;
                Ok(filter.clone())
            })
            .collect()
    }

    /// The belief at each observation, given those up to it.
    ///
    /// The present belief is the prior for the first observation, with no prediction between. The
    /// filter itself does not change.
    pub fn filter<M: Dim, F: Function<N, N>, G: Function<N, M>>(
        &self,
        motion: &Model<N, N, F>,
        sensor: &Model<N, M, G>,
        observations: &[impl Observation],
    ) -> Result<Track<Gaussian<N>, Innovation<M>>>
    where
        DefaultAllocator: Sizes<N, M>,
    {
        let mut filter = self.clone();
        Track::record(
            observations,
            Innovation::<M>::log_likelihood,
            |moves, observation| {
                if moves {
                    filter.predict(motion)?;
                }
                let innovation = filter.update::<M, G>(sensor, observation)?;
                Ok((filter.belief.clone(), innovation))
            },
        )
    }

    /// The next state, jointly with the present one.
    #[inline(always)]
    pub(super) fn moved<F: Function<N, N>>(&self, motion: &Model<N, N, F>) -> Result<Image<N, N>> {
        motion.check_moves(self.belief.angles.as_slice())?;
        self.approximation.image::<N, N, F>(&self.belief, motion)
    }

    /// Updates, and also tells how far the mean moved before any wrapping.
    #[inline(always)]
    pub(super) fn correct<M: Dim, G: Function<N, M>>(
        &mut self,
        sensor: &Model<N, M, G>,
        observation: &(impl Observation + ?Sized),
    ) -> Result<(Innovation<M>, Vector<N>)>
    where
        DefaultAllocator: Sizes<N, M>,
    {
        let mut image = self.approximation.image::<N, M, G>(&self.belief, sensor)?;
        let residual = Residual::<M>::new(observation, &image.mean, &sensor.noise.angles)?;
        if !residual.is_complete() {
            image.keep(&residual.present);
        }
        let given = image.condition(self.belief.root.clone());
        let singular = |component| Error::SingularInnovation { component };
        let innovation = Innovation::<M>::new(residual, given.values_root, singular)?;
        let shift = &given.gain * innovation.whitened();
        let mut mean = &self.belief.mean + &shift;
        check_finite("the new mean", mean.as_slice())?;
        wrap_marked(mean.as_mut_slice(), self.belief.angles.as_slice());
        // The root was only rotated, by angles that a finite innovation vouches for.
        self.belief.mean = mean;
        self.belief.root = given.state_root;
        Ok((innovation, shift))
    }
}
