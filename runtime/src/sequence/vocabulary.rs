//! Finds a model's words in text as people write it.

use std::collections::HashMap;

use crate::model::unknown_word;
use crate::text::normalize_word;

/// Marks that part words in a sentence or a row of a spreadsheet.
const PUNCTUATION: &str = ",;.:!?\"“”„«»…¿¡،؛؟、。，；！？।";

pub(super) struct Vocabulary<'a> {
    words: Vec<&'a str>,
    exact: Phrases,
    /// Without case or punctuation.
    loose: Phrases,
}

/// Every phrase, and every beginning of one, with the words that are spelled so.
#[derive(Default)]
struct Phrases(HashMap<String, Vec<usize>>);

impl<'a> Vocabulary<'a> {
    pub fn new(words: impl IntoIterator<Item = &'a str>) -> Self {
        let words: Vec<&str> = words.into_iter().collect();
        let (mut exact, mut loose) = (Phrases::default(), Phrases::default());
        for (index, word) in words.iter().enumerate() {
            exact.insert(&tokens(word), index);
            loose.insert(&tokens(&loosened(word)), index);
        }
        Self {
            words,
            exact,
            loose,
        }
    }

    pub fn len(&self) -> usize {
        self.words.len()
    }

    /// The words of `text`, taking the longest phrase at each point, or a message.
    pub fn spell(&self, text: &str) -> Result<Vec<usize>, String> {
        self.find(text).map_err(|token| self.lacks(&token))
    }

    /// The same, but it fails with only the token that is no word.
    pub fn find(&self, text: &str) -> Result<Vec<usize>, String> {
        (self.exact.spell(&tokens(text))).or_else(|_| self.loose.spell(&tokens(&loosened(text))))
    }

    /// The message for a `token` that is no word.
    pub fn lacks(&self, token: &str) -> String {
        unknown_word(&self.words, token).to_string()
    }
}

impl Phrases {
    fn insert(&mut self, tokens: &[String], word: usize) {
        for length in 1..=tokens.len() {
            let words = self.0.entry(tokens[..length].join(" ")).or_default();
            words.extend((length == tokens.len()).then_some(word));
        }
    }

    /// Fails with the first token that begins no phrase, or one that could be either of two.
    fn spell(&self, mut tokens: &[String]) -> Result<Vec<usize>, String> {
        let mut words = Vec::new();
        while let Some(first) = tokens.first() {
            let beginnings = (1..=tokens.len())
                .map_while(|length| Some((length, self.0.get(&tokens[..length].join(" "))?)));
            let whole = beginnings.filter(|(_, words)| words.len() == 1);
            let (length, found) = whole.last().ok_or_else(|| first.clone())?;
            words.push(found[0]);
            tokens = &tokens[length..];
        }
        Ok(words)
    }
}

/// The words as they are written, without the punctuation around them.
pub fn words_of_sentence(sentence: &str) -> impl Iterator<Item = &str> {
    let bare = |token| str::trim_matches(token, |mark| PUNCTUATION.contains(mark));
    let words = sentence.split_whitespace().map(bare);
    words.filter(|word| !word.is_empty())
}

pub(super) fn tokens(text: &str) -> Vec<String> {
    let normalized = |token: &str| normalize_word(token).unwrap_or_else(|_| token.to_owned());
    text.split_whitespace().map(normalized).collect()
}

/// In lower case, with spaces for its punctuation. A decimal mark stays.
pub(super) fn loosened(text: &str) -> String {
    let text = text.to_lowercase();
    let is_digit = |own: char| own.is_ascii_digit();
    let is_decimal =
        |at: usize| text[..at].ends_with(is_digit) && text[at + 1..].starts_with(is_digit);
    let kept = |(at, character): (usize, char)| match character {
        '.' | ',' if is_decimal(at) => character,
        _ if PUNCTUATION.contains(character) => ' ',
        _ => character,
    };
    text.char_indices().map(kept).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_found_however_they_are_written() {
        let vocabulary = Vocabulary::new(["May", "café", "lights", "lights on", "may", "on"]);
        assert_eq!(vocabulary.spell("on lights  on lights"), Ok(vec![5, 3, 2]));
        assert_eq!(vocabulary.spell("Lights on, CAFE\u{301}!"), Ok(vec![3, 1]));
        assert_eq!(vocabulary.spell("may May"), Ok(vec![4, 0]));
        assert!(vocabulary.spell("MAY").is_err());
        assert!(
            vocabulary
                .spell("lights off")
                .unwrap_err()
                .contains("no word \"off\"")
        );
    }
}
