//! A row for every clip.

use std::io::{self, Write};

use super::Report;
use super::prediction::Verdict;
use crate::files::printable;

const HEADER: [&str; 13] = [
    "file",
    "start",
    "end",
    "word",
    "speaker",
    "heard",
    "best",
    "confidence",
    "rank",
    "result",
    "suspect",
    "in_training",
    "fold",
];

impl Report {
    /// Writes a CSV table in UTF-8, with a row for every clip that was scored.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write_csv(&self, mut writer: impl Write) -> io::Result<()> {
        // Quotes keep a name in one cell in spreadsheets that split at semicolons too.
        let mut table = csv::WriterBuilder::new()
            .quote_style(csv::QuoteStyle::NonNumeric)
            .from_writer(Vec::new());
        table.write_record(HEADER)?;
        let threshold = self.figures.threshold;
        for scored in &self.scored {
            let (clip, prediction) = (&scored.clip, &scored.prediction);
            let file = clip.path().map(|path| path.to_string_lossy().into_owned());
            let span = clip.span();
            table.write_record([
                text(&file.unwrap_or_else(|| clip.name())),
                number(span.map(|span| span.start)),
                number(span.map(|span| span.end).filter(|end| end.is_finite())),
                text(clip.label().as_str()),
                text(clip.speaker().unwrap_or_default()),
                text(prediction.heard(threshold).unwrap_or_default()),
                text(&prediction.best),
                prediction.confidence.to_string(),
                number(prediction.rank.map(|rank| rank + 1)),
                result(prediction.verdict(threshold)).to_owned(),
                scored.is_suspect().to_string(),
                scored.was_learned.to_string(),
                number((!self.folds.is_empty()).then_some(scored.fold + 1)),
            ])?;
        }
        // Written apart, because the csv crate would hide the kind of an I/O error.
        let bytes = table
            .into_inner()
            .map_err(csv::IntoInnerError::into_error)?;
        writer.write_all(&bytes)
    }
}

/// A cell that no spreadsheet takes for a formula.
fn text(value: &str) -> String {
    let value = printable(value);
    if value.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{value}")
    } else {
        value
    }
}

fn number(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn result(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Correct => "correct",
        Verdict::Wrong => "wrong",
        Verdict::Rejected => "rejected",
        Verdict::FalseAccept => "false_accept",
        Verdict::Uncounted => "uncounted",
    }
}
