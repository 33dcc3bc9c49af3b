//! Text as editors and spreadsheets save it, and output that never harms an old file.

mod error;
pub(crate) mod json_lines;
mod number;
mod output;
mod printable;
pub(crate) mod table;
mod text;
mod weights;
mod word;

pub use error::{FileError, MAX_TEXT_BYTES};
pub(crate) use number::parse_number;
pub use output::Output;
pub use printable::printable;
pub(crate) use printable::{printable_path, quoted, quoted_list};
pub use text::{Text, read_text};
pub(crate) use text::{decode_legacy, read_lines};
pub use weights::{parse_weights, read_weights};
pub use word::MAX_WORD_CHARS;
#[cfg(feature = "cli")]
pub(crate) use word::join_words;
pub(crate) use word::{comparison_key, is_punctuation, normalize_word};
