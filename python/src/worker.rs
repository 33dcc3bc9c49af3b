//! Long work on other threads, while the caller's thread sees to Ctrl-C, warnings and progress.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use pyo3::prelude::*;
use sayso::tasks::Observer;

use crate::errors::{Failure, Result, Warnings, lock, unsigned, warn};

const POLL: Duration = Duration::from_millis(50);
/// How long cancelled work is waited for. A download cannot be cancelled, and is left to finish.
const GRACE: Duration = Duration::from_secs(2);
const MOST_THREADS: usize = 1024;

/// How a caller wants long work done.
#[derive(Default, FromPyObject)]
pub struct Worker {
    threads: Option<i128>,
    progress: Option<Py<PyAny>>,
}

/// What the work shares with its caller.
#[derive(Default)]
pub struct Job {
    pub cancelled: Arc<AtomicBool>,
    pub warnings: Warnings,
    progress: Mutex<Option<(String, u64, u64)>>,
}

impl Observer for Job {
    fn warn(&self, message: &str) {
        self.warnings.warn(message);
    }

    fn progress(&self, stage: &str, done: u64, total: u64) {
        *lock(&self.progress) = Some((stage.to_owned(), done, total));
    }
}

impl Worker {
    pub fn run<T: Send + 'static>(
        self,
        py: Python<'_>,
        work: impl FnOnce(&Arc<Job>) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let job = Arc::new(Job::default());
        let (sender, receiver) = channel();
        let shared = Arc::clone(&job);
        self.pool()?.spawn(move || drop(sender.send(work(&shared))));
        let receiver = Mutex::new(receiver);
        let wait = |time| py.detach(|| lock(&receiver).recv_timeout(time));
        loop {
            let outcome = wait(POLL);
            if let Err(error) = self.attend(py, &job) {
                job.cancelled.store(true, Relaxed);
                let _ = wait(GRACE);
                return Err(error.into());
            }
            match outcome {
                Ok(outcome) => return outcome,
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    let message = "the work panicked, which is a bug in Sayso";
                    return Err(Failure::Message(message.to_owned()));
                }
            }
        }
    }

    /// A pool for each call, since the global one would hang in the child of a `fork`. Its threads
    /// end with its work.
    fn pool(&self) -> Result<rayon::ThreadPool> {
        let threads = match self
            .threads
            .map(|count| unsigned("threads", count))
            .transpose()?
        {
            None => 0,
            Some(count @ 1..=MOST_THREADS) => count,
            Some(count) => {
                let expected = format!("from 1 to {MOST_THREADS}");
                return Err(Failure::setting("threads", count, expected));
            }
        };
        // With no handler, a panic would abort the interpreter.
        let builder = rayon::ThreadPoolBuilder::new().panic_handler(drop);
        (builder.num_threads(threads).build())
            .map_err(|error| Failure::Message(format!("cannot start threads: {error}")))
    }

    fn attend(&self, py: Python<'_>, job: &Job) -> PyResult<()> {
        py.check_signals()?;
        warn(py, job.warnings.take())?;
        let progress = lock(&job.progress).take();
        if let (Some(callback), Some(progress)) = (&self.progress, progress) {
            callback.call1(py, progress)?;
        }
        Ok(())
    }
}
