//! The allowed words in order, and how far to believe the best.

use sayso_core::classifier::Ranked;

use crate::acoustic::Predictors;

#[derive(Clone)]
pub struct Ranking {
    /// There is at least one.
    pub words: Vec<Ranked>,
    /// The probability that the best word is what was said.
    pub confidence: f64,
    /// How well the HMMs' best word fits.
    pub predictors: Predictors,
}

impl Ranking {
    /// One in which no word is believed at all.
    pub(super) fn unheard(words: Vec<Ranked>) -> Self {
        Self {
            words,
            confidence: 0.0,
            predictors: Predictors::default(),
        }
    }

    pub fn best(&self) -> usize {
        self.words[0].class
    }

    /// What the confidence would be in any `word`: its odds fall with its probability.
    pub(super) fn confidence_in(&self, word: usize) -> f64 {
        let own = self.words.iter().find(|ranked| ranked.class == word);
        let share = own.map_or(0.0, |own| own.probability / self.words[0].probability);
        let in_favour = self.confidence * share;
        in_favour / (in_favour + (1.0 - self.confidence)).max(f64::MIN_POSITIVE)
    }
}
