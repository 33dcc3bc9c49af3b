//! Clips to a model.
//!
//! | Stage | Does |
//! |---|---|
//! | [`data`] | Reads the clips, and turns them and their altered copies into examples |
//! | [`sentences`] | Finds the words in recordings of sentences |
//! | [`augment`] | Alters a spectrogram |
//! | [`space`] | Says what the emissions observe |
//! | [`embedding`] | The space of frames that are embeddings: whitening, projection and templates |
//! | [`emission`] | How each kind of state learns from its statistics |
//! | [`estimate`] | Gathers those statistics: for likelihood, and then against the other words |
//! | [`calibrate`] | Fits the confidence, on trial models that leave some clips out |
//! | [`allowances`] | Tries a verifier on each word's own clips |
//! | [`false_alarms`] | Keeps the sounds that were marked as no word |
//!
//! [`pipeline`] puts them in order, and [`adapt`] does the like for a model that exists.
//! A [`typed`] grammar that a verifier decodes needs none of them.

mod adapt;
mod allowances;
mod array;
mod augment;
mod by_frames;
mod calibrate;
mod data;
mod embedding;
mod emission;
mod estimate;
mod false_alarms;
mod holdout;
mod language;
mod outcome;
mod pipeline;
mod progress;
mod random;
mod sentences;
mod settings;
mod sizing;
mod space;
mod trainer;
mod typed;

pub(crate) use language::bare_language_code;
pub use outcome::{Holdout, Skipped, Trained};
pub use progress::{Progress, Stage};
pub use trainer::Trainer;
