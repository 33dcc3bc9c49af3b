//! One spelling for each word.

use unicode_normalization::UnicodeNormalization;

use super::quoted;

/// The most characters in a word, a phrase or a speaker's name.
pub const MAX_WORD_CHARS: usize = 1_000;

/// Why some text cannot be a word.
#[derive(Debug, thiserror::Error)]
pub(crate) enum WordError {
    #[error("the word is empty")]
    Empty,
    #[error("{0} is longer than the {MAX_WORD_CHARS} characters that a word may have")]
    TooLong(String),
    #[error("{0} holds a control character")]
    Control(String),
}

/// Composes accents (NFC), drops invisible marks, trims, and makes each run of white space one
/// space. Case is kept.
pub(crate) fn normalize_word(text: &str) -> Result<String, WordError> {
    // Joiners are kept, since they are part of Persian and Indic spelling.
    let is_invisible = |c: &char| {
        matches!(
            c,
            '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}'
        ) || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{2066}'..='\u{2069}')
    };
    let composed: String = text.chars().filter(|c| !is_invisible(c)).nfc().collect();
    let word = composed.split_whitespace().collect::<Vec<_>>().join(" ");
    if word.is_empty() {
        Err(WordError::Empty)
    } else if word.chars().count() > MAX_WORD_CHARS {
        Err(WordError::TooLong(quoted(&word)))
    } else if word.contains(char::is_control) {
        Err(WordError::Control(quoted(&word)))
    } else {
        Ok(word)
    }
}
