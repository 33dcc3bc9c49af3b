//! Reads the grammar and its lists again whenever their files change.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;
use std::{fs, thread};

use sayso::serve::{Catalog, Notice};
use sayso::tasks::Observer;

use crate::cli::recognize::Sequences;

/// A change is read when it has stood for this long, since an editor may write a file in steps.
const POLL_EVERY: Duration = Duration::from_millis(250);

pub struct Reloader<'a> {
    sequences: &'a Sequences,
    /// What was in each file when it was last read.
    loaded: Vec<Option<Vec<u8>>>,
}

impl<'a> Reloader<'a> {
    /// To be made before the files are first read, so that no change is missed.
    pub fn new(sequences: &'a Sequences) -> Self {
        let loaded = contents(sequences);
        Self { sequences, loaded }
    }

    /// Until `stop` is set, gives the models at these `places` of the catalog each new grammar.
    pub fn run(
        mut self,
        (catalog, places): (&Catalog, &[usize]),
        stop: &AtomicBool,
        observer: &dyn Observer,
        report: impl Fn(Notice),
    ) {
        let mut seen = self.loaded.clone();
        while !(seen.is_empty() || stop.load(Relaxed)) {
            thread::sleep(POLL_EVERY);
            let before = std::mem::replace(&mut seen, contents(self.sequences));
            if seen != before || seen == self.loaded {
                continue;
            }
            self.loaded = before;
            let outcome = (self.sequences.read(observer)).and_then(|sequences| {
                catalog.replace_decoders(places, |own| sequences.decoder(own))
            });
            report(match outcome {
                Ok(()) => Notice::Reloaded,
                Err(error) => Notice::NotReloaded {
                    cause: error.to_string(),
                },
            });
        }
    }
}

/// Times of change are too coarse on some file systems. A pipe cannot be read twice.
fn contents(sequences: &Sequences) -> Vec<Option<Vec<u8>>> {
    let read = |path: &std::path::Path| path.is_file().then(|| fs::read(path).ok())?;
    sequences.files().map(read).collect()
}
