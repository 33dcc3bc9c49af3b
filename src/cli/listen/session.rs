//! What `listen` and `record` share: the choice of input, the level meter and the signals that stop them.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use indicatif::{ProgressBar, ProgressStyle};
use sayso::audio::AudioStream;
use sayso::files::printable;
use sayso::listen::Input;
use signal_hook::{consts, flag};

use crate::cli::print::{Failure, Printer};
use crate::cli::reading::Raw;

/// The meter shows this many decibels below full scale.
const METER_DB: f32 = 60.0;
const METER_FALL_DB_PER_SECOND: f32 = 60.0;

/// Where sound comes from.
#[derive(clap::Args)]
#[command(mut_arg("rate", |rate| rate.requires("input")))]
pub struct Source {
    /// The microphone: its name, or a part of it [default: the system's]
    #[arg(long, value_name = "NAME")]
    device: Option<String>,
    /// Read a recording of any length instead, or with - a pipe
    #[arg(long, value_name = "FILE|-", conflicts_with = "device")]
    input: Option<PathBuf>,
    #[command(flatten)]
    raw: Raw,
}

impl Source {
    /// The file that no output may overwrite.
    pub fn file(&self) -> Option<&Path> {
        let path = self.input.as_deref()?;
        Some(if path == "-" {
            Path::new("/dev/stdin")
        } else {
            path
        })
    }

    pub fn open(&self, printer: Printer) -> Result<Session, Failure> {
        let options = self.raw.options();
        let input = match &self.input {
            None => Input::microphone(self.device.as_deref())?,
            Some(path) if path == "-" => Input::stream(AudioStream::from_reader(
                std::io::stdin(),
                "standard input",
                &options,
            )?),
            Some(path) => Input::stream(AudioStream::open(path, &options)?),
        };
        let interrupted = catch_signals();
        if let Some(device) = input.device() {
            printer.note(format_args!(
                "Listening to {}. Press Ctrl-C to stop.",
                printable(&device.description)
            ));
        }
        let look =
            ProgressStyle::with_template("[{bar:30.green}] {msg}").expect("the template is valid");
        let meter = printer
            .progress_bar()
            .with_style(look.progress_chars("=  "));
        meter.set_length(METER_DB as u64);
        Ok(Session {
            input,
            meter,
            printer,
            level: 0.0,
            interrupted,
            has_failed: false,
            is_live: !self.file().is_some_and(Path::is_file),
        })
    }
}

/// A flag that is set by Ctrl-C, by a service manager's SIGTERM, and when the terminal closes.
pub fn catch_signals() -> Arc<AtomicBool> {
    let interrupted = Arc::new(AtomicBool::new(false));
    // If any of this fails, the signal still stops the program, only less tidily.
    // Only a second Ctrl-C ends it at once: the other two are often sent twice, or together.
    let _ = flag::register_conditional_shutdown(consts::SIGINT, 130, Arc::clone(&interrupted));
    let signals = [consts::SIGINT, consts::SIGTERM].into_iter();
    #[cfg(unix)]
    let signals = signals.chain((!ignores_hangups()).then_some(consts::SIGHUP));
    for signal in signals {
        let _ = flag::register(signal, Arc::clone(&interrupted));
    }
    interrupted
}

/// Whether the program was started by `nohup`, to outlive its terminal.
#[cfg(unix)]
fn ignores_hangups() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
        Some(ignored) => ignored >> (consts::SIGHUP - 1) & 1 == 1,
        // Where the system does not tell, `nohup` shows by taking the terminal away.
        None => !std::io::IsTerminal::is_terminal(&std::io::stderr()),
    }
}

/// An open input.
pub struct Session {
    input: Input,
    meter: ProgressBar,
    printer: Printer,
    level: f32,
    interrupted: Arc<AtomicBool>,
    has_failed: bool,
    /// Whether the sound is happening now, and cannot be had again.
    pub is_live: bool,
}

impl Session {
    pub fn sample_rate(&self) -> u32 {
        self.input.sample_rate()
    }

    /// Hands the next samples to `work`. `None` at the end of the input, or after a signal.
    pub fn next<T>(
        &mut self,
        work: impl FnOnce(&[f32]) -> sayso::Result<T>,
    ) -> sayso::Result<Option<T>> {
        if self.is_interrupted() {
            return Ok(None);
        }
        for warning in self.input.take_warnings() {
            self.above_meter(|| self.printer.warn(warning));
        }
        let sample_rate = self.sample_rate() as f32;
        let chunk = self.input.next_chunk();
        self.has_failed |= chunk.is_err();
        let Some(samples) = chunk? else {
            return Ok(None);
        };
        if !self.meter.is_hidden() {
            let peak = samples
                .iter()
                .fold(0.0, |peak, sample| sample.abs().max(peak));
            let fallen = self.level - METER_FALL_DB_PER_SECOND * samples.len() as f32 / sample_rate;
            self.level = (METER_DB + 20.0 * peak.log10()).max(fallen).max(0.0);
            self.meter.set_position(self.level as u64);
        }
        work(samples).map(Some)
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupted.load(Relaxed)
    }

    /// Whether the input ended with an error, such as a lost microphone.
    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    /// Whether someone is watching, and speaking now.
    pub fn is_attended(&self) -> bool {
        self.is_live && !self.meter.is_hidden()
    }

    /// Runs `print` with the meter out of its way.
    pub fn above_meter<T>(&self, print: impl FnOnce() -> T) -> T {
        self.meter.suspend(print)
    }

    pub fn note(&self, message: impl std::fmt::Display) {
        self.above_meter(|| self.printer.note(message));
    }
}
