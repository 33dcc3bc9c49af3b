//! What the tests of this crate and of `sayso` share.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

pub(crate) fn noise(count: usize, seed: u64) -> Vec<f32> {
    let mut rng = StdRng::seed_from_u64(seed);
    (0..count).map(|_| rng.random_range(-1.0..1.0)).collect()
}

/// The length of the difference, as a share of the length of `expected`.
pub(crate) fn relative_error(found: &[f32], expected: &[f32]) -> f32 {
    assert_eq!(found.len(), expected.len());
    let error: f32 = found
        .iter()
        .zip(expected)
        .map(|(a, b)| (a - b).powi(2))
        .sum();
    (error / expected.iter().map(|value| value * value).sum::<f32>()).sqrt()
}
