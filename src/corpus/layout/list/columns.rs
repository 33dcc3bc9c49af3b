//! What each column of a list holds.

use std::path::Path;

use crate::corpus::entry::Entry;
use crate::corpus::{Label, Span, paths};
use crate::files::quoted;
use crate::files::table::{self, LEADING_ROWS, Row};

pub(super) const PATH_HEADINGS: &[&str] = &[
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
const DURATION_HEADINGS: &[&str] = &["duration"];
const SPLIT_HEADINGS: &[&str] = &["split", "set", "subset", "partition"];

pub(in crate::corpus::layout) struct Columns {
    pub path: usize,
    pub word: usize,
    speaker: Option<usize>,
    times: Option<Times>,
    pub split: Option<usize>,
    pub first_row: usize,
    /// Whether the words' column has no heading that is known.
    pub is_guess: bool,
}

#[derive(Clone, Copy)]
enum Times {
    StartAndEnd(usize, usize),
    StartAndDuration(usize, usize),
}

impl Times {
    fn find(header: &Row) -> Option<Self> {
        let (start, duration) = (
            header.column(START_HEADINGS),
            header.column(DURATION_HEADINGS),
        );
        if let Some((start, end)) = start.zip(header.column(END_HEADINGS)) {
            return Some(Self::StartAndEnd(start, end));
        }
        // Beside an onset an offset is the end, but beside a duration it is the start.
        Some(Self::StartAndDuration(
            start.or(header.column(&["offset"]))?,
            duration?,
        ))
    }

    fn read(self, row: &Row) -> Result<Option<Span>, String> {
        match self {
            Self::StartAndEnd(start, end) => match (row.cell(start), row.cell(end)) {
                ("", "") => Ok(None),
                (start, end) => Span::parse(start, end).map(Some),
            },
            Self::StartAndDuration(start, duration) => match row.cell(start) {
                "" => Ok(None),
                start => Span::parse_with_duration(start, row.cell(duration)).map(Some),
            },
        }
    }
}

impl Columns {
    /// `folder` is where the list lies.
    pub fn find(rows: &[Row], folder: &Path) -> Option<Self> {
        Self::from_header(rows).or_else(|| Self::from_content(rows, folder))
    }

    fn from_header(rows: &[Row]) -> Option<Self> {
        table::find_header(rows, |row, first_row| {
            Some(Self {
                path: row.column(PATH_HEADINGS)?,
                word: row.column(WORD_HEADINGS)?,
                speaker: row.column(SPEAKER_HEADINGS),
                times: Times::find(row),
                split: row.column(SPLIT_HEADINGS),
                first_row,
                is_guess: false,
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
        let header = rows[..first_row].last().filter(|row| row.cells.len() > 1);
        let headed = |names| header?.column(names).filter(|&c| c != path);
        let split = headed(SPLIT_HEADINGS);
        let (word, speaker) = (headed(WORD_HEADINGS), headed(SPEAKER_HEADINGS));
        let left = rows[first_row]
            .cells
            .iter()
            .position(|cell| !cell.is_empty())?;
        let times = [START_HEADINGS, END_HEADINGS, DURATION_HEADINGS].map(headed);
        let taken = [&[Some(path), speaker, split][..], &times].concat();
        let mut others = (left..).filter(|&column| !taken.contains(&Some(column)));
        let is_guess = word.is_none();
        let (word, speaker) = match word {
            Some(word) => (word, speaker),
            None => (others.next()?, speaker.or(others.next())),
        };
        Some(Self {
            path,
            word,
            speaker,
            times: header.and_then(Times::find),
            split,
            first_row,
            is_guess,
        })
    }

    /// Whether the rows hold no words: their column is empty, or is a guess that has times in it.
    pub fn lacks_words(&self, rows: &[Row]) -> bool {
        let cells = rows.iter().map(|row| row.cell(self.word));
        let mut cells = cells.filter(|cell| !cell.is_empty()).peekable();
        // Whole numbers may be spoken digits.
        let are_times = cells.clone().all(|cell| Span::parse(cell, cell).is_ok())
            && cells.clone().any(|cell| cell.contains(['.', ',', ':']));
        cells.peek().is_none() || self.is_guess && are_times
    }

    /// The clip that a row describes, with its path under `base`.
    pub fn entry(&self, row: &Row, base: &Path) -> Result<Entry, String> {
        let (written, word) = (row.cell(self.path), row.cell(self.word));
        let speaker = self.speaker.map_or("", |column| row.cell(column));
        if [written, word, speaker]
            .iter()
            .any(|cell| cell.contains('\n'))
        {
            return Err("a cell runs over several lines; is a quotation mark missing?".into());
        }
        if written.is_empty() {
            return Err("the path is empty".into());
        }
        let label = Label::parse(word)
            .map_err(|cause| format!("{} has no usable word: {cause}", quoted(written)))?;
        Ok(Entry {
            span: self.times.map_or(Ok(None), |times| times.read(row))?,
            ..Entry::new(paths::resolve(base, written), label).by(speaker)
        })
    }
}
