//! Lists of `path,word,speaker`, in CSV, TSV or JSON Lines.

mod columns;
mod json_lines;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use self::columns::{Columns, PATH_HEADINGS};
use super::walk::Listing;
use crate::corpus::entry::Entry;
use crate::corpus::manifest::Manifest;
use crate::corpus::{CorpusError, Split, paths};
use crate::files::table::{self, Row};
use crate::files::{FileError, Text, printable_path, quoted};

/// Folders beside a list that hold its files, in corpora whose lists give bare names.
const AUDIO_FOLDERS: [&str; 5] = ["clips", "audio", "audios", "wav", "wavs"];

/// Reads `text`, which is the list at `path`.
pub(super) fn read(text: &Text, path: &Path, manifest: &mut Manifest) -> Result<(), CorpusError> {
    let (columns, header, mut rows) = parse(text, path, manifest)?;
    if let Some(header) = header.filter(|header| columns.is_guess && header.cells.len() > 2) {
        let heading = quoted(header.cell(columns.word));
        manifest.warn(text.error(format!(
            "has no column called word, label or text, so its words were taken from {heading}"
        )));
    }
    if let Some(column) = columns.split {
        keep_chosen_parts(text, path, column, &mut rows, manifest)?;
    }
    if rows.is_empty() {
        return Ok(());
    }
    let base = find_base(text, path, &columns, &rows)?;
    for row in rows {
        if row.has_stray_quote {
            let cause = format!("{}, and was dropped", table::STRAY_QUOTE);
            manifest.warn(text.error_at(row.line, cause));
        }
        manifest.add_line(text, row.line, columns.entry(&row, &base));
    }
    Ok(())
}

/// All the clips that a file lists; none if it is no list.
pub(super) fn entries(path: &Path) -> Vec<Entry> {
    let mut manifest = Manifest::default();
    // Reading a pipe would block, or use it up.
    let text = path.is_file().then(|| manifest.read_text(path));
    match text {
        Some(Ok(text)) if read(&text, path, &mut manifest).is_ok() => manifest.entries,
        _ => Vec::new(),
    }
}

/// Whether a file lists clips, or may do so for all that can be read of it.
pub(super) fn is_list(path: &Path) -> bool {
    path.is_file() && !matches!(check(path), Err(FileError::Content { .. }))
}

/// The columns of a list of clips, or why the file is none.
pub(super) fn check(path: &Path) -> Result<Columns, FileError> {
    let mut manifest = Manifest::default();
    let text = manifest.read_text(path)?;
    let (columns, _, rows) = parse(&text, path, &mut manifest)?;
    find_base(&text, path, &columns, &rows).map(|_| columns)
}

/// Warns if the entries from `first` on, which `list` gave, are not all the recordings around it.
pub(super) fn warn_of_unlisted(list: &Path, first: usize, manifest: &mut Manifest) {
    let listed = manifest.entries[first..]
        .iter()
        .map(|entry| paths::key(&entry.path));
    let listed: HashSet<String> = listed.collect();
    let all = Listing::of(paths::folder_of(list), &mut Vec::new()).unwrap_or_default();
    let mut unlisted = all
        .recordings
        .iter()
        .filter(|path| !listed.contains(&paths::key(path)));
    if let Some(example) = unlisted.next() {
        manifest.warn(format_args!(
            "{} gives no word for {} of the recordings in its folder, such as {}; they were left out",
            printable_path(list),
            1 + unlisted.count(),
            printable_path(example)
        ));
    }
}

/// The columns, the header and the rows below it.
fn parse(
    text: &Text,
    path: &Path,
    manifest: &mut Manifest,
) -> Result<(Columns, Option<Row>, Vec<Row>), FileError> {
    let mut above = match json_lines::is_json_lines(text) {
        true => json_lines::rows(text, manifest),
        false => table::rows(text),
    };
    above.retain(|row| !row.is_comment() || row.column(PATH_HEADINGS).is_some());
    if above.is_empty() {
        return Err(text.error("is an empty list; give it rows of path,word or path,word,speaker"));
    }
    let columns = Columns::find(&above, paths::folder_of(path)).ok_or_else(|| {
        text.error("is not a list of clips, which has rows of path,word or path,word,speaker")
    })?;
    let mut rows = above.split_off(columns.first_row);
    // Lists that were joined repeat their header.
    let header = above.pop();
    rows.retain(|row| {
        header
            .as_ref()
            .is_none_or(|header| header.cells != row.cells)
    });
    if !rows.is_empty() && columns.lacks_words(&rows) {
        return Err(text.error(
            "has no column of words; add one headed \"word\" that says what each clip holds",
        ));
    }
    Ok((columns, header, rows))
}

fn keep_chosen_parts(
    text: &Text,
    path: &Path,
    column: usize,
    rows: &mut Vec<Row>,
    manifest: &mut Manifest,
) -> Result<(), CorpusError> {
    let split_of = |row: &Row| Split::mentioned_in(row.cell(column));
    let chosen = manifest.choose_parts(path, rows.iter().filter_map(split_of))?;
    // A column headed `set` may be about something else.
    if chosen.is_empty() || manifest.takes_all() {
        return Ok(());
    }
    let mut unassigned = rows.iter().filter(|row| split_of(row).is_none());
    if let Some(first) = unassigned.next() {
        manifest.warn(text.error(format!(
            "names no split in {} of its rows, such as line {}; they were left out",
            1 + unassigned.count(),
            first.line
        )));
    }
    rows.retain(|row| split_of(row).is_some_and(|split| chosen.contains(&split)));
    Ok(())
}

/// The folder that the paths in a list start from.
fn find_base(
    text: &Text,
    list: &Path,
    columns: &Columns,
    rows: &[Row],
) -> Result<PathBuf, FileError> {
    let folder = paths::folder_of(list);
    let beside = AUDIO_FOLDERS.into_iter().chain([paths::stem_of(list)]);
    let beside: Vec<PathBuf> = beside
        .map(|name| folder.join(name))
        .filter(|path| path.is_dir())
        .collect();
    let bases = [folder, Path::new("")]
        .into_iter()
        .chain(beside.iter().map(PathBuf::as_path));
    let written = rows.iter().map(|row| row.cell(columns.path));
    let base = paths::choose_base(bases, written.clone()).ok_or_else(|| {
        text.error(match written.clone().next() {
            Some(file) => format!(
                "names no file that exists, such as {}; paths are relative to the list",
                printable_path(&paths::resolve(folder, file))
            ),
            None => "is an empty list".to_owned(),
        })
    })?;
    Ok(base.to_owned())
}
