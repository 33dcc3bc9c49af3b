//! Markov chains, hidden Markov models, Kalman filters and particle filters.

pub mod kalman;
pub mod particle;
pub mod state_space;
