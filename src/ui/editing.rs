//! Changes to words and takes. None deletes or replaces a recording.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::fault::{Fault, Outcome};
use super::folder::{Folder, GRAMMAR, MODEL};
use super::listing::{Listing, id_of};
use super::settings::Settings;
use super::trash::{self, Removal, move_file};
use crate::Audio;
use crate::corpus::Label;
use crate::files::{comparison_key, normalize_word, quoted};
use crate::listen::TakeFolder;

/// The speaker that `sayso record` names by default.
const SPEAKER: &str = "me";

/// The settings that a request may change.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Choice {
    encoder: Option<bool>,
    language: Option<String>,
    threshold: Option<f64>,
}

pub fn choose(folder: &Folder, choice: Choice) -> Outcome<()> {
    if choice
        .threshold
        .is_some_and(|own| !(0.0..=1.0).contains(&own))
    {
        return Err(Fault::refused("the threshold must be from 0 to 1"));
    }
    let is_code = |code: &String| {
        code.len() <= 35
            && code
                .chars()
                .all(|own| own.is_ascii_alphanumeric() || "-_".contains(own))
    };
    if !choice.language.as_ref().is_none_or(is_code) {
        return Err(Fault::refused(
            "the language must be a code such as en, de or pt-br",
        ));
    }
    let _edit = folder.edit();
    Settings::update(folder, |settings| {
        settings.encoder = choice.encoder.unwrap_or(settings.encoder);
        settings.threshold = choice.threshold.or(settings.threshold);
        if let Some(language) = choice.language {
            settings.language = language;
        }
    })
}

/// Gives the word as a model will spell it.
pub fn add_word(folder: &Folder, word: &str) -> Outcome<String> {
    let _edit = folder.edit();
    let word = new_word(folder, word, None)?;
    Settings::update(folder, |settings| {
        settings.words.insert(word.clone(), Default::default())
    })?;
    Ok(word)
}

pub fn set_typed(folder: &Folder, word: &str, typed: bool) -> Outcome<()> {
    let _edit = folder.edit();
    check_known(folder, word)?;
    Settings::update(folder, |settings| {
        settings.words.entry(word.to_owned()).or_default().typed = typed
    })
}

/// Gives the new spelling. The takes move one by one, so a crash leaves each under one of the names.
pub fn rename_word(folder: &Folder, old: &str, new: &str) -> Outcome<String> {
    let _edit = folder.edit();
    check_known(folder, old)?;
    let (listing, new) = (folder.listing()?, new_word(folder, new, Some(old))?);
    if new == old {
        return Ok(new);
    }
    let mut moved = Vec::new();
    for (id, path) in files_of(folder, &listing, old) {
        // A file's name gives its speaker only if it starts with its word.
        let inside = PathBuf::from_iter(path.iter().skip(1));
        let rest = path
            .file_name()
            .and_then(|name| name.to_str()?.strip_prefix(old)?.strip_prefix('_'));
        let inside = rest.map_or(inside.clone(), |rest| {
            inside.with_file_name(format!("{new}_{rest}"))
        });
        moved.push((
            id,
            id_of(&move_file(folder, &path, &Path::new(&new).join(inside))?),
        ));
    }
    // Where a file system ignores case, the takes may still be in the folder of the old spelling.
    let (before, after) = (folder.path(old)?, folder.path(&new)?);
    if same_file::is_same_file(&before, &after).unwrap_or(false) {
        fs::rename(&before, &after).map_err(Fault::of_file("rename", &before))?;
    }
    Settings::update(folder, |settings| {
        let own = settings.words.remove(old).unwrap_or_default();
        settings.words.insert(new.clone(), own);
        let marked = Vec::from_iter(
            moved
                .into_iter()
                .filter(|(id, _)| settings.marks.remove(*id)),
        );
        settings.marks.extend(marked.into_iter().map(|(_, id)| id));
    })?;
    Ok(new)
}

pub fn remove_word(folder: &Folder, word: &str) -> Outcome<()> {
    let _edit = folder.edit();
    check_known(folder, word)?;
    let listing = folder.listing()?;
    listing.check_editable()?;
    discard(
        folder,
        word,
        &Vec::from_iter(files_of(folder, &listing, word)),
        true,
    )
}

/// Gives the take's id.
pub fn add_take(folder: &Folder, word: &str, audio: &Audio) -> Outcome<String> {
    let _edit = folder.edit();
    let path = take_folder(folder, word)?.save(audio)?;
    Ok(id_of(path.strip_prefix(folder.root()).unwrap_or(&path)))
}

pub fn remove_take(folder: &Folder, id: &str) -> Outcome<()> {
    let _edit = folder.edit();
    let (word, listing) = (folder.take(id)?.label().to_string(), folder.listing()?);
    listing.check_editable()?;
    let file = files_of(folder, &listing, &word).find(|file| file.0 == id);
    discard(folder, &word, file.as_slice(), false)
}

/// Brings back what was removed, and gives its word.
pub fn undo(folder: &Folder, number: u64) -> Outcome<String> {
    let _edit = folder.edit();
    let (removal, restored) = trash::restore(folder, number)?;
    Settings::update(folder, |settings| {
        settings
            .words
            .entry(removal.word.clone())
            .or_insert(removal.settings);
        let marked = restored
            .into_iter()
            .filter(|(old, _)| removal.marks.contains(old));
        settings.marks.extend(marked.map(|(_, new)| new));
    })?;
    Ok(removal.word)
}

/// Where takes of `word` go, if any may be added.
fn take_folder(folder: &Folder, word: &str) -> Outcome<TakeFolder> {
    folder.listing()?.check_editable()?;
    let name = normalize_word(word).map_err(Fault::refused)?;
    if [MODEL, GRAMMAR]
        .iter()
        .any(|file| name.eq_ignore_ascii_case(file))
    {
        return Err(Fault::refused(format!(
            "{name} is the name of a file in the folder"
        )));
    }
    folder.path(&name)?;
    Ok(TakeFolder::prepare(folder.root(), &name, SPEAKER)?)
}

fn discard(
    folder: &Folder,
    word: &str,
    files: &[(&str, PathBuf)],
    is_whole_word: bool,
) -> Outcome<()> {
    let before = Settings::read(folder)?;
    let ids = files.iter().map(|file| file.0.to_owned());
    let removal = Removal {
        word: word.to_owned(),
        is_whole_word,
        settings: before.words.get(word).copied().unwrap_or_default(),
        marks: ids.filter(|id| before.marks.contains(id)).collect(),
    };
    trash::discard(folder, &removal, files.iter().map(|file| &*file.1))?;
    Settings::update(folder, |settings| {
        settings.marks.retain(|id| !removal.marks.contains(id));
        match is_whole_word {
            true => settings.words.remove(word),
            // The word stays when its last take goes.
            false => settings.words.insert(word.to_owned(), removal.settings),
        };
    })
}

/// The id of each take of a word, and its path in the folder.
fn files_of<'a>(
    folder: &Folder,
    listing: &'a Listing,
    word: &'a str,
) -> impl Iterator<Item = (&'a str, PathBuf)> {
    let takes = listing.takes_of(word);
    takes.filter_map(|(id, clip)| {
        Some((
            &**id,
            clip.path()?.strip_prefix(folder.root()).ok()?.to_owned(),
        ))
    })
}

fn words(folder: &Folder) -> Outcome<BTreeSet<String>> {
    let mut words = BTreeSet::from_iter(Settings::read(folder)?.words.into_keys());
    words.extend(
        folder
            .listing()?
            .takes
            .iter()
            .map(|take| take.1.label().to_string()),
    );
    Ok(words)
}

fn check_known(folder: &Folder, word: &str) -> Outcome<()> {
    match words(folder)?.contains(word) {
        true => Ok(()),
        false => Err(Fault::missing(format_args!("word {}", quoted(word)))),
    }
}

/// The spelling of a word that can name a folder, and sounds like no other but the one it `replaces`.
fn new_word(folder: &Folder, text: &str, replaces: Option<&str>) -> Outcome<String> {
    let Label::Word(word) = Label::of(take_folder(folder, text)?.word().to_owned()) else {
        return Err(Fault::refused(format!(
            "{} stands for what is no word",
            quoted(text)
        )));
    };
    let mut others = words(folder)?
        .into_iter()
        .filter(|own| Some(&**own) != replaces && Label::of(own.clone()).word().is_some());
    match others.find(|own| comparison_key(own) == comparison_key(&word)) {
        Some(other) => Err(Fault::refused(format!(
            "there is already a word {}",
            quoted(&other)
        ))),
        None => Ok(word),
    }
}
