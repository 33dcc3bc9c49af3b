//! A report on word sequences as text, CSV and a web page.

use std::cmp::Reverse;
use std::fmt::{self, Display, Formatter};
use std::io::{self, Write};

use maud::html;

use super::edits::WordErrors;
use super::report::{Decoded, SequenceReport};
use crate::evaluate::render::csv::{self, place_of, text};
use crate::evaluate::render::html::{MOST_ROWS, page, table_section, tile};
use crate::evaluate::render::table::Table;
use crate::evaluate::render::text::{heading, paragraph, write_caveats, write_weakest};
use crate::evaluate::wording::{counted, percent_or_dash, shown};

impl SequenceReport {
    /// Writes a CSV table in UTF-8, with a row for every clip that was scored.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write_csv(&self, writer: impl Write) -> io::Result<()> {
        let header = "file,start,end,speaker,said,heard,words,substitutions,deletions,insertions";
        let row = |one: &Decoded| {
            let speaker = one.clip.speaker().unwrap_or_default();
            let texts = [speaker, &one.said.join(" "), &one.heard.join(" ")].map(text);
            [&place_of(&one.clip)[..], &texts, &counts(&one.errors)].concat()
        };
        csv::write(writer, header, self.decoded.iter().map(row))
    }

    /// One web page that needs no network.
    pub fn to_html(&self, title: &str) -> String {
        let errors = &self.errors;
        let detail = format!(
            "of {} in {}",
            counted(errors.words, "word"),
            counted(self.clips, "clip")
        );
        let headline = html! {
            div.tiles {
                (tile(&percent_or_dash(self.word_error_rate), "Word error rate", &detail))
                (tile(&errors.substitutions.to_string(), "Substitutions", "heard as another word"))
                (tile(&errors.deletions.to_string(), "Deletions", "said but not heard"))
                (tile(&errors.insertions.to_string(), "Insertions", "heard but not said"))
                (tile(&self.correct.to_string(), "Clips wholly right", &format!("of {}", self.clips)))
            }
            @if let Some(account) = self.account_of_intents() { p.note { (account) } }
            @if let Some(known) = self.overlap.known_speakers() { p.note { (known) } }
        };
        let sections = html! {
            div.row {
                (table_section("In noise", &self.noise_table(), 0))
                (table_section("Speakers", &self.speaker_table(MOST_ROWS), self.speakers.len()))
            }
            (table_section("Mistakes", &self.mistake_table(MOST_ROWS), self.clips - self.correct))
        };
        page(title, &self.warnings, headline, sections)
    }

    fn account_of_intents(&self) -> Option<String> {
        let counts = self.intents.as_ref()?;
        Some(format!(
            "Understood {} of {} of the grammar, and acted on {} of {} that must be rejected",
            counts.understood,
            counted(counts.commands, "sentence"),
            counts.false_accepts,
            counts.clips - counts.commands,
        ))
    }

    fn noise_table(&self) -> Table {
        let clean = (!self.noise.is_empty()).then(|| ("clean".to_owned(), &self.errors));
        let noisy = self
            .noise
            .iter()
            .map(|level| (format!("{} dB", level.snr), &level.errors));
        error_table("SNR", clean.into_iter().chain(noisy))
    }

    fn speaker_table(&self, most: usize) -> Table {
        let rate = |errors: &WordErrors| errors.rate().unwrap_or(0.0);
        let mut speakers: Vec<_> = self.speakers.iter().collect();
        speakers.sort_by(|a, b| rate(b.1).total_cmp(&rate(a.1)));
        let worst = speakers.into_iter().take(most);
        error_table(
            "Speaker",
            worst.map(|(name, errors)| (name.clone(), errors)),
        )
    }

    fn mistake_table(&self, most: usize) -> Table {
        let row = |one: &Decoded| {
            let errors = one.errors.total().to_string();
            vec![
                one.clip.name(),
                one.said.join(" "),
                one.heard.join(" "),
                errors,
            ]
        };
        Table::new(
            &["Clip", "Said", "Heard", "Errors"],
            self.worst(most).map(row),
        )
        .with_text_columns(3)
    }

    fn worst(&self, most: usize) -> impl Iterator<Item = &Decoded> {
        let mut wrong: Vec<_> = self
            .decoded
            .iter()
            .filter(|one| one.errors.total() > 0)
            .collect();
        wrong.sort_by_key(|one| Reverse(one.errors.total()));
        wrong.into_iter().take(most)
    }
}

fn counts(errors: &WordErrors) -> [String; 4] {
    [
        errors.words,
        errors.substitutions,
        errors.deletions,
        errors.insertions,
    ]
    .map(|count| count.to_string())
}

fn error_table<'a>(title: &str, rows: impl Iterator<Item = (String, &'a WordErrors)>) -> Table {
    let row = |(name, errors): (String, &WordErrors)| {
        [
            &[name][..],
            &counts(errors),
            &[percent_or_dash(errors.rate())],
        ]
        .concat()
    };
    Table::new(
        &[
            title,
            "Words",
            "Substituted",
            "Deleted",
            "Inserted",
            "Error rate",
        ],
        rows.map(row),
    )
}

impl Display for SequenceReport {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        const MOST_SPEAKERS: usize = 10;
        const MOST_MISTAKES: usize = 5;
        let errors = &self.errors;
        writeln!(
            out,
            "Word error rate {} ({} in {})\n  {}, {}, {}\n  {} of {} wholly right",
            percent_or_dash(self.word_error_rate),
            counted(errors.total(), "error"),
            counted(errors.words, "word"),
            counted(errors.substitutions, "substitution"),
            counted(errors.deletions, "deletion"),
            counted(errors.insertions, "insertion"),
            self.correct,
            counted(self.clips, "clip"),
        )?;
        if let Some(account) = self.account_of_intents() {
            paragraph(out, "  ", &account)?;
        }
        write_caveats(out, &self.overlap, self.skipped.len(), "clip")?;
        write_weakest(out, "In noise", &self.noise_table(), 0)?;
        write_weakest(
            out,
            "Speakers",
            &self.speaker_table(MOST_SPEAKERS),
            self.speakers.len(),
        )?;
        if self.correct < self.clips {
            heading(out, "Worst mistakes")?;
        }
        for one in self.worst(MOST_MISTAKES) {
            writeln!(out, "  {}", shown(&one.clip.name()))?;
            paragraph(out, "    said   ", &shown(&one.said.join(" ")))?;
            paragraph(out, "    heard  ", &shown(&one.heard.join(" ")))?;
        }
        Ok(())
    }
}
