//! Words as users type them, looked up in a sorted vocabulary.

use crate::text::{normalize_word, quoted};
use crate::{Error, Result};

pub(super) fn find_word(vocabulary: &[&str], word: &str) -> Result<usize> {
    let found = normalize_word(word)
        .ok()
        .and_then(|word| vocabulary.binary_search(&word.as_str()).ok());
    found.ok_or_else(|| unknown_word(vocabulary, word))
}

/// The error for a word that `vocabulary` lacks.
pub(crate) fn unknown_word(vocabulary: &[&str], word: &str) -> Error {
    const SHOWN: usize = 12;
    let shown = vocabulary.iter().take(SHOWN);
    let mut known: Vec<String> = shown.map(|word| quoted(word)).collect();
    if vocabulary.len() > SHOWN {
        known.push(format!("and {} more", vocabulary.len() - SHOWN));
    }
    Error::UnknownWord {
        word: quoted(word),
        known: known.join(", "),
    }
}
