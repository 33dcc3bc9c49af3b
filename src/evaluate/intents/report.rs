//! The figures on intents and slots.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer};

use super::outcome::{IntentCounts, Outcome, SlotErrors};
use crate::Skipped;
use crate::evaluate::figures::statistics::interval;
use crate::evaluate::overlap::Overlap;
use crate::sequence::Intent;

/// How well a grammar's sentences were understood. It displays as text for a terminal, and
/// [`Evaluation`](crate::evaluate::Evaluation) gives its other forms.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct IntentReport {
    /// What became of the clips.
    #[serde(flatten)]
    pub counts: IntentCounts,
    /// The 95% interval of the accuracy.
    pub interval: [f64; 2],
    /// The errors of each slot.
    pub slots: BTreeMap<String, SlotErrors>,
    /// What became of the clips at each level of noise.
    pub noise: Vec<IntentsInNoise>,
    /// What the model had met in training.
    pub overlap: Overlap,
    /// The clips and lines that could not be scored, and are in no figure.
    pub skipped: Vec<Skipped>,
    /// What puts the figures in doubt, ready to print.
    pub warnings: Vec<String>,
    #[serde(rename = "mistakes", serialize_with = "serialize_mistakes")]
    pub(super) scored: Vec<Scored>,
}

/// The counts with noise mixed in.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct IntentsInNoise {
    /// The signal-to-noise ratio, in decibels.
    pub snr: f64,
    /// What became of the clips.
    #[serde(flatten)]
    pub counts: IntentCounts,
}

/// One clip, and what the decoder made of it.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Scored {
    pub file: String,
    pub meant: Option<Intent>,
    pub heard: Option<Intent>,
    pub words: String,
    /// What a verifier heard instead of a sentence that it rejected.
    pub heard_instead: Option<String>,
    #[serde(skip)]
    pub in_noise: Vec<Outcome>,
    #[serde(skip)]
    pub was_learned: bool,
    #[serde(skip)]
    pub warnings: Vec<String>,
}

impl Scored {
    /// The words that were given, or else what a verifier heard.
    pub fn spoken(&self) -> &str {
        self.heard_instead.as_deref().unwrap_or(&self.words)
    }

    pub fn outcome(&self) -> Outcome {
        Outcome::of(self.meant.as_ref(), self.heard.as_ref())
    }
}

impl IntentReport {
    pub(super) fn new(
        scored: Vec<Scored>,
        snrs_db: &[f64],
        skipped: Vec<Skipped>,
        mut warnings: Vec<String>,
    ) -> Self {
        let overlap = Overlap {
            clips: scored.iter().filter(|one| one.was_learned).count(),
            speakers: Vec::new(),
        };
        warnings.extend(overlap.warning());
        warnings.extend(scored.iter().flat_map(|one| one.warnings.clone()));
        let in_noise = |(level, &snr): (usize, &f64)| IntentsInNoise {
            snr,
            counts: IntentCounts::of(scored.iter().map(|one| one.in_noise[level])),
        };
        let accepted = scored
            .iter()
            .filter_map(|one| one.meant.as_ref().zip(one.heard.as_ref()));
        let counts = IntentCounts::of(scored.iter().map(Scored::outcome));
        Self {
            interval: interval(counts.correct, counts.clips),
            counts,
            slots: SlotErrors::by_slot(accepted),
            noise: snrs_db.iter().enumerate().map(in_noise).collect(),
            overlap,
            skipped,
            warnings,
            scored,
        }
    }
}

/// In the list's order.
pub(super) fn mistakes(scored: &[Scored]) -> impl Iterator<Item = &Scored> {
    scored.iter().filter(|one| !one.outcome().is_correct())
}

fn serialize_mistakes<S: Serializer>(scored: &[Scored], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(mistakes(scored))
}
