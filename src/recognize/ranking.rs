//! The allowed words in order, and how far to believe the best.

use sayso_core::classifier::Ranked;

use super::Setting;

pub(crate) struct Ranking {
    /// There is at least one.
    pub words: Vec<Ranked>,
    /// The probability that the best word is what was said, were it said on its own.
    pub(super) alone: f64,
    pub(super) setting: Setting,
    /// The odds against it that come from its setting.
    pub(super) odds_against: f64,
    /// The probability that all of the word is there, where only a part may have been found.
    pub(super) completeness: f64,
}

impl Ranking {
    /// One that nothing has been heard for.
    pub(super) fn unheard(words: Vec<Ranked>) -> Self {
        Self {
            words,
            alone: 0.0,
            setting: Setting::Alone,
            odds_against: 1.0,
            completeness: 1.0,
        }
    }

    /// A verifier's ranking of the same sound. It hears a missing part for itself.
    pub(super) fn verified(&self, words: Vec<Ranked>, alone: f64) -> Self {
        Self {
            words,
            alone,
            completeness: 1.0,
            ..*self
        }
    }

    pub fn best(&self) -> usize {
        self.words[0].class
    }

    /// The probability that the best word is the one that was said.
    pub fn confidence(&self) -> f64 {
        let against = self.odds_against * (1.0 - self.alone);
        (self.alone / (self.alone + against)).min(self.completeness)
    }

    /// What [`alone`](Self::alone) would be for any `word`: its odds fall with its probability.
    pub(super) fn alone_for(&self, word: usize) -> f64 {
        let own = self.words.iter().find(|ranked| ranked.class == word);
        let share = own.map_or(0.0, |own| own.probability / self.words[0].probability);
        let in_favour = self.alone * share;
        in_favour / (in_favour + (1.0 - self.alone)).max(f64::MIN_POSITIVE)
    }
}
