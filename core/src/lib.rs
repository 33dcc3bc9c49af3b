//! Markov chains, hidden Markov models, Kalman filters and particle filters.

mod aligned;
mod check;
pub mod classifier;
mod distribution;
pub mod emission;
mod error;
pub mod hmm;
pub mod kalman;
pub mod markov;
pub mod particle;
mod simd;
pub mod state_space;
mod wide;

pub use error::{Error, Result};
pub use {nalgebra, rand};
