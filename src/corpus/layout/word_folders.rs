//! Folders of recordings, whose words are in the names of subfolders or files.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::label_track::Track;
use super::walk::Listing;
use super::{label_track, names};
use crate::corpus::entry::Entry;
use crate::corpus::manifest::Manifest;
use crate::corpus::{CorpusError, Label, Split, paths};
use crate::files::{decode_legacy, printable_path, quoted};

/// A recording, and the names that lead to it.
struct File {
    path: PathBuf,
    /// From the corpus's root down.
    folders: Vec<String>,
    stem: String,
}

/// Reads as if only the wanted recordings were there.
pub(super) fn read(
    root: &Path,
    is_wanted: impl Fn(&Path) -> bool,
    manifest: &mut Manifest,
) -> Result<(), CorpusError> {
    let mut files = find_files(root, is_wanted, manifest)?;
    drop_wrappers(&mut files);
    keep_chosen_parts(root, &mut files, manifest)?;
    let labels: Vec<_> = (files.iter().map(|file| file.folders.first()))
        .map(|name| name.map(|name| Label::parse(name)))
        .collect();
    let folder_words: BTreeSet<&str> = labels
        .iter()
        .flatten()
        .flatten()
        .filter_map(Label::word)
        .collect();
    let prefixes = word_prefixes(&files);
    let are_dotted = files
        .iter()
        .all(|file| names::dotted_label(&file.stem).is_some());
    let root_name = decode(&paths::real_name_of(root)).0;

    for (file, folder_label) in files.iter().zip(&labels) {
        let (label, speaker) = if let Some(label) = folder_label {
            (label.clone(), speaker_in_folder(file, &prefixes))
        } else if let Some(speaker) = names::nohash_speaker(&file.stem) {
            // One word folder of Speech Commands, given by itself.
            (Label::parse(&root_name), speaker)
        } else if Label::of(root_name.clone()).word().is_none() {
            (Label::parse(&root_name), "")
        } else {
            let (word, speaker) = match names::dotted_label(&file.stem) {
                Some(word) if are_dotted => (word, ""),
                _ => names::flat_name(&file.stem),
            };
            let is_named = folder_words.contains(word) || names::full_name(&file.stem).is_some();
            if !folder_words.is_empty() && !is_named {
                let name = printable_path(&file.path);
                manifest.warn(format!("{name} is in no word folder, and was left out"));
                continue;
            }
            (Label::parse(word), speaker)
        };
        match label {
            Ok(label) => manifest
                .entries
                .push(Entry::new(file.path.clone(), label).by(speaker)),
            Err(cause) => manifest.leave_out(CorpusError::Word {
                name: printable_path(&file.path),
                cause,
            }),
        }
    }
    if let Some(file) = files.iter().find(|file| file.folders.len() > 1) {
        manifest.warn(format!(
            "{} was read as word/speaker/file, so {} is a word and {} a speaker",
            printable_path(root),
            quoted(&file.folders[0]),
            quoted(&file.folders[1])
        ));
    }
    Ok(())
}

/// The recordings under `root`, in order. Those with a label track go straight into `manifest`.
fn find_files(
    root: &Path,
    is_wanted: impl Fn(&Path) -> bool,
    manifest: &mut Manifest,
) -> Result<Vec<File>, CorpusError> {
    let Listing { recordings, notes } = Listing::of(root, &mut manifest.warnings)?;
    let mut guessed = HashSet::new();
    let mut files = Vec::new();
    for path in recordings.into_iter().filter(|path| is_wanted(path)) {
        if notes.contains(&path.with_extension("")) {
            match label_track::read_beside(&path, manifest)? {
                Track::Missing => {}
                // An empty transcript is right for a clip that is filed as no word.
                Track::Empty(_) if is_filed_as_no_word(&path) => {}
                Track::Empty(note) => {
                    manifest.warn(note);
                    continue;
                }
                Track::Read => continue,
            }
        }
        let inside = paths::folder_of(path.strip_prefix(root).unwrap_or(&path));
        let mut names = Vec::new();
        for raw in inside.iter().chain(path.file_stem()) {
            let (name, guess) = decode(raw);
            if let Some(guess) =
                guess.filter(|_| names.is_empty() && guessed.insert(raw.to_owned()))
            {
                manifest.warn(format!(
                    "a name in {} is not UTF-8, and was read as {guess}: {}",
                    printable_path(root),
                    quoted(&name)
                ));
            }
            names.push(name);
        }
        let stem = names.pop().unwrap_or_default();
        files.push(File {
            path,
            folders: names,
            stem,
        });
    }
    // Sorting the composed names gives one order, however a file system spells accents.
    files.sort_by(|a, b| (&a.folders, &a.stem, &a.path).cmp(&(&b.folders, &b.stem, &b.path)));
    Ok(files)
}

fn is_filed_as_no_word(recording: &Path) -> bool {
    let mut folders = paths::folder_of(recording).iter();
    folders.any(|name| Label::of(decode(name).0).word().is_none())
}

/// A name as composed text, and the code page guessed if it was not UTF-8.
fn decode(name: &OsStr) -> (String, Option<&'static str>) {
    match name.to_str() {
        Some(name) => (paths::composed(name), None),
        None => {
            let (name, guess) = decode_legacy(name.as_encoded_bytes());
            (paths::composed(&name), Some(guess))
        }
    }
}

/// Looks through a single folder around everything, such as an unpacked archive or `recordings`.
fn drop_wrappers(files: &mut [File]) {
    while let Some(top) = files.first().and_then(|file| file.folders.first()) {
        let flat_words: Option<BTreeSet<&str>> = files
            .iter()
            .map(|file| Some(names::full_name(&file.stem)?.0))
            .collect();
        let words_inside = files.iter().all(|file| file.folders.len() > 1)
            || flat_words.is_some_and(|words| words.len() > 1);
        let is_label = Label::of(top.to_string()).word().is_none();
        if is_label || !words_inside || files.iter().any(|file| file.folders.first() != Some(top)) {
            return;
        }
        for file in files.iter_mut() {
            file.folders.remove(0);
        }
    }
}

/// Honours `yes/train/1.wav` and `yes/test/1.wav`, whose second folder is no speaker.
fn keep_chosen_parts(
    root: &Path,
    files: &mut Vec<File>,
    manifest: &mut Manifest,
) -> Result<(), CorpusError> {
    let split_of = |file: &File| file.folders.get(1).map(|name| name.parse::<Split>());
    let named: Result<Vec<Split>, _> = files.iter().filter_map(split_of).collect();
    if !named.is_ok_and(|named| named.contains(&Split::Train)) {
        return Ok(());
    }
    let split_of = |file: &File| split_of(file).and_then(Result::ok).unwrap_or(Split::Train);
    let chosen = manifest.choose_parts(root, files.iter().map(split_of))?;
    files.retain(|file| chosen.contains(&split_of(file)));
    for file in files.iter_mut().filter(|file| file.folders.len() > 1) {
        file.folders.remove(1);
    }
    Ok(())
}

/// The first parts of names that stand for a folder's word, as `0` does in `zero/0_ann_1.wav`:
/// those that all the files of one folder share, and no other file has.
fn word_prefixes(files: &[File]) -> BTreeSet<&str> {
    let mut folders_of: BTreeMap<&str, BTreeSet<_>> = BTreeMap::new();
    let mut prefixes_in: BTreeMap<_, BTreeSet<&str>> = BTreeMap::new();
    for file in files {
        if let Some((prefix, _)) = names::full_name(&file.stem) {
            folders_of
                .entry(prefix)
                .or_default()
                .insert(file.folders.first());
            prefixes_in
                .entry(file.folders.first())
                .or_default()
                .insert(prefix);
        }
    }
    let sole = prefixes_in
        .into_values()
        .filter(|prefixes| prefixes.len() == 1)
        .flatten();
    sole.filter(|prefix| folders_of[prefix].len() == 1)
        .collect()
}

fn speaker_in_folder<'a>(file: &'a File, word_prefixes: &BTreeSet<&str>) -> &'a str {
    if let Some(speaker) = names::nohash_speaker(&file.stem) {
        return speaker;
    }
    if let Some(speaker) = file.folders.get(1) {
        return speaker;
    }
    match (
        names::after_word(&file.stem, &file.folders[0]),
        names::full_name(&file.stem),
    ) {
        (Some(rest), _) => names::speaker_before_take(rest),
        (None, Some((prefix, speaker))) if word_prefixes.contains(prefix) => speaker,
        (None, Some((speaker, word))) if word == file.folders[0] => speaker,
        _ => names::speaker_before_take(&file.stem),
    }
}
