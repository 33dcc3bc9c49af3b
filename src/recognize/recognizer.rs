//! The decision: forward likelihood times prior, and whether to believe it.

use sayso_core::classifier;
use serde::Serialize;

use super::{Setting, check_length, spectrogram_of};
use crate::acoustic::Hypothesis;
use crate::audio::Audio;
use crate::features::{Frames, Speech, Utterance};
use crate::{Error, Model, Priors, Result};

/// Steady noise of any length is scored on this many frames.
const NOISE_FRAMES: usize = 100;

/// A word that is ruled out cannot be the answer, but may still have been said. It casts doubt
/// on the answer as if it had this share of the least likely allowed word's prior.
const RULED_OUT_SHARE: f64 = 0.05;

/// Tells which word of a model a clip holds.
///
/// ```no_run
/// use sayso::{Audio, Model, Recognizer};
///
/// let recognizer = Recognizer::new(&Model::builtin()).with_words(["yes", "no"])?;
/// match recognizer.recognize(&Audio::read("answer.wav")?)?.word {
///     Some(word) => println!("{word}"),
///     None => println!("Pardon?"),
/// }
/// # Ok::<(), sayso::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Recognizer {
    model: Model,
    priors: Vec<f64>,
    allowed: Vec<bool>,
    threshold: f64,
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
}

/// One word's standing.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Alternative {
    /// The word.
    pub word: String,
    /// Its HMM's forward log-likelihood, scaled by a factor that training fits.
    pub log_likelihood: f64,
    /// Likelihood times prior, as a share over the allowed words. Unlike the confidence, it
    /// takes for granted that one of them was said.
    pub probability: f64,
}

impl Recognizer {
    /// Unless another threshold is set, a word is rejected if it is more likely wrong than right.
    pub const DEFAULT_THRESHOLD: f64 = 0.5;

    /// A recogniser of all the model's words, with the priors it was trained with.
    pub fn new(model: &Model) -> Self {
        let words = &model.contents().words;
        Self {
            model: model.clone(),
            priors: words.iter().map(|word| word.prior).collect(),
            allowed: vec![true; words.len()],
            threshold: Self::DEFAULT_THRESHOLD,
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

    /// Rejects words whose confidence is below `threshold`. At 0 nothing is rejected.
    ///
    /// # Errors
    /// Unless it is from 0 to 1.
    pub fn with_threshold(mut self, threshold: f64) -> Result<Self> {
        if !(0.0..=1.0).contains(&threshold) {
            return Err(Error::setting("the threshold", threshold, "from 0 to 1"));
        }
        self.threshold = threshold;
        Ok(self)
    }

    /// The model in use.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The confidence below which a word is rejected.
    pub fn threshold(&self) -> f64 {
        self.threshold
    }

    /// Recognises the one word or phrase in a clip, which may have silence around it.
    ///
    /// # Errors
    /// If the clip is too short or its speech too long. Being unsure is not an error.
    pub fn recognize(&self, audio: &Audio) -> Result<Recognition> {
        self.recognize_spectrogram(&spectrogram_of(self.model.front_end().mel(), audio)?)
    }

    /// Whether a clip holds sounds too far apart to be one of the model's words. Only the main one
    /// would be [recognised](Self::recognize).
    pub(crate) fn holds_several_words(&self, audio: &Audio) -> bool {
        let words = 0..self.model.words().len();
        let longest = words
            .map(|word| *self.model.durations(word).end())
            .fold(0.0, f64::max);
        let mel = self.model.front_end().mel();
        audio.duration() > longest
            && spectrogram_of(mel, audio).is_ok_and(|spectrogram| {
                match &mel.sounds(&spectrogram)[..] {
                    [first, .., last] => mel.settings().seconds(last.end - first.start) > longest,
                    _ => false,
                }
            })
    }

    /// Recognises one or more frames of the model's mel band energies.
    pub(crate) fn recognize_spectrogram(&self, spectrogram: &Frames) -> Result<Recognition> {
        self.recognize_speech(
            &self.model.front_end().mel().locate(spectrogram),
            Setting::Alone,
        )
    }

    pub(crate) fn recognize_speech(
        &self,
        speech: &Speech,
        setting: Setting,
    ) -> Result<Recognition> {
        let (model, contents) = (&self.model, self.model.contents());
        let (front_end, scorer) = (model.front_end(), model.scorer());
        let utterance = if speech.is_steady() {
            (front_end.frames_of(speech)).at_most(scorer.bank.frames_needed().max(NOISE_FRAMES))
        } else {
            check_length(front_end.mel(), speech)?;
            front_end.frames_of(speech)
        };
        let scored = scorer.score(utterance)?;

        let scale = contents.calibration.likelihood_scale;
        let priors = self.effective_priors();
        let scaled: Vec<f64> = scored.log_likelihoods[..priors.len()]
            .iter()
            .map(|value| value * scale)
            .collect();
        let ranked = classifier::rank(&scaled, &priors)?;
        let best = &contents.words[ranked[0].class];

        let least = priors
            .iter()
            .copied()
            .filter(|&prior| prior > 0.0)
            .fold(1.0, f64::min);
        let log_prior = |&prior: &f64| match prior > 0.0 {
            true => prior.ln() / scale,
            false => (least.ln() + RULED_OUT_SHARE.ln()) / scale,
        };
        let hypothesis = Hypothesis {
            word: ranked[0].class,
            usual_frames: best.frames,
            log_priors: &priors.iter().map(log_prior).collect::<Vec<_>>(),
            bank: &scorer.bank,
            scored: &scored,
        };
        let is_click = front_end.recipe().rejects_clicks && speech.is_click();
        let confidence = if speech.is_steady() || is_click {
            0.0
        } else {
            setting.confidence(
                model,
                priors.iter().filter(|&&prior| prior > 0.0).count(),
                &scorer.matcher.cues(&hypothesis)?,
            )
        };

        let alternative = |ranked: &classifier::Ranked| Alternative {
            word: contents.words[ranked.class].name.clone(),
            log_likelihood: ranked.log_likelihood,
            probability: ranked.probability,
        };
        Ok(Recognition {
            word: (confidence >= self.threshold).then(|| best.name.clone()),
            confidence,
            alternatives: ranked.iter().map(alternative).collect(),
        })
    }

    /// The confidence that an utterance is `word`, which its context has chosen.
    pub(crate) fn confidence_in(&self, word: usize, utterance: Utterance) -> Result<f64> {
        let (contents, scorer) = (self.model.contents(), self.model.scorer());
        let hypothesis = Hypothesis {
            word,
            usual_frames: contents.words[word].frames,
            log_priors: &vec![0.0; contents.words.len()],
            bank: &scorer.bank,
            scored: &scorer.score(utterance)?,
        };
        Ok(contents
            .calibration
            .confidence(&scorer.matcher.cues(&hypothesis)?))
    }

    /// Each word's prior, or zero if it is not allowed.
    pub(crate) fn effective_priors(&self) -> Vec<f64> {
        self.priors
            .iter()
            .zip(&self.allowed)
            .map(|(&prior, &allowed)| if allowed { prior } else { 0.0 })
            .collect()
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
