//! What was heard lately. Its sound stays in memory, and reaches the disk only when it is marked.

use std::collections::VecDeque;
use std::sync::Mutex;

use serde::Serialize;

use super::fault::{Fault, Outcome};
use super::folder::Folder;
use super::settings::Settings;
use super::{editing, lock};
use crate::Audio;
use crate::listen::Event;
use crate::sequence::Intent;

/// Older events are forgotten.
pub const MOST_EVENTS: usize = 100;

/// A word, a sentence, or a sound that was rejected.
#[derive(Clone, Serialize)]
pub struct Heard {
    pub id: u64,
    /// The best word or sentence, accepted or not.
    best: Option<String>,
    accepted: bool,
    confidence: f64,
    /// The threshold at the time.
    threshold: f64,
    #[serde(flatten)]
    intent: Option<Intent>,
    /// What a verifier heard instead.
    transcript: Option<String>,
    /// What the user says that it was.
    mark: Option<String>,
}

struct Entry {
    heard: Heard,
    audio: Audio,
    /// The take that its mark made.
    take: Option<String>,
}

#[derive(Default)]
struct Log {
    entries: VecDeque<Entry>,
    /// It rises with every change, and gives each event its id.
    revision: u64,
}

impl Log {
    fn find(&mut self, id: u64) -> Outcome<&mut Entry> {
        let entry = self.entries.iter_mut().find(|entry| entry.heard.id == id);
        entry.ok_or_else(|| {
            Fault::missing(format_args!(
                "such event; only the last {MOST_EVENTS} are kept"
            ))
        })
    }
}

#[derive(Default)]
pub struct Events {
    log: Mutex<Log>,
    /// Marks take turns apart from the log, so that no disk holds up listening.
    marking: Mutex<()>,
}

impl Events {
    pub fn revision(&self) -> u64 {
        lock(&self.log).revision
    }

    /// The oldest first.
    pub fn list(&self) -> Vec<Heard> {
        lock(&self.log)
            .entries
            .iter()
            .map(|entry| entry.heard.clone())
            .collect()
    }

    pub fn add(&self, event: Event, threshold: f64, audio: Audio) -> Heard {
        let mut log = lock(&self.log);
        log.revision += 1;
        let heard = Heard {
            id: log.revision,
            accepted: event.word.is_some(),
            best: event.word.or(event.best),
            confidence: event.confidence,
            threshold,
            intent: event.intent,
            transcript: event.heard,
            mark: None,
        };
        if log.entries.len() == MOST_EVENTS {
            log.entries.pop_front();
        }
        log.entries.push_back(Entry {
            heard: heard.clone(),
            audio,
            take: None,
        });
        heard
    }

    pub fn audio(&self, id: u64) -> Outcome<Audio> {
        Ok(lock(&self.log).find(id)?.audio.clone())
    }

    /// Gives an event a longer cut of its sound, unless it has been marked.
    pub fn lengthen(&self, id: u64, audio: Audio) {
        if let Some(entry) = lock(&self.log)
            .find(id)
            .ok()
            .filter(|entry| entry.take.is_none())
        {
            entry.audio = audio;
        }
    }

    /// Keeps an event as a take of `word`, in place of any earlier mark. `None` only takes that back.
    pub fn mark(&self, folder: &Folder, id: u64, word: Option<&str>) -> Outcome<()> {
        let _turn = lock(&self.marking);
        let (audio, earlier) = lock(&self.log)
            .find(id)
            .map(|own| (own.audio.clone(), own.take.clone()))?;
        let take = word
            .map(|word| editing::add_take(folder, word, &audio))
            .transpose()?;
        if let Some(take) = &take {
            let _edit = folder.edit();
            Settings::update(folder, |settings| settings.marks.insert(take.clone()))?;
        }
        // The earlier take may have been removed since, and its name given to another.
        if let Some(earlier) = earlier.filter(|own| Some(own) != take.as_ref())
            && folder.read(&earlier)? == Some(audio.to_wav_bytes())
        {
            editing::remove_take(folder, &earlier)?;
        }
        let mut log = lock(&self.log);
        log.revision += 1;
        if let Ok(entry) = log.find(id) {
            (entry.heard.mark, entry.take) = (word.map(String::from), take);
        }
        Ok(())
    }
}
