//! Text as editors and spreadsheets save it, and output that never harms an old file.

pub(crate) mod json_lines;
mod output;
pub(crate) mod table;
mod text;
mod weights;

use std::path::Path;

pub use output::Output;
#[cfg(feature = "cli")]
pub(crate) use sayso_runtime::internal::text::join_words;
pub use sayso_runtime::internal::text::{FileError, MAX_TEXT_BYTES, MAX_WORD_CHARS, printable};
pub(crate) use sayso_runtime::internal::text::{
    comparison_key, normalize_word, number, parse_number, quoted, quoted_list,
};
pub use text::{Text, read_text};
pub(crate) use text::{decode_legacy, read_lines};
pub use weights::{parse_weights, read_weights};

pub(crate) fn printable_path(path: &Path) -> String {
    printable(&path.to_string_lossy())
}
