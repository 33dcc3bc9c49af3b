//! Errors and warnings, as Python's.

use std::fmt::Display;
use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::import_exception;
use pyo3::prelude::*;
use sayso::Skipped;
use sayso::tasks::Observer;

import_exception!(sayso._errors, Error);
import_exception!(sayso._errors, SettingError);

pub type Result<T> = std::result::Result<T, Failure>;

/// Why a call failed. It can be made without the GIL.
pub enum Failure {
    Message(String),
    /// What the command line calls wrong usage.
    Setting(String),
    Python(PyErr),
}

impl Failure {
    pub fn setting(what: &str, value: impl Display, expected: impl Display) -> Self {
        Self::Setting(format!("{what} must be {expected}, not {value}"))
    }
}

impl From<sayso::Error> for Failure {
    fn from(error: sayso::Error) -> Self {
        match error {
            sayso::Error::Setting { .. } => Self::Setting(error.to_string()),
            _ => Self::Message(error.to_string()),
        }
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self::Python(error)
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Message(message) => Error::new_err(message),
            Failure::Setting(message) => SettingError::new_err(message),
            Failure::Python(error) => error,
        }
    }
}

/// Python's integers have no bounds, and PyO3's error for one that is out of them names no value.
pub fn unsigned<T: TryFrom<i128>>(what: &str, value: i128) -> Result<T> {
    T::try_from(value).map_err(|_| match value {
        ..0 => Failure::setting(what, value, "zero or more"),
        _ => Failure::Setting(format!("{what} is too large: {value}")),
    })
}

pub fn warn(py: Python<'_>, messages: impl IntoIterator<Item = impl AsRef<str>>) -> PyResult<()> {
    for message in messages {
        let module = py.import("sayso._errors")?;
        module.call_method1("warn", (message.as_ref(),))?;
    }
    Ok(())
}

/// Runs short `work` without the GIL, and then gives its warnings.
pub fn detached<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&Warnings) -> Result<T> + Send,
) -> Result<T> {
    let warnings = Warnings::default();
    let outcome = py.detach(|| work(&warnings));
    warn(py, warnings.take())?;
    outcome
}

/// Warnings that wait for the GIL.
#[derive(Default)]
pub struct Warnings(Mutex<Vec<String>>);

impl Warnings {
    pub fn extend(&self, messages: impl IntoIterator<Item = impl Into<String>>) {
        lock(&self.0).extend(messages.into_iter().map(Into::into));
    }

    pub fn of_skipped(&self, skipped: &[Skipped]) {
        self.extend(skipped.iter().map(|one| format!("skipped: {}", one.reason)));
    }

    pub fn take(&self) -> Vec<String> {
        std::mem::take(&mut lock(&self.0))
    }
}

impl Observer for Warnings {
    fn warn(&self, message: &str) {
        self.extend([message]);
    }
}

/// A panic has been raised in Python already, so it is not raised again.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
