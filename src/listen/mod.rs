//! Words from a stream of any length: push samples, get events.

mod endpoint;
mod levels;
mod listener;

pub use listener::{Event, Listener};

/// Its errors.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ListenError {}
