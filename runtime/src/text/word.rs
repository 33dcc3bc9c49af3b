//! One spelling for each word.

use unicode_normalization::UnicodeNormalization;

use super::quoted;

/// The most characters in a word, a phrase or a speaker's name.
pub const MAX_WORD_CHARS: usize = 1_000;

/// Why some text cannot be a word.
#[derive(Debug, thiserror::Error)]
pub enum WordError {
    #[error("the word is empty")]
    Empty,
    #[error("{0} is longer than the {MAX_WORD_CHARS} characters that a word may have")]
    TooLong(String),
    #[error("{0} holds a control character")]
    Control(String),
}

/// Composes accents (NFC), drops invisible marks, trims, and makes each run of white space one
/// space. Case is kept.
pub fn normalize_word(text: &str) -> Result<String, WordError> {
    // Joiners are kept, since they are part of Persian and Indic spelling.
    let is_invisible = |c: &char| {
        matches!(
            c,
            '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}'
        ) || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{2066}'..='\u{2069}')
    };
    let composed: String = text.chars().filter(|c| !is_invisible(c)).nfc().collect();
    let word = composed.split_whitespace().collect::<Vec<_>>().join(" ");
    if word.is_empty() {
        Err(WordError::Empty)
    } else if word.chars().count() > MAX_WORD_CHARS {
        Err(WordError::TooLong(quoted(&word)))
    } else if word.contains(char::is_control) {
        Err(WordError::Control(quoted(&word)))
    } else {
        Ok(word)
    }
}

/// A sentence as its script is written: with spaces, except in Chinese, Japanese, Thai and the like.
pub fn join_words<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    let mut text = String::new();
    // A word of a model may itself be a phrase.
    for word in words.into_iter().flat_map(str::split_whitespace) {
        if !(text.is_empty() || text.ends_with(is_unspaced) || word.starts_with(is_unspaced)) {
            text.push(' ');
        }
        text.push_str(word);
    }
    text
}

fn is_unspaced(character: char) -> bool {
    matches!(
        character,
        // Thai, Lao, Tibetan and Myanmar; Khmer.
        '\u{e00}'..='\u{109f}' | '\u{1780}'..='\u{17ff}'
        // CJK punctuation, kana and bopomofo; half-width kana.
        | '\u{3000}'..='\u{312f}' | '\u{31f0}'..='\u{31ff}' | '\u{ff66}'..='\u{ff9f}'
        // Han.
        | '\u{3400}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{20000}'..='\u{3ffff}'
    )
}

/// What is left of a label without its case, punctuation, spaces and character width. Labels with
/// the same key are spoken alike: `Turn on!`, `turn_on` and `ｔｕｒｎ ｏｎ`.
///
/// Accents and symbols count, and so does whatever parts two digits or negates a number. A label
/// that is all punctuation keeps it.
pub fn comparison_key(label: &str) -> String {
    // Going through capitals folds ß to ss, and the two forms of sigma into one.
    let folded: String = (label.nfkc().flat_map(char::to_lowercase))
        .flat_map(char::to_uppercase)
        .flat_map(char::to_lowercase)
        .collect();
    // The Turkish İ leaves its dot behind.
    let folded: String = folded.replace("i\u{307}", "i").nfc().collect();
    let (mut key, mut passed_over) = (String::new(), None);
    for character in folded.chars() {
        if character.is_whitespace() || is_punctuation(character) {
            passed_over = Some(character);
            continue;
        }
        if let Some(mark) = passed_over.take().filter(|_| character.is_numeric()) {
            match key.chars().next_back() {
                Some(last) if last.is_numeric() => key.push(mark),
                None if mark == '-' => key.push(mark),
                _ => {}
            }
        }
        key.push(character);
    }
    if key.is_empty() { folded } else { key }
}

/// Marks that nobody says aloud, in the major scripts. NFKC has removed the full-width ones.
pub fn is_punctuation(character: char) -> bool {
    "!\"'(),-.:;?[]_`{}¡¿«»·ʼ։׳״،؛؟۔।॥።፣፤፧・".contains(character)
        || matches!(
            character,
            '\u{2010}'..='\u{2027}'
                | '\u{2039}'..='\u{203a}'
                | '\u{3001}'..='\u{3002}'
                | '\u{3008}'..='\u{3011}'
                | '\u{3014}'..='\u{301f}'
        )
}

#[cfg(test)]
mod tests {
    use super::comparison_key;

    #[test]
    fn labels_that_are_spoken_alike_share_a_key() {
        for (a, b) in [
            ("yes", "“Yes.”"),
            ("yes", "ｙｅｓ！"),
            ("turn on", "TURN_ON"),
            ("don't", "Don’t"),
            ("straße", "STRASSE"),
            ("οδός", "ΟΔΌΣ"),
            ("iptal", "İPTAL"),
            ("ストップ", "ｽﾄｯﾌﾟ。"),
            ("نعم", "نعم؟"),
            ("room 12", "Room-１２"),
        ] {
            assert_eq!(comparison_key(a), comparison_key(b));
        }
    }

    #[test]
    fn labels_that_are_spoken_differently_do_not() {
        let pairs = [
            ("si", "sí"),
            ("1.5", "15"),
            ("1 5", "15"),
            ("-1", "1"),
            ("c", "c#"),
            ("?", "!"),
        ];
        for (a, b) in pairs {
            assert_ne!(comparison_key(a), comparison_key(b));
        }
    }
}
