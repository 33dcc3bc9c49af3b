//! What EM may change, and when it stops.

/// A part of a [`LinearGaussian`](super::LinearGaussian) that EM can learn or hold fixed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Parameter {
    /// The mean of the first state.
    PriorMean,
    /// The covariance of the first state.
    PriorCovariance,
    /// The transition matrix.
    MotionMatrix,
    /// The constant added at each transition.
    MotionOffset,
    /// The covariance of the process noise.
    MotionNoise,
    /// The observation matrix.
    SensorMatrix,
    /// The constant added to each observation.
    SensorOffset,
    /// The covariance of the observation noise.
    SensorNoise,
}

/// The form of a learnt noise covariance.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoiseShape {
    /// Any covariance.
    #[default]
    Full,
    /// Independent components.
    Diagonal,
    /// Independent components with one variance.
    Isotropic,
}

/// Settings for [`LinearGaussian::fit`](super::LinearGaussian::fit). By default every parameter is
/// learnt.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct EmOptions {
    /// The most passes to make: 100 by default.
    pub max_passes: usize,
    /// Stop once a pass gains less log-likelihood than this for each observed value: 1e-6 by
    /// default. Zero makes every pass.
    pub tolerance: f64,
    /// The parameters that keep their values.
    pub fixed: Vec<Parameter>,
    /// The form of the process noise, if it is learnt.
    pub motion_noise: NoiseShape,
    /// The form of the observation noise, if it is learnt.
    pub sensor_noise: NoiseShape,
}

impl Default for EmOptions {
    fn default() -> Self {
        Self {
            max_passes: 100,
            tolerance: 1e-6,
            fixed: Vec::new(),
            motion_noise: NoiseShape::Full,
            sensor_noise: NoiseShape::Full,
        }
    }
}

impl EmOptions {
    /// The defaults, with all parameters but these held fixed.
    pub fn learning(parameters: &[Parameter]) -> Self {
        use Parameter::*;
        let mut fixed = vec![
            PriorMean,
            PriorCovariance,
            MotionMatrix,
            MotionOffset,
            MotionNoise,
            SensorMatrix,
            SensorOffset,
            SensorNoise,
        ];
        fixed.retain(|parameter| !parameters.contains(parameter));
        Self {
            fixed,
            ..Self::default()
        }
    }

    pub(super) fn learns(&self, parameter: Parameter) -> bool {
        !self.fixed.contains(&parameter)
    }
}
