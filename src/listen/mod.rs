//! The `listen` module.

/// Its errors.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ListenError {}
