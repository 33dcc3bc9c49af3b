//! What a task tells its user while it works.

use std::path::Path;

use crate::Result;
use crate::files::{self, Text};

/// Takes messages that are ready to print, from any thread.
pub trait Observer: Sync {
    /// Something is in doubt, but the task goes on.
    fn warn(&self, message: &str);

    /// Something is worth knowing.
    fn note(&self, _message: &str) {}

    /// So much of a stage is done.
    fn progress(&self, _stage: &str, _done: u64, _total: u64) {}
}

/// Reads a text file, and passes on its warnings.
pub fn read_text(path: &Path, observer: &dyn Observer) -> Result<Text> {
    let text = files::read_text(path)?;
    for warning in text.warnings() {
        observer.warn(warning);
    }
    Ok(text)
}
