//! A report on long recordings as text, CSV and a web page.

use std::cmp::Reverse;
use std::fmt::{self, Display, Formatter};
use std::io::{self, Write};

use maud::html;

use super::matching::{Pair, TimedWord};
use super::render_tradeoff as tradeoff;
use super::report::{Detections, ListeningReport};
use crate::evaluate::render::csv::{self, text};
use crate::evaluate::render::html::{MOST_ROWS, page, table_section, tile};
use crate::evaluate::render::table::Table;
use crate::evaluate::render::text::{heading, write_caveats, write_weakest};
use crate::evaluate::wording::{counted, percent_or_dash, shown};

impl ListeningReport {
    /// Writes a CSV table in UTF-8, with a row for every word that was said or heard.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write_csv(&self, writer: impl Write) -> io::Result<()> {
        let row = |(file, pair): (&str, &Pair)| {
            let (start, end) = pair.times();
            let result = match (&pair.said, &pair.heard) {
                _ if pair.is_hit() => "correct",
                (None, _) => "false_alarm",
                (_, None) => "miss",
                _ => "wrong",
            };
            let place = [text(file), format!("{start:.3}"), format!("{end:.3}")];
            [
                place,
                [word(&pair.said), word(&pair.heard), result].map(text),
            ]
            .concat()
        };
        csv::write(
            writer,
            "file,start,end,word,heard,result",
            self.pairs().map(row),
        )
    }

    /// One web page that needs no network.
    pub fn to_html(&self, title: &str) -> String {
        let headline = html! {
            div.tiles {
                (tile(&percent_or_dash(self.miss_rate), "Words missed", &format!("{} of {}", self.misses, self.spoken)))
                (tile(&format!("{:.1}", self.misses_per_hour), "Misses an hour", &self.extent()))
                (tile(&format!("{:.1}", self.false_alarms_per_hour), "False alarms an hour", &self.alarm_bound()))
                (tile(&self.wrong.to_string(), "Wrong words", "each a miss and a false alarm"))
            }
            @if let Some(known) = self.overlap.known_speakers() { p.note { (known) } }
        };
        let sections = html! {
            (table_section("Comparison", &self.comparison_table(), 0))
            (tradeoff::section(self))
            (table_section("Noise", &tradeoff::noise_table(self), 0))
            (table_section("Words", &self.word_table(MOST_ROWS), self.words.len()))
            (table_section("First mistakes", &self.mistake_table(MOST_ROWS), 0))
        };
        page(title, &self.warnings, headline, sections)
    }

    fn extent(&self) -> String {
        let recordings = counted(self.recordings, "recording");
        format!("{:.1} minutes in {recordings}", self.duration / 60.0)
    }

    fn alarm_bound(&self) -> String {
        let (count, bound) = (self.false_alarms, self.false_alarms_per_hour_bound);
        format!("{count} in all; below {bound:.1} an hour with 95% confidence")
    }

    fn word_table(&self, most: usize) -> Table {
        let mut words: Vec<_> = self.words.iter().collect();
        words.sort_by_key(|(_, word)| Reverse(word.misses + word.false_alarms));
        let row = |(name, word): (&String, &Detections)| {
            let counts =
                [word.spoken, word.misses, word.false_alarms].map(|count| count.to_string());
            [name.clone()].into_iter().chain(counts).collect()
        };
        Table::new(
            &["Word", "Said", "Missed", "False alarms"],
            words.into_iter().take(most).map(row),
        )
    }

    fn mistake_table(&self, most: usize) -> Table {
        let row = |(file, pair): (&str, &Pair)| {
            let start = format!("{:.2} s", pair.times().0);
            [file, word(&pair.said), word(&pair.heard), &start]
                .map(str::to_owned)
                .into()
        };
        let mistakes = self.mistakes().take(most);
        Table::new(&["Recording", "Said", "Heard", "At"], mistakes.map(row)).with_text_columns(3)
    }

    fn mistakes(&self) -> impl Iterator<Item = (&str, &Pair)> {
        self.pairs().filter(|(_, pair)| !pair.is_hit())
    }

    fn pairs(&self) -> impl Iterator<Item = (&str, &Pair)> {
        (self.heard.iter()).flat_map(|one| one.pairs.iter().map(|pair| (one.name.as_str(), pair)))
    }
}

fn word(timed: &Option<TimedWord>) -> &str {
    timed.as_ref().map_or("", |timed| &timed.word)
}

impl Display for ListeningReport {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        const MOST_WORDS: usize = 50;
        const MOST_MISTAKES: usize = 10;
        writeln!(
            out,
            "Misses {:.1} an hour ({} of {}, {})\nFalse alarms {:.1} an hour ({})\n  {}",
            self.misses_per_hour,
            self.misses,
            counted(self.spoken, "word"),
            percent_or_dash(self.miss_rate),
            self.false_alarms_per_hour,
            self.alarm_bound(),
            self.extent(),
        )?;
        if self.wrong > 0 {
            writeln!(
                out,
                "  Both figures include {}",
                counted(self.wrong, "wrong word")
            )?;
        }
        write_caveats(out, &self.overlap, self.skipped.len(), "recording")?;
        write_weakest(out, "Comparison", &self.comparison_table(), 0)?;
        tradeoff::write(out, self)?;
        write_weakest(out, "Noise", &tradeoff::noise_table(self), 0)?;
        write_weakest(out, "Words", &self.word_table(MOST_WORDS), self.words.len())?;
        if self.misses + self.false_alarms > 0 {
            heading(out, "First mistakes")?;
        }
        for (file, pair) in self.mistakes().take(MOST_MISTAKES) {
            let mistake = match (word(&pair.said), word(&pair.heard)) {
                (said, "") => format!("missed {}", shown(said)),
                ("", heard) => format!("false alarm {}", shown(heard)),
                (said, heard) => format!("{} heard as {}", shown(said), shown(heard)),
            };
            writeln!(
                out,
                "  {} at {:.2} s: {mistake}",
                shown(file),
                pair.times().0
            )?;
        }
        Ok(())
    }
}
