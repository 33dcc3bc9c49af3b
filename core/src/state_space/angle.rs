//! Components that live on a circle.

use std::f64::consts::{PI, TAU};

use super::error::{Result, check_range};

/// The same angle in radians, between -π (included) and π (excluded).
///
/// ```
/// use sayso_core::state_space::wrap_angle;
///
/// let turn = wrap_angle((-179.0_f64).to_radians() - 179.0_f64.to_radians());
/// assert!((turn.to_degrees() - 2.0).abs() < 1e-9);
/// ```
#[inline]
pub fn wrap_angle(radians: f64) -> f64 {
    if (-PI..PI).contains(&radians) {
        return radians;
    }
    let turned = radians.rem_euclid(TAU);
    if turned >= PI { turned - TAU } else { turned }
}

/// Wraps the values that `angles` marks.
#[inline]
pub(crate) fn wrap_marked(values: &mut [f64], angles: &[bool]) {
    for (value, &is_angle) in values.iter_mut().zip(angles) {
        if is_angle {
            *value = wrap_angle(*value);
        }
    }
}

/// Marks exactly the given components.
pub(crate) fn mark(angles: &mut [bool], components: &[usize]) -> Result<()> {
    angles.fill(false);
    for &component in components {
        let exists = component < angles.len();
        check_range(
            "the index of an angle",
            component as f64,
            exists,
            "below the number of components",
        )?;
        angles[component] = true;
    }
    Ok(())
}

/// The mean of `(weight, value)` pairs whose weights sum to one.
///
/// Angles are averaged as differences from their circular mean, so that a tight cluster has the
/// same mean wherever the wrap falls.
pub(crate) fn weighted_mean(
    pairs: impl Iterator<Item = (f64, f64)> + Clone,
    is_angle: bool,
) -> f64 {
    let average = |of: &dyn Fn(f64) -> f64| -> f64 {
        pairs
            .clone()
            .map(|(weight, value)| weight * of(value))
            .sum()
    };
    if !is_angle {
        return average(&|value| value);
    }
    let centre = average(&f64::sin).atan2(average(&f64::cos));
    wrap_angle(centre + average(&|value| wrap_angle(value - centre)))
}
