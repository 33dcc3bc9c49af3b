//! All that an evaluation found.

use std::collections::BTreeSet;

use serde::Serialize;

use super::text::{counted, listed};
use super::{
    Comparison, EvaluateError, Figures, Overlap, Prediction, Summary, Suspect, advice, suspects,
};
use crate::corpus::Clip;
use crate::{Model, Result, Skipped};

/// All that an evaluation found. It displays as text for a terminal.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The figures, on the clips as they are.
    #[serde(flatten)]
    pub figures: Figures,
    /// The headline figures of each fold, if this is a cross-validation.
    pub folds: Vec<Summary>,
    /// The headline figures at each level of noise.
    pub noise: Vec<InNoise>,
    /// The result of [`compare_with`](Self::compare_with).
    pub comparison: Option<Comparison>,
    /// What the model had met in training.
    pub overlap: Overlap,
    /// The clips that look mislabelled, the likeliest first.
    pub suspects: Vec<Suspect>,
    /// What to do next, ready to print.
    pub advice: Vec<String>,
    /// The clips that could not be scored, and are in no figure.
    pub skipped: Vec<Skipped>,
    /// What puts the figures in doubt, ready to print.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(super) scored: Vec<Scored>,
    /// One for each fold.
    #[serde(skip)]
    pub(super) models: Vec<Model>,
}

/// The headline figures with noise mixed in.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct InNoise {
    /// The signal-to-noise ratio, in decibels.
    pub snr: f64,
    /// The figures.
    #[serde(flatten)]
    pub summary: Summary,
}

#[derive(Clone, Debug)]
pub(super) struct Scored {
    pub clip: Clip,
    /// Its place in the corpus.
    pub index: usize,
    pub fold: usize,
    pub prediction: Prediction,
    pub in_noise: Vec<Option<Prediction>>,
    pub is_silent: bool,
    pub is_suspect: bool,
    pub was_learned: bool,
}

/// What scoring gathers, fold by fold.
#[derive(Default)]
pub(super) struct Findings {
    pub scored: Vec<Scored>,
    pub models: Vec<Model>,
    pub threshold: f64,
    pub snrs_db: Vec<f64>,
    pub skipped: Vec<Skipped>,
    pub warnings: Vec<String>,
}

impl Findings {
    pub fn into_report(mut self, wanted_false_accepts: f64) -> Result<Report> {
        if self.scored.is_empty() {
            return Err(EvaluateError::nothing_scored(&self.skipped).into());
        }
        self.scored.sort_by_key(|scored| scored.index);
        suspects::mark(&mut self.scored);
        let predictions = self.select(|scored| Some(&scored.prediction));
        let figures = Figures::of(&predictions, self.threshold, wanted_false_accepts);
        if figures.summary.clips == 0 {
            return Err(EvaluateError::NoVocabulary.into());
        }
        let of_fold = |fold| self.summary(|one| (one.fold == fold).then_some(&one.prediction));
        let in_noise = |(level, &snr): (usize, &f64)| InNoise {
            snr,
            summary: self.summary(|scored| scored.in_noise[level].as_ref()),
        };
        let tested = self.scored.iter();
        let overlap =
            Overlap::of(tested.map(|one| (&one.clip, &self.models[one.fold], one.was_learned)));
        let doubts = self.doubts(&overlap);
        let mut report = Report {
            figures,
            folds: match self.models.len() {
                1 => Vec::new(),
                count => (0..count).map(of_fold).collect(),
            },
            noise: self.snrs_db.iter().enumerate().map(in_noise).collect(),
            comparison: None,
            overlap,
            suspects: suspects::describe(&self.scored),
            advice: Vec::new(),
            skipped: self.skipped,
            warnings: [doubts, self.warnings].concat(),
            scored: self.scored,
            models: self.models,
        };
        report.advice = advice::for_report(&report);
        Ok(report)
    }

    fn select(&self, pick: impl Fn(&Scored) -> Option<&Prediction>) -> Vec<Prediction> {
        self.scored.iter().filter_map(pick).cloned().collect()
    }

    fn summary(&self, pick: impl Fn(&Scored) -> Option<&Prediction>) -> Summary {
        Summary::of(&self.select(pick), self.threshold)
    }

    fn doubts(&self, overlap: &Overlap) -> Vec<String> {
        let remedy = match self.models.len() {
            1 => "test on other clips, or use --folds",
            _ => "they have copies in other folds, which `sayso inspect` lists",
        };
        let mut doubts =
            Vec::from_iter(overlap.warning().map(|doubt| format!("{doubt}; {remedy}")));
        let lacking: BTreeSet<&str> = (self.scored.iter())
            .filter(|scored| !scored.prediction.is_vocabulary())
            .filter_map(|scored| scored.clip.label().word())
            .collect();
        if !lacking.is_empty() {
            doubts.push(format!(
                "{} cannot answer with {}: {}; such clips are right only when rejected",
                if self.models.len() == 1 {
                    "the model"
                } else {
                    "some fold's model"
                },
                counted(lacking.len(), "word"),
                listed(lacking.iter().copied()),
            ));
        }
        doubts
    }
}
