//! Runs the user's shell commands for each event, a few at a time.

use std::collections::VecDeque;
use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use sayso::files::printable;
use sayso::listen::Event;

use super::triggers::Trigger;
use crate::cli::print::counted;

/// More than one, so that "stop" need not wait for the end of what "play" began.
const MOST_RUNNING: usize = 8;
const SLOT_PREFIX: &str = "SAYSO_SLOT_";
/// Commands count as stalled when none has started or ended for this long.
const STALLED_AFTER: Duration = Duration::from_secs(5);

pub struct Commands {
    triggers: Vec<Trigger>,
    /// Whether standard output is for JSON alone.
    keeps_output_clean: bool,
    /// Each with the place of its trigger.
    waiting: VecDeque<(usize, Event, Option<PathBuf>)>,
    running: Vec<(Event, Child)>,
    /// When a command last started or ended.
    last_change: Instant,
    has_told_of_stall: bool,
}

/// All that a command is told. A variable with no value is taken out of its environment.
fn variables(event: &Event, file: Option<&Path>) -> [(&'static str, Option<OsString>); 8] {
    let intent = event.intent.as_ref();
    let slots = intent.map(|intent| serde_json::json!(intent.slots).to_string());
    let number = |value: f64| Some(format!("{value:.3}").into());
    [
        ("SAYSO_WORD", event.word.as_ref().map(OsString::from)),
        ("SAYSO_START", number(event.start)),
        ("SAYSO_END", number(event.end)),
        ("SAYSO_CONFIDENCE", number(event.confidence)),
        ("SAYSO_FILE", file.map(OsString::from)),
        ("SAYSO_INTENT", intent.map(|intent| (&intent.name).into())),
        ("SAYSO_SLOTS", slots.map(OsString::from)),
        ("SAYSO_HEARD", event.heard.as_ref().map(OsString::from)),
    ]
}

/// A shell's variables have only letters, digits and underscores.
fn slot_variable(slot: &str) -> String {
    let name = slot
        .to_uppercase()
        .replace(|own: char| !own.is_alphanumeric(), "_");
    format!("{SLOT_PREFIX}{name}")
}

impl Commands {
    pub fn new(triggers: Vec<Trigger>, keeps_output_clean: bool) -> Self {
        Self {
            triggers,
            keeps_output_clean,
            waiting: VecDeque::new(),
            running: Vec::new(),
            last_change: Instant::now(),
            has_told_of_stall: false,
        }
    }

    pub fn add(&mut self, event: Event, file: Option<PathBuf>) {
        let triggers = self.triggers.iter().enumerate();
        let own = triggers.filter(|(_, trigger)| trigger.is_run_by(&event));
        (self.waiting).extend(own.map(|(place, _)| (place, event.clone(), file.clone())));
    }

    pub fn are_run_by(&self, event: &Event) -> bool {
        self.triggers.iter().any(|trigger| trigger.is_run_by(event))
    }

    /// How many have yet to start.
    pub fn backlog(&self) -> usize {
        self.waiting.len()
    }

    pub fn are_done(&self) -> bool {
        self.waiting.is_empty() && self.running.is_empty()
    }

    pub fn are_stalled(&self) -> bool {
        !self.running.is_empty() && self.last_change.elapsed() > STALLED_AFTER
    }

    /// Says what is still running, once for each stall.
    pub fn take_stall(&mut self) -> Option<String> {
        if !self.are_stalled() || std::mem::replace(&mut self.has_told_of_stall, true) {
            return None;
        }
        Some(format!(
            "{} of --exec still running after {} s, the oldest {}",
            counted(self.running.len(), "command"),
            STALLED_AFTER.as_secs(),
            purpose(&self.running[0].0)
        ))
    }

    /// Reaps those that have ended, starts others, and returns the failures. It never waits.
    pub fn advance(&mut self) -> Vec<String> {
        let (mut failures, before) = (Vec::new(), (self.waiting.len(), self.running.len()));
        self.running.retain_mut(|(event, child)| {
            match child.try_wait() {
                Ok(None) => return true,
                Ok(Some(status)) if status.success() => {}
                Ok(Some(status)) => failures.push(failure(event, status)),
                Err(cause) => failures.push(failure(event, cause)),
            }
            false
        });
        while self.running.len() < MOST_RUNNING
            && let Some((trigger, event, file)) = self.waiting.pop_front()
        {
            match self.start(&self.triggers[trigger].line, &event, file.as_deref()) {
                Ok(child) => self.running.push((event, child)),
                Err(cause) => failures.push(failure(&event, cause)),
            }
        }
        if before != (self.waiting.len(), self.running.len()) {
            (self.last_change, self.has_told_of_stall) = (Instant::now(), false);
        }
        failures
    }

    fn start(&self, line: &OsStr, event: &Event, file: Option<&Path>) -> io::Result<Child> {
        let mut command = shell(line);
        // A slot that this sentence does not fill must not have a value from elsewhere.
        for (name, _) in std::env::vars_os() {
            if name.as_encoded_bytes().starts_with(SLOT_PREFIX.as_bytes()) {
                command.env_remove(name);
            }
        }
        let slots = event.intent.iter().flat_map(|intent| &intent.slots);
        command.envs(slots.map(|(slot, value)| (slot_variable(slot), value)));
        for (name, value) in variables(event, file) {
            match value {
                Some(value) => command.env(name, value),
                None => command.env_remove(name),
            };
        }
        if self.keeps_output_clean {
            command.stdout(io::stderr());
        }
        // Standard input may be the audio.
        command.stdin(Stdio::null()).spawn()
    }
}

fn failure(event: &Event, cause: impl std::fmt::Display) -> String {
    format!("the command {} failed: {cause}", purpose(event))
}

fn purpose(event: &Event) -> String {
    let word = printable(event.word.as_deref().unwrap_or("_unknown_"));
    format!("for \"{word}\" at {:.2} s", event.start)
}

#[cfg(not(windows))]
fn shell(line: &OsStr) -> Command {
    let mut command = Command::new("/bin/sh");
    command.arg("-c").arg(line);
    command
}

#[cfg(windows)]
fn shell(line: &OsStr) -> Command {
    use std::os::windows::process::CommandExt;

    // /V:ON allows !SAYSO_WORD!, which unlike %SAYSO_WORD% is filled in after the line is parsed.
    let mut quoted = OsString::from("\"");
    quoted.extend([line, OsStr::new("\"")]);
    let mut command = Command::new("cmd");
    command.args(["/D", "/V:ON", "/S", "/C"]).raw_arg(quoted);
    command
}
