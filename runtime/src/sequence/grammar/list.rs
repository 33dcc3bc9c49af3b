//! What may stand at one step of a sentence: any entry of a list, or free text.

use std::collections::hash_map::Entry as Slot;
use std::collections::{HashMap, HashSet};

use super::pieces::{Piece, key_of, pieces_of};
use crate::sequence::vocabulary::words_of_sentence;
use crate::text::{FileError, Text, normalize_word, quoted};

pub(super) enum List {
    Entries(Entries),
    FreeText,
}

#[derive(Default)]
pub(super) struct Entries {
    pub entries: Vec<Entry>,
    pub are_numbers: bool,
    /// Whether words that can be read as an entry are, though they could be read otherwise.
    pub is_preferred: bool,
    /// The entry of each form, by its letters.
    by_key: HashMap<String, usize>,
    /// The most bytes in a key.
    longest: usize,
}

#[derive(Clone)]
pub(super) struct Entry {
    /// What a slot holds for it.
    pub value: String,
    /// How a number is written in a sentence, however it was said.
    pub numeral: Option<String>,
    /// The ways to say it, the most usual first.
    pub forms: Vec<String>,
}

impl Entries {
    pub fn of_numbers() -> Self {
        Self {
            are_numbers: true,
            ..Self::default()
        }
    }

    /// Reads a list file. A line that starts with `#` is a comment.
    pub fn read(text: &Text) -> Result<Self, FileError> {
        let mut list = Self::default();
        let lines = text.numbered_lines();
        for (number, line) in lines.filter(|(_, line)| !line.trim_start().starts_with('#')) {
            (list.add_line(line)).map_err(|cause| text.error_at(number, cause))?;
        }
        Ok(list)
    }

    fn add_line(&mut self, line: &str) -> Result<(), String> {
        let (mut forms, mut value) = (Vec::new(), None);
        for cell in cells(line)?.into_iter().map(unquoted) {
            if value.is_some() && !cell.is_empty() {
                return Err(
                    "a line has one value; put it in quotation marks if it has a comma".into(),
                );
            }
            let colon = cell.char_indices().find(|&at| is_mark(cell, at, &COLONS));
            forms.push(unquoted(&cell[..colon.map_or(cell.len(), |(at, _)| at)]));
            value = value.or(colon.map(|(at, colon)| &cell[at + colon.len_utf8()..]));
        }
        let forms = forms.into_iter().filter(|form| !form.trim().is_empty());
        let forms = forms.map(|form| normalize_word(form).map_err(|cause| cause.to_string()));
        let forms = forms.collect::<Result<Vec<_>, _>>()?;
        let value = match (value, forms.first()) {
            (None, None) => return Ok(()),
            (Some(_), None) => return Err("nothing comes before the colon".to_owned()),
            (Some(value), _) => normalize_word(unquoted(value))
                .map_err(|cause| format!("after the colon, {cause}"))?,
            (None, Some(first)) => first.clone(),
        };
        let index = self.push(Entry::of(value));
        for form in forms {
            if words_of_sentence(&form).next().is_none() || key(&form).is_empty() {
                return Err(format!("{} has no word that can be said", quoted(&form)));
            }
            let known = &self.add_form(index, form.clone()).value.clone();
            if known.to_lowercase() != self.entries[index].value.to_lowercase() {
                let (form, known) = (quoted(&form), quoted(known));
                return Err(format!("{form} already stands for {known}"));
            }
        }
        Ok(())
    }

    /// Gives its index.
    pub fn push(&mut self, entry: Entry) -> usize {
        self.entries.push(entry);
        self.entries.len() - 1
    }

    /// Adds a way to say an entry, unless that is said for one already. Gives the entry that it means.
    pub fn add_form(&mut self, index: usize, form: String) -> &Entry {
        let key = key(&form);
        self.longest = self.longest.max(key.len());
        let meant = match self.by_key.entry(key) {
            Slot::Occupied(known) => *known.get(),
            Slot::Vacant(new) => {
                self.entries[index].forms.push(form);
                *new.insert(index)
            }
        };
        &self.entries[meant]
    }

    /// Keeps a form that is not `said` only for reading text, if its value can be said otherwise.
    pub fn set_aside_written_forms(&mut self, is_said: impl Fn(&str) -> bool) {
        let sayable =
            (self.entries.iter()).filter(|own| own.forms.iter().any(|form| is_said(form)));
        let sayable = HashSet::<String>::from_iter(sayable.map(|own| own.value.clone()));
        for entry in (self.entries.iter_mut()).filter(|own| sayable.contains(&own.value)) {
            entry.forms.retain(|form| is_said(form));
        }
    }

    pub fn forms(&self) -> impl Iterator<Item = &str> {
        let forms = self.entries.iter().flat_map(|entry| &entry.forms);
        forms.map(String::as_str)
    }

    /// The entries that `pieces` start with, each with how many pieces it takes.
    pub fn matches(&self, pieces: &[Piece]) -> Vec<(usize, &Entry)> {
        let keys = (1..=pieces.len()).map(|length| (length, key_of(&pieces[..length])));
        let keys = keys.take_while(|(_, key)| key.len() <= self.longest);
        let found = keys.filter_map(|(length, key)| Some((length, *self.by_key.get(&key)?)));
        found
            .map(|(length, index)| (length, &self.entries[index]))
            .collect()
    }
}

impl Entry {
    pub fn of(value: String) -> Self {
        Self {
            value,
            numeral: None,
            forms: Vec::new(),
        }
    }
}

fn key(form: &str) -> String {
    key_of(&pieces_of([form], None))
}

/// Whether a character of `text` is one of `marks`. Within a number it is only text.
fn is_mark(text: &str, (at, character): (usize, char), marks: &[char]) -> bool {
    let is_digit = |own: char| own.is_ascii_digit();
    let after = &text[at + character.len_utf8()..];
    marks.contains(&character) && !(text[..at].ends_with(is_digit) && after.starts_with(is_digit))
}

/// The parts of a line between the separators that are outside quotation marks.
fn cells(text: &str) -> Result<Vec<&str>, String> {
    let (mut parts, mut start, mut is_quoted) = (Vec::new(), 0, false);
    for (at, character) in text.char_indices() {
        is_quoted ^= QUOTES.contains(&character);
        if !is_quoted && is_mark(text, (at, character), &SEPARATORS) {
            parts.push(&text[start..at]);
            start = at + character.len_utf8();
        }
    }
    parts.push(&text[start..]);
    match is_quoted {
        true => Err("a quotation is not closed".to_owned()),
        false => Ok(parts),
    }
}

const SEPARATORS: [char; 6] = [',', '，', '、', '،', ';', '\t'];
const COLONS: [char; 2] = [':', '：'];
const QUOTES: [char; 4] = ['"', '“', '”', '„'];

fn unquoted(text: &str) -> &str {
    text.trim().trim_matches(QUOTES)
}
