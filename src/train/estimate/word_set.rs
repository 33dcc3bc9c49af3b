//! Word models in training: each word's states between two silences, which all words share.

use sayso_core::Result;
use sayso_core::emission::Emission;
use sayso_core::hmm::{Chain, Hmm};

use crate::acoustic::{Embedding, Scorer};
use crate::parallel;
use crate::train::emission::States;

pub(crate) type WordModel<S> = Hmm<WithSilence<S>>;

/// A word's states with a silence state before and after: the emission of a word chain.
#[derive(Clone)]
pub(crate) struct WithSilence<T> {
    pub speech: T,
    pub silence: T,
}

impl<S: States> Emission for WithSilence<S> {
    type Observation = [S::Value];
    type Statistics = WithSilence<S::Statistics>;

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
        WithSilence {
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
pub(crate) struct WordSet<S> {
    pub words: Vec<WordModel<S>>,
}

impl<S: States> WordSet<S> {
    pub(crate) fn silence(&self) -> &S {
        &self.words[0].emission().silence
    }

    pub(crate) fn chains(&self) -> impl Iterator<Item = &Chain> {
        self.words.iter().map(Hmm::chain)
    }

    /// Gives each word that has fewer `clips` than another what it lacks for that reason alone.
    /// It fits its own clips closely, and would else lose every stranger to its neighbours.
    pub(crate) fn compensated(mut self, clips: &[usize]) -> Result<Self> {
        let most = clips.iter().copied().max().unwrap_or(1);
        for (word, &clips) in self.words.iter_mut().zip(clips) {
            *word = shifted(word, shortfall::<S>(clips, most))?;
        }
        Ok(self)
    }

    /// The models as recognition would score them.
    pub(crate) fn scorer(&self, embedding: Option<Embedding>) -> Result<Scorer> {
        Scorer::new(self.chains(), &self.all_states()?.to_emissions(), embedding)
    }

    /// The same models with silence copied into each one's own states, which scores a frame in one
    /// step instead of two.
    pub(super) fn flattened(&self) -> Result<Vec<Hmm<S>>> {
        parallel::try_map_indices(self.words.len(), |word| {
            let WithSilence { speech, silence } = self.words[word].emission();
            let states = S::join(&[silence, speech, silence])?;
            Hmm::new(self.words[word].chain().clone(), states)
        })
    }

    /// Silence and then every word's states: the numbering that a `WordBank` expects.
    pub(crate) fn all_states(&self) -> Result<S> {
        let speech = self.words.iter().map(|word| &word.emission().speech);
        S::join(
            &std::iter::once(self.silence())
                .chain(speech)
                .collect::<Vec<_>>(),
        )
    }
}

/// The nats a frame by which a word of so many `clips` scores strangers lower than one with the `most`.
pub(crate) fn shortfall<S: States>(clips: usize, most: usize) -> f32 {
    let gap = |clips: usize| S::GENERALIZATION_GAP / (clips as f32).sqrt();
    gap(clips) - gap(most.max(clips))
}

/// A model whose own states score every frame so many `nats` higher.
pub(crate) fn shifted<S: States>(word: &WordModel<S>, nats: f32) -> Result<WordModel<S>> {
    edited(word, |emission| {
        emission.speech.shift(nats);
        Ok(())
    })
}

/// A model with a changed emission, which must keep its number of states.
pub(crate) fn edited<S: States>(
    word: &WordModel<S>,
    change: impl FnOnce(&mut WithSilence<S>) -> Result<()>,
) -> Result<WordModel<S>> {
    let mut emission = word.emission().clone();
    change(&mut emission)?;
    Hmm::new(word.chain().clone(), emission)
}
