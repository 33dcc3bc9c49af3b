//! Results to standard output, everything else to standard error, and the exit code.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::sync::OnceLock;

use console::style;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use sayso::files::printable;
use sayso::tasks::Observer;
use serde::Serialize;

/// Why a command stopped early.
pub enum Failure {
    Message(String),
    /// The arguments are wrong.
    Usage(String),
    /// What went wrong has been printed already.
    Reported,
    /// Whoever read the output has had enough.
    ClosedPipe,
}

impl<E: Into<sayso::Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        match error.into() {
            error @ sayso::Error::Setting { .. } => Self::Usage(error.to_string()),
            sayso::Error::File(sayso::files::FileError::Write { cause, .. })
                if cause.kind() == io::ErrorKind::BrokenPipe =>
            {
                Self::ClosedPipe
            }
            error => Self::Message(error.to_string()),
        }
    }
}

impl Failure {
    pub fn of_output(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("cannot write the results: {error}")),
        }
    }

    /// Gives the exit code.
    pub fn report(self, printer: Printer) -> u8 {
        if let Self::Message(message) | Self::Usage(message) = &self {
            printer.error(message);
        }
        match self {
            Self::ClosedPipe => 0,
            Self::Message(_) | Self::Reported => 1,
            Self::Usage(_) => 2,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Printer {
    pub json: bool,
    pub quiet: bool,
}

impl Printer {
    /// Prints one result at once: `value` as a line of JSON, or else `text`.
    pub fn result<T: Display>(
        self,
        value: &impl Serialize,
        text: impl FnOnce() -> T,
    ) -> Result<(), Failure> {
        let line = match self.json {
            true => {
                serde_json::to_string(value).map_err(|error| Failure::of_output(error.into()))?
            }
            false => text().to_string(),
        };
        let mut output = io::stdout().lock();
        writeln!(output, "{}", line.trim_end_matches('\n'))
            .and_then(|()| output.flush())
            .map_err(Failure::of_output)
    }

    /// A line for the person at the terminal that is no result.
    pub fn note(self, message: impl Display) {
        if !self.quiet {
            to_stderr(message);
        }
    }

    pub fn warn(self, message: impl Display) {
        self.note(format_args!(
            "{} {message}",
            style("warning:").for_stderr().yellow().bold()
        ));
    }

    /// Warns of each, short of flooding the terminal.
    pub fn warn_of(self, messages: impl IntoIterator<Item = impl Display>) {
        const SHOWN: usize = 100;
        let mut messages = messages.into_iter();
        messages
            .by_ref()
            .take(SHOWN)
            .for_each(|message| self.warn(message));
        match messages.count() {
            0 => {}
            rest => self.warn(format_args!(
                "and {rest} more, which --json or `sayso inspect` lists"
            )),
        }
    }

    pub fn error(self, message: impl Display) {
        to_stderr(format_args!(
            "{} {message}",
            style("error:").for_stderr().red().bold()
        ));
    }

    /// A bar that shows only on a terminal, and is gone when it is dropped.
    pub fn progress_bar(self) -> ProgressBar {
        if self.quiet {
            return ProgressBar::hidden();
        }
        let look = ProgressStyle::with_template("{msg:24} [{bar:30}] {percent:>3}%  {elapsed}")
            .expect("the template is valid");
        ProgressBar::new(1)
            .with_style(look.progress_chars("=> "))
            .with_finish(ProgressFinish::AndClear)
    }
}

/// Prints messages above a progress bar, which appears when there is progress to show.
pub struct Terminal {
    printer: Printer,
    bar: OnceLock<ProgressBar>,
}

impl Terminal {
    pub fn new(printer: Printer) -> Self {
        let bar = OnceLock::new();
        Self { printer, bar }
    }

    fn above_bar(&self, print: impl FnOnce()) {
        match self.bar.get() {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }
}

impl Observer for Terminal {
    fn warn(&self, message: &str) {
        self.above_bar(|| self.printer.warn(message));
    }

    fn note(&self, message: &str) {
        self.above_bar(|| self.printer.note(message));
    }

    fn progress(&self, stage: &str, done: u64, total: u64) {
        let bar = self.bar.get_or_init(|| self.printer.progress_bar());
        bar.set_message(stage.to_owned());
        bar.set_length(total);
        bar.set_position(done);
    }
}

impl Observer for Printer {
    fn warn(&self, message: &str) {
        Self::warn(*self, message);
    }
}

fn to_stderr(line: impl Display) {
    // If standard error is closed there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{line}");
}

pub fn name_of(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// "1 clip", "2 clips".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few names, fit for a terminal.
pub fn listed(names: impl ExactSizeIterator<Item = impl AsRef<str>>) -> String {
    const SHOWN: usize = 12;
    let rest = names.len().saturating_sub(SHOWN);
    let shown = names
        .take(SHOWN)
        .map(|name| printable(name.as_ref()))
        .collect::<Vec<_>>()
        .join(", ");
    if rest == 0 {
        shown
    } else {
        format!("{shown} and {rest} more")
    }
}
