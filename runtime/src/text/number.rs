//! Numbers as people in any country write them.

/// The zeros of the full-width, Arabic, Persian and Devanagari digits.
const ZEROS: [char; 4] = ['\u{ff10}', '\u{660}', '\u{6f0}', '\u{966}'];

/// A finite number with a decimal point or comma, and perhaps marks between its thousands.
pub fn parse_number(text: &str) -> Option<f64> {
    let text: String = text.trim().chars().map(to_ascii).collect();
    // Only a mark that stands once, after all others, is the decimal one.
    let decimal = text
        .rfind(['.', ','])
        .filter(|&at| text.matches(&text[at..=at]).count() == 1);
    let (whole, fraction) = decimal.map_or((&text[..], ""), |at| (&text[..at], &text[at + 1..]));
    let groups: Vec<&str> = whole.split(['.', ',', ' ', '\'']).collect();
    if groups[1..].iter().any(|group| group.len() != 3) {
        return None;
    }
    let point = if decimal.is_some() { "." } else { "" };
    let plain = format!("{}{point}{fraction}", groups.concat());
    plain.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Whether this is `1,200`, which is twelve hundred in some countries and 1.2 in others.
pub fn is_ambiguous(text: &str) -> bool {
    text.split_once(',').is_some_and(|(whole, fraction)| {
        matches!(whole.parse(), Ok(1..=999_u32))
            && fraction.len() == 3
            && fraction.parse::<u32>().is_ok()
    })
}

fn to_ascii(character: char) -> char {
    let digit = |zero: char| char::from_digit(u32::from(character).checked_sub(zero.into())?, 10);
    match character {
        '\u{2212}' => '-',
        '\u{ff0e}' | '\u{66b}' => '.',
        '\u{a0}' | '\u{202f}' | '\u{2009}' | '\u{2019}' | '\u{66c}' => ' ',
        _ => ZEROS.into_iter().find_map(digit).unwrap_or(character),
    }
}
