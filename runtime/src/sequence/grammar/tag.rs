//! What stands between `{` and `}`.

use crate::text::{normalize_word, quoted};

/// `{slot}` or `{slot:value}`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Tag {
    pub slot: String,
    pub value: Option<String>,
}

impl Tag {
    /// JSGF leaves a tag's meaning open, and other programs put scripts there. Those are refused,
    /// since to read one as a slot, or to pass over it, would give an intent that was not meant.
    pub fn parse(text: &str) -> Result<Self, String> {
        Self::understood(text).ok_or_else(|| {
            format!(
                "the tag {} is not understood; write {{size}} to name a slot, or {{size:large}} to fix its value",
                quoted(&format!("{{{text}}}"))
            )
        })
    }

    fn understood(text: &str) -> Option<Self> {
        let (slot, value) = match text.split_once(':') {
            Some((slot, value)) => (slot, Some(normalize_word(value).ok()?)),
            None => (text, None),
        };
        let slot = normalize_word(slot).ok()?;
        let is_foreign = |c: char| c == ' ' || (c.is_ascii_punctuation() && !"_-".contains(c));
        let is_script = |value: &str| {
            value.contains(['=', ';', '{', '"', '“', '”', '\\'])
                || (value.starts_with('\'') && value.ends_with('\''))
                || (value.contains(',') && value.contains(':'))
        };
        let is_plain = !slot.contains(is_foreign) && !value.as_deref().is_some_and(is_script);
        is_plain.then_some(Self { slot, value })
    }
}
