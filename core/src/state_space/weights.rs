//! Log weights over hypotheses: particles, cells or models.

use super::error::{Error, Result};

/// Refuses NaN and positive infinity. Negative infinity is a weight of zero.
pub(crate) fn check_log_weight(value: f64) -> Result<f64> {
    if value < f64::INFINITY {
        return Ok(value);
    }
    Err(Error::OutOfRange {
        what: "a log density",
        value,
        allowed: "finite or negative infinity",
    })
}

/// Shifts log weights so that the weights sum to one, and returns the log of their former sum.
pub(crate) fn normalize(log_weights: &mut [f64]) -> Result<f64> {
    let mut largest = f64::NEG_INFINITY;
    for &value in log_weights.iter() {
        largest = largest.max(check_log_weight(value)?);
    }
    if largest == f64::NEG_INFINITY {
        return Err(Error::ZeroWeights);
    }
    let log_sum = log_weights
        .iter()
        .map(|value| (value - largest).exp())
        .sum::<f64>()
        .ln();
    for value in log_weights {
        // In two steps, because a huge `largest` would swallow `log_sum`.
        *value = (*value - largest) - log_sum;
    }
    Ok(largest + log_sum)
}
