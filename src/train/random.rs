//! A generator of its own for each piece of work, so that threads cannot change what it draws.

use rand::SeedableRng;
use rand::rngs::StdRng;

/// What a random generator is for.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    WhiteNoise,
    Copies,
    NoiseBursts,
    Garbles,
    Sample,
    Codebook,
    Folds,
    Holdout,
    Parts,
}

pub(super) fn rng_for(seed: u64, purpose: Purpose, index: usize) -> StdRng {
    rng_for_clip(seed, purpose, index, 0)
}

/// One that follows a clip's sound and not its place, and so is the same in any corpus.
pub(super) fn rng_for_clip(seed: u64, purpose: Purpose, index: usize, fingerprint: u64) -> StdRng {
    let parts = [seed, purpose as u64, index as u64, fingerprint].map(u64::to_le_bytes);
    StdRng::from_seed(bytemuck::cast(parts))
}
