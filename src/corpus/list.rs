//! CSV and TSV lists of `path,word,speaker`.

use std::path::Path;

use super::collection::Findings;
use super::recording::Entry;
use super::{CorpusError, Label, Span, Split, normalize_word, paths};
use crate::files::table::{self, LEADING_ROWS, Row};
use crate::files::{Text, printable_path, quoted};

const PATH_HEADINGS: &[&str] = &[
    "path",
    "filepath",
    "audiopath",
    "audiofilepath",
    "wavpath",
    "relativepath",
    "file",
    "filename",
    "audiofile",
    "audiofilename",
    "wavfile",
    "wavfilename",
    "fname",
    "audio",
    "wav",
    "recording",
    "clip",
];
const WORD_HEADINGS: &[&str] = &[
    "word",
    "words",
    "keyword",
    "label",
    "class",
    "classname",
    "command",
    "phrase",
    "text",
    "transcript",
    "transcription",
    "sentence",
    "category",
    "target",
    "digit",
];
const SPEAKER_HEADINGS: &[&str] = &[
    "speaker",
    "speakerid",
    "speakername",
    "spk",
    "spkid",
    "talker",
    "clientid",
    "user",
    "userid",
    "person",
    "voice",
    "subject",
];
const START_HEADINGS: &[&str] = &["start", "starttime", "begin", "onset"];
const END_HEADINGS: &[&str] = &["end", "endtime", "stop", "offset"];
const SPLIT_HEADINGS: &[&str] = &["split", "set", "subset", "partition"];

#[derive(Default)]
struct Columns {
    path: usize,
    word: usize,
    speaker: Option<usize>,
    times: Option<(usize, usize)>,
    split: Option<usize>,
    first_row: usize,
}

impl Columns {
    fn from_header(rows: &[Row]) -> Option<Self> {
        table::find_header(rows, |row, first_row| {
            Some(Self {
                path: row.column(PATH_HEADINGS)?,
                word: row.column(WORD_HEADINGS)?,
                speaker: row.column(SPEAKER_HEADINGS),
                times: row.column(START_HEADINGS).zip(row.column(END_HEADINGS)),
                split: row.column(SPLIT_HEADINGS),
                first_row,
            })
        })
    }

    /// With no header that is fully known, the path is the cell that names a recording. The word
    /// and the speaker are the columns so headed, or else the first two others.
    fn from_content(rows: &[Row], folder: &Path) -> Option<Self> {
        let is_path = |cell: &String| {
            paths::has_audio_extension(Path::new(cell))
                || crate::audio::is_audio_file(&paths::resolve(folder, cell))
        };
        let mut leading = rows.iter().take(LEADING_ROWS).enumerate();
        let (first_row, path) = leading.find_map(|(index, row)| {
            Some((
                index,
                row.cells.iter().take(LEADING_ROWS).position(is_path)?,
            ))
        })?;
        let headed = |names| {
            rows[..first_row]
                .last()?
                .column(names)
                .filter(|&c| c != path)
        };
        let (word, speaker) = (headed(WORD_HEADINGS), headed(SPEAKER_HEADINGS));
        let left = rows[first_row]
            .cells
            .iter()
            .position(|cell| !cell.is_empty())?;
        let mut others = (left..).filter(|&c| c != path && Some(c) != speaker);
        let (word, speaker) = match word {
            Some(word) => (word, speaker),
            None => (others.next()?, speaker.or(others.next())),
        };
        Some(Self {
            path,
            word,
            speaker,
            first_row,
            ..Self::default()
        })
    }

    fn entry(&self, row: &Row, base: &Path) -> Result<Entry, String> {
        let written = row.cell(self.path);
        let speaker = self.speaker.map_or("", |column| row.cell(column));
        if [written, row.cell(self.word), speaker]
            .iter()
            .any(|cell| cell.contains('\n'))
        {
            return Err("a cell runs over several lines; is a quotation mark missing?".into());
        }
        if written.is_empty() {
            return Err("the path is empty".into());
        }
        let word = normalize_word(row.cell(self.word))
            .map_err(|cause| format!("{} has no usable word: {cause}", quoted(written)))?;
        let span = match self
            .times
            .map(|(start, end)| (row.cell(start), row.cell(end)))
        {
            None | Some(("", "")) => None,
            Some((start, end)) => Some(Span::parse(start, end)?),
        };
        let path = paths::resolve(base, written);
        Ok(Entry {
            path,
            span,
            label: Label::of(word),
            speaker: speaker.to_owned(),
        })
    }
}

/// Reads a list that lies in `folder`.
pub(super) fn read(
    text: &Text,
    folder: &Path,
    split: Option<Split>,
    found: &mut Findings,
) -> Result<(), CorpusError> {
    let mut rows = table::rows(text)?;
    rows.retain(|row| !row.is_comment() || row.column(PATH_HEADINGS).is_some());
    let columns = Columns::from_header(&rows).or_else(|| Columns::from_content(&rows, folder));
    let columns = columns.ok_or_else(|| {
        text.error("is not a list of clips, which has rows of path,word or path,word,speaker")
    })?;
    let (above, rows) = rows.split_at(columns.first_row);
    if rows.iter().all(|row| row.cell(columns.word).is_empty()) && !rows.is_empty() {
        return Err(text
            .error("has no column of words; its rows should be path,word")
            .into());
    }
    // Lists that were joined repeat their header.
    let is_header = |row: &&Row| above.last().is_some_and(|header| header.cells == row.cells);
    let mut rows: Vec<&Row> = rows.iter().filter(|row| !is_header(row)).collect();
    if let Some(split) = split {
        rows.retain(|row| {
            columns
                .split
                .is_some_and(|c| row.cell(c).parse() == Ok(split))
        });
        if rows.is_empty() {
            return Err(CorpusError::NoSplit {
                name: text.name().to_owned(),
                split,
            });
        }
    }
    let Some(first) = rows.first() else {
        return Ok(());
    };

    let written = rows.iter().map(|row| row.cell(columns.path));
    let Some(base) = paths::choose_base([folder, Path::new("")], written) else {
        let example = printable_path(&paths::resolve(folder, first.cell(columns.path)));
        let cause =
            format!("names no file that exists, such as {example}; paths are relative to the list");
        return Err(text.error(cause).into());
    };
    for row in rows {
        let entry = columns
            .entry(row, base)
            .map_err(|cause| text.error_at(row.line, cause))?;
        found.entries.push(entry);
    }
    Ok(())
}
