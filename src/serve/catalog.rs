//! The models on offer, and the names that clients know them by.

use std::sync::{Arc, PoisonError, RwLock};

use serde_json::{Value, json};

use super::event::Event;
use super::fault::Fault;
use crate::files::{quoted, quoted_list};
use crate::sequence::Decoder;
use crate::whisper::Language;
use crate::{Error, Recognizer, Result};

/// What a model is offered for if neither it nor the user names a language.
const DEFAULT_LANGUAGE: &str = "en";

/// Each model transcribes, and each of its words can be asked for as a wake word.
#[derive(Clone, Debug, Default)]
pub struct Catalog {
    entries: Vec<Entry>,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub name: String,
    pub recognizer: Recognizer,
    /// It is replaced when a grammar changes, while clients are being served.
    decoder: Arc<RwLock<Option<Decoder>>>,
    wake_words: Vec<WakeWord>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct WakeWord {
    pub word: String,
    /// What a client calls it.
    pub name: String,
}

/// A model, and those of its words that a client waits for.
pub struct Watch<'a> {
    pub recognizer: &'a Recognizer,
    pub wake_words: Vec<WakeWord>,
}

/// What a model seems made for, which decides where a client names none.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Purpose {
    WakeWord,
    Commands,
    Sentences,
}

impl Entry {
    pub fn decoder(&self) -> Option<Decoder> {
        (self.decoder.read().unwrap_or_else(PoisonError::into_inner)).clone()
    }

    fn purpose(&self) -> Purpose {
        match (self.wake_words.len(), self.decoder()) {
            (1, _) => Purpose::WakeWord,
            (_, None) => Purpose::Commands,
            (_, Some(_)) => Purpose::Sentences,
        }
    }

    /// The words of a grammar, such as "the" and "on", were never meant to wake anything.
    fn offers_wake_words(&self) -> bool {
        let model = self.recognizer.model();
        self.wake_words.len() == 1 || model.grammar().is_none() && !model.is_trained_on_sentences()
    }

    /// Whether it is known to be for another language than one such as `de` or `pt-BR`.
    fn is_foreign_to(&self, language: &str) -> bool {
        let codes = (self.recognizer.model().language()).zip(Language::of(language));
        codes.is_some_and(|(own, asked)| own != asked.code)
    }

    fn watch(&self, wake_words: Vec<WakeWord>) -> Watch<'_> {
        Watch {
            recognizer: &self.recognizer,
            wake_words,
        }
    }
}

impl Catalog {
    /// Without a decoder, the model transcribes a single word or phrase.
    pub fn add(
        &mut self,
        name: String,
        recognizer: Recognizer,
        decoder: Option<Decoder>,
    ) -> Result<()> {
        if self.entries.iter().any(|entry| entry.name == name) {
            let again = format!("{} again", quoted(&name));
            return Err(Error::setting("a model's name", again, "its own"));
        }
        let wake_word = |word: &str| WakeWord {
            word: word.to_owned(),
            name: match self.has_wake_word(word) {
                true => format!("{name}/{word}"),
                false => word.to_owned(),
            },
        };
        let wake_words = recognizer.model().words().map(wake_word).collect();
        self.entries.push(Entry {
            name,
            recognizer,
            decoder: Arc::new(RwLock::new(decoder)),
            wake_words,
        });
        Ok(())
    }

    /// Gives the models at these `places` new decoders: all of them, or none if one cannot be made.
    pub fn replace_decoders(
        &self,
        places: &[usize],
        decoder_of: impl Fn(&Recognizer) -> Result<Option<Decoder>>,
    ) -> Result<()> {
        let entries = places.iter().map(|&place| &self.entries[place]);
        let decoders = entries.clone().map(|entry| decoder_of(&entry.recognizer));
        for (entry, decoder) in entries.zip(decoders.collect::<Result<Vec<_>>>()?) {
            *entry
                .decoder
                .write()
                .unwrap_or_else(PoisonError::into_inner) = decoder;
        }
        Ok(())
    }

    fn wake_models(&self) -> impl Iterator<Item = &Entry> {
        (self.entries.iter()).filter(|entry| entry.offers_wake_words())
    }

    fn has_wake_word(&self, name: &str) -> bool {
        let mut all = self.entries.iter().flat_map(|entry| &entry.wake_words);
        all.any(|wake_word| wake_word.name == name)
    }

    /// The wake words of the models that seem most made for it.
    pub fn default_watches(&self) -> Vec<Watch<'_>> {
        let simplest = self.wake_models().map(Entry::purpose).min();
        self.wake_models()
            .filter(|entry| Some(entry.purpose()) == simplest)
            .map(|entry| entry.watch(entry.wake_words.clone()))
            .collect()
    }

    /// A name is a wake word's, or else a model's, which stands for all its words.
    pub fn watches(&self, names: &[String]) -> Result<Vec<Watch<'_>>, Fault> {
        if names.is_empty() {
            self.wake_models().next().ok_or(Fault::NoWakeWords)?;
            return Ok(self.default_watches());
        }
        let mut models = Vec::new();
        for name in names.iter().filter(|name| !self.has_wake_word(name)) {
            let entry = self.entry(name);
            models.push(&entry.ok_or_else(|| self.unknown_wake_word(name))?.name);
        }
        let watches = self.entries.iter().map(|entry| {
            let whole = models.contains(&&entry.name).then_some(&entry.name);
            let asked = entry.wake_words.iter().filter_map(|wake_word| {
                let name = names.iter().find(|&name| *name == wake_word.name);
                Some(WakeWord {
                    name: name.or(whole)?.clone(),
                    word: wake_word.word.clone(),
                })
            });
            entry.watch(asked.collect())
        });
        Ok(watches
            .filter(|watch| !watch.wake_words.is_empty())
            .collect())
    }

    fn unknown_wake_word(&self, name: &str) -> Fault {
        let offered = self.wake_models().flat_map(|entry| &entry.wake_words);
        let mut known = offered.map(|wake_word| &*wake_word.name).peekable();
        match known.peek() {
            Some(_) => unknown("wake word", name, known),
            None => Fault::NoWakeWords,
        }
    }

    /// The model of that name, or the first of those that seem most made for transcribing.
    pub fn transcriber(&self, name: Option<&str>, language: Option<&str>) -> Result<&Entry, Fault> {
        let fitness = |entry: &&Entry| {
            let is_foreign = language.is_some_and(|language| entry.is_foreign_to(language));
            let purpose = entry.purpose();
            (purpose != Purpose::WakeWord, !is_foreign, purpose)
        };
        let entry = match name {
            Some(name) => self.entry(name),
            None => (self.entries.iter().rev()).max_by_key(fitness),
        };
        let known = self.entries.iter().map(|entry| &*entry.name);
        entry.ok_or_else(|| unknown("model", name.unwrap_or_default(), known))
    }

    fn entry(&self, name: &str) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.name == name)
    }

    /// The answer to `describe`. Home Assistant looks at one program of each kind, and at none
    /// if there is a `satellite`. With no `languages`, each model is offered for its own.
    pub fn info(&self, languages: &[String]) -> Event {
        let model = |entry: &Entry, name: &str| {
            let own = entry.recognizer.model().language();
            let mut model = artifact(name, name);
            model["languages"] = match languages {
                [] => json!([own.unwrap_or(DEFAULT_LANGUAGE)]),
                given => given.into(),
            };
            model
        };
        let program = |description: &str, models: Vec<Value>| {
            if models.is_empty() {
                return Vec::new();
            }
            let mut program = artifact("sayso", description);
            program["version"] = env!("CARGO_PKG_VERSION").into();
            program["models"] = models.into();
            vec![program]
        };
        let wake = self.wake_models().flat_map(|entry| {
            entry.wake_words.iter().map(move |wake_word| {
                let mut model = model(entry, &wake_word.name);
                model["phrase"] = wake_word.word.as_str().into();
                model
            })
        });
        let asr = self.entries.iter().map(|entry| model(entry, &entry.name));
        let data = json!({
            "wake": program("Your own wake words", wake.collect()),
            "asr": program("Your own spoken commands", asr.collect()),
        });
        Event::new("info", data)
    }
}

/// The fields that programs and models share. Home Assistant lists a wake word by its description.
fn artifact(name: &str, description: &str) -> Value {
    json!({
        "name": name,
        "description": description,
        "attribution": {"name": "Sayso", "url": env!("CARGO_PKG_REPOSITORY")},
        "installed": true,
        "version": null,
    })
}

fn unknown<'a>(what: &'static str, name: &str, known: impl Iterator<Item = &'a str>) -> Fault {
    Fault::UnknownName {
        what,
        name: quoted(name),
        known: quoted_list(known),
    }
}
