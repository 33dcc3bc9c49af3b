//! What training needs of an emission, and a word's states between their two silences.

use std::ops::Range;

use sayso_core::Result;
use sayso_core::emission::Emission;
use sayso_core::hmm::Hmm;

use crate::acoustic::WordBank;
use crate::features::Frames;

/// A run of emitting states, of either kind.
pub(super) trait States:
    Emission<Observation = [<Self as States>::Value], Statistics: Sync + Clone> + Clone + Send
{
    /// What a frame is made of.
    type Value: Copy + Default + Send + Sync;

    /// In discriminative training an example counts as this many frames, however long it is. At
    /// its full length one class would win so surely that nothing was learned from it.
    const EFFECTIVE_FRAMES: f64;

    /// The states of all `parts`, one after another.
    fn join(parts: &[&Self]) -> Result<Self>;

    /// Every state's log score for every frame.
    fn score_all(&self, frames: &Frames<Self::Value>) -> Result<Frames>;

    /// Adds detail between passes, as far as the data behind `statistics` can bear.
    fn grow(&mut self, _statistics: &Self::Statistics, _components: usize) -> Result<()> {
        Ok(())
    }

    /// Some of the states.
    fn select(&self, states: Range<usize>) -> Result<Self>;

    /// One untrained state of the same kind as these.
    fn blank(&self) -> Result<Self>;

    /// Moves `share` of the way towards what `statistics` alone would give.
    fn lean(&mut self, statistics: &Self::Statistics, share: f64) -> Result<()>;

    /// Adds `amount` to every log score.
    fn shift(&mut self, amount: f32);

    /// One discriminative step: towards the word's clips that were `missed`, and away from other
    /// words' that were `intruding`.
    fn sharpen(&mut self, missed: &Self::Statistics, intruding: &Self::Statistics) -> Result<()>;
}

pub(super) type WordModel<S> = Hmm<Padded<S>>;

/// A word's states with a silence state before and after: the emission of a word chain.
#[derive(Clone)]
pub(super) struct Padded<T> {
    pub speech: T,
    pub silence: T,
}

impl<S: States> Emission for Padded<S> {
    type Observation = [S::Value];
    type Statistics = Padded<S::Statistics>;

    fn states(&self) -> usize {
        self.speech.states() + 2
    }

    fn score(&self, frame: &[S::Value], log_scores: &mut [f64]) -> Result<()> {
        let last = log_scores.len() - 1;
        self.silence.score(frame, &mut log_scores[..1])?;
        log_scores[last] = log_scores[0];
        self.speech.score(frame, &mut log_scores[1..last])
    }

    fn statistics(&self) -> Self::Statistics {
        Padded {
            speech: self.speech.statistics(),
            silence: self.silence.statistics(),
        }
    }

    fn accumulate(&self, statistics: &mut Self::Statistics, frame: &[S::Value], occupancy: &[f64]) {
        let last = occupancy.len() - 1;
        let silent = occupancy[0] + occupancy[last];
        if silent > 1e-4 {
            self.silence
                .accumulate(&mut statistics.silence, frame, &[silent]);
        }
        self.speech
            .accumulate(&mut statistics.speech, frame, &occupancy[1..last]);
    }

    fn merge(&self, into: &mut Self::Statistics, other: &Self::Statistics) {
        self.speech.merge(&mut into.speech, &other.speech);
        self.silence.merge(&mut into.silence, &other.silence);
    }

    /// Leaves silence alone: all words share it, so it learns from all their statistics at once.
    fn update(&mut self, statistics: &Self::Statistics) -> Result<()> {
        self.speech.update(&statistics.speech)
    }
}

/// A set of word models that share their silence state.
#[derive(Clone)]
pub(super) struct WordSet<S> {
    pub words: Vec<WordModel<S>>,
}

impl<S: States> WordSet<S> {
    pub(super) fn silence(&self) -> &S {
        &self.words[0].emission().silence
    }

    pub(super) fn bank(&self) -> Result<WordBank> {
        WordBank::new(self.words.iter().map(Hmm::chain))
    }

    /// Silence and then every word's states: the numbering that a `WordBank` expects.
    pub(super) fn all_states(&self) -> Result<S> {
        let speech = self.words.iter().map(|word| &word.emission().speech);
        S::join(
            &std::iter::once(self.silence())
                .chain(speech)
                .collect::<Vec<_>>(),
        )
    }
}

/// Changes a model's emission, which must keep its number of states.
pub(super) fn edit<S: States>(
    word: WordModel<S>,
    change: impl FnOnce(&mut Padded<S>) -> Result<()>,
) -> Result<WordModel<S>> {
    let (chain, mut emission) = word.into_parts();
    change(&mut emission)?;
    Hmm::new(chain, emission)
}
