//! What a model knows of a space of embeddings.
//!
//! The emissions see only the few directions that part the model's own states, so they cannot
//! tell how far a sound lies from all of them. Templates can: each state's mean direction in the
//! whole space, once the ways in which a state varies have been whitened away.

use std::ops::Range;

use sayso_core::Result;
use sayso_core::hmm::Scores;

use super::topology::strict_chain;
use super::{AffineMap, SILENCE, Vectors};
use crate::features::Frames;
use crate::simd::highest;

#[derive(Clone, Debug)]
pub struct Embedding {
    /// From a frame to what the emissions observe.
    pub projection: AffineMap,
    pub templates: Templates,
}

#[derive(Clone, Debug)]
pub struct Templates {
    pub whitening: AffineMap,
    /// A unit vector for each emitting state.
    pub states: Vectors,
    /// Unit vectors that cover ordinary talk. There may be none.
    pub background: Vectors,
}

/// Frames made ready to compare with templates.
pub struct Whitened {
    pub directions: Frames,
    /// Each frame's best cosine with ordinary talk.
    background: Vec<f32>,
    /// Each frame's similarity to silence.
    pub silence: Vec<f32>,
}

/// A word's best path through some frames.
pub struct Match {
    /// Each frame's state, or `None` outside the word, and its similarity to that.
    pub path: Vec<(Option<usize>, f32)>,
    /// The mean similarity of each state's frames.
    by_state: Vec<f32>,
}

impl Embedding {
    /// Says what is wrong, unless this suits `states` states on frames of `width` values.
    pub fn check(&self, states: usize, width: usize) -> Result<(), String> {
        let templates = &self.templates;
        let fits = self.projection.is_sound(width)
            && templates.whitening.is_sound(width)
            && templates.whitening.axes.len() == width
            && templates.states.is_sound(width, 1.001)
            && templates.states.len() == states
            && templates.background.is_sound(width, 1.001);
        match fits {
            true => Ok(()),
            false => Err(format!(
                "its templates do not suit {states} states of {width} values"
            )),
        }
    }
}

impl Templates {
    pub(crate) fn whiten(&self, frames: &Frames) -> Whitened {
        let directions = self.whitening.apply(frames).normalized();
        let background = match self.background.len() {
            0 => vec![0.0; frames.len()],
            count => (self.background.dot(0..count, &directions).iter())
                .map(highest)
                .collect(),
        };
        let mut whitened = Whitened {
            directions,
            background,
            silence: Vec::new(),
        };
        whitened.silence = self
            .similarities(SILENCE..SILENCE + 1, &whitened)
            .values()
            .to_vec();
        whitened
    }

    /// Each frame's similarity to each of some emitting `states`: its cosine, less its best with
    /// ordinary talk. Above zero, the state explains it better than anything else that is known.
    pub(crate) fn similarities(&self, states: Range<usize>, frames: &Whitened) -> Frames {
        let mut cosines = self.states.dot(states, &frames.directions);
        for (cosines, background) in cosines.iter_mut().zip(&frames.background) {
            cosines.iter_mut().for_each(|cosine| *cosine -= background);
        }
        cosines
    }
}

impl Match {
    /// The path through every one of a word's states, between stretches that score as `outside`.
    /// There are frames enough for that.
    pub fn best(similarities: &Frames, outside: &[f32]) -> Result<Self> {
        let states = similarities.width();
        let mut scores = Vec::with_capacity(similarities.len() * (states + 3));
        for (frame, outside) in similarities.iter().zip(outside) {
            let row = [outside]
                .into_iter()
                .chain(frame)
                .chain([outside, &f32::NEG_INFINITY]);
            scores.extend(row.map(|&score| f64::from(score)));
        }
        let scores = Scores::new(states + 3, scores)?;
        let best = strict_chain(states)?.viterbi(&scores)?;

        let (mut path, mut totals) = (Vec::new(), vec![(0.0, 0.0); states]);
        for (frame, &state) in best.states().iter().enumerate() {
            let similarity = scores.frame(frame)[state] as f32;
            let own = (1..=states).contains(&state).then(|| state - 1);
            if let Some(state) = own {
                totals[state] = (totals[state].0 + similarity, totals[state].1 + 1.0);
            }
            path.push((own, similarity));
        }
        let by_state = totals.iter().map(|(sum, frames)| sum / frames).collect();
        Ok(Self { path, by_state })
    }

    /// Each state counts once, since a wrong word hurries through those that do not suit it.
    pub fn mean(&self) -> f32 {
        mean(&self.by_state)
    }

    /// The sum over every frame, in the word or not.
    pub fn total(&self) -> f32 {
        self.path.iter().map(|step| step.1).sum()
    }

    /// The mean over the word's first, middle or last third: whichever is lowest.
    pub(crate) fn weakest_third(&self) -> f32 {
        let states = self.by_state.len();
        let third =
            |third: usize| &self.by_state[third * states / 3..((third + 1) * states).div_ceil(3)];
        (0..3).map(third).map(mean).fold(f32::INFINITY, f32::min)
    }
}

fn mean(values: &[f32]) -> f32 {
    values.iter().sum::<f32>() / values.len() as f32
}
