//! How frames are matched with a model's states, to name a word and to tell it from other sound.

mod likelihood;
mod similarity;

use std::borrow::Cow;

use sayso_core::Result;

use super::{StateScorer, WordBank};
use crate::features::{Frames, Sentence, Utterance};
pub(super) use likelihood::Likelihoods;

/// Measures of how well a word fits an utterance. The larger each is, the better.
pub type Predictors = [f64; 7];

pub trait Matcher: Send + Sync {
    /// The front end's frames as the emissions get them.
    fn observed<'a>(&self, frames: Cow<'a, Frames>) -> Cow<'a, Frames>;

    /// Each frame's score for the first so many `states`, as log odds against any sound at all.
    fn keyword_scores(
        &self,
        emissions: &StateScorer,
        states: usize,
        sentence: &Sentence,
    ) -> Result<Frames>;

    /// The front end's frames as unit vectors, for one sound to be compared with another.
    fn directions(&self, frames: &Frames) -> Frames;

    /// The mean cosine between their directions above which two sounds are the same.
    fn same_sound_cosine(&self) -> f32;

    /// Whether a sound that is over in an instant scores badly. If not, it must be turned away unheard.
    fn tells_clicks_from_words(&self) -> bool;

    /// What each word costs in nats, where words were learned in sentences.
    fn fluent_word_penalty(&self) -> f64;

    /// Those of the predictors that it gives, in order.
    fn predictor_names(&self) -> &'static [&'static str];

    fn predictors(&self, hypothesis: &Hypothesis) -> Result<Predictors>;
}

/// One utterance scored against every word.
pub struct ScoredUtterance {
    /// With frames enough for every word.
    pub utterance: Utterance,
    /// A column for each emitting state.
    pub state_scores: Frames,
    /// The words' forward log-likelihoods, and then the fillers'.
    pub log_likelihoods: Vec<f64>,
}

/// A word put forward as what an utterance holds.
pub struct Hypothesis<'a> {
    pub word: usize,
    /// How many frames its speech typically lasts.
    pub usual_frames: f64,
    /// A log prior for each word, in the units of the log-likelihoods. A word at `-inf` is treated
    /// as if it had never been taught.
    pub log_priors: &'a [f64],
    pub bank: &'a WordBank,
    pub scored: &'a ScoredUtterance,
}
