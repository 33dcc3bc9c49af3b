//! A sentence is searched twice: over frames, for where the words are, and over those stretches,
//! for which words they are.

use std::sync::Arc;

use super::graph::{Topology, Weighting, compile};
use super::network::Network;
use crate::Result;
use crate::acoustic::{SILENCE, background_score};
use crate::decode::{Graph, Search, Segment};
use crate::features::{Learned, Sentence};
use crate::model::AcousticModel;

/// A pause scores as silence, but never this much worse than the best state of all. So it can
/// also take a breath, a hesitation, or the step from one word into the next.
const PAUSE_SHORTFALL: f32 = 6.0;
/// A sentence is unfinished if the beginning of one beats every whole one by so many nats.
const UNFINISHED_NATS: f64 = 20.0;
/// States are scored for this many frames at once, so that their table does not grow with a clip.
const BLOCK_FRAMES: usize = 256;

pub(super) struct SentenceSearch {
    by_frame: Arc<Graph>,
    by_word: Arc<Graph>,
    acoustic_scale: f32,
}

/// The best sentence in some frames.
pub(super) struct BestPath {
    /// None if no sentence is short enough to fit.
    pub words: Vec<Segment>,
    pub is_unfinished: bool,
}

impl SentenceSearch {
    pub fn new(model: &AcousticModel, learned: Learned, network: &Network) -> Result<Self> {
        let pause = 0.9;
        let (words, acoustic_scale, by_frame) = match learned {
            Learned::Alone => {
                let weighting = Weighting {
                    pause,
                    run_on: 0.0,
                    language: 2.0,
                    word_penalty: 10.0,
                };
                (Topology::trained(model), 1.0, weighting)
            }
            Learned::InSentences => {
                let weighting = Weighting {
                    pause,
                    run_on: 0.7,
                    language: 1.0,
                    word_penalty: model.scorer.matcher.fluent_word_penalty(),
                };
                (Topology::evenly_timed(model)?, 2.5, weighting)
            }
        };
        let whole_words = Vec::from_iter((1..=words.len()).map(Topology::single_state));
        let by_word = Weighting {
            pause: 0.0,
            run_on: 0.0,
            language: 1.0,
            word_penalty: 0.0,
        };
        Ok(Self {
            by_frame: Arc::new(compile(network, &words, &by_frame)),
            by_word: Arc::new(compile(network, &whole_words, &by_word)),
            acoustic_scale,
        })
    }

    pub fn best_path(&self, model: &AcousticModel, sentence: &Sentence) -> Result<BestPath> {
        let Sentence { frames, pauses } = sentence;
        let mut search = exact(&self.by_frame);
        for first in (0..frames.len()).step_by(BLOCK_FRAMES) {
            let block = frames.slice(first..frames.len().min(first + BLOCK_FRAMES));
            let mut scores = model.scorer.state_scores(&block)?;
            for (scores, &is_pause) in scores.iter_mut().zip(&pauses[first..]) {
                // Else a word whose last state learned from quiet frames could run on through a pause.
                let shortfall = if is_pause { 0.0 } else { PAUSE_SHORTFALL };
                scores[SILENCE] = background_score(scores, shortfall);
                (scores.iter_mut()).for_each(|score| *score *= self.acoustic_scale);
                search.advance(scores);
            }
        }
        let (score, words) = (search.best_final_path()).unwrap_or((f64::NEG_INFINITY, Vec::new()));
        Ok(BestPath {
            words,
            is_unfinished: search.best_score() > score + UNFINISHED_NATS,
        })
    }

    /// The best sentence, given every word's log-likelihood for each stretch.
    pub fn words(&self, log_likelihoods: &[Vec<f64>]) -> Vec<usize> {
        let mut search = exact(&self.by_word);
        let mut pause = vec![f32::NEG_INFINITY; 1 + log_likelihoods.first().map_or(0, Vec::len)];
        pause[SILENCE] = 0.0;
        search.advance(&pause);
        for stretch in log_likelihoods {
            let words = stretch.iter().map(|&value| value as f32);
            search.advance(&Vec::from_iter(
                [f32::NEG_INFINITY].into_iter().chain(words),
            ));
            search.advance(&pause);
        }
        let (_, words) = search.best_final_path().unwrap_or_default();
        words.into_iter().map(|word| word.label).collect()
    }
}

/// A beam could lose every whole sentence, where what was said is like none.
fn exact(graph: &Arc<Graph>) -> Search {
    Search::new(Arc::clone(graph), f64::INFINITY)
}
