//! The `sequence` module.

/// Its errors.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SequenceError {}
