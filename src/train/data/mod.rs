//! Clips to the examples that models learn from.

mod cache;
mod example;
mod generator;
mod load;
mod parts;
mod recording;
mod split;
mod takes;
mod training_set;
mod vocabulary;

pub(super) use cache::{UtteranceCache, pack, unpack};
pub(super) use example::{ByClass, Example, Take, Transcript};
pub(super) use generator::Generator;
pub(super) use load::{LoadedCorpus, choose_rate};
pub(super) use recording::{Cut, Recording, Sound, halved, restored};
pub(super) use split::{calibration_folds, hold_out, thinned};
pub(super) use training_set::TrainingSet;
pub(super) use vocabulary::Vocabulary;
