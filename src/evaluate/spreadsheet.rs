//! A row for every clip.

use std::io::{self, Write};

use super::Report;
use super::prediction::Verdict;
use super::report::Scored;
use crate::corpus::Clip;
use crate::files::printable;

impl Report {
    /// Writes a CSV table in UTF-8, with a row for every clip that was scored.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write_csv(&self, writer: impl Write) -> io::Result<()> {
        let header = "file,start,end,word,speaker,heard,best,confidence,rank,result,suspect,in_training,fold";
        let threshold = self.figures.threshold;
        let row = |scored: &Scored| {
            let (clip, prediction) = (&scored.clip, &scored.prediction);
            let findings = [
                text(clip.label().as_str()),
                text(clip.speaker().unwrap_or_default()),
                text(prediction.heard(threshold).unwrap_or_default()),
                text(&prediction.best),
                prediction.confidence.to_string(),
                number(prediction.rank.map(|rank| rank + 1)),
                result(prediction.verdict(threshold)).to_owned(),
                scored.is_suspect.to_string(),
                scored.was_learned.to_string(),
                number((!self.folds.is_empty()).then_some(scored.fold + 1)),
            ];
            [&place_of(clip)[..], &findings].concat()
        };
        write(writer, header, self.scored.iter().map(row))
    }
}

pub(super) fn write(
    mut writer: impl Write,
    header: &str,
    rows: impl Iterator<Item = Vec<String>>,
) -> io::Result<()> {
    // Quotes keep a name in one cell in spreadsheets that split at semicolons too.
    let mut table = csv::WriterBuilder::new()
        .quote_style(csv::QuoteStyle::NonNumeric)
        .from_writer(Vec::new());
    table.write_record(header.split(','))?;
    for row in rows {
        table.write_record(row)?;
    }
    // Written apart, because the csv crate would hide the kind of an I/O error.
    writer.write_all(
        &table
            .into_inner()
            .map_err(csv::IntoInnerError::into_error)?,
    )
}

/// The cells for a clip's file, start and end.
pub(super) fn place_of(clip: &Clip) -> [String; 3] {
    let file = clip.path().map(|path| path.to_string_lossy().into_owned());
    let span = clip.span();
    [
        text(&file.unwrap_or_else(|| clip.name())),
        number(span.map(|span| span.start)),
        number(span.map(|span| span.end).filter(|end| end.is_finite())),
    ]
}

/// A cell that no spreadsheet takes for a formula.
pub(super) fn text(value: &str) -> String {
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
