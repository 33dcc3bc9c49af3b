//! Sound from a tab's microphone, which is cut into takes or listened to.
//!
//! A tab opens a stream and posts its samples in order, as little-endian 32-bit floats. Each answer
//! holds what those samples completed.

use std::collections::HashMap;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use serde::Serialize;

use super::events::Heard;
use super::fault::{Fault, Outcome};
use super::listening::Listening;
use super::{App, editing, lock};
use crate::listen::{Recorder, Take};

const MOST_STREAMS: usize = 16;
/// A stream that sends nothing for this long has lost its tab.
const PATIENCE: Duration = Duration::from_secs(10);

#[derive(Default, Serialize)]
pub struct News {
    /// The outcome of each attempt at a take.
    takes: Vec<&'static str>,
    events: Vec<Heard>,
}

enum Stream {
    Recording {
        word: String,
        recorder: Box<Recorder>,
    },
    Listening(Box<Listening>),
}

struct Open {
    stream: Arc<Mutex<Stream>>,
    last_heard: Instant,
}

#[derive(Default)]
pub struct Streams {
    open: Mutex<HashMap<u64, Open>>,
    opened: AtomicU64,
}

impl Streams {
    /// Opens a stream that records takes of `word`, or else listens, and gives its number.
    pub fn open(&self, app: &App, word: Option<String>, sample_rate: u32) -> Outcome<u64> {
        let stream = match word {
            Some(word) => {
                app.folder.listing()?.check_editable()?;
                Stream::Recording {
                    word,
                    recorder: Box::new(Recorder::new(sample_rate)?),
                }
            }
            None => Stream::Listening(Box::new(Listening::new(app, sample_rate)?)),
        };
        let mut open = lock(&self.open);
        if open.len() >= MOST_STREAMS {
            return Err(Fault::refused(format!(
                "{MOST_STREAMS} tabs are using the microphone; close some"
            )));
        }
        let number = self.opened.fetch_add(1, Relaxed);
        open.insert(
            number,
            Open {
                stream: Arc::new(Mutex::new(stream)),
                last_heard: Instant::now(),
            },
        );
        Ok(number)
    }

    pub fn push(&self, app: &App, number: u64, bytes: &[u8]) -> Outcome<News> {
        let stream = lock(&self.open).get_mut(&number).map(|open| {
            open.last_heard = Instant::now();
            Arc::clone(&open.stream)
        });
        let stream = stream.ok_or_else(ended)?;
        lock(&stream).advance(app, &samples_of(bytes)?, false)
    }

    /// Takes the last samples, and whatever was still being said.
    pub fn close(&self, app: &App, number: u64, bytes: &[u8]) -> Outcome<News> {
        let samples = samples_of(bytes)?;
        let open = lock(&self.open).remove(&number).ok_or_else(ended)?;
        lock(&open.stream).advance(app, &samples, true)
    }

    pub fn close_abandoned(&self, app: &App) {
        let is_abandoned = |_: &u64, open: &mut Open| {
            open.last_heard.elapsed() > PATIENCE && Arc::strong_count(&open.stream) == 1
        };
        let abandoned = Vec::from_iter(lock(&self.open).extract_if(is_abandoned));
        for (_, open) in abandoned {
            if let Err(fault) = lock(&open.stream).advance(app, &[], true) {
                eprintln!("warning: {fault}");
            }
        }
    }
}

fn ended() -> Fault {
    Fault::refused("the stream of sound has ended; start it again")
}

fn samples_of(bytes: &[u8]) -> Outcome<Vec<f32>> {
    match bytes.as_chunks() {
        (samples, []) => Ok(samples.iter().copied().map(f32::from_le_bytes).collect()),
        _ => Err(Fault::refused("the samples must be 32-bit floats")),
    }
}

impl Stream {
    fn advance(&mut self, app: &App, samples: &[f32], is_last: bool) -> Outcome<News> {
        let mut news = News::default();
        match self {
            Self::Listening(listening) => news.events = listening.advance(app, samples, is_last)?,
            Self::Recording { word, recorder } => {
                let mut takes = recorder.push(samples)?;
                if is_last {
                    takes.extend(recorder.finish()?);
                }
                for take in takes {
                    news.takes.push(match take {
                        Take::Good(audio) => {
                            editing::add_take(&app.folder, word, &audio).map(|_| "saved")?
                        }
                        Take::Silent => "silent",
                        Take::Clipped => "clipped",
                        Take::TooLong => "long",
                    });
                }
            }
        }
        Ok(news)
    }
}
