//! Audacity label tracks: lines of `start<tab>end<tab>word`, in a `.txt` beside the recording.

use std::fs;
use std::path::{Path, PathBuf};

use crate::corpus::entry::Entry;
use crate::corpus::manifest::Manifest;
use crate::corpus::{Label, Span, paths};
use crate::files::{FileError, Text, parse_number, printable_path, read_lines};

/// Audacity writes tabs; the others come from editors and spreadsheets.
const SEPARATORS: [char; 4] = ['\t', ';', ' ', ','];

fn fields(line: &str) -> [&str; 3] {
    let split = |separator| {
        let (start, rest) = line.trim().split_once(separator).unwrap_or((line, ""));
        let (end, word) = rest
            .trim_start()
            .split_once(separator)
            .unwrap_or((rest, ""));
        [start, end, word.trim_end_matches(separator)].map(|field| {
            let field = field.trim();
            field
                .strip_prefix('"')
                .and_then(|inner| inner.strip_suffix('"'))
                .unwrap_or(field)
        })
    };
    SEPARATORS
        .into_iter()
        .map(split)
        .find(has_times)
        .unwrap_or_else(|| split('\t'))
}

fn has_times([start, end, _]: &[&str; 3]) -> bool {
    parse_number(start).is_some() && parse_number(end).is_some()
}

/// A spreadsheet's `#REF!` in place of a start is no comment, but a fault to report.
fn is_comment(line: &str) -> bool {
    let [start, end, _] = fields(line);
    start
        .strip_prefix('#')
        .is_some_and(|rest| !(rest.starts_with(char::is_uppercase) && parse_number(end).is_some()))
}

/// A line with even one time in its place is a label, whose fault must be reported.
fn is_heading(line: &str) -> bool {
    let has_time = |separator| {
        line.contains(separator)
            && line
                .split(separator)
                .take(2)
                .any(|f| parse_number(f).is_some())
    };
    !(has_times(&fields(line)) || has_time('\t') || has_time(';'))
}

/// Whether the text opens as a label track does, and not as a list, a transcript or a note.
pub(super) fn is_label_track(text: &Text) -> bool {
    const LEADING_LINES: usize = 10;
    let names_a_file = |line: &str| {
        line.split(SEPARATORS)
            .any(|cell| paths::has_audio_extension(Path::new(cell.trim_matches('"'))))
    };
    let mut leading = text
        .numbered_lines()
        .take(LEADING_LINES)
        .map(|(_, line)| line);
    !leading.clone().any(names_a_file) && leading.any(|line| has_times(&fields(line)))
}

/// Whether the text is a track with no label: blank, or with only the heading of its columns.
fn is_empty_track(text: &Text) -> bool {
    text.numbered_lines().all(|(_, line)| {
        let cells = line.split(|c: char| !c.is_alphanumeric());
        let cells = Vec::from_iter(cells.filter(|cell| !cell.is_empty()));
        let has = |name: &str| cells.iter().any(|cell| cell.eq_ignore_ascii_case(name));
        cells.is_empty() || has("start") && has("end") && has("label")
    })
}

/// What lies beside a recording.
pub(super) enum Track {
    Missing,
    /// With the note that says so.
    Empty(FileError),
    Read,
}

/// Adds the labelled parts of `recording`, if it has a label track.
pub(super) fn read_beside(recording: &Path, manifest: &mut Manifest) -> Result<Track, FileError> {
    let paths = ["txt", "TXT"].map(|extension| recording.with_extension(extension));
    for path in paths.iter().filter(|path| path.is_file()) {
        match read_lines(path) {
            Ok((text, faults)) if is_label_track(&text) => {
                manifest.note_input(path, &text, faults);
                read(&text, recording, manifest);
                return Ok(Track::Read);
            }
            Ok((text, faults)) if faults.is_empty() && is_empty_track(&text) => {
                manifest.note_input(path, &text, faults);
                return Ok(Track::Empty(text.error(format!(
                    "is an empty label track, so {} holds no word",
                    printable_path(recording)
                ))));
            }
            Ok(_) | Err(FileError::NotText { .. }) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(Track::Missing)
}

/// The recording that has the same name as a label track.
pub(super) fn recording_for(track: &Path, text: &Text) -> Result<PathBuf, FileError> {
    let siblings = fs::read_dir(paths::listable(paths::folder_of(track)))
        .into_iter()
        .flatten();
    siblings
        .flatten()
        .map(|sibling| track.with_file_name(sibling.file_name()))
        .filter(|path| path.file_stem() == track.file_stem() && paths::is_recording(path))
        .min()
        .ok_or_else(|| {
            text.error("is a label track, but no recording of the same name is beside it")
        })
}

/// Adds the labelled parts of a recording, which is taken to be one speaker's. A title or header
/// above the labels is passed over.
pub(super) fn read(text: &Text, recording: &Path, manifest: &mut Manifest) {
    let speaker = recording.file_stem().unwrap_or_default().to_string_lossy();
    let lines = text.numbered_lines();
    for (number, line) in lines.skip_while(|(_, line)| is_heading(line)) {
        // A backslash opens the frequency range of the label above.
        if line.starts_with('\\')
            || is_comment(line)
            || line.chars().all(|c| SEPARATORS.contains(&c))
        {
            continue;
        }
        let entry = parse(line).map(|(span, label)| Entry {
            span: Some(span),
            ..Entry::new(recording.to_owned(), label).by(&speaker)
        });
        manifest.add_line(text, number, entry);
    }
}

fn parse(line: &str) -> Result<(Span, Label), String> {
    let [start, end, word] = fields(line);
    match Span::parse(start, end)? {
        _ if word.is_empty() => Err("the label has no text".into()),
        span if span.start == span.end => Err("the label is a point, not a region".into()),
        span => Ok((span, Label::parse(word)?)),
    }
}
