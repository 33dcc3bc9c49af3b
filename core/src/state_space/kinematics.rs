//! Ready motions and a sensor for them, in any number of axes.

use nalgebra::{DefaultAllocator, Dim, Matrix3};

use super::error::{Result, check_non_negative, check_range};
use super::model::LinearModel;
use super::sizes::{Matrix, Size, Sizes};

/// Ready motions, discretised exactly: two half steps equal one whole step.
///
/// `size` counts the state's components, as `U6` or `Dyn(6)`, and so sets the number of axes. The
/// state holds all positions, then all velocities, then all accelerations. `intensity` is the
/// variance that white noise adds to the last of these in one unit of time.
impl<N: Dim> LinearModel<N>
where
    DefaultAllocator: Size<N>,
{
    /// Positions that wander: one component an axis.
    pub fn brownian(size: N, time_step: f64, intensity: f64) -> Result<Self> {
        Self::integrated_noise(size, 1, time_step, intensity, 0.0)
    }

    /// Velocities that wander: two components an axis, as in `[x, y, vx, vy]`.
    pub fn constant_velocity(size: N, time_step: f64, intensity: f64) -> Result<Self> {
        Self::integrated_noise(size, 2, time_step, intensity, 0.0)
    }

    /// Accelerations that wander and decay as `exp(-damping * time)`, which is Singer's model: three
    /// components an axis, as in `[x, y, vx, vy, ax, ay]`. Zero damping is constant acceleration.
    pub fn damped_acceleration(
        size: N,
        time_step: f64,
        intensity: f64,
        damping: f64,
    ) -> Result<Self> {
        Self::integrated_noise(size, 3, time_step, intensity, damping)
    }

    fn integrated_noise(
        size: N,
        order: usize,
        time_step: f64,
        intensity: f64,
        damping: f64,
    ) -> Result<Self> {
        let axes = size.value() / order;
        let fits = axes > 0 && axes * order == size.value();
        let allowed = ["at least 1", "2 for each axis", "3 for each axis"][order - 1];
        check_range(
            "the number of state components",
            size.value() as f64,
            fits,
            allowed,
        )?;
        check_non_negative("the time step", time_step)?;
        check_non_negative("the noise intensity", intensity)?;
        check_non_negative("the damping", damping)?;
        let (transition, noise) = discretize(order, time_step, damping);
        let for_each_axis = |block: Matrix3<f64>| {
            Matrix::<N>::from_fn_generic(size, size, |i, j| {
                if i % axes == j % axes {
                    block[(i / axes, j / axes)]
                } else {
                    0.0
                }
            })
        };
        Self::linear(for_each_axis(transition), for_each_axis(noise * intensity))
    }
}

impl<N: Dim, M: Dim> LinearModel<N, M>
where
    DefaultAllocator: Sizes<N, M>,
{
    /// A sensor of the first `axes` of `size` state components, which in the ready motions are the
    /// positions, each with independent noise of the given variance.
    pub fn position_sensor(size: N, axes: M, variance: f64) -> Result<Self> {
        let fits = (1..=size.value()).contains(&axes.value());
        check_range(
            "the number of axes",
            axes.value() as f64,
            fits,
            "from 1 to the size of the state",
        )?;
        check_non_negative("the sensor's variance", variance)?;
        Self::linear(
            Matrix::<M, N>::identity_generic(axes, size),
            Matrix::<M>::from_diagonal_element_generic(axes, axes, variance),
        )
    }
}

/// The transition and unit-intensity noise of one axis, in the top left corner.
///
/// The closed forms cancel badly under slight damping. So this sums the power series over a step
/// short enough to converge quickly, then doubles the step.
fn discretize(order: usize, time_step: f64, damping: f64) -> (Matrix3<f64>, Matrix3<f64>) {
    const TERMS: u8 = 24;
    let (mut step, mut doublings) = (time_step, 0);
    while step * damping > 0.5 {
        (step, doublings) = (step / 2.0, doublings + 1);
    }
    let last = (order - 1, order - 1);
    let mut drift = Matrix3::from_fn(|i, j| if j == i + 1 && j < order { step } else { 0.0 });
    drift[last] = -damping * step;

    let (mut transition, mut noise) = (Matrix3::zeros(), Matrix3::zeros());
    let (mut transition_term, mut noise_term) = (Matrix3::identity(), Matrix3::zeros());
    noise_term[last] = step;
    for power in (1..=TERMS).map(f64::from) {
        transition += transition_term;
        noise += noise_term;
        transition_term = drift * transition_term / power;
        let half: Matrix3<f64> = drift * noise_term / (power + 1.0);
        noise_term = half + half.transpose();
    }
    for _ in 0..doublings {
        noise += transition * noise * transition.transpose();
        transition *= transition;
    }
    (transition, noise)
}
