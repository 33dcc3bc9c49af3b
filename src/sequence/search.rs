//! The two Viterbi searches: over frames, for where the words are, and over those stretches, for
//! which words they are.

use std::ops::Range;

use sayso_core::hmm::{Chain, Path, Scores};

use super::graph::{Graph, Place, Shape, Weighting};
use super::network::Network;
use crate::Result;
use crate::acoustic::background_score;
use crate::features::{Frames, Learned, Sentence};
use crate::model::{AcousticModel, WordHmm};

const PAUSE_STAYS: f64 = 0.9;
/// A junction scores as silence, but never this much worse than the best state of all. So it can
/// also take a breath, a hesitation, or the step from one word into the next.
const JUNCTION_SHORTFALL: f32 = 6.0;

struct Weights {
    acoustic: f64,
    language: f64,
    word_penalty: f64,
    run_on: f64,
}

impl Weights {
    fn of(model: &AcousticModel, learned: Learned) -> Self {
        match learned {
            Learned::Alone => Self {
                acoustic: 1.0,
                language: 2.0,
                word_penalty: 10.0,
                run_on: 0.0,
            },
            Learned::InSentences => Self {
                acoustic: 2.5,
                language: 1.0,
                word_penalty: model.front_end.recipe().fluent_word_penalty,
                run_on: 0.7,
            },
        }
    }
}

/// The most states times frames in one search, which keeps two tables of that many doubles.
const MOST_CELLS: usize = 1 << 25;
/// The same where a long search can be done in windows.
const WINDOW_CELLS: usize = 1 << 22;
/// A window's last frames are searched again with the next, when more is known.
const LOOKAHEAD_FRAMES: usize = 150;

pub(super) struct Search {
    by_frame: Graph,
    by_word: Graph,
    /// Whether a word bears only on the next, so that the distant past can be settled.
    forgets: bool,
    weights: Weights,
}

impl Search {
    pub fn new(
        model: &AcousticModel,
        learned: Learned,
        network: &Network,
        forgets: bool,
    ) -> Result<Self> {
        let words = &model.hmms.words;
        let shape = |word: &WordHmm| match learned {
            Learned::InSentences => Shape::evenly_timed(word),
            Learned::Alone => Ok(Shape::of(&word.chain)),
        };
        let shapes = words
            .iter()
            .map(shape)
            .collect::<sayso_core::Result<Vec<_>>>()?;
        let weights = Weights::of(model, learned);
        let steps: Vec<Shape> = words.iter().map(|_| Shape::single_step()).collect();
        let by_frame = Weighting {
            pause: PAUSE_STAYS,
            run_on: weights.run_on,
            language: weights.language,
            word_penalty: weights.word_penalty,
        };
        let by_word = Weighting {
            pause: 0.0,
            run_on: 0.0,
            language: 1.0,
            word_penalty: 0.0,
        };
        Ok(Self {
            by_frame: Graph::new(network, &shapes, &by_frame)?,
            by_word: Graph::new(network, &steps, &by_word)?,
            forgets,
            weights,
        })
    }

    /// The most frames of the front end that one search may take.
    pub fn most_frames(&self) -> usize {
        match self.forgets {
            true => usize::MAX,
            false => MOST_CELLS / self.by_frame.chain.states(),
        }
    }

    /// Each word of the best path, with its frames; none if no sentence is short enough to fit.
    pub fn stretches(
        &self,
        model: &AcousticModel,
        sentence: &Sentence,
    ) -> Result<Vec<(usize, Range<usize>)>> {
        let Sentence { frames, pauses } = sentence;
        let whole = &self.by_frame.chain;
        let window = match self.forgets {
            true => (WINDOW_CELLS / whole.states()).max(3 * LOOKAHEAD_FRAMES),
            false => frames.len(),
        };
        let (mut states, mut start) = (Vec::new(), whole.start().to_vec());
        while states.len() < frames.len() {
            let span = states.len()..frames.len().min(states.len() + window);
            let is_last = span.end == frames.len();
            let mut chain = Chain::new(start.clone(), whole.transitions().clone())?;
            if let Some(end) = whole.end().filter(|_| is_last) {
                chain = chain.with_end(end.to_vec())?;
            }
            let scores = self.scores(model, &frames.slice(span.clone()), &pauses[span])?;
            let Some(path) = best_path(&chain, &scores)? else {
                return Ok(Vec::new());
            };
            let settled = path.states().len() - if is_last { 0 } else { LOOKAHEAD_FRAMES };
            states.extend_from_slice(&path.states()[..settled]);
            if let Some(&next) = path.states().get(settled) {
                start.fill(0.0);
                start[next] = 1.0;
            }
        }

        Ok(self.by_frame.words_along(&states).collect())
    }

    /// The best sentence, given every word's log-likelihood for each stretch.
    pub fn words(&self, log_likelihoods: &[Vec<f64>]) -> Result<Vec<usize>> {
        let graph = &self.by_word;
        let between = |place| match place {
            Place::Junction => 0.0,
            Place::Word { .. } => f64::NEG_INFINITY,
        };
        let mut scores = Vec::new();
        graph.push_scores(&mut scores, between);
        for stretch in log_likelihoods {
            graph.push_scores(&mut scores, |place| match place {
                Place::Junction => f64::NEG_INFINITY,
                Place::Word { word, .. } => stretch[word],
            });
            graph.push_scores(&mut scores, between);
        }
        let path = best_path(&graph.chain, &Scores::new(graph.chain.states(), scores)?)?;
        let word_at = |&state: &usize| match graph.places[state] {
            Place::Junction => None,
            Place::Word { word, .. } => Some(word),
        };
        Ok(path
            .iter()
            .flat_map(Path::states)
            .filter_map(word_at)
            .collect())
    }

    fn scores(&self, model: &AcousticModel, frames: &Frames, pauses: &[bool]) -> Result<Scores> {
        let states = self.by_frame.chain.states();
        let scale = self.weights.acoustic;
        let firsts: Vec<usize> = (0..model.hmms.words.len())
            .map(|word| model.scorer.bank.emitting_states(word).start)
            .collect();
        let mut scores = Vec::with_capacity(states * frames.len());
        for (frame, &is_pause) in model.scorer.state_scores(frames)?.iter().zip(pauses) {
            // Else a word whose last state learned from quiet frames could run on through a pause.
            let shortfall = if is_pause { 0.0 } else { JUNCTION_SHORTFALL };
            let junction = f64::from(background_score(frame, shortfall));
            self.by_frame.push_scores(&mut scores, |place| match place {
                Place::Junction => scale * junction,
                Place::Word { word, state } => scale * f64::from(frame[firsts[word] + state]),
            });
        }
        Ok(Scores::new(states, scores)?)
    }
}

fn best_path(chain: &Chain, scores: &Scores) -> Result<Option<Path>> {
    match chain.viterbi(scores) {
        Err(sayso_core::Error::Impossible) => Ok(None),
        path => Ok(Some(path?)),
    }
}
