//! Small operations on discrete probability distributions.

#[cfg(feature = "learning")]
mod sample;

#[cfg(feature = "learning")]
pub(crate) use self::sample::{draw, random};
use crate::vanished::Vanished;

/// How many numbers can be chosen in a distribution whose zeros are fixed.
pub(crate) fn free_parameters(probabilities: &[f64]) -> usize {
    probabilities
        .iter()
        .filter(|&&p| p > 0.0)
        .count()
        .saturating_sub(1)
}

/// Scales `weights` to sum to one. Leaves them alone and returns false if they sum to nothing.
pub(crate) fn normalize(weights: &mut [f64]) -> bool {
    let sum: f64 = weights.iter().sum();
    let usable = sum > 0.0 && sum.is_finite();
    if usable {
        weights.iter_mut().for_each(|weight| *weight /= sum);
    }
    usable
}

/// The most probable distribution given `counts`, with `pseudo_count` added to every outcome
/// that `probabilities` allows. Zeros stay zero, and with nothing counted nothing changes.
/// New zeros are marked as [`Vanished`].
pub(crate) fn reestimate(probabilities: &mut [f64], counts: &[f64], pseudo_count: f64) {
    let weight = |p: f64, count: f64| if p > 0.0 { count + pseudo_count } else { 0.0 };
    let sum: f64 = probabilities
        .iter()
        .zip(counts)
        .map(|(&p, &count)| weight(p, count))
        .sum();
    if sum > 0.0 && sum.is_finite() {
        for (p, &count) in probabilities.iter_mut().zip(counts) {
            if *p > 0.0 {
                *p = Vanished::estimate(weight(*p, count) / sum);
            }
        }
    }
}

/// The log of the Dirichlet prior that a pseudo-count stands for, up to a constant.
pub(crate) fn log_prior(probabilities: &[f64], pseudo_count: f64) -> f64 {
    if pseudo_count == 0.0 {
        return 0.0;
    }
    pseudo_count
        * probabilities
            .iter()
            .filter(|&&p| p > 0.0)
            .map(|p| p.ln())
            .sum::<f64>()
}

/// The position of the first of the largest values.
#[inline]
pub(crate) fn argmax(values: impl IntoIterator<Item = f64>) -> usize {
    let mut best = (0, f64::NEG_INFINITY);
    for (index, value) in values.into_iter().enumerate() {
        best = std::hint::select_unpredictable(value > best.1, (index, value), best);
    }
    best.0
}

/// Adds `other` to `sums`, element by element.
#[inline]
pub(crate) fn add(sums: &mut [f64], other: &[f64]) {
    sums.iter_mut().zip(other).for_each(|(sum, x)| *sum += x);
}

/// Shifts logs so that their exponentials sum to one, and returns the log of the former sum. If
/// that is `-inf`, they are left alone.
pub(crate) fn log_normalize(logs: &mut [f64]) -> f64 {
    let top = logs.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    if logs.iter().all(|&log| log == f64::NEG_INFINITY) {
        return top;
    }
    let rest = logs.iter().map(|log| (log - top).exp()).sum::<f64>().ln();
    // In two steps, because a huge `top` would swallow the rest.
    logs.iter_mut().for_each(|log| *log = (*log - top) - rest);
    top + rest
}
