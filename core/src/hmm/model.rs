//! A chain together with what its states emit.

use serde::{Deserialize, Serialize};

use super::scores::{Frames, Scorer};
use super::viterbi::BestScores;
use super::{Chain, Filter, Path, Posterior, Scores, Sequence};
use crate::emission::Emission;
use crate::{Error, Result, check};

/// A hidden Markov model. The [module's page](super) shows it at work.
///
/// Every method that takes a sequence fails if it is empty or the emission refuses one of its
/// observations.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(
    try_from = "Unchecked<E>",
    bound(deserialize = "E: Emission + Deserialize<'de>")
)]
pub struct Hmm<E> {
    pub(super) chain: Chain,
    pub(super) emission: E,
}

#[derive(Deserialize)]
struct Unchecked<E> {
    chain: Chain,
    emission: E,
}

impl<E> Hmm<E> {
    /// The start, transitions and end weights.
    pub fn chain(&self) -> &Chain {
        &self.chain
    }

    /// What the states emit.
    pub fn emission(&self) -> &E {
        &self.emission
    }

    /// Takes the model apart.
    pub fn into_parts(self) -> (Chain, E) {
        (self.chain, self.emission)
    }
}

impl<E: Emission> Hmm<E> {
    /// Joins a chain and an emission.
    ///
    /// # Errors
    /// If they have different numbers of states.
    pub fn new(chain: Chain, emission: E) -> Result<Self> {
        check::size("states in the emission", chain.states(), emission.states())?;
        Ok(Self { chain, emission })
    }

    /// A model of one state, whose observations are independent of each other and of their order.
    ///
    /// With a [`GaussianMixture`](crate::emission::GaussianMixture) this is a plain mixture
    /// model: the baseline that shows what order is worth.
    ///
    /// # Errors
    /// If the emission has more than one state.
    pub fn order_blind(emission: E) -> Result<Self> {
        Self::new(Chain::uniform(1)?, emission)
    }

    /// Every state's log score for every observation, for the methods of [`Chain`].
    pub fn scores(&self, sequence: impl Sequence<Observation = E::Observation>) -> Result<Scores> {
        let mut frames = Scorer::new(&self.emission, &sequence);
        let mut values = check::room_for("table of scores", frames.steps(), frames.states())?;
        for step in 0..frames.steps_for(self.chain.states())? {
            values.extend_from_slice(frames.at(step)?.logs);
        }
        Scores::new(self.chain.states(), values)
    }

    /// The log probability of a sequence, in constant memory; `-inf` if it is impossible.
    pub fn log_likelihood(
        &self,
        sequence: impl Sequence<Observation = E::Observation>,
    ) -> Result<f64> {
        Ok(self.filter(sequence)?.final_log_likelihood())
    }

    /// A filter that has taken in the sequence, ready to predict or to take in more.
    pub fn filter(&self, sequence: impl Sequence<Observation = E::Observation>) -> Result<Filter> {
        Filter::after(&self.chain, Scorer::new(&self.emission, &sequence))
    }

    /// For each step, the probability of each state given the observations up to then.
    ///
    /// # Errors
    /// [`Error::Impossible`], at the step where the sequence becomes so.
    pub fn filtered(
        &self,
        sequence: impl Sequence<Observation = E::Observation>,
    ) -> Result<Vec<Vec<f64>>> {
        Filter::probabilities_along(&self.chain, &mut Scorer::new(&self.emission, &sequence))
    }

    /// The first step at which no path is left, or `None` if the sequence is possible. If paths
    /// survive but none may end where it is, that is the last step.
    pub fn impossible_step(
        &self,
        sequence: impl Sequence<Observation = E::Observation>,
    ) -> Result<Option<usize>> {
        Filter::impossible_step(&self.chain, &mut Scorer::new(&self.emission, &sequence))
    }

    /// The distribution of the hidden states given the whole sequence.
    ///
    /// # Errors
    /// [`Error::Impossible`] if the sequence has probability zero.
    pub fn smooth(
        &self,
        sequence: impl Sequence<Observation = E::Observation>,
    ) -> Result<Posterior> {
        Posterior::new(&self.chain, Scorer::new(&self.emission, &sequence))
    }

    /// The most probable path of hidden states.
    ///
    /// # Errors
    /// [`Error::Impossible`] if the sequence has probability zero.
    pub fn viterbi(&self, sequence: impl Sequence<Observation = E::Observation>) -> Result<Path> {
        BestScores::new(&self.chain, Scorer::new(&self.emission, &sequence))?.best_path()
    }

    /// The `count` most probable paths, best first; fewer if fewer are possible.
    ///
    /// # Errors
    /// [`Error::Impossible`] if the sequence has probability zero.
    pub fn best_paths(
        &self,
        sequence: impl Sequence<Observation = E::Observation>,
        count: usize,
    ) -> Result<Vec<Path>> {
        self.chain.best_paths(&self.scores(sequence)?, count)
    }
}

impl<E: Emission> TryFrom<Unchecked<E>> for Hmm<E> {
    type Error = Error;
    fn try_from(parts: Unchecked<E>) -> Result<Self> {
        Self::new(parts.chain, parts.emission)
    }
}
