//! The pages for word sequences and for long recordings.

use maud::html;

use super::{MOST_ROWS, page, table_section, tile};
use crate::evaluate::text::{counted, percent_or_dash};
use crate::evaluate::{ListeningReport, SequenceReport};

impl SequenceReport {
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
}

impl ListeningReport {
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
            (table_section("Words", &self.word_table(MOST_ROWS), self.words.len()))
            (table_section("First mistakes", &self.mistake_table(MOST_ROWS), 0))
        };
        page(title, &self.warnings, headline, sections)
    }
}
