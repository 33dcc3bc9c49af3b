//! How often a grammar's sentences are understood, on clips labelled with intents and slots.

mod list;
mod outcome;
mod render;
mod report;
mod score;
#[cfg(test)]
mod tests;

use std::io::{self, Write};

pub use list::IntentList;
pub(super) use outcome::Outcome;
pub use outcome::{IntentCounts, SlotErrors};
pub use report::{IntentReport, IntentsInNoise};

use super::evaluation::{Evaluation, Sealed};
use crate::Skipped;

impl Sealed for IntentReport {}

impl Evaluation for IntentReport {
    fn write_csv(&self, writer: impl Write) -> io::Result<()> {
        render::write_csv(self, writer)
    }

    fn to_html(&self, title: &str) -> String {
        render::to_html(self, title)
    }

    fn warnings(&self) -> &[String] {
        &self.warnings
    }

    fn skipped(&self) -> &[Skipped] {
        &self.skipped
    }

    fn errors_and_trials(&self) -> Option<(usize, usize)> {
        let trials = self.counts.clips + self.skipped.len();
        Some((trials - self.counts.correct, trials))
    }
}
