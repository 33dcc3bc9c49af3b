//! Audacity label tracks: lines of `start<tab>end<tab>word`, in a `.txt` beside the recording.

use std::fs;
use std::path::{Path, PathBuf};

use super::collection::Findings;
use super::recording::Entry;
use super::{Label, Span, normalize_word, paths};
use crate::files::{FileError, Text, parse_number, read_text};

/// One line of a label track.
pub(crate) struct Mark {
    pub line: usize,
    /// Empty for a point label.
    pub span: Span,
    /// `None` for a label with no text.
    pub label: Option<Label>,
}

/// Reads every label, in the file's order. A title or header above them is passed over.
pub(crate) fn parse(text: &Text) -> Result<Vec<Mark>, FileError> {
    let mut marks = Vec::new();
    for (line, content) in text
        .numbered_lines()
        .skip_while(|(_, line)| is_heading(line))
    {
        // A backslash opens the frequency range of the label above.
        if content.starts_with('\\')
            || is_comment(content)
            || content.chars().all(|c| SEPARATORS.contains(&c))
        {
            continue;
        }
        let [start, end, word] = fields(content);
        let span = Span::parse(start, end).map_err(|cause| text.error_at(line, cause))?;
        let word = (!word.is_empty()).then(|| normalize_word(word)).transpose();
        let label = word
            .map_err(|cause| text.error_at(line, cause))?
            .map(Label::of);
        marks.push(Mark { line, span, label });
    }
    Ok(marks)
}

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

/// Adds the labelled parts of `recording`, if it has a label track. Returns whether it has.
pub(super) fn read_beside(recording: &Path, found: &mut Findings) -> Result<bool, FileError> {
    let paths = ["txt", "TXT"].map(|extension| recording.with_extension(extension));
    for path in paths.iter().filter(|path| path.is_file()) {
        match read_text(path) {
            Ok(text) if is_label_track(&text) => {
                found.note(path, &text);
                return add(&text, recording, found).map(|()| true);
            }
            Ok(_) | Err(FileError::NotText { .. }) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(false)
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

/// Adds the labelled parts of a recording. One recording is taken to be one speaker.
pub(super) fn add(text: &Text, recording: &Path, found: &mut Findings) -> Result<(), FileError> {
    let speaker = recording.file_stem().unwrap_or_default().to_string_lossy();
    for Mark { line, span, label } in parse(text)? {
        match label {
            Some(label) if span.start < span.end => found.entries.push(Entry {
                path: recording.to_owned(),
                span: Some(span),
                label,
                speaker: speaker.to_string(),
            }),
            _ => {
                let lack = if label.is_some() {
                    "is a point, not a region"
                } else {
                    "has no text"
                };
                let cause = format!("the label {lack}, and was left out");
                found.warnings.push(text.error_at(line, cause).to_string());
            }
        }
    }
    Ok(())
}
