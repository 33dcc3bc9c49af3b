//! All that an evaluation found.

use std::collections::BTreeSet;

use serde::Serialize;

use super::text::{counted, listed};
use super::{Comparison, EvaluateError, Figures, Prediction, Summary, advice};
use crate::corpus::Clip;
use crate::{Model, Result, Skipped};

/// A model that is this sure of another word casts doubt on the label.
const SUSPECT_CONFIDENCE: f64 = 0.95;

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

/// What a model had met in training, which flatters its figures.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Overlap {
    /// How many of the clips it learned from, told by their sound and not by their names.
    pub clips: usize,
    /// The speakers whose names it knows.
    pub speakers: Vec<String>,
}

/// A clip that looks mislabelled: it is silent, or surely another word.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Suspect {
    /// The clip's name.
    pub clip: String,
    /// Its label.
    pub word: String,
    /// The word it sounds like, or `None` if it is silent.
    pub heard: Option<String>,
    /// The confidence in that word.
    pub confidence: f64,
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
    pub was_learned: bool,
}

impl Scored {
    pub fn is_suspect(&self) -> bool {
        let prediction = &self.prediction;
        if self.is_silent {
            return prediction.is_vocabulary();
        }
        // A word that the model lacks may well sound like one that it knows.
        let could_be_right = prediction.is_vocabulary() || prediction.label.word().is_none();
        could_be_right && !prediction.best_is_right() && prediction.confidence >= SUSPECT_CONFIDENCE
    }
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
        let overlap = self.overlap();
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
            suspects: self.suspects(),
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

    fn overlap(&self) -> Overlap {
        let tested: BTreeSet<(&str, usize)> = (self.scored.iter())
            .filter_map(|scored| Some((scored.clip.speaker()?, scored.fold)))
            .collect();
        let known = self.models.iter().enumerate().flat_map(|(fold, model)| {
            let speakers = model.training().speakers.iter();
            speakers.map(move |speaker| (speaker.as_str(), fold))
        });
        let speakers: BTreeSet<&str> = known
            .filter(|pair| tested.contains(pair))
            .map(|(speaker, _)| speaker)
            .collect();
        Overlap {
            clips: self.scored.iter().filter(|one| one.was_learned).count(),
            speakers: speakers.into_iter().map(str::to_owned).collect(),
        }
    }

    fn doubts(&self, overlap: &Overlap) -> Vec<String> {
        let mut doubts = Vec::new();
        if overlap.clips > 0 {
            let (cause, remedy) = match self.models.len() {
                1 => (
                    "in the model's training set",
                    "test on other clips, or use --folds",
                ),
                _ => (
                    "copied in another fold",
                    "`sayso inspect` lists the duplicates",
                ),
            };
            doubts.push(format!(
                "{} of the {} {} {cause}, so the figures are too good; {remedy}",
                overlap.clips,
                counted(self.scored.len(), "clip"),
                if overlap.clips == 1 { "was" } else { "were" },
            ));
        }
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

    fn suspects(&self) -> Vec<Suspect> {
        let mut suspects: Vec<Suspect> = (self.scored.iter())
            .filter(|scored| scored.is_suspect())
            .map(|scored| Suspect {
                clip: scored.clip.name(),
                word: scored.clip.label().to_string(),
                heard: (!scored.is_silent).then(|| scored.prediction.best.clone()),
                confidence: scored.prediction.confidence,
            })
            .collect();
        suspects.sort_by(|a, b| {
            let silent_first = a.heard.is_some().cmp(&b.heard.is_some());
            silent_first.then(b.confidence.total_cmp(&a.confidence))
        });
        suspects
    }
}
