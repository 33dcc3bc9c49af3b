//! How far training has come, and whether it is to go on.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use crate::{Error, Result, parallel};

/// A part of training.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Decoding and analysing the clips.
    Reading,
    /// Making altered copies, and turning all into frames.
    Preparing,
    /// Training trial models on most of the clips, to score the rest.
    Calibrating,
    /// Training the word models.
    Learning,
    /// Finding the words in sentences. It comes between two stages of preparing.
    Aligning,
    /// Trying the verifier on the clips of each word.
    Verifying,
}

impl std::fmt::Display for Stage {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(match self {
            Self::Reading => "Reading clips",
            Self::Preparing => "Preparing examples",
            Self::Calibrating => "Calibrating confidence",
            Self::Aligning => "Aligning sentences",
            Self::Verifying => "Trying the verifier",
            Self::Learning => "Learning words",
        })
    }
}

/// How far training has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done.
    pub stage: Stage,
    /// The stage's finished steps.
    pub done: usize,
    /// All of the stage's steps.
    pub total: usize,
}

#[derive(Clone, Default)]
pub(super) struct Monitor {
    pub observer: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    pub cancelled: Arc<AtomicBool>,
}

impl Monitor {
    pub(super) fn begin(&self, stage: Stage, total: usize) -> Steps<'_> {
        let steps = Steps {
            monitor: self,
            stage,
            done: AtomicUsize::new(0),
            total,
        };
        steps.advance_by(0);
        steps
    }

    /// A stage of `count` steps that run side by side.
    pub(super) fn run<T: Send>(
        &self,
        stage: Stage,
        count: usize,
        step: impl Fn(usize) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let steps = self.begin(stage, count);
        parallel::try_map_indices(count, |index| {
            self.check()?;
            let result = step(index)?;
            steps.advance().map(|()| result)
        })
    }

    /// Fails if training has been cancelled.
    pub(super) fn check(&self) -> Result<()> {
        match self.cancelled.load(Ordering::Relaxed) {
            true => Err(Error::Cancelled),
            false => Ok(()),
        }
    }
}

impl std::fmt::Debug for Monitor {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter
            .debug_struct("Monitor")
            .field("cancelled", &self.cancelled)
            .finish_non_exhaustive()
    }
}

/// Counts a stage's steps, from any thread.
pub(super) struct Steps<'a> {
    monitor: &'a Monitor,
    stage: Stage,
    done: AtomicUsize,
    total: usize,
}

impl Steps<'_> {
    /// Reports one more step, and fails if training has been cancelled.
    pub(super) fn advance(&self) -> Result<()> {
        self.advance_by(1);
        self.monitor.check()
    }

    fn advance_by(&self, steps: usize) {
        if let Some(observe) = &self.monitor.observer {
            let done = self.done.fetch_add(steps, Ordering::Relaxed) + steps;
            observe(Progress {
                stage: self.stage,
                done: done.min(self.total),
                total: self.total,
            });
        }
    }
}
