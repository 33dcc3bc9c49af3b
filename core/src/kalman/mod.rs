//! The `kalman` module.
