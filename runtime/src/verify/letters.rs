//! Text as the letters that are spoken, so that case, spaces and punctuation do not count.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::signs::{self, Sign};
use crate::numerals::{Numerals, is_digits, is_numeral};
use crate::text::is_punctuation;
use crate::whisper::Language;

/// UTF-8 in lower case. A token's may hold parts of a character.
pub(super) type Letters = Box<[u8]>;

/// One way to write a word or phrase.
#[derive(Clone, PartialEq)]
pub(super) struct Spelling {
    pub letters: Letters,
    /// After how many bytes it has a space or a mark, so that Whisper may write punctuation there.
    pub gaps: Vec<usize>,
}

/// The letters that a token may stand for: one string for text, and any number for a numeral or
/// a symbol. Without `numerals` those stand for nothing.
pub(super) fn of_token(bytes: &[u8], numerals: Option<&Numerals>) -> Vec<Letters> {
    let mut readings = Vec::<Letters>::new();
    if let Some(numerals) = numerals {
        let words = signs::readings(bytes, numerals);
        let sign = Sign::of(bytes, numerals);
        let letters = words.iter().filter_map(|words| spoken(words));
        readings.extend(letters.map(|letters| letters.into_bytes().into()));
        readings.extend(sign.mark().map(|mark| mark.as_bytes().into()));
        readings.extend(sign.is_digits().then(|| bytes.trim_ascii().into()));
    }
    readings.extend(as_written(bytes));
    readings.sort();
    readings.dedup();
    readings
}

fn as_written(bytes: &[u8]) -> Option<Letters> {
    let mut letters = Vec::new();
    for chunk in bytes.utf8_chunks() {
        // Whisper brackets its remarks on other sound, and quotes when it has lost its way.
        if chunk.valid().contains(['(', ')', '[', ']', '{', '}', '"']) {
            return None;
        }
        letters.extend(spoken(chunk.valid())?.bytes());
        letters.extend(chunk.invalid());
    }
    Some(letters.into())
}

/// The ways to spell a word or phrase: none if it has no letters, or has signs that cannot be read.
pub(super) fn spellings(word: &str, language: Language) -> Vec<Spelling> {
    let mut spellings = Vec::new();
    let word = String::from_iter(word.nfkc());
    let texts = match Numerals::of(language.code) {
        Some(numerals) => signs::written_out(&word, numerals),
        None => vec![word],
    };
    for text in texts {
        let parts: Option<Vec<String>> = text.split(is_silent).map(spoken).collect();
        let mut parts = parts.unwrap_or_default();
        parts.retain(|part| !part.is_empty());
        let Some(first) = parts.first().and_then(|part| part.chars().next()) else {
            continue;
        };
        spellings.push(Spelling::of(&parts));
        // A rare capital comes as several tokens, which cannot be put in lower case one by one.
        if !first.is_ascii() && first.is_lowercase() {
            parts[0].replace_range(..first.len_utf8(), &first.to_uppercase().to_string());
            spellings.push(Spelling::of(&parts));
        }
    }
    spellings
}

/// The ways to spell a word in digits: none unless it is a numeral.
pub(super) fn in_digits(word: &str, language: Language) -> Vec<Spelling> {
    if !is_numeral(word) || Numerals::of(language.code).is_none() {
        return Vec::new();
    }
    let mut texts = vec![word.replace(',', ".")];
    // Where a comma is the decimal mark, a point parts the thousands.
    if language != Language::ENGLISH && is_digits(word) && word.len() > 3 {
        let (thousands, rest) = word.split_at(word.len() - 3);
        texts.push(format!("{thousands}.{rest}"));
    }
    let spelling = |text: String| Spelling::of(&Vec::from_iter(text.chars().map(String::from)));
    texts.into_iter().map(spelling).collect()
}

impl Spelling {
    pub fn is_in_digits(&self) -> bool {
        self.letters.last().is_some_and(u8::is_ascii_digit)
    }

    fn of(parts: &[String]) -> Self {
        let end = |bytes: &mut usize, part: &String| {
            *bytes += part.len();
            Some(*bytes)
        };
        Self {
            letters: parts.concat().into_bytes().into(),
            gaps: parts.iter().scan(0, end).collect(),
        }
    }
}

/// Whether the verifier can listen for a word or phrase.
pub fn is_spellable(word: &str, language: Language) -> bool {
    !spellings(word, language).is_empty()
}

/// Whether a token cannot be more of the word before it.
pub(super) fn starts_afresh(bytes: &[u8]) -> bool {
    let text = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    text.starts_with(|first| is_silent(first) && !"'’".contains(first))
}

fn spoken(text: &str) -> Option<String> {
    let characters = text.chars().filter(|&character| !is_silent(character));
    let letter = |character: char| match character {
        // These are one letter wherever case or habit does not tell them apart.
        'ς' => Some('σ'),
        'ё' | 'Ё' => Some('е'),
        'ş' | 'Ş' => Some('ș'),
        'ţ' | 'Ţ' => Some('ț'),
        _ if character.is_numeric() => None,
        _ if character.is_alphabetic() || is_combining_mark(character) => {
            character.to_lowercase().next()
        }
        _ => None,
    };
    characters.map(letter).collect()
}

/// Spaces, punctuation, joiners, and the vowel points that Arabic and Hebrew mostly leave out.
fn is_silent(character: char) -> bool {
    character.is_whitespace()
        || character.nfkc().all(is_punctuation)
        || matches!(character, '\u{200c}' | '\u{200d}' | '\u{640}')
        || matches!(character, '\u{5b0}'..='\u{5c7}' | '\u{64b}'..='\u{652}')
}
