//! Where a sound comes from, which bears on how likely it is to be a word of the vocabulary.

use crate::features::Isolation;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Setting {
    /// It was said on its own, and so was most likely meant. Calibration assumes this.
    Alone,
    /// It stands between pauses, so early in a stream that talk cannot be ruled out.
    Unknown,
    /// It stands between pauses, but people have just been talking, or it is far too faint.
    AfterTalk,
    /// It is the best that a search of any amount of talk could find.
    InTalk,
}

impl Setting {
    /// The odds against a word here, beside those against one that is said alone, where so many
    /// `words` are listened for.
    pub(super) fn odds_against(self, isolation: &Isolation, words: usize) -> f64 {
        match self {
            Self::Alone => 1.0,
            Self::Unknown => isolation.odds_at_start,
            Self::AfterTalk => isolation.odds_after_talk,
            // The more words there are, the more of talk resembles one.
            Self::InTalk => isolation.odds_in_talk * (words as f64).cbrt(),
        }
    }
}
