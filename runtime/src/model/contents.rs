//! What a model is made of, and what must hold of it.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{AcousticModel, Thresholds};
use crate::acoustic::Counterexamples;
use crate::features::Frames;
use crate::text::{normalize_word, quoted};
use crate::verify::Verification;

/// The most words that a model may have.
pub const MAX_WORDS: usize = 10_000;

/// There are HMMs, a verifier, or both.
#[derive(Clone)]
pub struct Contents {
    /// Sorted by name.
    pub words: Vec<Word>,
    pub acoustic: Option<Arc<AcousticModel>>,
    pub verification: Option<Verification>,
    /// The code of the language of its words, if that is known. A verifier has its own.
    pub language: Option<String>,
    /// The source of the grammar that it was taught.
    pub grammar: Option<String>,
    /// The text of each list that the grammar was given, by name.
    pub lists: BTreeMap<String, String>,
    pub training: TrainingRecord,
    pub thresholds: Thresholds,
    pub counterexamples: Counterexamples,
}

#[derive(Clone, Debug)]
pub struct Word {
    pub name: String,
    /// How many clips it was learned from.
    pub clips: usize,
    pub prior: f64,
}

/// How a word's states score a frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum EmissionKind {
    /// By the frame's nearest codes in k-means codebooks. The faster kind.
    #[default]
    Discrete,
    /// By a mixture of diagonal Gaussians.
    Gaussian,
}

impl std::fmt::Display for EmissionKind {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(match self {
            Self::Discrete => "discrete",
            Self::Gaussian => "gaussian",
        })
    }
}

/// How a model was trained.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TrainingRecord {
    /// The version of Sayso that trained it.
    pub version: String,
    /// The seed of every random choice.
    pub seed: u64,
    /// The clips learned from, `_unknown_` and `_silence_` included.
    pub clips: usize,
    /// How long they last in all.
    pub seconds: f64,
    /// Their speakers, where known.
    pub speakers: Vec<String>,
    /// Whether altered copies of the clips were learned from too.
    pub augmented: bool,
    /// The mean log-likelihood of a frame at each pass of Baum-Welch over one set of clips. The last
    /// quarter of the passes also take the clips held out for calibration, and are then left out.
    pub log_likelihoods: Vec<f64>,
    /// The clips that confidence was calibrated on, each scored by a model that had not heard it.
    pub calibration_clips: usize,
    /// How many times it has been adapted since.
    pub adaptations: usize,
    /// How many of the clips were synthetic speech.
    #[serde(default)]
    pub synthetic_clips: usize,
    /// Whether its words were learned within sentences.
    #[serde(default)]
    #[doc(hidden)]
    pub on_sentences: bool,
    /// The fingerprints of the clips' samples, sorted.
    #[doc(hidden)]
    pub fingerprints: Vec<u64>,
}

impl TrainingRecord {
    /// The record of a training that has learned from nothing yet.
    #[doc(hidden)]
    pub fn blank(seed: u64, augmented: bool, on_sentences: bool) -> Self {
        Self {
            version: env!("CARGO_PKG_VERSION").to_owned(),
            seed,
            clips: 0,
            seconds: 0.0,
            speakers: Vec::new(),
            augmented,
            log_likelihoods: Vec::new(),
            calibration_clips: 0,
            adaptations: 0,
            synthetic_clips: 0,
            on_sentences,
            fingerprints: Vec::new(),
        }
    }
}

impl Contents {
    /// With nothing to listen with yet.
    pub fn new(words: Vec<Word>, training: TrainingRecord) -> Self {
        Self {
            words,
            acoustic: None,
            verification: None,
            language: None,
            grammar: None,
            lists: BTreeMap::new(),
            training,
            thresholds: Thresholds::default(),
            counterexamples: Counterexamples::default(),
        }
    }

    /// Says what is wrong, if recognition could fail or mislead with these contents.
    pub(super) fn check(&self) -> Result<(), String> {
        let words = self.words.len();
        if !(1..=MAX_WORDS).contains(&words) {
            return Err(format!("{words} words"));
        }
        if !self.words.is_sorted_by(|a, b| a.name < b.name) {
            return Err("the words are repeated or out of order".to_owned());
        }
        let least_clips = usize::from(self.acoustic.is_some());
        for Word { name, clips, prior } in &self.words {
            if !(normalize_word(name).is_ok()
                && (least_clips..=u32::MAX as usize).contains(clips)
                && (0.0..=1.0).contains(prior))
            {
                let name = quoted(name);
                return Err(format!(
                    "the word {name} has {clips} clips and a prior of {prior}"
                ));
            }
        }
        if (self.words.iter().map(|word| word.prior).sum::<f64>() - 1.0).abs() > 1e-6 {
            return Err("the priors do not add up to 1".to_owned());
        }
        if let Some(code) = self
            .language
            .as_ref()
            .filter(|code| !is_language_code(code))
        {
            return Err(format!("its language is {}", quoted(code)));
        }
        if let Some(verification) = &self.verification {
            verification.check(words)?;
        }
        let is_verified = |own: &Verification| own.allowances.iter().all(Option::is_some);
        let is_all_heard = match &self.acoustic {
            Some(acoustic) => acoustic.hmms.words.len() == words,
            None => self.grammar.is_some() && self.verification.as_ref().is_some_and(is_verified),
        };
        if !is_all_heard {
            return Err("a word has neither an HMM nor a verifier".to_owned());
        }
        let is_word = |name: &str| self.words.iter().any(|word| word.name == name);
        if !self.thresholds.is_sound(is_word) {
            return Err("a threshold is out of range, or for no word".to_owned());
        }
        let sounds = self.counterexamples.sounds();
        let width = self.acoustic.as_ref().map(|own| own.front_end.width());
        let fits = |sound: &Frames| Some(sound.width()) == width && !sound.is_empty();
        if !sounds.iter().all(fits) {
            return Err("its counterexamples do not go with its features".to_owned());
        }
        let record = &self.training;
        let is_finite = record
            .log_likelihoods
            .iter()
            .chain([&record.seconds])
            .all(|value| value.is_finite());
        if !(is_finite && record.fingerprints.is_sorted()) {
            return Err("the record of its training is in disorder".to_owned());
        }
        Ok(())
    }
}

/// Whether it has the form of a code of ISO 639, such as `de` or `fil`.
pub fn is_language_code(code: &str) -> bool {
    (2..=3).contains(&code.len()) && code.bytes().all(|byte| byte.is_ascii_lowercase())
}
