//! An acoustic model laid out for scoring. Recognition and calibration both score through it.

use std::borrow::Cow;

use sayso_core::Result;
use sayso_core::hmm::Chain;

use super::matcher::{Likelihoods, Matcher};
use super::{Embedding, Emissions, SILENCE, ScoredUtterance, StateScorer, WordBank};
use crate::features::{Frames, Sentence, Utterance};

pub struct Scorer {
    emissions: StateScorer,
    pub matcher: Box<dyn Matcher>,
    /// The words' chains in order, and then the fillers'.
    pub bank: WordBank,
}

impl Scorer {
    pub fn new<'a>(
        chains: impl IntoIterator<Item = &'a Chain>,
        emissions: &Emissions,
        embedding: Option<Embedding>,
    ) -> Result<Self> {
        Ok(Self {
            emissions: StateScorer::new(emissions)?,
            matcher: match embedding {
                Some(embedding) => Box::new(embedding),
                None => Box::new(Likelihoods),
            },
            bank: WordBank::new(chains)?,
        })
    }

    /// Every emitting state's log score for every frame.
    pub(crate) fn state_scores(&self, frames: &Frames) -> Result<Frames> {
        self.emissions
            .score(&self.matcher.observed(Cow::Borrowed(frames)))
    }

    /// The same for the states of the first so many `words`, as log odds against garbage:
    /// a model of any sound at all, which takes the column of silence.
    pub(crate) fn keyword_scores(&self, words: usize, sentence: &Sentence) -> Result<Frames> {
        let states = self.bank.emitting_states(words - 1).end;
        let mut scores = (self.matcher).keyword_scores(&self.emissions, states, sentence)?;
        scores.iter_mut().for_each(|row| row[SILENCE] = 0.0);
        Ok(scores)
    }

    /// Scores an utterance, slowed down if some word has more states than it has frames.
    pub fn score(&self, utterance: Utterance) -> Result<ScoredUtterance> {
        let utterance = utterance.at_least(self.bank.frames_needed());
        let state_scores = self.state_scores(&utterance.frames)?;
        Ok(ScoredUtterance {
            log_likelihoods: self.bank.log_likelihoods(&state_scores)?,
            state_scores,
            utterance,
        })
    }
}
