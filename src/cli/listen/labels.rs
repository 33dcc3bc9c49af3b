//! An Audacity label track of the words heard.

use std::time::{Duration, Instant};

use sayso::files::{FileError, Output};

/// How often the labels of live sound are saved, so that a kill loses few.
const SAVE_EVERY: Duration = Duration::from_secs(1);

pub struct Labels {
    output: Output,
    text: String,
    saved_bytes: usize,
    saved_at: Instant,
}

impl Labels {
    pub fn new(output: Output) -> Self {
        Self {
            output,
            text: String::new(),
            saved_bytes: 0,
            saved_at: Instant::now(),
        }
    }

    pub fn add(&mut self, word: &str, start: f64, end: f64) {
        self.text += &format!("{start:.6}\t{end:.6}\t{word}\n");
    }

    pub fn save(&mut self) -> Result<(), FileError> {
        (self.saved_bytes, self.saved_at) = (self.text.len(), Instant::now());
        self.output.write(self.text.as_bytes())
    }

    pub fn save_if_due(&mut self) -> Result<(), FileError> {
        let is_due = self.text.len() > self.saved_bytes && self.saved_at.elapsed() >= SAVE_EVERY;
        // A pipe or a device would get the early labels twice.
        let is_replaceable = || {
            self.output
                .path()
                .symlink_metadata()
                .ok()
                .is_none_or(|found| found.is_file())
        };
        if is_due && is_replaceable() {
            self.save()
        } else {
            Ok(())
        }
    }
}
