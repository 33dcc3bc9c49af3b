//! Labelled clips, from folders and lists as people keep them.
//!
//! Opening a [`Corpus`] finds the clips and their words; no audio is decoded until
//! [`Clip::load`], so one bad file spoils only itself. [`Survey`] reads them all and reports.

mod clip;
mod collection;
mod error;
mod folder;
mod kaldi;
mod label;
pub(crate) mod label_track;
mod list;
mod names;
mod options;
mod paths;
mod recording;
mod split;
mod survey;
mod walk;

pub use clip::Clip;
pub use collection::Corpus;
pub use error::CorpusError;
pub use label::Label;
pub use options::{CorpusOptions, Split};
pub use recording::Span;
pub use survey::{Survey, WordCount};

pub(crate) use crate::files::normalize_word;

/// The longest recording of background noise, in seconds.
pub const MAX_NOISE_SECONDS: f64 = 1_800.0;
