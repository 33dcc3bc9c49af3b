//! A trial: one utterance given to a model, and the predictors of its answer.

use sayso_core::Result;

use crate::acoustic::{Hypothesis, Predictors, ScoredUtterance, Scorer};
use crate::features::Utterance;

/// What a trial model was given.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stimulus {
    /// A recording of this word.
    Word(usize),
    /// An altered copy of one.
    Copy(usize),
    /// A word's recording, with that word taken out of the model: a stand-in for unknown words.
    Untaught(usize),
    Unknown,
    Garbled,
    Noise,
}

pub(crate) struct Trial {
    pub(super) stimulus: Stimulus,
    pub(super) predictors: Predictors,
    pub(super) is_right: bool,
    /// Each word's log-likelihood.
    pub(super) log_likelihoods: Vec<f64>,
}

pub(crate) struct TrialModel<'a> {
    pub scorer: Scorer,
    /// How many frames each word typically lasts.
    pub usual_frames: &'a [f64],
}

impl TrialModel<'_> {
    /// Recognises an utterance. A word's recording is tried without that word as well.
    pub(super) fn try_on(&self, stimulus: Stimulus, utterance: Utterance) -> Result<Vec<Trial>> {
        let scored = self.scorer.score(utterance)?;
        let untaught = match stimulus {
            Stimulus::Word(word) if self.usual_frames.len() > 1 => Some(Stimulus::Untaught(word)),
            _ => None,
        };
        let stimuli = std::iter::once(stimulus).chain(untaught);
        stimuli
            .map(|stimulus| self.trial(&scored, stimulus))
            .collect()
    }

    fn trial(&self, scored: &ScoredUtterance, stimulus: Stimulus) -> Result<Trial> {
        let words = self.usual_frames.len();
        let log_likelihoods = scored.log_likelihoods[..words].to_vec();
        let mut log_priors = vec![0.0; words];
        if let Stimulus::Untaught(word) = stimulus {
            log_priors[word] = f64::NEG_INFINITY;
        }
        let joint = |word: usize| log_likelihoods[word] + log_priors[word];
        let best = (0..words)
            .max_by(|&a, &b| joint(a).total_cmp(&joint(b)))
            .unwrap_or(0);
        let hypothesis = Hypothesis {
            word: best,
            usual_frames: self.usual_frames[best],
            log_priors: &log_priors,
            bank: &self.scorer.bank,
            scored,
        };
        Ok(Trial {
            stimulus,
            predictors: self.scorer.matcher.predictors(&hypothesis)?,
            is_right: stimulus == Stimulus::Word(best) || stimulus == Stimulus::Copy(best),
            log_likelihoods,
        })
    }
}
