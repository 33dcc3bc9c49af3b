//! Two models on the same clips.

use std::collections::HashMap;

use serde::Serialize;

use super::prediction::Verdict;
use super::statistics::mcnemar;
use super::text::{counted, shown};
use super::{EvaluateError, InNoise, Report, Summary, WordFigures};
use crate::Result;

/// The p-value below which a difference is called real.
const SIGNIFICANCE: f64 = 0.05;

/// Another model beside the one reported on.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The other model's name.
    pub name: String,
    /// Its headline figures.
    pub other: Summary,
    /// Its figures by word.
    pub words: Vec<WordFigures>,
    /// Its figures in noise.
    pub noise: Vec<InNoise>,
    /// The clips that count for both models.
    pub clips: usize,
    /// How many of them only this model got right.
    pub only_this: usize,
    /// How many of them only the other got right.
    pub only_other: usize,
    /// McNemar's exact two-sided test: the chance of so uneven a split between equal models.
    pub p_value: f64,
}

impl Report {
    /// Sets `other`, a report on the same corpus, beside this one.
    ///
    /// # Errors
    /// If no clip counts in both.
    pub fn compare_with(&mut self, name: &str, other: &Self) -> Result<()> {
        let theirs: HashMap<_, _> = other.rights().collect();
        let pairs: Vec<(bool, bool)> = self
            .rights()
            .filter_map(|(clip, ours)| Some((ours, *theirs.get(&clip)?)))
            .collect();
        if pairs.is_empty() {
            return Err(EvaluateError::NothingInCommon.into());
        }
        let count = |wanted| pairs.iter().filter(|&&pair| pair == wanted).count();
        let (only_this, only_other) = (count((true, false)), count((false, true)));
        if other.overlap.clips > 0 {
            self.warnings.push(format!(
                "{} learned from {} of the clips, so its figures are too good",
                shown(name),
                other.overlap.clips
            ));
        }
        self.comparison = Some(Comparison {
            name: name.to_owned(),
            other: other.figures.summary.clone(),
            words: other.figures.words.clone(),
            noise: other.noise.clone(),
            clips: pairs.len(),
            only_this,
            only_other,
            p_value: mcnemar(only_this, only_other),
        });
        Ok(())
    }

    /// Each clip that counts, by place and name, and whether it was right.
    fn rights(&self) -> impl Iterator<Item = ((usize, String), bool)> {
        self.scored.iter().filter_map(|scored| {
            let verdict = scored.prediction.verdict(self.figures.threshold);
            let clip = (scored.index, scored.clip.name());
            (verdict != Verdict::Uncounted).then_some((clip, verdict == Verdict::Correct))
        })
    }
}

impl Comparison {
    /// The outcome of the test, in words.
    pub(super) fn conclusion(&self) -> String {
        let verdict = match (
            self.p_value < SIGNIFICANCE,
            self.only_this > self.only_other,
        ) {
            (false, _) => "The difference may be chance",
            (true, true) => "This model is better",
            (true, false) => "The other model is better",
        };
        let p_value = match self.p_value {
            ..0.001 => "p < 0.001".to_owned(),
            p_value => format!("p = {p_value:.3}"),
        };
        format!(
            "{verdict} (McNemar's exact test, {p_value}). Of {}, only this model got {} right, \
             and only the other {}.",
            counted(self.clips, "clip"),
            self.only_this,
            self.only_other
        )
    }
}
