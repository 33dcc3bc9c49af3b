//! The `state_space` module.
