//! Keyword spotting: the words in a loop with a background model, which takes all other sound.

use std::ops::Range;

use sayso_core::hmm::{Chain, Scores};

use super::graph::{Graph, Place, Shape, Weighting};
use super::network::Network;
use crate::Result;
use crate::features::Frames;
use crate::recognize::FirstPass;

const BACKGROUND_STAYS: f64 = 0.9;
/// By how many nats a word must beat the background.
const WORD_PENALTY: f64 = 10.0;

pub(crate) struct KeywordLoop {
    /// It starts in the background, and may end anywhere.
    chain: Chain,
    graph: Graph,
    /// Each word's first emitting state.
    first_states: Vec<usize>,
}

/// A word on the best path.
pub(crate) struct Keyword {
    pub word: usize,
    pub frames: Range<usize>,
}

impl KeywordLoop {
    /// A loop of the allowed words.
    pub(crate) fn new(FirstPass { acoustic, priors }: &FirstPass) -> Result<Self> {
        let words = &acoustic.hmms.words;
        let network = Network::free_loop(words.len()).weighted_by(priors);
        let shapes: Vec<Shape> = words
            .iter()
            .map(Shape::evenly_timed)
            .collect::<sayso_core::Result<_>>()?;
        let weighting = Weighting {
            pause: BACKGROUND_STAYS,
            run_on: 0.0,
            language: 1.0,
            word_penalty: WORD_PENALTY,
        };
        let graph = Graph::new(&network, &shapes, &weighting)?;
        Ok(Self {
            chain: Chain::new(
                graph.chain.start().to_vec(),
                graph.chain.transitions().clone(),
            )?,
            first_states: (0..words.len())
                .map(|word| acoustic.scorer.bank.emitting_states(word).start)
                .collect(),
            graph,
        })
    }

    /// The words on the best path, given each emitting state's log odds against the background for
    /// one or more frames. A word that reaches the last frame may not be over.
    pub(crate) fn best_path(&self, log_odds: &Frames) -> Result<Vec<Keyword>> {
        let mut scores = Vec::with_capacity(log_odds.len() * self.chain.states());
        for frame in log_odds.iter() {
            self.graph.push_scores(&mut scores, |place| match place {
                Place::Junction => 0.0,
                Place::Word { word, state } => frame[self.first_states[word] + state].into(),
            });
        }
        let path = self
            .chain
            .viterbi(&Scores::new(self.chain.states(), scores)?)?;
        let words = self.graph.words_along(path.states());
        Ok(words
            .map(|(word, frames)| Keyword { word, frames })
            .collect())
    }
}
