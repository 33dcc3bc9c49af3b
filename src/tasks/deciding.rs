//! A user's choices of how to decide, as the objects that decide so.

use std::path::Path;

use super::{Observer, read_text};
use crate::files::{Text, parse_weights, printable_path};
use crate::listen::Listener;
use crate::sequence::Decoder;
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

/// Which sequences of words to decode.
pub enum Sequences {
    /// Those that the model was taught, if any.
    OfModel,
    /// Any string of words.
    Connected,
    /// The sentences of this grammar.
    Grammar(Text),
    /// Any string of words, favouring those like these sentences.
    Bigram(Text),
}

impl Sequences {
    /// `None` for single words.
    pub fn decoder(&self, recognizer: &Recognizer) -> Result<Option<Decoder>> {
        match self {
            Self::OfModel => Decoder::for_model(recognizer),
            Self::Connected => Decoder::connected(recognizer).map(Some),
            Self::Grammar(text) => Decoder::grammar(recognizer, text).map(Some),
            Self::Bigram(text) => Decoder::bigram(recognizer, text).map(Some),
        }
    }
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
