//! Text for a terminal of 80 columns, and the wording of numbers and names.

mod report;

use std::fmt::{self, Formatter};

use console::{measure_text_width, truncate_str};

use super::Overlap;
use super::table::Table;
use crate::files::printable;

const WIDTH: usize = 80;
/// The most columns that a name takes in a table.
const NAME_WIDTH: usize = 24;

/// A share as a percentage that is 0 or 100 only if it is exactly so.
pub(super) fn percent(share: f64) -> String {
    let is_between = share > 0.0 && share < 1.0;
    let share = if is_between {
        share.clamp(0.001, 0.999)
    } else {
        share
    };
    format!("{:.1}%", 100.0 * share)
}

pub(super) fn percent_or_dash(share: Option<f64>) -> String {
    share.map_or_else(|| "-".to_owned(), percent)
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few names.
pub(super) fn listed<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> String {
    const SHOWN: usize = 6;
    let rest = names.len().saturating_sub(SHOWN);
    let first = names.take(SHOWN).map(cut).collect::<Vec<_>>().join(", ");
    match rest {
        0 => first,
        _ => format!("{first} and {rest} more"),
    }
}

/// A name with every character that would act on its surroundings written as an escape.
pub(super) fn inert(name: &str) -> String {
    let mut inert = String::new();
    for character in printable(name).chars() {
        match character {
            '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                inert.extend(character.escape_default());
            }
            _ => inert.push(character),
        }
    }
    inert
}

/// A name fit to stand in a line of English. One written right to left is fenced with
/// left-to-right marks, or it would pull the figures beside it out of order.
pub(super) fn shown(name: &str) -> String {
    let is_right_to_left =
        |c| matches!(c, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}');
    if name.contains(is_right_to_left) {
        format!("\u{200e}{}\u{200e}", inert(name))
    } else {
        inert(name)
    }
}

/// Like [`shown`], and short enough for a column.
fn cut(name: &str) -> String {
    shown(&truncate_str(&inert(name), NAME_WIDTH, "…"))
}

/// Terminals give each character its cell, even where a font would join two, as in لا.
fn columns(text: &str) -> usize {
    let width = |character: char| measure_text_width(character.encode_utf8(&mut [0; 4]));
    text.chars().map(width).sum()
}

pub(super) fn heading(out: &mut Formatter, title: &str) -> fmt::Result {
    writeln!(out, "\n{title}")
}

/// Writes `text` wrapped, with `lead` before its first line and the others indented to match.
pub(super) fn paragraph(out: &mut Formatter, lead: &str, text: &str) -> fmt::Result {
    let mut column = lead.len();
    out.write_str(lead)?;
    for (index, word) in text.split(' ').enumerate() {
        let width = columns(word);
        if index > 0 && column + 1 + width > WIDTH {
            column = lead.len();
            write!(out, "\n{:column$}", "")?;
        } else if index > 0 {
            column += 1;
            out.write_str(" ")?;
        }
        column += width;
        out.write_str(word)?;
    }
    writeln!(out)
}

/// The lines under a headline about known speakers and what was `skipped`, of which `noun` is one.
pub(super) fn write_caveats(
    out: &mut Formatter,
    overlap: &Overlap,
    skipped: usize,
    noun: &str,
) -> fmt::Result {
    let skipped = (skipped > 0).then(|| format!("{} could not be scored.", counted(skipped, noun)));
    let mut caveats = overlap.known_speakers().into_iter().chain(skipped);
    caveats.try_for_each(|caveat| paragraph(out, "  ", &caveat))
}

/// A table that may hold only the weakest of `all` rows.
pub(super) fn write_weakest(
    out: &mut Formatter,
    title: &str,
    table: &Table,
    all: usize,
) -> fmt::Result {
    match table.rows.len() {
        0 => return Ok(()),
        rows if rows < all => heading(out, &format!("{title}: the weakest {rows} of {all}"))?,
        _ => heading(out, title)?,
    }
    write!(out, "{table}")
}

impl Table {
    pub fn lines(&self) -> Vec<String> {
        let rows: Vec<Vec<String>> = ([&self.header].into_iter().chain(&self.rows))
            .map(|row| row.iter().map(|cell| cut(cell)).collect())
            .collect();
        let width_of = |column: usize| {
            let widths = rows.iter().map(|row| columns(&row[column]));
            widths.max().unwrap_or(0)
        };
        let widths: Vec<usize> = (0..self.header.len()).map(width_of).collect();
        let line = |row: &Vec<String>| {
            let mut line = String::new();
            for (column, (cell, &width)) in row.iter().zip(&widths).enumerate() {
                let gap = width - columns(cell);
                line += &if column < self.text_columns {
                    format!("  {cell}{:gap$}", "")
                } else {
                    format!("  {:gap$}{cell}", "")
                };
            }
            line.trim_end().to_owned()
        };
        rows.iter().map(line).collect()
    }

    fn fits(&self) -> bool {
        self.lines().iter().all(|line| columns(line) <= WIDTH)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        self.lines()
            .iter()
            .try_for_each(|line| writeln!(out, "{line}"))
    }
}
