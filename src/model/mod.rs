//! A trained vocabulary, and its file.

mod file;
mod trained;

pub use sayso_runtime::internal::model::*;
pub use trained::Model;
