//! Whisper's `vocab.json`.

use std::collections::BTreeMap;

use super::Tokens;
use crate::files::quoted;

/// The name of the file, on the hub and beside the weights.
pub const TOKENS_FILE_NAME: &str = "vocab.json";

/// Reads a `vocab.json`, or says what is wrong with it.
pub fn parse_tokens(json: &[u8]) -> Result<Tokens, String> {
    const ENGLISH_ONLY_END: usize = 50_256;
    let numbers: BTreeMap<String, usize> = serde_json::from_slice(json)
        .map_err(|error| format!("it is no JSON object of tokens and numbers: {error}"))?;
    let end = (numbers.get("<|endoftext|>")).map_or(numbers.len(), |&end| end);
    if end == ENGLISH_ONLY_END {
        return Err("it is an English-only Whisper's; use a multilingual one".to_owned());
    }
    let by_number: BTreeMap<usize, &String> = numbers
        .iter()
        .map(|(text, &number)| (number, text))
        .collect();
    let bytes = bytes_by_character();
    let piece = |number: usize| -> Result<Box<[u8]>, String> {
        let text = (by_number.get(&number)).ok_or(format!("it has no token {number}"))?;
        let piece = text.chars().map(|character| bytes.get(&character).copied());
        (piece.collect::<Option<_>>())
            .ok_or_else(|| format!("its token {} is not in byte-level BPE", quoted(text)))
    };
    (0..end).map(piece).collect::<Result<_, _>>().map(Tokens)
}

/// GPT-2 writes each printable byte as itself, and the others as the characters from U+0100 on.
fn bytes_by_character() -> BTreeMap<char, u8> {
    let is_printable = |byte: &u8| matches!(byte, b'!'..=b'~' | 0xa1..=0xac | 0xae..=0xff);
    let (printable, others): (Vec<u8>, Vec<u8>) = (0..=u8::MAX).partition(is_printable);
    let printable = printable.into_iter().map(|byte| (char::from(byte), byte));
    printable.chain(('\u{100}'..).zip(others)).collect()
}
