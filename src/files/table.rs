//! Rows and cells from CSV in any of its dialects.

use super::{FileError, Text};

/// In order of preference: a comma may also be a decimal mark, so it loses a tie.
const DELIMITERS: [u8; 4] = [b'\t', b';', b'|', b','];
/// How many rows decide the delimiter, and may stand above a header.
pub(crate) const LEADING_ROWS: usize = 50;

pub(crate) struct Row {
    /// Counted from 1.
    pub line: usize,
    /// Trimmed, with no empty cells at the end.
    pub cells: Vec<String>,
}

impl Row {
    /// The cell in a column, or nothing if the row is shorter.
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The column headed by the earliest of `names`, whatever its case, spacing or unit.
    pub(crate) fn column(&self, names: &[&str]) -> Option<usize> {
        let bare = |cell: &String| -> String {
            let name = cell.split(['(', '[']).next().unwrap_or_default();
            name.chars()
                .filter(|c| c.is_alphanumeric())
                .flat_map(char::to_lowercase)
                .collect()
        };
        let headings: Vec<String> = self.cells.iter().map(bare).collect();
        names
            .iter()
            .find_map(|name| headings.iter().position(|heading| heading == name))
    }

    pub(crate) fn is_comment(&self) -> bool {
        let first = self.cell(0);
        first == "#" && self.cells.len() == 1
            || first.starts_with("# ")
            || self.line == 1 && first == "sep="
    }
}

/// The rows that are not blank.
pub(crate) fn rows(text: &Text) -> Result<Vec<Row>, FileError> {
    let delimiter = delimiter(text);
    let rows: Vec<Row> = split(text, delimiter).collect();
    // A quote that is never closed swallows the rest of the file into one cell.
    if let Some(last) = rows.last()
        && last.cells.last().is_some_and(|cell| cell.contains('\n'))
        && text
            .lines()
            .skip(last.line - 1)
            .flat_map(|line| line.matches('"'))
            .count()
            % 2
            == 1
    {
        return Err(text.error_at(last.line, "a quotation mark is opened but never closed"));
    }
    Ok(rows)
}

/// Tries `read` on each row that may be the header, with the index of the row after it.
pub(crate) fn find_header<T>(rows: &[Row], read: impl Fn(&Row, usize) -> Option<T>) -> Option<T> {
    rows.iter()
        .zip(1..=LEADING_ROWS)
        .find_map(|(row, next)| read(row, next))
}

fn delimiter(text: &str) -> u8 {
    // Excel's own hint.
    if let [b's', b'e', b'p', b'=', delimiter, b'\n', ..] = text.as_bytes() {
        return *delimiter;
    }
    let rows_split = |&delimiter: &u8| {
        split(text, delimiter)
            .take(LEADING_ROWS)
            .filter(|row| row.cells.len() > 1)
            .count()
    };
    DELIMITERS
        .into_iter()
        .rev()
        .max_by_key(rows_split)
        .unwrap_or(b',')
}

fn split(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    // Flexible rows of bytes from memory cannot fail.
    reader
        .into_byte_records()
        .map_while(Result::ok)
        .filter_map(move |record| {
            let position = record.position()?;
            // The reader's position is before any blank lines that it skipped.
            let rest = text.as_bytes().get(position.byte() as usize..)?;
            let line = position.line() as usize + rest.iter().take_while(|&&b| b == b'\n').count();
            let mut cells: Vec<String> = record.iter().map(clean).collect();
            while cells.pop_if(|cell| cell.is_empty()).is_some() {}
            (!cells.is_empty()).then_some(Row { line, cells })
        })
}

/// Trims a cell. Quotes after a space, as people type them, are not CSV's but mean the same.
fn clean(cell: &[u8]) -> String {
    let cell = String::from_utf8_lossy(cell);
    let trimmed = cell.trim();
    let unquoted = trimmed
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    unquoted
        .filter(|_| cell.starts_with(' '))
        .unwrap_or(trimmed)
        .to_owned()
}
