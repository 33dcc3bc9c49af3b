//! Numerals, symbols and abbreviations, as the words that are said for them. Only English has any.

use crate::whisper::Language;

const UNITS: [&str; 20] = [
    "zero",
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
    "eleven",
    "twelve",
    "thirteen",
    "fourteen",
    "fifteen",
    "sixteen",
    "seventeen",
    "eighteen",
    "nineteen",
];
const TENS: [&str; 8] = [
    "twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety",
];

/// What Whisper writes for a word, and the word.
const ABBREVIATIONS: [(&str, &str); 16] = [
    ("%", "percent"),
    ("&", "and"),
    ("+", "plus"),
    ("°", "degree"),
    ("°", "degrees"),
    ("cm", "centimeters"),
    ("dr", "doctor"),
    ("ft", "feet"),
    ("kg", "kilograms"),
    ("km", "kilometers"),
    ("lb", "pound"),
    ("mr", "mister"),
    ("ok", "okay"),
    ("okay", "ok"),
    ("oz", "ounce"),
    ("oz", "ounces"),
];

/// Whether Whisper's numerals can be read in a language. If not, it is made to write words.
pub(super) fn has_numerals(language: Language) -> bool {
    language == Language::ENGLISH
}

/// What may have been said, where Whisper writes a `token` that is not simply its letters.
pub(super) fn readings(token: &str, language: Language) -> Vec<String> {
    if !has_numerals(language) {
        return Vec::new();
    }
    if !is_digits(token) {
        let matching = ABBREVIATIONS
            .iter()
            .filter(|(sign, _)| token.eq_ignore_ascii_case(sign));
        return matching.map(|(_, word)| (*word).to_owned()).collect();
    }
    let mut readings = Vec::from_iter(
        [" ", " and "]
            .into_iter()
            .filter_map(|and| english(token, and)),
    );
    // A code is said digit by digit, and a year or a time in pairs.
    for zero in ["zero", "oh"] {
        let digit = |digit: u8| {
            if digit == b'0' {
                zero
            } else {
                UNITS[usize::from(digit - b'0')]
            }
        };
        readings.push(Vec::from_iter(token.bytes().map(digit)).join(" "));
    }
    if token.len() > 2 {
        let (first, last) = token.split_at(token.len() - 2);
        let pair = english(first, " ").zip(english(last, " "));
        readings.extend(pair.map(|(first, last)| first + " " + &last));
    }
    readings.sort();
    readings.dedup();
    readings
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The readings of `text`, with each English numeral that stands alone in words. Any other digits
/// stay as they are.
pub(super) fn written_out(text: &str, language: Language) -> Vec<String> {
    let reading = |and: &str| {
        let word = |word: &str| match has_numerals(language) {
            true => english(word, and).unwrap_or_else(|| word.to_owned()),
            false => word.to_owned(),
        };
        Vec::from_iter(text.split_whitespace().map(word)).join(" ")
    };
    let mut readings = vec![reading(" "), reading(" and ")];
    readings.dedup();
    readings
}

/// A whole number below a million, or a decimal. `and` is what leads up to its last two places.
fn english(numeral: &str, and: &str) -> Option<String> {
    let (whole, decimals) = match numeral.split_once('.') {
        Some((whole, decimals)) => (whole, Some(decimals)),
        None => (numeral, None),
    };
    let is_plain = whole.len() <= 6 && (whole == "0" || !whole.starts_with('0'));
    if !(is_digits(whole) && is_plain && decimals.is_none_or(is_digits)) {
        return None;
    }
    let mut words = cardinal(whole.parse().ok()?, and);
    if let Some(decimals) = decimals {
        words += " point";
        for digit in decimals.bytes() {
            words = format!("{words} {}", UNITS[usize::from(digit - b'0')]);
        }
    }
    Some(words)
}

fn cardinal(number: usize, and: &str) -> String {
    let (head, rest) = match number {
        0..20 => return UNITS[number].to_owned(),
        20..100 => (TENS[number / 10 - 2].to_owned(), number % 10),
        100..1_000 => (format!("{} hundred", UNITS[number / 100]), number % 100),
        _ => (cardinal(number / 1_000, and) + " thousand", number % 1_000),
    };
    match rest {
        0 => head,
        1..100 if number > 100 => head + and + &cardinal(rest, and),
        _ => head + " " + &cardinal(rest, and),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn english_numerals_are_read_as_they_are_said() {
        let read = |text| written_out(text, Language::ENGLISH);
        assert_eq!(read("0"), ["zero"]);
        assert_eq!(read("room 13 or 30"), ["room thirteen or thirty"]);
        assert_eq!(read("21.05"), ["twenty one point zero five"]);
        assert_eq!(read("100"), ["one hundred"]);
        assert_eq!(read("105"), ["one hundred five", "one hundred and five"]);
        assert_eq!(read("12300"), ["twelve thousand three hundred"]);
        for unread in ["007", "0..100", "1000000", "-5", "3rd", "1,5", "1."] {
            assert_eq!(read(unread), [unread]);
        }
        assert_eq!(written_out("7", Language::of("de").unwrap()), ["7"]);
    }
}
