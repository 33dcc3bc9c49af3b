//! Which of the user's commands an event runs.

use std::collections::BTreeSet;
use std::ffi::OsString;

use sayso::files::{quoted, quoted_list};
use sayso::listen::Event;

const WAKE: &str = "_wake_";
const UNKNOWN: &str = "_unknown_";

/// The value of `--on`, or with no name that of `--exec`.
#[derive(Clone)]
pub struct Trigger {
    name: Option<String>,
    pub line: OsString,
}

impl Trigger {
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        let parts = text
            .split_once('=')
            .filter(|(name, _)| !name.trim().is_empty());
        let (name, line) = parts.ok_or("write a name and a command, as in lamp=./lamp.sh")?;
        Ok(Self {
            name: sayso::files::normalize_word(name)
                .ok()
                .or(Some(name.to_owned())),
            line: line.into(),
        })
    }

    /// One for all that is understood. It is not run by a wake word or by a rejected sentence, since
    /// it may open a door.
    pub fn always(line: OsString) -> Self {
        Self { name: None, line }
    }

    /// Fails if it names nothing that can be heard: one of some intents or words, or a wake word.
    pub fn check(&self, names: &BTreeSet<&str>, wake_words: &[&str]) -> Result<(), String> {
        let special = [UNKNOWN]
            .into_iter()
            .chain(wake_words.first().map(|_| WAKE));
        let known = special.chain(wake_words.iter().chain(names).copied());
        match self.name.as_deref() {
            Some(name) if known.clone().all(|own| own != name) => Err(format!(
                "--on names {}, which is never heard; choose from {}",
                quoted(name),
                quoted_list(known)
            )),
            _ => Ok(()),
        }
    }

    pub fn is_run_by(&self, event: &Event) -> bool {
        match (self.name.as_deref(), event.word.as_deref(), &event.intent) {
            (None, word, _) => word.is_some() && !event.is_wake,
            (Some(name), None, _) => name == UNKNOWN,
            (Some(WAKE), ..) => event.is_wake,
            (Some(name), _, Some(intent)) => name == intent.name,
            (Some(name), Some(text), None) => name == text,
        }
    }
}
