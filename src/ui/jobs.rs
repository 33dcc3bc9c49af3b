//! Long work, one job at a time. It belongs to the server, so it outlives the tab that asked for it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::thread;

use oxhttp::model::StatusCode;
use serde::Serialize;

use super::fault::{Fault, Outcome};
use super::folder::Folder;
use super::{App, lock};
use crate::tasks::Observer;

/// A corpus can have a warning for every clip.
const MOST_NOTES: usize = 50;

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum State {
    Running,
    Done,
    Cancelled,
    Failed,
}

#[derive(Clone, Serialize)]
pub struct Status {
    number: u64,
    kind: &'static str,
    state: State,
    /// The stage while it runs, and then how it ended.
    message: String,
    done: u64,
    total: u64,
    notes: Vec<String>,
}

pub struct Job {
    status: Mutex<Status>,
    pub cancelled: Arc<AtomicBool>,
}

/// Gives a sentence that says what was done.
pub type Work = fn(&Folder, &Arc<Job>) -> Outcome<String>;

#[derive(Default)]
pub struct Jobs(Mutex<Option<Arc<Job>>>);

impl Jobs {
    /// The job that is running, or else the last.
    pub fn current(&self) -> Option<Status> {
        lock(&self.0).as_ref().map(|job| lock(&job.status).clone())
    }

    pub fn start(&self, app: &Arc<App>, kind: &'static str, work: Work) -> Outcome<Status> {
        let mut current = lock(&self.0);
        let last = current.as_ref().map(|job| lock(&job.status).clone());
        if last
            .as_ref()
            .is_some_and(|last| last.state == State::Running)
        {
            return Err(Fault::new(
                StatusCode::CONFLICT,
                "other work is under way; wait for it or cancel it",
            ));
        }
        let status = Status {
            number: last.map_or(1, |last| last.number + 1),
            kind,
            state: State::Running,
            message: "Starting".to_owned(),
            done: 0,
            total: 0,
            notes: Vec::new(),
        };
        let job = Arc::new(Job {
            status: Mutex::new(status.clone()),
            cancelled: Arc::default(),
        });
        let (app, own) = (Arc::clone(app), Arc::clone(&job));
        let started = thread::Builder::new().spawn(move || own.run(&app.folder, work));
        started.map_err(|cause| Fault::refused(format!("cannot start a thread: {cause}")))?;
        *current = Some(job);
        Ok(status)
    }

    /// Says whether there was a job to tell.
    pub fn cancel(&self) -> bool {
        (lock(&self.0).as_ref()).is_some_and(|job| !job.cancelled.swap(true, Relaxed))
    }
}

impl Job {
    fn run(self: &Arc<Self>, folder: &Folder, work: Work) {
        // A job that stayed "running" would keep every other from starting.
        let outcome = catch_unwind(AssertUnwindSafe(|| work(folder, self)));
        let mut status = lock(&self.status);
        (status.state, status.message) = match outcome {
            Ok(Ok(summary)) => (State::Done, summary),
            _ if self.cancelled.load(Relaxed) => (
                State::Cancelled,
                "Cancelled. Nothing was changed.".to_owned(),
            ),
            Ok(Err(fault)) => (State::Failed, fault.to_string()),
            Err(_) => (
                State::Failed,
                "Sayso failed; the terminal has the cause".to_owned(),
            ),
        };
    }
}

impl Observer for Job {
    fn warn(&self, message: &str) {
        let notes = &mut lock(&self.status).notes;
        match notes.len() {
            ..MOST_NOTES => notes.push(message.to_owned()),
            MOST_NOTES => {
                notes.push("There are more warnings, which the command line prints".to_owned())
            }
            _ => {}
        }
    }

    fn note(&self, message: &str) {
        self.warn(message);
    }

    fn progress(&self, stage: &str, done: u64, total: u64) {
        let mut status = lock(&self.status);
        (status.message, status.done, status.total) = (stage.to_owned(), done, total);
    }
}
