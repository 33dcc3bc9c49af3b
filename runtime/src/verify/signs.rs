//! Numerals, symbols and abbreviations, as the words that are said for them.

use crate::numerals::{Numerals, is_digits};

/// What Whisper writes for an English word, and the word.
const ABBREVIATIONS: [(&str, &str); 13] = [
    ("&", "and"),
    ("+", "plus"),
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

/// What a token is to a numeral.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sign {
    /// Digits that start a word.
    FirstDigits,
    /// Digits with no space before them.
    MoreDigits,
    /// What may be a decimal point.
    Point,
    /// What may be a minus sign.
    Minus,
    Other,
}

impl Sign {
    pub fn of(token: &[u8], numerals: &Numerals) -> Self {
        match str::from_utf8(token).unwrap_or_default() {
            "." => Self::Point,
            "," if numerals.code != "en" => Self::Point,
            " -" => Self::Minus,
            text if is_digits(text) => Self::MoreDigits,
            text if is_digits(text.trim_start()) => Self::FirstDigits,
            _ => Self::Other,
        }
    }

    pub fn is_digits(self) -> bool {
        matches!(self, Self::FirstDigits | Self::MoreDigits)
    }

    /// How a numeral in digits spells it, if it is a mark.
    pub fn mark(self) -> Option<&'static str> {
        match self {
            Self::Point => Some("."),
            Self::Minus => Some("-"),
            _ => None,
        }
    }
}

/// What may have been said, where Whisper writes a `token` that is not simply its letters.
pub(super) fn readings(token: &[u8], numerals: &Numerals) -> Vec<String> {
    let text = str::from_utf8(token).unwrap_or_default().trim();
    let owned = |words: &[&str]| Vec::from_iter(words.iter().map(|&word| word.to_owned()));
    match (Sign::of(token, numerals), text) {
        (Sign::Point, _) => owned(numerals.point),
        (Sign::Minus, _) => owned(numerals.minus),
        (Sign::FirstDigits | Sign::MoreDigits, _) => {
            [numerals.amounts(text), numerals.codes(text)].concat()
        }
        (_, "%") => owned(numerals.percent),
        (_, "°") => owned(numerals.degrees),
        _ => (ABBREVIATIONS.iter().filter(|_| numerals.code == "en"))
            .filter(|(sign, _)| text.eq_ignore_ascii_case(sign))
            .map(|(_, word)| (*word).to_owned())
            .collect(),
    }
}

/// The readings of `text` with its numbers in words. Digits that cannot be read stay as they are.
pub(super) fn written_out(text: &str, numerals: &Numerals) -> Vec<String> {
    let words = Vec::from_iter(
        text.split_whitespace()
            .flat_map(|word| forms(word, numerals)),
    );
    let reading = |variant: usize| {
        let chosen = words
            .iter()
            .map(|forms| &**forms.get(variant).unwrap_or(&forms[0]));
        Vec::from_iter(chosen).join(" ")
    };
    let variants = words.iter().map(Vec::len).max().unwrap_or(1);
    (0..variants).map(reading).collect()
}

/// The forms of each part of a word. A name such as "CO2" has two parts.
fn forms(word: &str, numerals: &Numerals) -> Vec<Vec<String>> {
    let of_part = |part: &str| {
        let forms = match part {
            "%" | "°" => readings(part.as_bytes(), numerals),
            _ => numerals.amounts(part),
        };
        Some(forms).filter(|forms| !forms.is_empty())
    };
    if let Some(forms) = of_part(word) {
        return vec![forms];
    }
    let characters = Vec::from_iter(word.chars());
    let runs = characters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let runs = Vec::from_iter(runs.map(String::from_iter));
    // Digits beside other signs, or before the ending of an ordinal, are not read as amounts.
    let is_plain = |run: &String| {
        let is_ordinal = numerals.code == "en" && ["st", "nd", "rd", "th"].contains(&&**run);
        run.chars().all(char::is_alphanumeric) && !is_ordinal || run == "%" || run == "°"
    };
    match runs.iter().all(is_plain) {
        true => (runs
            .into_iter()
            .map(|run| of_part(&run).unwrap_or_else(|| vec![run])))
        .collect(),
        false => vec![vec![word.to_owned()]],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numerals_are_read_as_they_are_said() {
        let read = |text| written_out(text, Numerals::english());
        assert_eq!(read("0"), ["zero"]);
        assert_eq!(read("room 13 or 30"), ["room thirteen or thirty"]);
        assert_eq!(read("21.05")[0], "twenty one point zero five");
        assert_eq!(
            read("105")[..2],
            ["one hundred five", "one hundred and five"]
        );
        assert_eq!(read("CO2 at 5%"), ["CO two at five percent"]);
        for unread in ["007", "0..100", "1000000", "3rd", "1/2", "1."] {
            assert_eq!(read(unread), [unread]);
        }
        assert_eq!(written_out("7", Numerals::of("de").unwrap()), ["sieben"]);
    }
}
