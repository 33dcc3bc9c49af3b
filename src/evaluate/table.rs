//! Tables that the terminal and the page both show.

use super::text::{percent, percent_or_dash};
use super::{Comparison, Report, SpeakerFigures, Summary, WordFigures};

/// A table whose first columns hold text, and whose others hold figures.
pub(super) struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub text_columns: usize,
}

impl Table {
    pub fn new(header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        Self {
            header: header.iter().map(|&title| title.to_owned()).collect(),
            rows: rows.into_iter().collect(),
            text_columns: 1,
        }
    }

    pub fn with_text_columns(self, text_columns: usize) -> Self {
        Self {
            text_columns,
            ..self
        }
    }

    fn push_column(&mut self, title: &str, cells: impl IntoIterator<Item = String>) {
        self.header.push(title.to_owned());
        for (row, cell) in self.rows.iter_mut().zip(cells) {
            row.push(cell);
        }
    }
}

pub(super) fn range([low, high]: [f64; 2]) -> String {
    format!("{:.1} to {}", 100.0 * low, percent(high))
}

/// At most `most` words: in alphabetical order if they are few, else the weakest first.
pub(super) fn words(report: &Report, most: usize) -> Table {
    const FEW: usize = 12;
    let mut words: Vec<&WordFigures> = report.figures.words.iter().collect();
    if words.len() > FEW {
        words.sort_by(|a, b| a.f1.total_cmp(&b.f1));
        words.truncate(most);
    }
    let row = |word: &&WordFigures| {
        vec![
            word.word.clone(),
            word.clips.to_string(),
            word.wrong.to_string(),
            word.rejected.to_string(),
            percent_or_dash(word.precision),
            percent_or_dash(word.recall),
            percent(word.f1),
        ]
    };
    let header = [
        "Word",
        "Clips",
        "Wrong",
        "Rejected",
        "Precision",
        "Recall",
        "F1",
    ];
    let mut table = Table::new(&header, words.iter().map(row));
    if let Some(Comparison { words: theirs, .. }) = &report.comparison {
        let their_f1 = |word: &&WordFigures| {
            let found = theirs.binary_search_by(|their| their.word.cmp(&word.word));
            percent_or_dash(found.ok().map(|index| theirs[index].f1))
        };
        table.push_column("Other's F1", words.iter().map(their_f1));
    }
    table
}

/// The `most` speakers who are most surely served worst: one miss in one clip says little.
pub(super) fn speakers(report: &Report, most: usize) -> Table {
    let mut speakers: Vec<&SpeakerFigures> = report.figures.speakers.iter().collect();
    speakers.sort_by(|a, b| a.interval[1].total_cmp(&b.interval[1]));
    speakers.truncate(most);
    speakers.sort_by(|a, b| a.accuracy.total_cmp(&b.accuracy));
    let row = |speaker: &SpeakerFigures| {
        vec![
            speaker.speaker.clone(),
            speaker.clips.to_string(),
            speaker.rejected.to_string(),
            percent(speaker.accuracy),
            range(speaker.interval),
        ]
    };
    let header = ["Speaker", "Clips", "Rejected", "Accuracy", "95% interval"];
    Table::new(&header, speakers.into_iter().map(row))
}

pub(super) fn folds(report: &Report) -> Table {
    let numbers = (1..).map(|number: usize| number.to_string());
    summaries("Fold", numbers.zip(&report.folds))
}

pub(super) fn noise(report: &Report) -> Table {
    let levels = report.noise.iter();
    let noisy = levels.map(|level| (format!("{} dB", level.snr), &level.summary));
    let clean = ("clean".to_owned(), &report.figures.summary);
    let mut table = summaries("SNR", [clean].into_iter().chain(noisy));
    if let Some(comparison) = &report.comparison
        && comparison.noise.len() == report.noise.len()
    {
        let noisy = comparison.noise.iter().map(|level| &level.summary);
        let theirs = [&comparison.other].into_iter().chain(noisy);
        table.push_column("Other", theirs.map(|summary| percent(summary.accuracy)));
    }
    table
}

pub(super) fn comparison(report: &Report, comparison: &Comparison) -> Table {
    let models = [
        ("this", &report.figures.summary),
        ("other", &comparison.other),
    ];
    summaries(
        "Model",
        models.map(|(name, summary)| (name.to_owned(), summary)),
    )
}

fn summaries<'a>(title: &str, rows: impl IntoIterator<Item = (String, &'a Summary)>) -> Table {
    let row = |(name, summary): (String, &Summary)| {
        vec![
            name,
            summary.clips.to_string(),
            percent_or_dash((summary.clips > 0).then_some(summary.accuracy)),
            range(summary.interval),
            summary.wrong.to_string(),
            summary.rejected.to_string(),
            summary.false_accepts.to_string(),
        ]
    };
    let header = [
        title,
        "Clips",
        "Accuracy",
        "95% interval",
        "Wrong",
        "Rejected",
        "False accepts",
    ];
    Table::new(&header, rows.into_iter().map(row))
}
