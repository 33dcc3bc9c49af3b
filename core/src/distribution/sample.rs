//! Random outcomes and random distributions.

use rand::{Rng, RngExt};

use super::normalize;

/// Draws a position in proportion to its weight. Some weight must be positive.
pub(crate) fn draw<R: Rng + ?Sized>(
    weights: impl Iterator<Item = f64> + Clone,
    rng: &mut R,
) -> usize {
    let mut rest = rng.random::<f64>() * weights.clone().sum::<f64>();
    let mut chosen = 0;
    // If rounding leaves something over, it goes to the last outcome that is possible.
    for (index, weight) in weights.enumerate().filter(|&(_, weight)| weight > 0.0) {
        (chosen, rest) = (index, rest - weight);
        if rest < 0.0 {
            break;
        }
    }
    chosen
}

/// A distribution within a factor of a few of uniform: uneven enough to tell states apart,
/// and with no probability so small that training could not raise it.
pub(crate) fn random<R: Rng + ?Sized>(outcomes: usize, rng: &mut R) -> Vec<f64> {
    let mut weights: Vec<f64> = (0..outcomes).map(|_| rng.random_range(0.1..1.0)).collect();
    normalize(&mut weights);
    weights
}
