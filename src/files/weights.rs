//! Files of `word,weight` rows, such as priors.

use std::collections::HashMap;
use std::path::Path;

use super::table::{self, LEADING_ROWS, Row};
use super::{FileError, Text, normalize_word, quoted, read_text};

const WORD_HEADINGS: &[&str] = &[
    "word", "words", "label", "class", "keyword", "command", "phrase", "text", "name",
];
const WEIGHT_HEADINGS: &[&str] = &[
    "weight",
    "weights",
    "prior",
    "priors",
    "probability",
    "prob",
    "p",
    "frequency",
    "freq",
    "count",
    "share",
    "percent",
    "value",
];

/// Reads `word,weight` rows, with or without a header, in the file's order. Weights are not
/// negative and not all zero, but need not add up to 1.
///
/// # Errors
/// If the file cannot be read, a row has no word or no weight, or a word stands twice.
pub fn read_weights(path: impl AsRef<Path>) -> Result<Vec<(String, f64)>, FileError> {
    parse_weights(&read_text(path)?)
}

/// [`read_weights`] for text already read, whose warnings the caller can then show.
pub fn parse_weights(text: &Text) -> Result<Vec<(String, f64)>, FileError> {
    let mut rows = table::rows(text)?;
    rows.retain(|row| !row.is_comment());
    if rows.iter().all(|row| row.cells.len() == 1) {
        rows.iter_mut().for_each(split_at_last_space);
    }
    let Some(columns) = Columns::from_header(&rows).or_else(|| Columns::from_content(&rows)) else {
        return Err(text.error("has no rows of a word and its weight, such as \"yes,0.7\""));
    };
    let mut weights = Vec::new();
    let mut lines = HashMap::new();
    for row in &rows[columns.first_row..] {
        let (word, weight) = columns
            .read(row)
            .map_err(|cause| text.error_at(row.line, cause))?;
        if let Some(first) = lines.insert(word.clone(), row.line) {
            let cause = format!("{} already has a weight, on line {first}", quoted(&word));
            return Err(text.error_at(row.line, cause));
        }
        weights.push((word, weight));
    }
    match weights.iter().map(|(_, weight)| weight).sum::<f64>() {
        0.0 => Err(text.error("gives no word a weight above zero")),
        f64::INFINITY => Err(text.error("has weights too large to add up")),
        _ => Ok(weights),
    }
}

fn split_at_last_space(row: &mut Row) {
    if let Some((word, weight)) = row.cell(0).rsplit_once([' ', ':', '=']) {
        row.cells = vec![
            word.trim_end_matches([' ', ':', '=']).to_owned(),
            weight.to_owned(),
        ];
    }
}

struct Columns {
    word: usize,
    weight: usize,
    /// How many columns the table is known to have.
    count: usize,
    first_row: usize,
}

impl Columns {
    fn from_header(rows: &[Row]) -> Option<Self> {
        rows.iter()
            .take(LEADING_ROWS)
            .enumerate()
            .find_map(|(index, row)| {
                Some(Self {
                    word: row.column(WORD_HEADINGS)?,
                    weight: row.column(WEIGHT_HEADINGS)?,
                    count: row.cells.len(),
                    first_row: index + 1,
                })
            })
    }

    /// Passes over titles, and a header in words that are not known.
    fn from_content(rows: &[Row]) -> Option<Self> {
        let has_digit = |cell: &String| cell.contains(|c: char| c.is_ascii_digit());
        let first_row = rows.iter().position(|row| {
            row.cells.iter().skip(1).any(has_digit)
                || row.cells.len() > 1 && weight(row.cell(0)).is_some()
        })?;
        let left = rows[first_row]
            .cells
            .iter()
            .position(|cell| !cell.is_empty())?;
        let numeric = |column| {
            rows[first_row..]
                .iter()
                .filter(|r| weight(r.cell(column)).is_some())
                .count()
        };
        let (word, weight) = if numeric(left) > numeric(left + 1) && numeric(left + 1) == 0 {
            (left + 1, left)
        } else {
            (left, left + 1)
        };
        Some(Self {
            word,
            weight,
            count: left + 2,
            first_row,
        })
    }

    fn read(&self, row: &Row) -> Result<(String, f64), String> {
        let word = normalize_word(row.cell(self.word)).map_err(|error| error.to_string())?;
        let cell = row.cell(self.weight);
        // `yes,0,7` must not be read as a weight of 0.
        if row.cells.len() > self.count && weight(row.cell(self.weight + 1)).is_some() {
            return Err(format!(
                "{} has two numbers; write its weight with a decimal point",
                quoted(&word)
            ));
        }
        match weight(cell) {
            Some(weight) if weight >= 0.0 => Ok((word, weight)),
            _ if cell.is_empty() => Err(format!("{} has no weight", quoted(&word))),
            _ => Err(format!(
                "the weight of {} is {}, but must be a number, zero or more",
                quoted(&word),
                quoted(cell)
            )),
        }
    }
}

fn weight(cell: &str) -> Option<f64> {
    match cell.strip_suffix('%') {
        Some(percent) => table::number(percent).map(|percent| percent / 100.0),
        None => table::number(cell),
    }
}
