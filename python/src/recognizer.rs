//! A model with its settings for deciding.

use std::collections::BTreeMap;
use std::path::PathBuf;

use pyo3::prelude::*;
use sayso::Priors;
use sayso::audio::MAX_CLIP_SECONDS;
use sayso::files::Text;
use sayso::sequence::{self, Decoder};
use sayso::tasks::{self, Lists, Observer, Sentence, Sequences};

use crate::audio::Source;
use crate::errors::{Failure, Result, Warnings, detached};
use crate::model::Model;
use crate::to_json;

#[pyclass(frozen, module = "sayso._native")]
#[derive(Clone)]
pub struct Recognizer {
    pub recognizer: sayso::Recognizer,
    pub decoder: Option<Decoder>,
    /// Those that a listener waits for.
    wake_words: Vec<sayso::Recognizer>,
}

#[derive(FromPyObject)]
pub enum PriorsChoice {
    Named(PathBuf),
    Weights(Vec<(String, f64)>),
}

impl PriorsChoice {
    pub fn read(self, observer: &dyn Observer) -> sayso::Result<Priors> {
        match self {
            Self::Named(choice) => tasks::read_priors(&choice, observer),
            Self::Weights(weights) => Ok(Priors::Weights(weights)),
        }
    }
}

/// A grammar or a list: its file, or its text.
#[derive(FromPyObject)]
pub enum TextSource {
    Text(Vec<u8>),
    File(PathBuf),
}

impl TextSource {
    fn read(&self, name: &str, observer: &dyn Observer) -> sayso::Result<Text> {
        match self {
            Self::Text(bytes) => Ok(Text::from_bytes(bytes, name)?),
            Self::File(path) => tasks::read_text(path, observer),
        }
    }

    pub fn grammar(
        &self,
        lists: &ListSources,
        observer: &dyn Observer,
    ) -> sayso::Result<sequence::GrammarSource> {
        let source = sequence::GrammarSource::new(self.read("the grammar", observer)?);
        Ok(tasks::with_lists(source, read_lists(lists, observer)?))
    }
}

pub type ListSources = BTreeMap<String, TextSource>;

fn read_lists(lists: &ListSources, observer: &dyn Observer) -> sayso::Result<Lists> {
    let read = |(name, list): (&String, &TextSource)| {
        Ok((
            name.clone(),
            list.read(&format!("the list {name:?}"), observer)?,
        ))
    };
    lists.iter().map(read).collect()
}

#[derive(FromPyObject)]
pub struct Settings {
    words: Option<Vec<String>>,
    priors: Option<PriorsChoice>,
    threshold: Option<f64>,
    connected: bool,
    grammar: Option<TextSource>,
    lists: ListSources,
    bigram: Option<PathBuf>,
}

impl Settings {
    fn sequences(&self, observer: &dyn Observer) -> Result<Sequences> {
        Ok(match (self.connected, &self.grammar, &self.bigram) {
            (false, None, None) => Sequences::OfModel(read_lists(&self.lists, observer)?),
            (false, Some(grammar), None) => {
                Sequences::Grammar(grammar.grammar(&self.lists, observer)?)
            }
            (_, None, _) if !self.lists.is_empty() => {
                return Err(Failure::Setting("lists are for a grammar".to_owned()));
            }
            (true, None, None) => Sequences::Connected,
            (false, None, Some(path)) => Sequences::Bigram(tasks::read_text(path, observer)?),
            _ => {
                let message = "give only one of connected, grammar and bigram";
                return Err(Failure::Setting(message.to_owned()));
            }
        })
    }

    fn apply(self, model: &sayso::Model, warnings: &Warnings) -> Result<Recognizer> {
        let sequences = self.sequences(warnings)?;
        let recognizer = match self.threshold {
            Some(threshold) => sayso::Recognizer::new(model).with_threshold(threshold)?,
            None => sayso::Recognizer::new(model),
        };
        let mut recognizer = match self.priors {
            None => recognizer,
            Some(PriorsChoice::Named(choice)) => {
                tasks::apply_priors(recognizer, &choice, warnings).map_err(Failure::Message)?
            }
            Some(weights) => recognizer.with_priors(&weights.read(warnings)?)?,
        };
        if let Some(words) = self.words {
            recognizer = recognizer.with_words(words)?;
        }
        Ok(Recognizer {
            decoder: sequences.decoder(&recognizer)?,
            recognizer,
            wake_words: Vec::new(),
        })
    }
}

#[pymethods]
impl Recognizer {
    #[new]
    fn new(py: Python<'_>, model: &Model, settings: Settings) -> Result<Self> {
        detached(py, |warnings| settings.apply(&model.0, warnings))
    }

    /// The same, whose listeners wait for a word of these others.
    fn waiting_for(&self, others: Vec<PyRef<'_, Self>>) -> Self {
        Self {
            wake_words: others.iter().map(|own| own.recognizer.clone()).collect(),
            ..self.clone()
        }
    }

    fn recognize(&self, py: Python<'_>, source: Source) -> Result<String> {
        detached(py, |warnings| {
            let name = source.name("the audio");
            let explain = |error| Failure::Message(tasks::explain(&error, &name));
            let audio = source.read(&name, MAX_CLIP_SECONDS)?.map_err(explain)?;
            if let Some(decoder) = &self.decoder {
                warnings.extend(audio.warnings());
                return to_json(&Sentence::decode(decoder, &audio).map_err(explain)?);
            }
            let recognition = self.recognizer.recognize(&audio).map_err(explain)?;
            warnings.extend(tasks::warnings_of_word(&self.recognizer, &audio, &name));
            to_json(&recognition)
        })
    }
}

impl Recognizer {
    pub fn listener(&self, spot: bool, sample_rate: u32) -> sayso::Result<sayso::listen::Listener> {
        tasks::listener(&self.recognizer, self.decoder.as_ref(), spot, sample_rate)?
            .with_wake_words(&self.wake_words)
    }
}
