//! How far training has come.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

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
}

impl std::fmt::Display for Stage {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(match self {
            Self::Reading => "Reading clips",
            Self::Preparing => "Preparing examples",
            Self::Calibrating => "Calibrating confidence",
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
pub(super) struct Observer(pub Option<Arc<dyn Fn(Progress) + Send + Sync>>);

impl Observer {
    pub(super) fn begin(&self, stage: Stage, total: usize) -> Steps<'_> {
        let steps = Steps {
            observer: self,
            stage,
            done: AtomicUsize::new(0),
            total,
        };
        steps.advance_by(0);
        steps
    }
}

impl std::fmt::Debug for Observer {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(if self.0.is_some() { "Some(..)" } else { "None" })
    }
}

/// Counts a stage's steps, from any thread.
pub(super) struct Steps<'a> {
    observer: &'a Observer,
    stage: Stage,
    done: AtomicUsize,
    total: usize,
}

impl Steps<'_> {
    pub(super) fn advance(&self) {
        self.advance_by(1);
    }

    fn advance_by(&self, steps: usize) {
        if let Some(observe) = &self.observer.0 {
            let done = self.done.fetch_add(steps, Ordering::Relaxed) + steps;
            observe(Progress {
                stage: self.stage,
                done: done.min(self.total),
                total: self.total,
            });
        }
    }
}
