//! Where removed takes wait to be brought back: a numbered folder for each removal.

use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use walkdir::WalkDir;

use super::fault::{Fault, Outcome};
use super::folder::{Folder, TRASH, make_parent};
use super::listing::id_of;
use super::settings::WordSettings;

#[derive(Serialize, Deserialize)]
pub struct Removal {
    pub word: String,
    /// Otherwise it is one take.
    pub is_whole_word: bool,
    pub settings: WordSettings,
    /// Those of its takes that were marks, not yet learned.
    pub marks: Vec<String>,
}

/// The last removal that has not been undone, and its number.
pub fn latest(folder: &Folder) -> Option<(u64, Removal)> {
    (numbers(folder).into_iter().rev())
        .find_map(|number| Some((number, read(folder, number).ok()?)))
}

/// Moves `files`, which are paths in the folder, to the trash.
pub fn discard<'a>(
    folder: &Folder,
    removal: &Removal,
    files: impl Iterator<Item = &'a Path>,
) -> Outcome<()> {
    let number = numbers(folder)
        .last()
        .map_or(1, |last| last.saturating_add(1));
    // The record comes first, so that a removal that is cut short can be undone too.
    folder.write(
        &record_of(number),
        &serde_json::to_vec(removal).map_err(Fault::refused)?,
    )?;
    for file in files {
        move_file(folder, file, &files_of(number).join(file))?;
    }
    Ok(())
}

/// Moves a removal's files back, and gives the id that each had and the id that it has now.
pub fn restore(folder: &Folder, number: u64) -> Outcome<(Removal, Vec<(String, String)>)> {
    let (removal, kept) = (read(folder, number)?, folder.path(files_of(number))?);
    let entries = Vec::from_iter(
        WalkDir::new(&kept)
            .sort_by_file_name()
            .into_iter()
            .flatten(),
    );
    let mut restored = Vec::new();
    for entry in entries.iter().filter(|entry| !entry.file_type().is_dir()) {
        let old = entry.path().strip_prefix(&kept).unwrap_or(entry.path());
        let new = move_file(folder, &files_of(number).join(old), old)?;
        restored.push((id_of(old), id_of(&new)));
    }
    let record = folder.path(record_of(number))?;
    fs::remove_file(&record).map_err(Fault::of_file("remove", &record))?;
    remove_empty_parents(folder, &record);
    Ok((removal, restored))
}

/// Moves a file between two paths in the folder. If the name is taken it gets another take's number.
pub fn move_file(folder: &Folder, from: &Path, to: &Path) -> Outcome<PathBuf> {
    let (stem, extension) = (
        to.file_stem().unwrap_or_default(),
        to.extension().unwrap_or_default(),
    );
    let stem = stem.to_string_lossy();
    let stem = stem.trim_end_matches(|own: char| own.is_ascii_digit());
    let (mut free, mut number) = (to.to_owned(), 0);
    while folder.root().join(&free).symlink_metadata().is_ok() {
        number += 1;
        free = to.with_file_name(format!("{stem}{number}.{}", extension.to_string_lossy()));
    }
    // Only the file's own folder is checked, since a link is moved and not followed.
    folder.path(from.parent().unwrap_or(from))?;
    let (source, target) = (folder.root().join(from), folder.path(&free)?);
    make_parent(&target)?;
    fs::rename(&source, &target).map_err(Fault::of_file("move", &source))?;
    remove_empty_parents(folder, &source);
    Ok(free)
}

/// An empty folder would look like a word without clips.
fn remove_empty_parents(folder: &Folder, path: &Path) {
    let mut parents = path
        .ancestors()
        .skip(1)
        .take_while(|own| *own != folder.root());
    parents.all(|parent| fs::remove_dir(parent).is_ok());
}

/// In rising order.
fn numbers(folder: &Folder) -> Vec<u64> {
    let entries = folder
        .path(TRASH)
        .ok()
        .and_then(|path| fs::read_dir(path).ok());
    let names = entries
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.file_name());
    let mut numbers = Vec::from_iter(names.filter_map(|name| name.to_str()?.parse::<u64>().ok()));
    numbers.sort_unstable();
    numbers
}

fn read(folder: &Folder, number: u64) -> Outcome<Removal> {
    let removal =
        (folder.read(&record_of(number))?).and_then(|bytes| serde_json::from_slice(&bytes).ok());
    removal.ok_or_else(|| Fault::missing("such removal to undo"))
}

fn record_of(number: u64) -> String {
    format!("{TRASH}/{number}/removal.json")
}

fn files_of(number: u64) -> PathBuf {
    format!("{TRASH}/{number}/files").into()
}
