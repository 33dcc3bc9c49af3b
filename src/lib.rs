//! Teach a computer your own spoken words, in any language, in seconds, offline.
//!
//! A [`Trainer`] learns a [`Model`] from a [`Corpus`] of labelled clips, and a [`Recognizer`]
//! tells which of its words a piece of [`Audio`] holds.
//!
//! ```
//! use sayso::{Audio, Corpus, Recognizer, Trainer};
//!
//! let model = Trainer::new().train(&Corpus::open("training-data")?)?.model;
//! let heard = Recognizer::new(&model).recognize(&Audio::read("training-data/seven/seven_andy_1.flac")?)?;
//! assert_eq!(heard.word.as_deref(), Some("seven"));
//! # Ok::<(), sayso::Error>(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | hear words in a stream or from a microphone | [`listen`] |
//! | decode several words in a row | [`sequence`] |
//! | learn typed words from synthetic speech | [`synthesis`] |
//! | measure how well a model works | [`evaluate`] |
//! | get MFCCs alone | [`features`] |

// The command line calls the library as any other program would.
#[cfg(feature = "cli")]
extern crate self as sayso;

pub mod audio;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
pub mod corpus;
mod download;
mod error;
pub mod evaluate;
#[cfg(feature = "cli")]
mod explain;
pub mod features;
pub mod files;
pub mod listen;
mod model;
mod parallel;
mod recognize;
pub mod sequence;
#[cfg(feature = "cli")]
mod serve;
pub mod synthesis;
#[doc(hidden)]
pub mod tasks;
mod train;
#[cfg(feature = "cli")]
mod ui;
mod verify;
mod whisper;
mod wrapper;

pub use audio::Audio;
pub use corpus::Corpus;
pub use download::DownloadError;
pub use error::{Error, Result};
pub use features::Encoder;
pub use model::{EmissionKind, MAX_WORDS, Model, ModelError, Priors, TrainingRecord};
pub use recognize::{
    Alignment, Alternative, MAX_WORD_SECONDS, MIN_CLIP_SECONDS, Recognition, Recognizer,
};
use sayso_runtime::internal::{acoustic, levenshtein, simd};
pub use train::{Holdout, Progress, Skipped, Stage, Trained, Trainer};
pub use verify::{Verifier, VerifierError};
