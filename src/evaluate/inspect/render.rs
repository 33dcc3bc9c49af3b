//! A model's description as text.

use std::fmt::{self, Display, Formatter};

use super::report::{Inspection, WordModel};
use crate::evaluate::render::table::Table;
use crate::evaluate::render::text::{heading, paragraph, write_weakest};
use crate::evaluate::wording::{counted, listed, percent, shown};

impl Display for Inspection {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let words = counted(self.words.len(), "word");
        if self.word_models.is_empty() {
            writeln!(
                out,
                "A model of {words}, at {} Hz, with no HMMs",
                self.sample_rate
            )?;
            self.write_verifier(out)?;
            heading(out, "Words")?;
            return paragraph(out, "  ", &listed(self.words.iter().map(String::as_str)));
        }
        let encoder = (self.encoder.as_deref()).map_or(String::new(), |name| {
            format!(", with the encoder {}", shown(name))
        });
        writeln!(
            out,
            "A {} model of {words}, at {} Hz{encoder}",
            self.emission, self.sample_rate
        )?;
        paragraph(out, "  ", &self.history())?;
        self.write_verifier(out)?;

        heading(out, "Words, and how long each state lasts")?;
        let all_states = self
            .word_models
            .iter()
            .flat_map(|word| &word.state_durations);
        let longest = all_states.copied().fold(0.0, f64::max);
        let row = |word: &WordModel| {
            vec![
                word.word.clone(),
                word.clips.to_string(),
                percent(word.prior),
                format!("{:.2} s", word.duration),
                word.states.to_string(),
            ]
        };
        let header = ["Word", "Clips", "Prior", "Length", "States"];
        let lines = Table::new(&header, self.word_models.iter().map(row)).lines();
        writeln!(out, "{}  █ = {:.0} ms", lines[0], 1e3 * longest)?;
        for (line, word) in lines[1..].iter().zip(&self.word_models) {
            let bars = word
                .state_durations
                .iter()
                .map(|seconds| bar(seconds / longest));
            writeln!(out, "{line}  {}", String::from_iter(bars))?;
        }
        self.write_curve(out)?;

        let pairs = self.confusable.iter().map(|pair| {
            let [first, second] = pair.words.clone();
            vec![first, second, format!("{:.2}", pair.distance)]
        });
        let table = Table::new(&["Word", "Like", "Distance"], pairs).with_text_columns(2);
        write_weakest(out, "Most likely to be confused", &table, 0)
    }
}

impl Inspection {
    fn history(&self) -> String {
        let mut history = format!(
            "Trained by Sayso {} with seed {} on {} ({:.0} s){}.",
            shown(&self.version),
            self.seed,
            counted(self.clips, "clip"),
            self.duration,
            if self.augmented {
                " and altered copies of them"
            } else {
                ""
            }
        );
        if self.adaptations > 0 {
            history += &format!(" Adapted {}.", counted(self.adaptations, "time"));
        }
        if !self.speakers.is_empty() {
            let names = listed(self.speakers.iter().map(String::as_str));
            history += &format!(" {}: {names}.", counted(self.speakers.len(), "speaker"));
        }
        history
    }

    fn write_verifier(&self, out: &mut Formatter) -> fmt::Result {
        let Some((name, language)) = self.verifier.as_ref().zip(self.language.as_ref()) else {
            return Ok(());
        };
        let mut text = format!(
            "The verifier {} checks what was said, in the language {language}.",
            shown(name)
        );
        if !self.unverified_words.is_empty() {
            let words = listed(self.unverified_words.iter().map(String::as_str));
            text += &format!(" These words are left to the HMMs: {words}.");
        }
        paragraph(out, "  ", &text)
    }

    fn write_curve(&self, out: &mut Formatter) -> fmt::Result {
        const WIDTH: f64 = 40.0;
        let curve = &self.training_curve;
        let low = curve.iter().copied().fold(f64::INFINITY, f64::min);
        let high = curve.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        if !curve.is_empty() {
            heading(
                out,
                "Training: log-likelihood of a frame at each pass of Baum-Welch",
            )?;
        }
        for (pass, value) in (1..).zip(curve) {
            let height = if high > low {
                (value - low) / (high - low)
            } else {
                1.0
            };
            let bar = "▇".repeat(1 + (WIDTH * height).round() as usize);
            writeln!(out, "  {pass:3}  {value:8.3}  {bar}")?;
        }
        Ok(())
    }
}

fn bar(share: f64) -> char {
    const BARS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
    BARS[((share * BARS.len() as f64).round() as usize).clamp(1, BARS.len()) - 1]
}
