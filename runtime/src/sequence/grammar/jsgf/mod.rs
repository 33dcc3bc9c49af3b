//! The JSpeech Grammar Format, with ranges, lists and free text.

mod lex;
mod parse;

use super::rules::Syntax;
use super::source::GrammarSource;
use crate::numerals::Numerals;
use crate::text::FileError;

pub(super) fn read(
    source: &GrammarSource,
    numerals: Option<&'static Numerals>,
) -> Result<Syntax, FileError> {
    parse::syntax(source, &lex::tokens(&source.text)?, numerals)
}
