//! Clips to a model.
//!
//! Training reads the clips ([`material`]), makes altered copies of them ([`examples`]), and fits
//! one HMM a word, first for likelihood ([`likelihood`]) and then against the other words
//! ([`discriminate`]). Trial models that leave some clips out calibrate the confidence
//! ([`calibrate`]). [`pipeline`] puts the steps in order.

mod adapt;
mod augment;
mod calibrate;
mod discrete;
mod discriminate;
mod examples;
mod folds;
mod gaussian;
mod kmeans;
mod likelihood;
mod logistic;
mod material;
mod neighbours;
mod noise;
mod pipeline;
mod probes;
mod progress;
mod schedule;
mod sizing;
mod states;
mod syllabus;
mod trainer;

pub use progress::{Progress, Stage};
pub use trainer::{Holdout, Skipped, Trained, Trainer};

use rand::SeedableRng;
use rand::rngs::StdRng;

/// What a random generator is for.
#[derive(Clone, Copy)]
enum Purpose {
    Hiss,
    Copies,
    Disturbances,
    Garbles,
    Sample,
    Codebook,
    Folds,
    Holdout,
}

/// A generator of its own for each piece of work, so that threads cannot change what it draws.
fn rng_for(seed: u64, purpose: Purpose, index: usize) -> StdRng {
    let parts = [seed, purpose as u64, index as u64, 0].map(u64::to_le_bytes);
    StdRng::from_seed(bytemuck::cast(parts))
}
