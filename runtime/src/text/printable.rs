//! Names and values, made fit for messages.

/// Text from outside made fit for a terminal: control characters are written as escapes.
pub fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            safe.extend(character.escape_default());
        } else {
            safe.push(character);
        }
    }
    safe
}

/// The start of a value, in quotes, for a message.
pub fn quoted(value: &str) -> String {
    const SHOWN_CHARS: usize = 60;
    match value.char_indices().nth(SHOWN_CHARS) {
        Some((end, _)) => format!("\"{}...\"", printable(&value[..end])),
        None => format!("\"{}\"", printable(value)),
    }
}

/// The first few of some values, each in quotes.
pub fn quoted_list<'a>(values: impl IntoIterator<Item = &'a str>) -> String {
    const SHOWN: usize = 4;
    let mut values = values.into_iter();
    let shown: Vec<String> = values.by_ref().take(SHOWN).map(quoted).collect();
    match (&shown[..], values.count()) {
        ([first @ .., last], 0) if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        (_, 0) => shown.concat(),
        (_, rest) => format!("{} and {rest} more", shown.join(", ")),
    }
}
