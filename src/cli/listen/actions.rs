//! What is done for each word besides printing it: its audio is saved, and then a command is run.

use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use sayso::listen::Event;

use super::commands::Commands;
use super::saver::Saver;
use super::session::Session;
use crate::cli::print::{Failure, Printer, counted};

/// With this many clips or commands in line, a file or pipe waits and a microphone goes on without.
const MOST_BACKLOG: usize = 256;
const POLL_EVERY: Duration = Duration::from_millis(5);

pub struct Actions {
    saver: Option<Saver>,
    commands: Option<Commands>,
    is_microphone: bool,
    printer: Printer,
    warnings: Vec<String>,
    unsaved_clips: usize,
    /// Why the last clip that was lost was lost.
    unsaved_cause: String,
}

impl Actions {
    pub fn new(
        saver: Option<Saver>,
        commands: Option<Commands>,
        is_microphone: bool,
        printer: Printer,
    ) -> Self {
        Self {
            saver,
            commands,
            is_microphone,
            printer,
            warnings: Vec::new(),
            unsaved_clips: 0,
            unsaved_cause: String::new(),
        }
    }

    pub fn hear(&mut self, samples: &[f32]) {
        if let Some(saver) = &mut self.saver {
            saver.hear(samples);
        }
    }

    pub fn add(&mut self, event: &Event) {
        match self.saver.as_mut().filter(|_| event.word.is_some()) {
            Some(saver) if self.is_microphone && saver.backlog() >= MOST_BACKLOG => {
                self.lose_clip("the disk is not keeping up".to_owned());
                self.run(event.clone(), None);
            }
            Some(saver) => saver.add(event.clone()),
            None => self.run(event.clone(), None),
        }
    }

    /// To be called after each chunk of sound.
    pub fn advance(&mut self, session: &Session) {
        self.step(session, false);
        while !self.is_microphone
            && self.clips_in_line().max(self.commands_in_line()) >= MOST_BACKLOG
            && !session.is_interrupted()
        {
            thread::sleep(POLL_EVERY);
            self.step(session, false);
        }
    }

    /// Waits for the clips, and for the commands too unless a signal has said to stop. Stalled
    /// commands are left behind if the input has failed, so that they do not hide that.
    pub fn finish(&mut self, session: &Session) -> Result<(), Failure> {
        loop {
            self.step(session, true);
            let may_leave = self.commands.as_ref().is_none_or(|commands| {
                commands.are_done() || session.has_failed() && commands.are_stalled()
            });
            if self.clips_in_line() == 0 && (may_leave || session.is_interrupted()) {
                break;
            }
            thread::sleep(POLL_EVERY);
        }
        if let left @ 1.. = self.commands_in_line() {
            let warning = format!("stopped with {} not yet started", counted(left, "command"));
            session.above_meter(|| self.printer.warn(warning));
        }
        match self.unsaved_clips {
            0 => Ok(()),
            lost => Err(Failure::Message(format!(
                "{} could not be saved: {}",
                counted(lost, "clip"),
                self.unsaved_cause
            ))),
        }
    }

    fn step(&mut self, session: &Session, is_over: bool) {
        let written = self.saver.as_mut().map(|saver| saver.advance(is_over));
        for saved in written.unwrap_or_default() {
            self.warnings.extend(saved.warning);
            let file = saved
                .file
                .map_err(|error| self.lose_clip(error.to_string()));
            self.run(saved.event, file.ok());
        }
        self.warnings
            .extend(self.commands.iter_mut().flat_map(Commands::advance));
        self.note_stall(is_over && !session.has_failed());
        for warning in self.warnings.drain(..) {
            session.above_meter(|| self.printer.warn(warning));
        }
    }

    /// A long command is no fault until something has to wait for it.
    fn note_stall(&mut self, delays_exit: bool) {
        let consequence = match self.commands_in_line() {
            _ if delays_exit => "listening is over, and Ctrl-C exits without waiting",
            0 => return,
            _ => "later words must wait; end the command with & if it is meant to run on",
        };
        if let Some(stall) = self.commands.as_mut().and_then(Commands::take_stall) {
            self.warnings.push(format!("{stall}: {consequence}"));
        }
    }

    fn run(&mut self, event: Event, file: Option<PathBuf>) {
        match &mut self.commands {
            Some(commands) if !commands.are_run_by(&event) => {}
            Some(commands) if self.is_microphone && commands.backlog() >= MOST_BACKLOG => {
                self.warnings.push(format!(
                    "no command is run for the word at {:.2} s: {MOST_BACKLOG} are waiting for \
                     earlier ones to end",
                    event.start
                ));
            }
            Some(commands) => commands.add(event, file),
            None => {}
        }
    }

    fn lose_clip(&mut self, cause: String) {
        self.unsaved_clips += 1;
        if cause != self.unsaved_cause {
            self.warnings.push(format!("a clip was not saved: {cause}"));
            self.unsaved_cause = cause;
        }
    }

    fn clips_in_line(&self) -> usize {
        self.saver.as_ref().map_or(0, Saver::backlog)
    }

    fn commands_in_line(&self) -> usize {
        self.commands.as_ref().map_or(0, Commands::backlog)
    }
}
