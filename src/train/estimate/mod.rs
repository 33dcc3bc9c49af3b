//! Fits the word models to their examples.

mod isolated;
mod mmi;
mod schedule;
mod word_set;

pub(super) use isolated::{baum_welch_pass, flat_word};
pub(super) use schedule::Schedule;
pub(super) use word_set::{WithSilence, WordModel, WordSet, edited, shifted, shortfall};
