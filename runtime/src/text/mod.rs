//! Words, numbers and names as people write them.

mod error;
mod named;
pub mod number;
mod printable;
mod word;

pub use error::{FileError, MAX_TEXT_BYTES};
pub use named::Text;
pub use number::parse_number;
pub use printable::printable;
pub use printable::{quoted, quoted_list};
pub use word::MAX_WORD_CHARS;
pub use word::{comparison_key, is_punctuation, join_words, normalize_word};
