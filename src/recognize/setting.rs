//! Where a sound comes from, which bears on how likely it is to be a word of the vocabulary.

use crate::Model;
use crate::acoustic::Cues;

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
    /// The probability that a word with these cues is what was said, where so many `words` are
    /// listened for.
    pub(super) fn confidence(self, model: &Model, words: usize, cues: &Cues) -> f64 {
        let alone = model.contents().calibration.confidence(cues);
        let isolation = &model.front_end().recipe().isolation;
        let against = |odds: f64| alone / (alone + odds * (1.0 - alone));
        match self {
            Self::Alone => against(1.0),
            Self::Unknown => against(isolation.odds_at_start),
            Self::AfterTalk => against(isolation.odds_after_talk),
            // The more words there are, the more of talk resembles one.
            Self::InTalk => against(isolation.odds_in_talk * (words as f64).cbrt())
                .min(model.scorer().matcher.completeness(cues)),
        }
    }
}
