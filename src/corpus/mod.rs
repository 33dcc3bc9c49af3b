//! Labelled clips, from folders and lists as people keep them.
//!
//! Opening a [`Corpus`] finds the clips and their words; no audio is decoded until
//! [`Clip::load`], so one bad file spoils only itself. [`Survey`] reads them all and reports.

mod clip;
mod collection;
mod entry;
mod error;
mod label;
mod layout;
mod manifest;
mod options;
pub(crate) mod paths;
mod recording;
mod span;
mod speakers;
mod split;
mod survey;
mod vocabulary;

pub use clip::Clip;
pub use collection::Corpus;
pub use error::CorpusError;
pub use label::{Label, MAX_NOISE_SECONDS};
pub use options::CorpusOptions;
pub use span::Span;
pub use split::{Purpose, Split};
pub use survey::{Survey, WordCount};
