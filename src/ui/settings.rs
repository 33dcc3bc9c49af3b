//! What the page remembers that a corpus and a model have no place for.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::fault::{Fault, Outcome};
use super::folder::{Folder, SETTINGS};

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// The words that were added, which may have no takes yet.
    pub words: BTreeMap<String, WordSettings>,
    /// The takes that came from marks, and that the model has not learned.
    pub marks: BTreeSet<String>,
    /// Whether to train with an encoder instead of MFCCs.
    pub encoder: bool,
    /// The language of typed text. Empty is the default, English.
    pub language: String,
    /// `None` leaves it to the model.
    pub threshold: Option<f64>,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct WordSettings {
    /// Whether it is also learned from synthetic speech.
    pub typed: bool,
}

impl Settings {
    pub fn read(folder: &Folder) -> Outcome<Self> {
        let Some(bytes) = folder.read(SETTINGS)? else {
            return Ok(Self::default());
        };
        serde_json::from_slice(&bytes).map_err(|error| {
            Fault::refused(format!(
                "{SETTINGS} is damaged: {error}; mend it or delete it, which loses no take"
            ))
        })
    }

    /// Saves the `change`, if it is one. The caller has its turn to [edit](Folder::edit).
    pub fn update<T>(folder: &Folder, change: impl FnOnce(&mut Self) -> T) -> Outcome<T> {
        let before = Self::read(folder)?;
        let mut settings = before.clone();
        let result = change(&mut settings);
        if settings != before {
            folder.write(
                SETTINGS,
                &serde_json::to_vec_pretty(&settings).map_err(Fault::refused)?,
            )?;
        }
        Ok(result)
    }

    pub fn typed_words(&self) -> Vec<String> {
        let typed = self.words.iter().filter(|(_, own)| own.typed);
        typed.map(|(word, _)| word.clone()).collect()
    }

    pub fn language(&self) -> Option<&str> {
        Some(&*self.language).filter(|code| !code.is_empty())
    }
}
