//! The `particle` module.
