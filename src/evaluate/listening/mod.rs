//! Misses and false alarms, when a listener hears long labelled recordings.

mod candidates;
mod comparison;
mod matching;
mod render;
mod render_tradeoff;
mod report;
mod score;
mod tradeoff;

use std::io::{self, Write};

pub use comparison::ListeningComparison;
pub use report::{Detections, ListeningInNoise, ListeningReport};
pub use tradeoff::{DetectionPoint, DetectionTradeoff};

use super::evaluation::{Evaluation, Sealed};
use crate::Skipped;

impl Sealed for ListeningReport {}

impl Evaluation for ListeningReport {
    fn write_csv(&self, writer: impl Write) -> io::Result<()> {
        Self::write_csv(self, writer)
    }

    fn to_html(&self, title: &str) -> String {
        Self::to_html(self, title)
    }

    fn warnings(&self) -> &[String] {
        &self.warnings
    }

    fn skipped(&self) -> &[Skipped] {
        &self.skipped
    }

    fn errors_and_trials(&self) -> Option<(usize, usize)> {
        // A wrong word is both a miss and a false alarm, but one error.
        let errors = self.misses + self.false_alarms - self.wrong;
        self.skipped.is_empty().then_some((errors, self.spoken))
    }
}
