//! A user's choices of how to decide, as the objects that decide so.

use std::path::Path;

use super::{Observer, read_text};
use crate::files::{Text, parse_weights, printable_path};
use crate::listen::Listener;
use crate::sequence::{Decoder, GrammarSource};
use crate::{Priors, Recognizer, Result};

/// `choice` is `uniform`, `corpus` or a file of weights.
pub fn read_priors(choice: &Path, observer: &dyn Observer) -> Result<Priors> {
    Ok(match choice.to_str() {
        Some("uniform") => Priors::Uniform,
        Some("corpus") => Priors::Corpus,
        _ => Priors::Weights(parse_weights(&read_text(choice, observer)?)?),
    })
}

/// Replaces the priors as [`read_priors`] gives them. The error is a message that names the file.
pub fn apply_priors(
    recognizer: Recognizer,
    choice: &Path,
    observer: &dyn Observer,
) -> Result<Recognizer, String> {
    let priors = read_priors(choice, observer).map_err(|error| error.to_string())?;
    (recognizer.with_priors(&priors)).map_err(|error| error.naming(&printable_path(choice)))
}

/// Lists for a grammar, each with its name.
pub type Lists = Vec<(String, Text)>;

/// Which sequences of words to decode.
#[derive(PartialEq)]
pub enum Sequences {
    /// Those that the model was taught, if any, with these lists in place of its own.
    OfModel(Lists),
    /// Any string of words.
    Connected,
    /// The sentences of this grammar.
    Grammar(GrammarSource),
    /// Any string of words, favouring those like these sentences.
    Bigram(Text),
}

impl Sequences {
    /// `None` for single words.
    pub fn decoder(&self, recognizer: &Recognizer) -> Result<Option<Decoder>> {
        match self {
            Self::OfModel(lists) if lists.is_empty() => Decoder::for_model(recognizer),
            Self::OfModel(lists) => {
                let source = recognizer.model().grammar_source();
                let lacking = || {
                    lists[0]
                        .1
                        .error("is a list for a grammar, and the model has none")
                };
                let source = with_lists(source.ok_or_else(lacking)?, lists.clone());
                Decoder::from_source(recognizer, &source).map(Some)
            }
            Self::Connected => Decoder::connected(recognizer).map(Some),
            Self::Grammar(source) => Decoder::from_source(recognizer, source).map(Some),
            Self::Bigram(text) => Decoder::bigram(recognizer, text).map(Some),
        }
    }
}

/// `source`, with each of the `lists`.
pub fn with_lists(source: GrammarSource, lists: Lists) -> GrammarSource {
    (lists.into_iter()).fold(source, |own, (name, entries)| own.with_list(&name, entries))
}

/// Without `spot`, the model decides whether to.
pub fn listener(
    recognizer: &Recognizer,
    decoder: Option<&Decoder>,
    spot: bool,
    sample_rate: u32,
) -> Result<Listener> {
    match decoder {
        _ if spot => Ok(Listener::new(recognizer, sample_rate)?.with_spotting(true)),
        Some(decoder) => Listener::for_sequences(decoder, sample_rate),
        None => Listener::new(recognizer, sample_rate),
    }
}
