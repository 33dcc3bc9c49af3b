//! Whether eSpeak NG reads a word, or only names its characters: "Chinese letter, Chinese letter".

use super::error::{Result, SynthesisError};
use super::espeak::Espeak;
use super::script::Script;
use crate::files::quoted;

/// eSpeak NG's dictionary entries for "letter", "symbol" and the names of alphabets.
const NAMES: &str = "?A ?? el cyr hy he ar syc hi bn gur gu or ta te kn ml si th lo ti my ka ko \
    eth braille ja zh";

/// Fails if `word` has characters that eSpeak NG would name.
pub(super) fn check(espeak: &Espeak, word: &str) -> Result<()> {
    if word.is_ascii() || !is_named(espeak, word)? {
        return Ok(());
    }
    let advice = match espeak.language().as_str() {
        "ja" => "write it in kana",
        _ => "check --language, or spell it as it sounds",
    };
    Err(SynthesisError::Text {
        text: quoted(word),
        reason: format!("eSpeak NG would name its characters instead of reading it; {advice}"),
    })
}

fn is_named(espeak: &Espeak, word: &str) -> Result<bool> {
    let trace = espeak.trace(&Script::from_text(word)?)?;
    let entries =
        (trace.lines()).filter_map(|line| line.strip_prefix("Found: '_")?.split_once('\''));
    let (mut has_name, mut digits) = (false, 0);
    for (entry, _) in entries {
        has_name |= NAMES.split(' ').any(|name| name == entry);
        digits += usize::from(entry.parse::<u8>().is_ok());
    }
    // A character of no known alphabet is read as the digits of its code.
    let has_code = digits > 1 && word.chars().all(|c| c.is_alphabetic() && !c.is_numeric());
    // English has names for Greek and Cyrillic letters, which leave no mark in the trace.
    let foreign = word.matches(|c| matches!(c, '\u{370}'..='\u{52f}' | '\u{1f00}'..='\u{1fff}'));
    Ok(has_name || has_code || espeak.language() == "en" && foreign.count() > 1)
}
