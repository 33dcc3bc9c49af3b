//! The parts of a corpus that comes divided.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::collection::Findings;
use super::{CorpusError, Split, paths};
use crate::files::printable_path;

const LISTS: [(&str, Split); 2] = [
    ("validation_list.txt", Split::Validation),
    ("testing_list.txt", Split::Test),
];

/// The lists of Speech Commands: one path a line, and whatever is in neither is for training.
pub(super) struct Lists(HashMap<String, Split>);

impl Lists {
    pub fn read(folder: &Path, found: &mut Findings) -> Result<Option<Self>, CorpusError> {
        let mut lists = None;
        for (name, split) in LISTS {
            let path = folder.join(name);
            if path.is_file() {
                let text = found.read_text(&path)?;
                let listed = text
                    .numbered_lines()
                    .map(|(_, line)| (key(line.trim()), split));
                lists.get_or_insert_with(HashMap::new).extend(listed);
            }
        }
        Ok(lists.map(Self))
    }

    /// Keeps the entries of one split.
    pub fn choose(
        &self,
        folder: &Path,
        split: Option<Split>,
        found: &mut Findings,
    ) -> Result<(), CorpusError> {
        let name = printable_path(folder);
        let Some(split) = split else {
            found.warnings.push(format!(
                "{name} lists clips to keep for testing, but all were taken; choose a part with \
                 --split"
            ));
            return Ok(());
        };
        found.entries.retain(|entry| {
            let relative = entry.path.strip_prefix(folder).unwrap_or(&entry.path);
            *self
                .0
                .get(&key(&relative.to_string_lossy()))
                .unwrap_or(&Split::Train)
                == split
        });
        if found.entries.is_empty() {
            Err(CorpusError::NoSplit { name, split })
        } else {
            Ok(())
        }
    }
}

/// A path without its extension, so that the lists still hold after converting the audio.
fn key(path: &str) -> String {
    let path = path.replace('\\', "/");
    let path = Path::new(path.trim_start_matches("./")).with_extension("");
    paths::composed(&path.to_string_lossy())
}

/// The list or folder inside `folder` that is named after a split.
pub(super) fn find_part(folder: &Path, split: Split) -> Option<PathBuf> {
    let is_part = |path: &PathBuf| {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        stem.parse() == Ok(split) && (path.is_dir() || paths::has_extension(path, &["csv", "tsv"]))
    };
    let children = fs::read_dir(folder)
        .ok()?
        .flatten()
        .map(|child| child.path());
    children
        .filter(is_part)
        .min_by_key(|path| (path.is_dir(), path.clone()))
}
