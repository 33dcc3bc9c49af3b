//! A sentence cut into the pieces by which it is compared with a grammar.

use super::variants::{Variants, parts};
use crate::numerals::is_numeral;
use crate::sequence::vocabulary::tokens;
use crate::text::is_punctuation;

/// A word, or as much of one as lies between marks of punctuation.
#[derive(Clone)]
pub(super) struct Piece {
    /// Without case. It is empty for a word that is all punctuation.
    pub loose: String,
    pub word: String,
    /// Which of the given words or phrases it is from.
    pub source: usize,
    /// Whether it is the first piece of its word.
    pub is_first: bool,
}

pub(super) fn pieces_of<'a>(
    phrases: impl IntoIterator<Item = &'a str>,
    variants: Option<&Variants>,
) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for (source, phrase) in phrases.into_iter().enumerate() {
        for word in tokens(phrase) {
            let parts = variants.map_or_else(|| parts(&word), |own| own.parts(&word));
            let mut parts = Vec::from_iter(parts.iter().flat_map(|part| number_and_unit(part)));
            parts.extend(parts.is_empty().then(String::new));
            pieces.extend(parts.into_iter().enumerate().map(|(place, loose)| Piece {
                loose,
                word: word.clone(),
                source,
                is_first: place == 0,
            }));
        }
    }
    pieces
}

/// "50%" and "5-minute" are each a number and then a word.
fn number_and_unit(part: &str) -> Vec<String> {
    let end = part.find(|own: char| !(own.is_ascii_digit() || "-.,".contains(own)));
    let (number, unit) = part.split_at(end.unwrap_or(part.len()));
    let number = number.trim_end_matches('-');
    match is_numeral(number) {
        true => [number.replace(',', "."), unit.to_owned()]
            .into_iter()
            .filter(|own| !own.is_empty())
            .collect(),
        false => vec![part.to_owned()],
    }
}

/// What some pieces spell, without the spaces and marks that nobody hears. Single digits join, as
/// "2 6" is 26, but other numerals stay apart.
pub(super) fn key_of(pieces: &[Piece]) -> String {
    let (mut key, mut last_numeral) = (String::new(), None::<&str>);
    for Piece { loose, .. } in pieces {
        if is_numeral(loose) {
            let is_apart = last_numeral.is_some_and(|last| last.len() > 1 || loose.len() > 1);
            key.extend(is_apart.then_some(' '));
            key.push_str(loose);
        } else {
            key.extend(loose.chars().filter(|&own| !is_punctuation(own)));
        }
        last_numeral = is_numeral(loose).then_some(loose);
    }
    key
}
