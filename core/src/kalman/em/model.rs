//! The model that is learnt.

use nalgebra::{DefaultAllocator, Dim, U1};

use crate::state_space::error::{Result, check_range, check_size};
use crate::state_space::sizes::{Flags, Matrix, Size, Sizes, Vector};
use crate::state_space::{Error, Gaussian, Linear, LinearModel};

/// A prior, a linear motion and a linear sensor: everything that EM can learn.
///
/// ```
/// use sayso_core::kalman::{EmOptions, LinearGaussian, Parameter};
/// use sayso_core::nalgebra::{self, U1, matrix, vector};
/// use sayso_core::rand::{SeedableRng, rngs::StdRng};
/// use sayso_core::state_space::{Gaussian, Model};
///
/// // A level that wanders, seen through noise of variance 4.
/// let mut random = StdRng::seed_from_u64(1);
/// let (motion, sensor) = (Model::brownian(U1, 1.0, 0.1)?, Model::position_sensor(U1, U1, 4.0)?);
/// let (mut level, mut seen) = (vector![0.0], Vec::new());
/// for _ in 0..1000 {
///     seen.push(sensor.sample(&level, &mut random)?);
///     level = motion.sample(&level, &mut random)?;
/// }
///
/// let prior = Gaussian::new(vector![0.0], matrix![1.0])?;
/// let guess = LinearGaussian::new(prior, motion, Model::position_sensor(U1, U1, 1.0)?)?;
/// let fit = guess.fit(&[seen], &EmOptions::learning(&[Parameter::SensorNoise]))?;
/// assert!((fit.model().sensor().noise_covariance()[0] - 4.0).abs() < 0.6);
/// # Ok::<(), sayso_core::state_space::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(try_from = "Unchecked<N, M>", bound = "")]
pub struct LinearGaussian<N: Dim, M: Dim>
where
    DefaultAllocator: Sizes<N, M>,
{
    pub(super) prior: Gaussian<N>,
    pub(super) motion: LinearModel<N>,
    pub(super) sensor: LinearModel<N, M>,
}

#[derive(serde::Deserialize)]
#[serde(bound = "")]
struct Unchecked<N: Dim, M: Dim>
where
    DefaultAllocator: Sizes<N, M>,
{
    prior: Gaussian<N>,
    motion: LinearModel<N>,
    sensor: LinearModel<N, M>,
}

impl<N: Dim, M: Dim> TryFrom<Unchecked<N, M>> for LinearGaussian<N, M>
where
    DefaultAllocator: Sizes<N, M>,
{
    type Error = Error;
    fn try_from(parts: Unchecked<N, M>) -> Result<Self> {
        Self::new(parts.prior, parts.motion, parts.sensor)
    }
}

impl<N: Dim, M: Dim> LinearGaussian<N, M>
where
    DefaultAllocator: Sizes<N, M>,
{
    /// `prior` describes the state at a sequence's first observation. The sizes must agree, and
    /// nothing may be an angle, since wrapping is not linear.
    pub fn new(
        prior: Gaussian<N>,
        motion: LinearModel<N>,
        sensor: LinearModel<N, M>,
    ) -> Result<Self> {
        motion.check_moves(prior.angles.as_slice())?;
        check_size(
            "columns of the motion's matrix",
            prior.mean.len(),
            motion.matrix().ncols(),
        )?;
        check_size(
            "columns of the sensor's matrix",
            prior.mean.len(),
            sensor.matrix().ncols(),
        )?;
        let angles = prior
            .angles
            .iter()
            .chain(&sensor.noise.angles)
            .filter(|&&is_angle| is_angle)
            .count();
        check_range(
            "the number of angles",
            angles as f64,
            angles == 0,
            "0 in a linear Gaussian model",
        )?;
        Ok(Self {
            prior,
            motion,
            sensor,
        })
    }

    /// The belief about the first state.
    pub fn prior(&self) -> &Gaussian<N> {
        &self.prior
    }

    /// How the state moves.
    pub fn motion(&self) -> &LinearModel<N> {
        &self.motion
    }

    /// How the state is observed.
    pub fn sensor(&self) -> &LinearModel<N, M> {
        &self.sensor
    }

    /// The same numbers under other size types.
    pub(super) fn retyped<P: Dim, Q: Dim>(&self) -> LinearGaussian<P, Q>
    where
        DefaultAllocator: Sizes<P, Q>,
    {
        let (values, states) = self.sensor.matrix().shape();
        let (values, states) = (Q::from_usize(values), P::from_usize(states));
        let transition =
            Matrix::<P>::from_column_slice_generic(states, states, self.motion.matrix().as_slice());
        let observation = Matrix::<Q, P>::from_column_slice_generic(
            values,
            states,
            self.sensor.matrix().as_slice(),
        );
        LinearGaussian::<P, Q> {
            prior: retyped::<N, P>(&self.prior),
            motion: LinearModel::<P>::from_parts(
                Linear::<P, P>(transition),
                retyped::<N, P>(&self.motion.noise),
            ),
            sensor: LinearModel::<P, Q>::from_parts(
                Linear::<P, Q>(observation),
                retyped::<M, Q>(&self.sensor.noise),
            ),
        }
    }
}

fn retyped<N: Dim, P: Dim>(gaussian: &Gaussian<N>) -> Gaussian<P>
where
    DefaultAllocator: Size<N> + Size<P>,
{
    let size = P::from_usize(gaussian.mean.len());
    Gaussian {
        mean: Vector::<P>::from_column_slice_generic(size, U1, gaussian.mean.as_slice()),
        root: Matrix::<P>::from_column_slice_generic(size, size, gaussian.root.as_slice()),
        angles: Flags::<P>::from_column_slice_generic(size, U1, gaussian.angles.as_slice()),
    }
}
