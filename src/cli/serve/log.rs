//! The server's log, printed on a thread of its own so that a slow reader holds up no client.

use std::collections::HashMap;
use std::net::{IpAddr, SocketAddr};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, SyncSender, channel, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use sayso::files::printable;
use sayso::serve::Notice;
use serde::Serialize;

use super::EXIT_WAIT;
use super::keeper::Keeper;
use crate::cli::print::{Printer, counted};

pub struct Log {
    lines: SyncSender<Line>,
    dropped: Arc<AtomicUsize>,
    printed_all: Mutex<Receiver<()>>,
}

#[derive(Serialize)]
struct Line {
    #[serde(flatten)]
    notice: Notice,
    #[serde(skip_serializing_if = "Option::is_none")]
    client: Option<SocketAddr>,
    /// Where a wake word's sound was kept.
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<String>,
}

impl Log {
    const MOST_WAITING: usize = 1024;

    pub fn start(printer: Printer, mut keeper: Option<Keeper>) -> Self {
        let (lines, waiting) = sync_channel::<Line>(Self::MOST_WAITING);
        let (done, printed_all) = channel();
        let dropped = Arc::new(AtomicUsize::new(0));
        let missing = Arc::clone(&dropped);
        thread::spawn(move || {
            let mut warnings = RecentWarnings::default();
            for mut line in waiting {
                if let (Some(keeper), Notice::Detection { sound, .. }) = (&mut keeper, &line.notice)
                {
                    match keeper.keep(&sound.0, &sound.1) {
                        Ok(path) => line.file = Some(path.to_string_lossy().into_owned()),
                        Err(error) => printer.warn(format_args!("a clip was not saved: {error}")),
                    }
                }
                if !warnings.has_had(&line, Instant::now()) {
                    line.print(printer);
                }
                if let count @ 1.. = missing.swap(0, Relaxed) {
                    let lines = counted(count, "line");
                    printer.warn(format_args!(
                        "the log was read too slowly, and lost {lines}"
                    ));
                }
            }
            done.send(())
        });
        Self {
            lines,
            dropped,
            printed_all: Mutex::new(printed_all),
        }
    }

    pub fn add(&self, client: Option<SocketAddr>, notice: Notice) {
        if self
            .lines
            .try_send(Line {
                notice,
                client,
                file: None,
            })
            .is_err()
        {
            self.dropped.fetch_add(1, Relaxed);
        }
    }

    pub fn finish(self) {
        drop(self.lines);
        if let Ok(printed_all) = self.printed_all.into_inner() {
            let _ = printed_all.recv_timeout(EXIT_WAIT);
        }
    }
}

/// When each machine was last warned of for each cause, since a client may retry without end.
#[derive(Default)]
struct RecentWarnings(HashMap<(Option<IpAddr>, String), Instant>);

impl RecentWarnings {
    const REPEAT_AFTER: Duration = Duration::from_secs(600);
    const MOST_KEPT: usize = 1024;

    /// Whether the line repeats a recent warning. If not, it counts as printed `now`.
    fn has_had(&mut self, line: &Line, now: Instant) -> bool {
        let (Notice::Closed { cause } | Notice::Ignored { cause }) = &line.notice else {
            return false;
        };
        self.0.retain(|_, since| now - *since < Self::REPEAT_AFTER);
        let key = (line.client.map(|own| own.ip()), cause.clone());
        let is_repeat = self.0.contains_key(&key);
        if !is_repeat && self.0.len() < Self::MOST_KEPT {
            self.0.insert(key, now);
        }
        is_repeat
    }
}

impl Line {
    fn print(&self, printer: Printer) {
        let client = (self.client).map_or("sayso".to_owned(), |own| own.to_string());
        let text = match &self.notice {
            Notice::Detection {
                name, confidence, ..
            } => {
                format!("wake word {} ({confidence:.2})", printable(name))
            }
            Notice::Transcript {
                model,
                heard: Some(heard),
                ..
            } => {
                format!("{} rejected \"{}\"", printable(model), printable(heard))
            }
            Notice::Transcript { model, text, .. } => {
                format!("{} heard \"{}\"", printable(model), printable(text))
            }
            Notice::Reloaded => "the changed grammar is in use".to_owned(),
            Notice::NotReloaded { cause } => {
                return printer.warn(format_args!("the grammar stays as it was: {cause}"));
            }
            Notice::Ignored { cause } => {
                return printer.warn(format_args!("the audio of {client} is ignored: {cause}"));
            }
            Notice::Closed { cause } => {
                return printer.warn(format_args!("{client} was disconnected: {cause}"));
            }
        };
        // The clients are still served when the log has nowhere to go.
        let _ = printer.result(self, || format!("{client}: {text}"));
    }
}
