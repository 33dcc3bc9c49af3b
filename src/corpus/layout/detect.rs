//! Telling which layout a path holds.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use super::folder::{Folder, Layout};
use super::known::LAYOUTS;
use super::label_track::Track;
use super::parts::Part;
use super::{label_track, list, misreading, parts, word_folders};
use crate::corpus::manifest::Manifest;
use crate::corpus::{CorpusError, Split, paths};
use crate::files::{FileError, printable_path, quoted_list};

/// How many folders around a corpus are looked through. It also ends a loop of links.
const MAX_NESTING: usize = 4;

/// Adds the clips of whatever kind of corpus `path` is.
pub(in crate::corpus) fn read(path: &Path, manifest: &mut Manifest) -> Result<(), CorpusError> {
    read_nested(path, 0, manifest)
}

fn read_nested(path: &Path, depth: usize, manifest: &mut Manifest) -> Result<(), CorpusError> {
    let metadata = fs::metadata(path).map_err(|cause| CorpusError::Io {
        name: printable_path(path),
        cause,
    })?;
    if metadata.is_dir() {
        read_folder(&Folder::list(path), depth, manifest)
    } else {
        read_file(path, manifest)
    }
}

fn read_file(path: &Path, manifest: &mut Manifest) -> Result<(), CorpusError> {
    let has_index = |layout: &&Layout| layout.index_files.contains(&paths::name_of(path));
    if let Some(layout) = LAYOUTS.iter().find(has_index) {
        let folder = Folder::around(path);
        if (layout.fits)(&folder) {
            return (layout.read)(&folder, manifest);
        }
    }
    if paths::is_recording(path) {
        let name = printable_path(path);
        return match label_track::read_beside(path, manifest)? {
            Track::Missing => Err(CorpusError::Unlabelled { name }),
            Track::Empty(note) => Err(note.into()),
            Track::Read => Ok(()),
        };
    }
    let text = manifest.read_text(path)?;
    if !label_track::is_label_track(&text) {
        return list::read(&text, path, manifest);
    }
    label_track::read(&text, &label_track::recording_for(path, &text)?, manifest);
    Ok(())
}

fn read_folder(folder: &Folder, depth: usize, manifest: &mut Manifest) -> Result<(), CorpusError> {
    if let Some(layout) = LAYOUTS.iter().find(|layout| (layout.fits)(folder)) {
        return (layout.read)(folder, manifest);
    }
    warn_of_unusable_lists(folder, manifest);
    if depth < MAX_NESTING {
        let is_corpus = |inner: &Folder| has_structure(inner, depth + 1);
        let parts = parts::find(folder, manifest.missing_split(), is_corpus);
        if !parts.is_empty() {
            return read_parts(folder, &parts, depth, manifest);
        }
        if holds_corpora(folder, depth) {
            let mut corpora = folder.subfolders().filter(Folder::holds_recordings);
            return corpora.try_for_each(|inner| read_folder(&inner, depth + 1, manifest));
        }
    }
    read_names(folder, |_| true, manifest)
}

/// Adds the wanted recordings, with the words in their own or their folders' names.
fn read_names(
    folder: &Folder,
    is_wanted: impl Fn(&Path) -> bool,
    manifest: &mut Manifest,
) -> Result<(), CorpusError> {
    let first = manifest.entries.len();
    word_folders::read(folder.path(), is_wanted, manifest)?;
    let warning = misreading::warning(folder, &manifest.entries[first..]);
    manifest.warnings.extend(warning);
    Ok(())
}

/// Names the files that are called as a corpus's lists are, but will not be read as such.
fn warn_of_unusable_lists(folder: &Folder, manifest: &mut Manifest) {
    let is_so_called = |file: &&Path| {
        let stem = paths::stem_of(file);
        paths::has_list_extension(file) && (stem == "metadata" || stem.parse::<Split>().is_ok())
    };
    for file in folder
        .files()
        .filter(is_so_called)
        .filter(|file| file.is_file())
    {
        if let Err(fault @ FileError::Content { .. }) = list::check(file) {
            manifest.warn(format_args!("{fault}; it was passed over"));
        }
    }
}

/// Whether more than the names in a folder tells how to read it.
fn has_structure(folder: &Folder, depth: usize) -> bool {
    let is_corpus = |inner: &Folder| has_structure(inner, depth + 1);
    LAYOUTS.iter().any(|layout| (layout.fits)(folder))
        || depth < MAX_NESTING
            && (holds_corpora(folder, depth) || !parts::find(folder, None, is_corpus).is_empty())
}

/// Whether a folder is only around other corpora, as an unpacked archive is.
fn holds_corpora(folder: &Folder, depth: usize) -> bool {
    let mut inner = folder
        .subfolders()
        .filter(Folder::holds_recordings)
        .peekable();
    inner.peek().is_some()
        && folder.recordings().next().is_none()
        && !parts::are_inside_words(folder)
        && inner.all(|inner| has_structure(&inner, depth + 1))
}

fn read_parts(
    folder: &Folder,
    parts: &[Part],
    depth: usize,
    manifest: &mut Manifest,
) -> Result<(), CorpusError> {
    let named = parts.iter().map(|part| part.split);
    let others = parts::others(folder, parts);
    // With only a test part named, whatever else there is is for training.
    let rest_is_training = !others.is_empty() && named.clone().all(|split| split != Split::Train);
    let present = named.chain(rest_is_training.then_some(Split::Train));
    let chosen = manifest.choose_parts(folder.path(), present)?;
    if rest_is_training && chosen.contains(&Split::Train) {
        read_rest(folder, parts, manifest)?;
    } else if !rest_is_training && !others.is_empty() && parts.iter().all(|part| part.path.is_dir())
    {
        manifest.warn(format_args!(
            "{} is divided, and recordings in none of its parts were left out: {}",
            printable_path(folder.path()),
            quoted_list(others.iter().map(|path| paths::name_of(path)))
        ));
    }
    let first = manifest.entries.len();
    for part in parts.iter().filter(|part| chosen.contains(&part.split)) {
        read_nested(&part.path, depth + 1, manifest)?;
    }
    if let [only] = parts
        && only.split == Split::Train
        && only.path.is_file()
    {
        list::warn_of_unlisted(&only.path, first, manifest);
    }
    Ok(())
}

/// Adds the recordings that are in none of the parts.
fn read_rest(folder: &Folder, parts: &[Part], manifest: &mut Manifest) -> Result<(), CorpusError> {
    let (lists, folders): (Vec<&Part>, _) = parts.iter().partition(|part| part.path.is_file());
    let mut held_out = Manifest::default();
    lists
        .iter()
        .try_for_each(|list| read_file(&list.path, &mut held_out))?;
    let held_out: HashSet<String> = held_out
        .entries
        .iter()
        .map(|e| paths::key(&e.path))
        .collect();
    let is_wanted = |path: &Path| {
        !held_out.contains(&paths::key(path))
            && !folders.iter().any(|part| path.starts_with(&part.path))
    };
    read_names(folder, is_wanted, manifest)?;
    if manifest.entries.is_empty() && !manifest.takes_all() {
        let name = printable_path(folder.path());
        return Err(CorpusError::NoSplit {
            name,
            split: Split::Train,
        });
    }
    Ok(())
}
