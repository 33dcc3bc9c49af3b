//! The probability that a word was meant, and that it is the one that is named.
//!
//! Each of the two is a logistic regression on the evidence, and they are multiplied. So the
//! quietest room cannot make up for a garbled word, or the clearest word for being a piece of talk.
//!
//! Evidence comes in stages, each dearer than the last, and each has weights of its own. They were
//! fitted on streams of words, talk and sounds, as `models/README.md` describes.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::de::value::StrDeserializer;
use serde::{Deserialize, Serialize, de};

use super::evidence::Evidence;

/// A logistic regression: a weight for each measure, by its name.
type Factor = BTreeMap<&'static str, f32>;
type Factors = BTreeMap<(Mode, Stage), BTreeMap<&'static str, Factor>>;

static FACTORS: LazyLock<Factors> = LazyLock::new(|| {
    parse(include_str!("../../weights/confidence.tsv"))
        .expect("every test of listening opens the built-in weights")
});

fn parse(table: &'static str) -> Option<Factors> {
    let named = StrDeserializer::<de::value::Error>::new;
    let mut factors = Factors::new();
    for row in table.lines().skip(1) {
        let [mode, stage, factor, measure, weight] =
            Vec::from_iter(row.split('\t')).try_into().ok()?;
        let key = (
            Mode::deserialize(named(mode)).ok()?,
            Stage::deserialize(named(stage)).ok()?,
        );
        let factor = factors.entry(key).or_default().entry(factor).or_default();
        factor.insert(measure, weight.parse().ok()?);
    }
    Some(factors)
}

/// Where words are listened for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Mode {
    Commands,
    Spotting,
}

/// How far a hypothesis has been examined. MFCCs and embeddings give evidence of different worth.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Stage {
    SearchedMfccs,
    SearchedEmbeddings,
    RescoredMfccs,
    RescoredEmbeddings,
    Verified,
}

pub(super) fn confidence(mode: Mode, stage: Stage, evidence: &Evidence) -> f64 {
    let probability = |weights: &Factor| {
        let terms = evidence.iter().chain(&[("bias", 1.0)]);
        let log_odds: f32 = terms
            .filter_map(|(name, value)| Some(weights.get(name)? * value))
            .sum();
        1.0 / (1.0 + (-f64::from(log_odds)).exp())
    };
    FACTORS[&(mode, stage)].values().map(probability).product()
}
