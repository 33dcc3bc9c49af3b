//! What was said in one clip, and what was heard.

use crate::corpus::Label;

/// What was said in one clip and what was heard, before any threshold is applied.
#[derive(Clone, Debug, PartialEq)]
pub struct Prediction {
    pub(in crate::evaluate) label: Label,
    pub(in crate::evaluate) speaker: Option<String>,
    pub(in crate::evaluate) best: String,
    pub(in crate::evaluate) confidence: f64,
    /// The threshold that the model stores for the best word, in place of the general one.
    pub(in crate::evaluate) own_threshold: Option<f64>,
    /// The label's place among the alternatives, from 0. `None` if it is not vocabulary.
    pub(in crate::evaluate) rank: Option<usize>,
}

/// How a clip fares at some threshold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::evaluate) enum Verdict {
    /// A word heard as itself, or something else rejected.
    Correct,
    /// A word heard as another.
    Wrong,
    /// A word rejected.
    Rejected,
    /// Something that is not vocabulary, heard as a word.
    FalseAccept,
    /// Not vocabulary while nothing is rejected, so it could not have been right.
    Uncounted,
}

impl Prediction {
    /// A clip of `label`, for which a recogniser `ranked` all its words, the best first, with
    /// this `confidence` in the best. A label that is not among them is not vocabulary.
    ///
    /// Returns `None` if there is no word, or the confidence is not from 0 to 1.
    pub fn new<'a>(
        label: &str,
        ranked: impl IntoIterator<Item = &'a str>,
        confidence: f64,
    ) -> Option<Self> {
        let mut ranked = ranked.into_iter().peekable();
        (0.0..=1.0).contains(&confidence).then_some(Self {
            label: Label::of(label.to_owned()),
            speaker: None,
            best: (*ranked.peek()?).to_owned(),
            confidence,
            own_threshold: None,
            rank: ranked.position(|word| word == label),
        })
    }

    /// Says who speaks.
    #[must_use]
    pub fn with_speaker<'a>(mut self, speaker: impl Into<Option<&'a str>>) -> Self {
        self.speaker = speaker.into().map(str::to_owned);
        self
    }

    pub(in crate::evaluate) fn is_vocabulary(&self) -> bool {
        self.rank.is_some()
    }

    pub(in crate::evaluate) fn best_is_right(&self) -> bool {
        self.rank == Some(0)
    }

    pub(in crate::evaluate) fn heard(&self, threshold: f64) -> Option<&str> {
        (self.confidence >= self.own_threshold.unwrap_or(threshold)).then_some(&self.best)
    }

    pub(in crate::evaluate) fn verdict(&self, threshold: f64) -> Verdict {
        match (self.rank, self.heard(threshold)) {
            (None, _) if threshold <= 0.0 => Verdict::Uncounted,
            (Some(0), Some(_)) | (None, None) => Verdict::Correct,
            (Some(_), Some(_)) => Verdict::Wrong,
            (Some(_), None) => Verdict::Rejected,
            (None, Some(_)) => Verdict::FalseAccept,
        }
    }
}
