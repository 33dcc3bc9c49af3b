//! Keeps the audio of events as a corpus, on a thread of its own so that no disk holds up listening.

use std::collections::{HashMap, VecDeque};
use std::ops::Range;
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use sayso::Audio;
use sayso::files::printable;
use sayso::listen::{Event, History, TakeFolder};

/// A sequence of words is reported up to 31 s after its start.
const KEPT_SECONDS: usize = 33;
/// The sound kept on each side of a word, short of the next word.
const MARGIN_SECONDS: f64 = 0.3;
/// How long live sound may take to bring that margin.
const MARGIN_WAIT: Duration = Duration::from_millis(500);
/// Of up to four bytes each, beside the speaker and the number in a name of 255.
const MOST_NAME_CHARS: usize = 50;

/// An event whose audio has been dealt with.
pub struct Saved {
    pub event: Event,
    pub file: sayso::Result<PathBuf>,
    pub warning: Option<String>,
}

struct Uncut {
    event: Event,
    seconds: Range<f64>,
    since: Instant,
}

pub struct Saver {
    history: History,
    last_end: f64,
    uncut: VecDeque<Uncut>,
    to_write: Sender<(Event, Vec<f32>)>,
    being_written: usize,
    written: Receiver<Saved>,
}

impl Saver {
    /// Fails at once if nothing can be written in `corpus`.
    pub fn start(corpus: PathBuf, sample_rate: u32) -> sayso::Result<Self> {
        // The run stands for the speaker, so that clips of two runs can be moved into one folder.
        let started = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let mut writer = Writer {
            corpus,
            speaker: format!("run{}", started.as_millis()),
            sample_rate,
            folders: HashMap::new(),
        };
        TakeFolder::prepare(&writer.corpus, "_unknown_", &writer.speaker)?;
        let ((to_write, clips), (results, written)) = (channel(), channel());
        thread::spawn(move || {
            (clips.into_iter())
                .try_for_each(|(event, samples)| results.send(writer.write(event, samples)).ok())
        });
        Ok(Self {
            history: History::new(sample_rate, KEPT_SECONDS),
            last_end: 0.0,
            uncut: VecDeque::new(),
            to_write,
            being_written: 0,
            written,
        })
    }

    pub fn hear(&mut self, samples: &[f32]) {
        self.history.push(samples);
    }

    pub fn add(&mut self, event: Event) {
        if let Some(last) = self.uncut.back_mut() {
            last.seconds.end = last.seconds.end.min(event.start).max(last.event.end);
        }
        let start = (event.start - MARGIN_SECONDS).max(self.last_end);
        self.last_end = event.end;
        self.uncut.push_back(Uncut {
            seconds: start.min(event.start)..event.end + MARGIN_SECONDS,
            event,
            since: Instant::now(),
        });
    }

    /// How many events have yet to come out of [`advance`](Self::advance).
    pub fn backlog(&self) -> usize {
        self.uncut.len() + self.being_written
    }

    /// Hands over the clips that are complete, or all if no more sound is coming, and returns what
    /// has been written since the last call. It never waits.
    pub fn advance(&mut self, is_over: bool) -> Vec<Saved> {
        let now = self.history.now();
        while let Some(Uncut { event, seconds, .. }) = self.uncut.pop_front_if(|next| {
            is_over || next.seconds.end <= now || next.since.elapsed() >= MARGIN_WAIT
        }) {
            let sent = self.to_write.send((event, self.history.cut(&seconds)));
            self.being_written += usize::from(sent.is_ok());
        }
        let saved: Vec<Saved> = self.written.try_iter().collect();
        self.being_written -= saved.len();
        saved
    }
}

struct Writer {
    corpus: PathBuf,
    speaker: String,
    sample_rate: u32,
    folders: HashMap<String, TakeFolder>,
}

impl Writer {
    fn write(&mut self, event: Event, samples: Vec<f32>) -> Saved {
        let word = event.word.as_deref().unwrap_or_default();
        let mut warning = None;
        let file = self
            .folder(word, &mut warning)
            .and_then(|folder| folder.save(&Audio::new(samples, self.sample_rate)?));
        Saved {
            event,
            file,
            warning,
        }
    }

    fn folder(&mut self, word: &str, warning: &mut Option<String>) -> sayso::Result<TakeFolder> {
        if let Some(folder) = self.folders.get(word) {
            return Ok(folder.clone());
        }
        let prepare = |name: &str| TakeFolder::prepare(&self.corpus, name, &self.speaker);
        let folder = prepare(word).or_else(|_| prepare(&harmless_name(word)))?;
        if folder.word() != word {
            *warning = Some(format!(
                "\"{}\" cannot name a folder, so its clips go to \"{}\"; to train on them as that \
                 word, give a list of path,word",
                printable(word),
                printable(folder.word())
            ));
        }
        self.folders.insert(word.to_owned(), folder.clone());
        Ok(folder)
    }
}

/// A name that any file system takes.
pub fn harmless_name(word: &str) -> String {
    let characters = word.chars().take(MOST_NAME_CHARS);
    let name: String = characters.collect();
    name.replace(|character| r#"/\.:*?"<>|"#.contains(character), "-")
}
