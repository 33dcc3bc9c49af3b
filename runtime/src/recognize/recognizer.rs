//! A model with its settings for deciding which word a clip holds.

use sayso_core::classifier::Ranked;
use serde::Serialize;

use super::{Check, FirstPass, spectrogram_of};
use crate::audio::Audio;
use crate::model::{Thresholds, checked_threshold};
use crate::verify::Ending;
use crate::{Error, Model, Priors, Result};

/// Tells which word of a model a clip holds.
#[derive(Clone, Debug)]
pub struct Recognizer {
    model: Model,
    priors: Vec<f64>,
    allowed: Vec<bool>,
    thresholds: Thresholds,
}

/// What a clip was heard as.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Recognition {
    /// The best word, or `None` if its confidence is below the threshold.
    pub word: Option<String>,
    /// The probability that the best word is the one that was said.
    pub confidence: f64,
    /// Every allowed word, the best first. There is at least one.
    pub alternatives: Vec<Alternative>,
    /// What a [verifier](crate::Verifier) heard instead, if it rejected the word.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub heard: Option<String>,
}

/// One word's standing.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Alternative {
    /// The word.
    pub word: String,
    /// Its HMM's forward log-likelihood, scaled by a factor that training fits. A verifier
    /// adds its own evidence.
    pub log_likelihood: f64,
    /// Likelihood times prior, as a share over the allowed words. Unlike the confidence, it
    /// takes for granted that one of them was said.
    pub probability: f64,
}

impl Recognizer {
    /// Unless another threshold is set, a word is rejected if it is more likely wrong than right.
    pub const DEFAULT_THRESHOLD: f64 = 0.5;

    /// A recogniser of all the model's words, with the priors and any thresholds that it stores.
    pub fn new(model: &Model) -> Self {
        let words = &model.contents().words;
        Self {
            model: model.clone(),
            priors: words.iter().map(|word| word.prior).collect(),
            allowed: vec![true; words.len()],
            thresholds: model.contents().thresholds.clone(),
        }
    }

    /// Allows only these words as answers.
    ///
    /// # Errors
    /// If the model lacks one, or none of them has a prior above zero.
    pub fn with_words(mut self, words: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        self.allowed.fill(false);
        for word in words {
            self.allowed[self.model.index_of(word.as_ref())?] = true;
        }
        self.checked()
    }

    /// Replaces the model's priors.
    ///
    /// # Errors
    /// If they do not give each word one weight, or rule out every allowed word.
    pub fn with_priors(mut self, priors: &Priors) -> Result<Self> {
        let clips: Vec<usize> = self
            .model
            .contents()
            .words
            .iter()
            .map(|word| word.clips)
            .collect();
        self.priors = priors.resolve(&self.model.words().collect::<Vec<_>>(), &clips)?;
        self.checked()
    }

    /// Rejects words whose confidence is below `threshold`. At 0 nothing is rejected. It
    /// replaces every threshold that the model stores.
    ///
    /// # Errors
    /// Unless it is from 0 to 1.
    pub fn with_threshold(mut self, threshold: f64) -> Result<Self> {
        self.thresholds = Thresholds {
            overall: Some(checked_threshold(threshold)?),
            ..Thresholds::default()
        };
        Ok(self)
    }

    /// The model in use.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The confidence below which a word is rejected, unless it has a threshold of its own.
    pub fn threshold(&self) -> f64 {
        self.thresholds.overall.unwrap_or(Self::DEFAULT_THRESHOLD)
    }

    /// The threshold that the model stores for this word alone, if that is in use.
    #[doc(hidden)]
    pub fn own_threshold(&self, word: &str) -> Option<f64> {
        self.thresholds.by_word.get(word).copied()
    }

    #[doc(hidden)]
    pub fn threshold_of(&self, word: &str) -> f64 {
        self.own_threshold(word).unwrap_or(self.threshold())
    }

    /// The lowest that any word has.
    pub(crate) fn least_threshold(&self) -> f64 {
        (self.thresholds.by_word.values().copied()).fold(self.threshold(), f64::min)
    }

    /// Recognises the one word or phrase in a clip, which may have silence around it.
    ///
    /// # Errors
    /// If the clip is too short or its speech too long. Being unsure is not an error.
    pub fn recognize(&self, audio: &Audio) -> Result<Recognition> {
        let spectrogram = spectrogram_of(self.model.mel(), audio)?;
        let (ranking, hearing) = match self.first_pass() {
            Some(first_pass) => {
                let ranking = first_pass.rank_clip(&spectrogram)?;
                self.verify(ranking, audio, Ending::Closed, Check::confidence_in_clip)?
            }
            None => self.rank_by_verifier(audio)?,
        };
        let confidence = ranking.confidence;
        let is_accepted = confidence >= self.threshold_of(self.model.word(ranking.best()));
        let alternative = |ranked: &Ranked| Alternative {
            word: self.model.word(ranked.class).to_owned(),
            log_likelihood: ranked.log_likelihood,
            probability: ranked.probability,
        };
        Ok(Recognition {
            word: is_accepted.then(|| self.model.word(ranking.best()).to_owned()),
            confidence,
            alternatives: ranking.words.iter().map(alternative).collect(),
            heard: (hearing.filter(|_| !is_accepted)).and_then(|mut own| own.transcribe()),
        })
    }

    /// Whether a clip holds sounds too far apart to be one of the model's words. Only the main one
    /// would be [recognised](Self::recognize).
    #[doc(hidden)]
    pub fn holds_several_words(&self, audio: &Audio) -> bool {
        let Some(longest) = self.model.acoustic().map(|own| own.longest_seconds()) else {
            return false;
        };
        let mel = self.model.mel();
        audio.duration() > longest
            && spectrogram_of(mel, audio).is_ok_and(|spectrogram| {
                match &mel.sounds(&spectrogram)[..] {
                    [first, .., last] => mel.settings().seconds(last.end - first.start) > longest,
                    _ => false,
                }
            })
    }

    /// The word HMMs with these priors, if the model has any.
    #[doc(hidden)]
    pub fn first_pass(&self) -> Option<FirstPass> {
        Some(FirstPass {
            acoustic: self.model.acoustic()?.clone(),
            priors: self.effective_priors(),
            counterexamples: self.model.contents().counterexamples.clone(),
        })
    }

    /// Each word's prior, or zero if it is not allowed.
    #[doc(hidden)]
    pub fn effective_priors(&self) -> Vec<f64> {
        self.priors
            .iter()
            .zip(&self.allowed)
            .map(|(&prior, &allowed)| if allowed { prior } else { 0.0 })
            .collect()
    }

    /// That of a word which only a verifier can hear: the highest, unless words were singled out.
    pub(crate) fn prior_of_new_words(&self) -> f64 {
        match self.allowed.contains(&false) {
            true => 0.0,
            false => self.priors.iter().copied().fold(0.0, f64::max),
        }
    }

    fn checked(self) -> Result<Self> {
        if self.effective_priors().iter().all(|&prior| prior == 0.0) {
            return Err(Error::Priors {
                cause: "and the allowed words leave no word to choose".to_owned(),
            });
        }
        Ok(self)
    }
}
