//! Clips with the intents that they should give, from JSON Lines.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::{Map, Value};

use crate::audio::is_audio_file;
use crate::corpus::paths::{choose_base, folder_of, resolve};
use crate::files::json_lines::objects;
use crate::files::{FileError, Text, normalize_word, printable_path, quoted, read_lines};
use crate::sequence::Intent;
use crate::{Result, Skipped};

const PATH_KEYS: [&str; 4] = ["path", "file", "audio", "audio_filepath"];
/// Keys that would make a clip of part of a file.
const SPAN_KEYS: [&str; 3] = ["start", "end", "offset"];

type Object = Map<String, Value>;

/// Clips, each with the intent that it should give. A null intent marks one to be rejected.
///
/// ```json
/// {"path": "clips/1.ogg", "intent": "order", "slots": {"size": "twelve ounce"}}
/// {"path": "clips/2.ogg", "intent": null}
/// ```
#[derive(Clone, Debug, Default)]
pub struct IntentList {
    lists: Vec<PathBuf>,
    pub(super) clips: Vec<Labelled>,
    pub(super) bad_lines: Vec<Skipped>,
    pub(super) warnings: Vec<String>,
}

#[derive(Clone, Debug)]
pub(super) struct Labelled {
    pub path: PathBuf,
    pub intent: Option<Intent>,
}

impl IntentList {
    /// Whether `path` is a file whose first JSON objects have an `intent`.
    #[doc(hidden)]
    pub fn is_at(path: impl AsRef<Path>) -> bool {
        let path = path.as_ref();
        path.is_file()
            && !is_audio_file(path)
            && read_lines(path).is_ok_and(|(text, _)| has_intents(&text))
    }

    /// Reads some lists as one. A line that cannot be understood is reported with the clips that
    /// could not be scored.
    ///
    /// # Errors
    /// If a file cannot be read, or is no list of intents.
    pub fn open(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self> {
        let mut list = Self::default();
        for path in paths {
            list.read(path.as_ref())?;
        }
        Ok(list)
    }

    /// The lists and their clips, which no output may overwrite.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let clips = self.clips.iter().map(|clip| &clip.path);
        self.lists.iter().chain(clips).map(PathBuf::as_path)
    }

    fn read(&mut self, path: &Path) -> Result<(), FileError> {
        let (text, mut faults) = read_lines(path)?;
        if !has_intents(&text) {
            return Err(text.error(
                r#"is no list of intents; write lines such as {"path": "a.wav", "intent": "order", "slots": {"size": "large"}}"#,
            ));
        }
        let mut entries = Vec::new();
        for (line, object) in objects(&text) {
            let object = object.ok_or_else(|| "it is not a JSON object".to_owned());
            match object.and_then(|object| entry(&object)) {
                Ok(entry) => entries.push(entry),
                Err(cause) => faults.push(text.error_at(line, cause)),
            }
        }
        let (folder, written) = (folder_of(path), entries.iter().map(|entry| &*entry.0));
        let base = choose_base([folder, Path::new("")], written).unwrap_or(folder);
        self.clips
            .extend(entries.into_iter().map(|(file, intent)| Labelled {
                path: resolve(base, &file),
                intent,
            }));
        self.bad_lines.extend(faults.iter().map(|fault| Skipped {
            clip: printable_path(path),
            reason: fault.to_string(),
        }));
        self.warnings.extend_from_slice(text.warnings());
        self.lists.push(path.to_owned());
        Ok(())
    }
}

fn has_intents(text: &Text) -> bool {
    let mut first = objects(text).take(5).filter_map(|(_, object)| object);
    first.any(|object| field(&object, "intent").is_some())
}

fn field<'a>(object: &'a Object, name: &str) -> Option<&'a Value> {
    let mut fields = object.iter();
    fields.find_map(|(key, value)| key.trim().eq_ignore_ascii_case(name).then_some(value))
}

/// A file as it is written, and its intent. The error is the cause, for a message.
fn entry(object: &Object) -> Result<(String, Option<Intent>), String> {
    let stated = |name: &str| field(object, name).filter(|value| !value.is_null());
    let file = PATH_KEYS
        .into_iter()
        .find_map(|key| stated(key)?.as_str())
        .map(str::trim);
    let file = file
        .filter(|file| !file.is_empty())
        .ok_or("it has no \"path\"")?;
    if let Some(key) = SPAN_KEYS.into_iter().find(|key| stated(key).is_some()) {
        return Err(format!(
            "it has \"{key}\", but intents are scored on whole files"
        ));
    }
    let slots = match stated("slots") {
        None => BTreeMap::new(),
        Some(Value::Object(slots)) => slots_of(slots)?,
        Some(_) => return Err(r#""slots" must be an object, such as {"size": "large"}"#.into()),
    };
    let intent = match field(object, "intent") {
        Some(Value::Null) if slots.is_empty() => None,
        Some(Value::Null) => return Err("it has slots, but a null intent".into()),
        Some(Value::String(name)) if !name.trim().is_empty() => {
            Some(Intent::new(tidied(name)?, slots))
        }
        _ => return Err("\"intent\" must be a rule's name, or null for a clip to reject".into()),
    };
    Ok((file.to_owned(), intent))
}

/// A null or empty value is no slot, and a list of values is a slot that was filled several times.
fn slots_of(object: &Object) -> Result<BTreeMap<String, String>, String> {
    let mut slots = BTreeMap::new();
    for (name, value) in object {
        let values = value
            .as_array()
            .map_or(std::slice::from_ref(value), Vec::as_slice);
        let words = values.iter().map(|value| match value {
            Value::Null => Ok(String::new()),
            Value::String(text) => Ok(text.clone()),
            Value::Number(_) | Value::Bool(_) => Ok(value.to_string()),
            _ => Err(format!("the slot {} must hold text", quoted(name))),
        });
        let words = words.collect::<Result<Vec<_>, _>>()?.join(" ");
        if !words.trim().is_empty() {
            slots.insert(tidied(name)?, tidied(&words)?);
        }
    }
    Ok(slots)
}

fn tidied(text: &str) -> Result<String, String> {
    normalize_word(text).map_err(|cause| cause.to_string())
}
