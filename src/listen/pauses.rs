//! How much quiet ends an utterance.

use crate::Model;

/// The quiet that ends a word, one that may be the start of a phrase, and a sentence.
const WORD_PAUSE_MS: usize = 280;
const PHRASE_PAUSE_MS: usize = 440;
pub(super) const SENTENCE_PAUSE_MS: usize = 700;
/// A word that typically lasts this long may have a pause in it.
const PHRASE_SECONDS: f64 = 0.75;

pub(super) fn word_pause_ms(may_go_on: bool) -> usize {
    if may_go_on {
        PHRASE_PAUSE_MS
    } else {
        WORD_PAUSE_MS
    }
}

pub(super) fn has_phrases(model: &Model) -> bool {
    let is_long =
        |word| (model.acoustic()).is_some_and(|own| own.usual_seconds(word) >= PHRASE_SECONDS);
    let mut words = model.words().enumerate();
    words.any(|(word, name)| is_long(word) || name.contains([' ', '_', '-']))
}

/// Whether a word's name is how another's begins, as "lights" and "lights on".
pub(super) fn begins_another(model: &Model, word: usize) -> bool {
    let words = &model.contents().words;
    words
        .get(word + 1)
        .is_some_and(|next| next.name.starts_with(&words[word].name))
}
