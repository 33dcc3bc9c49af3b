//! Which of a model's words may have a pause in them, or after them before a longer one is over.

use crate::Model;

/// The longest pause within a word, and within a phrase.
const WORD_PAUSE_MS: usize = 280;
const PHRASE_PAUSE_MS: usize = 440;

/// The longest pause that there may be within one of a model's words.
pub(super) fn longest_pause_ms(model: &Model) -> usize {
    match (0..model.words().len()).any(|word| is_phrase(model, word)) {
        true => PHRASE_PAUSE_MS,
        false => WORD_PAUSE_MS,
    }
}

pub(super) fn is_phrase(model: &Model, word: usize) -> bool {
    /// A word that typically lasts this long is taken for a phrase, whatever its name.
    const PHRASE_SECONDS: f64 = 0.75;
    let is_long = (model.acoustic()).is_some_and(|own| own.usual_seconds(word) >= PHRASE_SECONDS);
    is_long || model.word(word).contains(SEPARATORS)
}

/// What parts the words of a phrase in its name.
const SEPARATORS: [char; 3] = [' ', '_', '-'];

/// Whether a word is how a phrase of the model begins, as "lights" is of "lights on". Scripts that
/// have no capitals mostly have no spaces either, so there any longer name counts.
pub(super) fn begins_another(model: &Model, word: usize) -> bool {
    let name = model.word(word);
    let mut rests = (model.words().skip(word + 1)).map_while(|other| other.strip_prefix(name));
    rests.any(|rest| {
        rest.starts_with(|next: char| {
            !(next.is_lowercase() || next.is_uppercase() || next.is_numeric())
        })
    })
}
