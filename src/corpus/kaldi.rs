//! Kaldi data folders: `wav.scp`, `text`, and perhaps `utt2spk` and `segments`.

use std::collections::BTreeMap;
use std::path::Path;

use super::collection::Findings;
use super::recording::Entry;
use super::{Label, Span, normalize_word, paths};
use crate::files::{FileError, Text, quoted};

pub(super) const RECORDINGS: &str = "wav.scp";

/// A file of `key value` lines.
struct Table {
    text: Text,
    /// Each key's line number and value.
    values: BTreeMap<String, (usize, String)>,
}

impl Table {
    fn read(path: &Path, found: &mut Findings) -> Result<Self, FileError> {
        let text = found.read_text(path)?;
        let mut values = BTreeMap::new();
        for (number, line) in text.numbered_lines() {
            let line = line.trim();
            let (key, value) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
            let value = (number, value.trim().to_owned());
            if let Some((first, _)) = values.insert(paths::composed(key), value) {
                return Err(
                    text.error_at(number, format!("{} is also on line {first}", quoted(key)))
                );
            }
        }
        Ok(Self { text, values })
    }

    fn read_if_there(path: &Path, found: &mut Findings) -> Result<Option<Self>, FileError> {
        path.exists().then(|| Self::read(path, found)).transpose()
    }

    fn get(&self, key: &str) -> Result<(usize, &str), FileError> {
        match self.values.get(key) {
            Some((line, value)) => Ok((*line, value)),
            None => Err(self.text.error(format!("has no line for {}", quoted(key)))),
        }
    }
}

pub(super) fn read(folder: &Path, found: &mut Findings) -> Result<(), FileError> {
    let recordings = Table::read(&folder.join(RECORDINGS), found)?;
    refuse_commands(&recordings)?;
    let words = Table::read(&folder.join("text"), found)?;
    let speakers = Table::read_if_there(&folder.join("utt2spk"), found)?;
    let segments = Table::read_if_there(&folder.join("segments"), found)?;

    // Kaldi's paths are relative to the recipe, which is usually two folders up.
    let (parent, recipe) = (folder.join(".."), folder.join("../.."));
    let written = recordings.values.values().map(|(_, path)| path.as_str());
    let base = paths::choose_base([folder, Path::new(""), &recipe, &parent], written);

    for (utterance, (line, word)) in &words.values {
        let word = normalize_word(word).map_err(|cause| words.text.error_at(*line, cause))?;
        let (recording, span) = match &segments {
            Some(segments) => segment(segments, utterance)?,
            None => (utterance.clone(), None),
        };
        let speaker = speakers
            .as_ref()
            .and_then(|speakers| speakers.values.get(utterance));
        found.entries.push(Entry {
            path: paths::resolve(base.unwrap_or(folder), recordings.get(&recording)?.1),
            span,
            label: Label::of(word),
            speaker: speaker
                .map(|(_, speaker)| speaker.clone())
                .unwrap_or_default(),
        });
    }
    let utterances = segments.as_ref().unwrap_or(&recordings).values.keys();
    let mut wordless = utterances.filter(|key| !words.values.contains_key(*key));
    if let Some(first) = wordless.next() {
        found.warnings.push(format!(
            "{} has no word for {} of the utterances, such as {}; they were left out",
            words.text.name(),
            1 + wordless.count(),
            quoted(first)
        ));
    }
    Ok(())
}

fn refuse_commands(recordings: &Table) -> Result<(), FileError> {
    let is_command = |value: &str| value.ends_with('|') || value.starts_with('|');
    match recordings
        .values
        .values()
        .filter(|(_, value)| is_command(value))
        .min()
    {
        None => Ok(()),
        Some((line, command)) => Err(recordings.text.error_at(
            *line,
            format!(
                "{} is a command, and commands are never run; give the audio file's path instead",
                quoted(command)
            ),
        )),
    }
}

/// The recording and the stretch of it that an utterance is.
fn segment(segments: &Table, utterance: &str) -> Result<(String, Option<Span>), FileError> {
    let (line, value) = segments.get(utterance)?;
    let invalid = |cause| segments.text.error_at(line, cause);
    match value.split_whitespace().collect::<Vec<_>>()[..] {
        [recording, start, end, ..] => Ok((
            paths::composed(recording),
            Some(Span::parse(start, end).map_err(invalid)?),
        )),
        _ => Err(invalid(
            "expected an utterance, a recording, a start and an end".into(),
        )),
    }
}
