//! Markov chains, hidden Markov models, Kalman filters and particle filters.
