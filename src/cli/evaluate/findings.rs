//! The three kinds of report, as one thing to print, save and check.

use std::io::{self, Write};

use sayso::evaluate::{ListeningReport, Report, SequenceReport};

use crate::cli::print::{Failure, Printer, counted};

pub enum Findings {
    Clips(Box<Report>),
    Sequences(SequenceReport),
    Recordings(ListeningReport),
}

/// The reports have the same methods and some of the same fields, but share no public trait.
macro_rules! with_report {
    ($findings:expr, |$report:ident| $body:expr) => {
        match $findings {
            Findings::Clips($report) => $body,
            Findings::Sequences($report) => $body,
            Findings::Recordings($report) => $body,
        }
    };
}

impl Findings {
    pub fn write_csv(&self, writer: impl Write) -> io::Result<()> {
        with_report!(self, |report| report.write_csv(writer))
    }

    pub fn to_html(&self, title: &str) -> String {
        with_report!(self, |report| report.to_html(title))
    }

    /// The warnings come last, so that a long report does not scroll them away.
    pub fn print(&self, printer: Printer) -> Result<(), Failure> {
        let printed = with_report!(self, |report| printer.result(report, || report));
        let (warnings, skipped) = with_report!(self, |report| (&report.warnings, &report.skipped));
        printer.warn_of(warnings);
        printer.warn_of(skipped.iter().map(|one| format!("skipped: {}", one.reason)));
        printed
    }

    pub fn check_accuracy(&self, least: f64) -> Result<(), Failure> {
        let skipped = with_report!(self, |report| report.skipped.len());
        let (errors, total) = match self {
            Self::Clips(report) => {
                let summary = &report.figures.summary;
                (
                    summary.clips - summary.correct + skipped,
                    summary.clips + skipped,
                )
            }
            _ if skipped > 0 => {
                return Err(Failure::Message(format!(
                    "--min-accuracy cannot be checked with {} skipped",
                    counted(skipped, "file")
                )));
            }
            Self::Sequences(report) => (report.errors.total(), report.errors.words),
            Self::Recordings(report) => (
                report.misses + report.false_alarms - report.wrong,
                report.spoken,
            ),
        };
        let accuracy = match errors {
            0 => 1.0,
            _ => total.saturating_sub(errors) as f64 / total.max(1) as f64,
        };
        if accuracy >= least {
            return Ok(());
        }
        let caveat = match skipped {
            0 => String::new(),
            _ => format!(", counting {} as wrong", counted(skipped, "skipped clip")),
        };
        Err(Failure::Message(format!(
            "the accuracy is {accuracy:.4} ({} in {total}{caveat}), below --min-accuracy {least}",
            counted(errors, "error")
        )))
    }
}
