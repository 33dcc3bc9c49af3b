//! Grammars in the JSpeech Grammar Format: text to tokens, to rules, to a network.

mod expand;
mod lex;
mod parse;
#[cfg(test)]
mod tests;

use super::MAX_GRAMMAR_BYTES;
use super::network::Network;
use super::vocabulary::Vocabulary;
use crate::files::{FileError, Text};

pub(super) fn network(text: &Text, vocabulary: &Vocabulary) -> Result<Network, FileError> {
    if text.len() > MAX_GRAMMAR_BYTES {
        let most = MAX_GRAMMAR_BYTES >> 20;
        return Err(text.error(format!(
            "is larger than the {most} MiB that a grammar may be"
        )));
    }
    expand::network(text, &parse::rules(text, &lex::tokens(text)?, vocabulary)?)
}
