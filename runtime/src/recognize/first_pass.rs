//! The word HMMs' decision: forward likelihood times prior, and whether to believe it.

use std::sync::Arc;

use sayso_core::classifier;

use super::{Ranking, check_length};
use crate::Result;
use crate::acoustic::{Counterexamples, Hypothesis};
use crate::features::{Frames, Speech, Utterance};
use crate::model::AcousticModel;

/// Steady noise of any length is scored on this many frames.
const NOISE_FRAMES: usize = 100;

/// A word that is ruled out cannot be the answer, but may still have been said. It casts doubt
/// on the answer as if it had this share of the least likely allowed word's prior.
const RULED_OUT_SHARE: f64 = 0.05;

#[derive(Clone)]
pub struct FirstPass {
    pub acoustic: Arc<AcousticModel>,
    /// Each word's, or zero if it is not allowed.
    pub priors: Vec<f64>,
    pub counterexamples: Counterexamples,
}

impl FirstPass {
    /// The same, with only this word allowed.
    pub fn expecting(&self, word: usize) -> Self {
        let mut priors = vec![0.0; self.priors.len()];
        priors[word] = self.priors[word];
        Self {
            priors,
            ..self.clone()
        }
    }

    /// Ranks the words for a clip: one or more frames of the model's mel band energies.
    pub fn rank_clip(&self, spectrogram: &Frames) -> Result<Ranking> {
        let speech = self.acoustic.front_end.mel().locate(spectrogram);
        self.rank(&speech)
    }

    pub fn rank(&self, speech: &Speech) -> Result<Ranking> {
        let AcousticModel {
            hmms,
            front_end,
            scorer,
        } = &*self.acoustic;
        let utterance = if speech.is_steady() {
            (front_end.frames_of(speech)).at_most(scorer.bank.frames_needed().max(NOISE_FRAMES))
        } else {
            check_length(front_end.mel(), speech)?;
            front_end.frames_of(speech)
        };
        let scored = scorer.score(utterance)?;

        let (scale, priors) = (hmms.calibration.likelihood_scale, &self.priors);
        let log_likelihoods = scored.log_likelihoods[..priors.len()].iter();
        let scaled = Vec::from_iter(log_likelihoods.map(|value| value * scale));
        let allowed = || priors.iter().copied().filter(|&prior| prior > 0.0);
        let mut ranking = Ranking::unheard(classifier::rank(&scaled, priors)?);
        if speech.is_steady()
            || !scorer.matcher.tells_clicks_from_words() && speech.is_click()
            || self.is_marked(&scored.utterance)
        {
            return Ok(ranking);
        }

        let least = allowed().fold(1.0, f64::min);
        let log_prior = |&prior: &f64| match prior > 0.0 {
            true => prior.ln() / scale,
            false => (least.ln() + RULED_OUT_SHARE.ln()) / scale,
        };
        ranking.predictors = scorer.matcher.predictors(&Hypothesis {
            word: ranking.best(),
            usual_frames: hmms.words[ranking.best()].frames,
            log_priors: &Vec::from_iter(priors.iter().map(log_prior)),
            bank: &scorer.bank,
            scored: &scored,
        })?;
        ranking.confidence = hmms.calibration.confidence(&ranking.predictors);
        Ok(ranking)
    }

    /// The confidence that an utterance is `word`, which its context has chosen.
    pub fn confidence_in(&self, word: usize, utterance: Utterance) -> Result<f64> {
        if self.is_marked(&utterance) {
            return Ok(0.0);
        }
        let AcousticModel { hmms, scorer, .. } = &*self.acoustic;
        let predictors = scorer.matcher.predictors(&Hypothesis {
            word,
            usual_frames: hmms.words[word].frames,
            log_priors: &vec![0.0; hmms.words.len()],
            bank: &scorer.bank,
            scored: &scorer.score(utterance)?,
        })?;
        Ok(hmms.calibration.confidence(&predictors))
    }

    /// Whether an utterance is a sound that was marked as no word.
    fn is_marked(&self, utterance: &Utterance) -> bool {
        if self.counterexamples.sounds().is_empty() || utterance.speech.is_empty() {
            return false;
        }
        let matcher = &self.acoustic.scorer.matcher;
        let speech = (matcher.directions(&utterance.frames)).slice(utterance.speech.clone());
        self.counterexamples.resemblance(&speech) >= matcher.same_sound_cosine()
    }
}
