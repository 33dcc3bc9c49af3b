//! Text as editors and spreadsheets save it, and output that never harms an old file.

mod error;
mod number;
mod output;
pub(crate) mod table;
mod text;
mod weights;
mod word;

use std::path::Path;

pub use error::FileError;
pub(crate) use number::parse_number;
pub use output::Output;
pub(crate) use text::decode_legacy;
pub use text::{MAX_TEXT_BYTES, Text, read_text};
pub use weights::{parse_weights, read_weights};
pub use word::MAX_WORD_CHARS;
pub(crate) use word::normalize_word;

/// Text from outside made fit for a terminal: control characters are written as escapes.
pub fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            safe.extend(character.escape_default());
        } else {
            safe.push(character);
        }
    }
    safe
}

pub(crate) fn printable_path(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// The start of a value, in quotes, for a message.
pub(crate) fn quoted(value: &str) -> String {
    const SHOWN_CHARS: usize = 60;
    match value.char_indices().nth(SHOWN_CHARS) {
        Some((end, _)) => format!("\"{}...\"", printable(&value[..end])),
        None => format!("\"{}\"", printable(value)),
    }
}
