//! A report on intents as text, CSV and a web page.

use std::cmp::Reverse;
use std::fmt::{self, Display, Formatter};
use std::io::{self, Write};

use maud::html;

use super::outcome::{IntentCounts, Outcome, SlotErrors, wrong_slots};
use super::report::{IntentReport, Scored, mistakes};
use crate::evaluate::figures::statistics::share;
use crate::evaluate::render::csv::{self, text};
use crate::evaluate::render::html::{MOST_ROWS, page, table_of, table_section, tile};
use crate::evaluate::render::table::Table;
use crate::evaluate::render::text::{heading, paragraph, write_caveats, write_weakest};
use crate::evaluate::wording::{counted, percent, percent_or_dash, range, shown};
use crate::sequence::Intent;

pub(super) fn write_csv(report: &IntentReport, writer: impl Write) -> io::Result<()> {
    let header = "file,outcome,intent,slots,heard_intent,heard_slots,words,heard_instead";
    let cells = |intent: &Option<Intent>| match intent {
        Some(Intent { name, slots, .. }) => {
            [text(name), text(&serde_json::json!(slots).to_string())]
        }
        None => Default::default(),
    };
    let row = |one: &Scored| {
        let first = [&one.file, one.outcome().name()].map(text);
        [
            &first[..],
            &cells(&one.meant),
            &cells(&one.heard),
            &[&one.words, one.heard_instead.as_deref().unwrap_or_default()].map(text),
        ]
        .concat()
    };
    csv::write(writer, header, report.scored.iter().map(row))
}

pub(super) fn to_html(report: &IntentReport, title: &str) -> String {
    let counts = &report.counts;
    let (others, wrong) = (
        counts.clips - counts.commands,
        counts.clips - counts.correct,
    );
    let of_commands = format!("of {}", counted(counts.commands, "command"));
    let understood = percent_or_dash(share(counts.understood, counts.commands));
    let headline = html! {
        div.tiles {
            (tile(&percent(counts.accuracy), "Accuracy", &format!("95% interval {}", range(report.interval))))
            (tile(&understood, "Every slot right", &of_commands))
            (tile(&(counts.wrong_slots + counts.wrong_intent).to_string(), "Misunderstood", &of_commands))
            (tile(&counts.rejected.to_string(), "Rejected", &of_commands))
            @if others > 0 {
                (tile(&counts.false_accepts.to_string(), "False accepts", &format!("of {}", counted(others, "other clip"))))
            }
        }
    };
    let row = |one: &Scored| {
        let [meant, heard] = difference(one);
        vec![one.file.clone(), meant, heard, one.spoken().to_owned()]
    };
    let rows = mistakes(&report.scored).take(MOST_ROWS).map(row);
    let first_mistakes =
        Table::new(&["Clip", "Meant", "Heard", "Words"], rows).with_text_columns(4);
    let sections = html! {
        div.row {
            (table_section("In noise", &noise_table(report), 0))
            (table_section("Slots", &slot_table(report, MOST_ROWS), report.slots.len()))
        }
        @if wrong > 0 {
            section {
                h2 { "Mistakes" }
                @if wrong > MOST_ROWS { p.note { "The first " (MOST_ROWS) " of " (wrong) "." } }
                (table_of(&first_mistakes))
            }
        }
    };
    page(title, &report.warnings, headline, sections)
}

fn noise_table(report: &IntentReport) -> Table {
    let clean = (!report.noise.is_empty()).then(|| ("clean".to_owned(), &report.counts));
    let noisy = report
        .noise
        .iter()
        .map(|level| (format!("{} dB", level.snr), &level.counts));
    let row = |(name, counts): (String, &IntentCounts)| {
        let errors = [
            counts.wrong_slots,
            counts.wrong_intent,
            counts.rejected,
            counts.false_accepts,
        ];
        [
            &[name, percent(counts.accuracy)][..],
            &errors.map(|count| count.to_string()),
        ]
        .concat()
    };
    let header = [
        "SNR",
        "Accuracy",
        "Wrong slots",
        "Wrong intent",
        "Rejected",
        "False accepts",
    ];
    Table::new(&header, clean.into_iter().chain(noisy).map(row))
}

fn slot_table(report: &IntentReport, most: usize) -> Table {
    let mut slots: Vec<_> = report.slots.iter().collect();
    slots.sort_by_key(|(_, errors)| Reverse(errors.total()));
    let row = |(name, errors): (&String, &SlotErrors)| {
        let counts =
            [errors.said, errors.wrong, errors.missed, errors.added].map(|n| n.to_string());
        [name.clone()].into_iter().chain(counts).collect()
    };
    Table::new(
        &["Slot", "Said", "Wrong", "Missed", "Added"],
        slots.into_iter().take(most).map(row),
    )
}

/// What was meant and what was heard, as far as they differ.
fn difference(one: &Scored) -> [String; 2] {
    match (&one.meant, &one.heard) {
        (Some(meant), Some(heard)) if one.outcome() == Outcome::WrongSlots => {
            [meant, heard].map(|intent| {
                let slot = |name: &String| match intent.slots.get(name) {
                    Some(value) => format!("{name}: {value}"),
                    None => format!("no {name}"),
                };
                Vec::from_iter(wrong_slots(meant, heard).map(slot)).join(", ")
            })
        }
        (meant, heard) => [meant, heard].map(|intent| {
            intent
                .as_ref()
                .map_or("no intent", |intent| &intent.name)
                .to_owned()
        }),
    }
}

impl Display for IntentReport {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        const MOST_SLOTS: usize = 10;
        const MOST_MISTAKES: usize = 5;
        let counts = &self.counts;
        writeln!(
            out,
            "Accuracy {} ({} of {}; 95% interval {})",
            percent(counts.accuracy),
            counts.correct,
            counted(counts.clips, "clip"),
            range(self.interval),
        )?;
        if let Some(understood) = share(counts.understood, counts.commands) {
            writeln!(
                out,
                "  {} of {} with every slot right ({})\n  {} with a wrong slot, {} with the wrong intent, {} rejected",
                counts.understood,
                counted(counts.commands, "command"),
                percent(understood),
                counts.wrong_slots,
                counts.wrong_intent,
                counts.rejected,
            )?;
        }
        if let others @ 1.. = counts.clips - counts.commands {
            let others = counted(others, "clip");
            writeln!(
                out,
                "  {} of {others} with no intent accepted",
                counts.false_accepts
            )?;
        }
        write_caveats(out, &self.overlap, self.skipped.len(), "clip")?;
        write_weakest(out, "In noise", &noise_table(self), 0)?;
        write_weakest(
            out,
            "Slots",
            &slot_table(self, MOST_SLOTS),
            self.slots.len(),
        )?;
        if counts.correct < counts.clips {
            heading(out, "First mistakes")?;
        }
        for one in mistakes(&self.scored).take(MOST_MISTAKES) {
            let [meant, heard] = difference(one);
            writeln!(out, "  {}", shown(&one.file))?;
            paragraph(out, "    meant  ", &shown(&meant))?;
            paragraph(out, "    heard  ", &shown(&heard))?;
            if !one.spoken().is_empty() {
                paragraph(out, "    words  ", &shown(one.spoken()))?;
            }
        }
        Ok(())
    }
}
