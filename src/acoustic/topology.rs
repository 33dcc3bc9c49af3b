//! The shape of a word's HMM, and all words side by side in one chain.
//!
//! A word of `n` states is a chain of `n + 2`: silence, its own states from left to right, and
//! silence again. Either silence may be passed by.

use std::ops::Range;

use sayso_core::hmm::{Chain, Filter, Scores, Transitions};

use crate::features::Frames;

/// The most states that a word may have.
pub(crate) const MAX_STATES: usize = 100;

/// The emitting state that every word's silences share. The words' own follow, in order.
pub(crate) const SILENCE: usize = 0;

/// An untrained chain for a word of `states` states that lasts about `frames` frames.
pub(crate) fn word_chain(states: usize, frames: f64) -> sayso_core::Result<Chain> {
    const SILENCE_STAYS: f64 = 0.85;
    const SKIP: f64 = 0.03;
    const CLIPPED: f64 = 0.02;
    let stay = (1.0 - states as f64 / frames).clamp(0.3, 0.9);
    let after = states + 1;

    let mut arcs = vec![
        (0, 0, SILENCE_STAYS),
        (0, 1, 1.0 - SILENCE_STAYS),
        (after, after, 1.0),
    ];
    for state in 1..=states {
        let skip = if state < states { SKIP } else { 0.0 };
        arcs.extend([(state, state, stay), (state, state + 1, 1.0 - stay - skip)]);
        if skip > 0.0 {
            arcs.push((state, state + 2, skip));
        }
    }

    // A recording may have lost the very start or end of its word.
    let (mut start, mut end) = (vec![0.0; after + 1], vec![0.0; after + 1]);
    (start[0], start[1]) = (0.5, 0.5);
    (end[states], end[after]) = (1.0, 1.0);
    let lost = states / 4;
    for step in 1..=lost {
        start[1 + step] = CLIPPED / lost as f64;
        start[1] -= start[1 + step];
        end[states - step] = CLIPPED / lost as f64;
    }
    Chain::new(start, Transitions::from_arcs(after + 1, arcs)?)?.with_end(end)
}

/// The number of a word chain's states that are not silence.
pub(crate) fn own_states(chain: &Chain) -> usize {
    chain.states() - 2
}

/// Says what is wrong, unless `chain` has the shape that [`word_chain`] gives.
pub(crate) fn check_word_chain(chain: &Chain) -> Result<(), String> {
    let (states, transitions) = (chain.states(), chain.transitions());
    let is_sound = (3..=MAX_STATES + 2).contains(&states)
        && chain.start()[1] > 0.0
        && chain
            .end()
            .is_some_and(|end| end[states - 2] > 0.0 && end.iter().all(|&weight| weight <= 1.0))
        && transitions
            .arcs()
            .all(|(from, to, _)| (from..=from + 2).contains(&to))
        && (1..states - 1).all(|state| {
            transitions.probability(state, state) > 0.0
                && transitions.probability(state, state + 1) > 0.0
        });
    if is_sound {
        Ok(())
    } else {
        Err("a word's states do not run from left to right".to_owned())
    }
}

/// Word chains joined with no arcs between them, so that one forward pass scores them all.
#[derive(Clone)]
pub(crate) struct WordBank {
    joined: Chain,
    words: Vec<Entry>,
}

#[derive(Clone)]
struct Entry {
    /// The word's own emitting states.
    emitting: Range<usize>,
    /// The states of the joined chain that the word may end in, with their log weights.
    ends: Vec<(usize, f64)>,
}

impl WordBank {
    pub(crate) fn new<'a>(chains: impl IntoIterator<Item = &'a Chain>) -> sayso_core::Result<Self> {
        let chains: Vec<&Chain> = chains.into_iter().collect();
        // The joined chain starts in each word with this chance, which the end weights undo.
        let share = 1.0 / chains.len() as f64;
        let (mut start, mut arcs, mut words) = (Vec::new(), Vec::new(), Vec::new());
        let mut first_emitting = SILENCE + 1;
        for chain in chains {
            let first = start.len();
            start.extend(chain.start().iter().map(|probability| probability * share));
            arcs.extend(
                chain
                    .transitions()
                    .arcs()
                    .map(|(from, to, probability)| (first + from, first + to, probability)),
            );
            let ends = chain
                .end()
                .unwrap_or_default()
                .iter()
                .zip(first..)
                .filter(|(weight, _)| **weight > 0.0);
            let emitting = first_emitting..first_emitting + own_states(chain);
            first_emitting = emitting.end;
            words.push(Entry {
                emitting,
                ends: ends
                    .map(|(weight, state)| (state, (weight / share).ln()))
                    .collect(),
            });
        }
        let transitions = Transitions::from_arcs(start.len(), arcs)?;
        Ok(Self {
            joined: Chain::new(start, transitions)?,
            words,
        })
    }

    /// The emitting states of a word, silence apart.
    pub(crate) fn emitting_states(&self, word: usize) -> Range<usize> {
        self.words[word].emitting.clone()
    }

    /// Frames enough for every word to run its course.
    pub(crate) fn frames_needed(&self) -> usize {
        self.words
            .iter()
            .map(|word| word.emitting.len())
            .max()
            .unwrap_or(0)
    }

    /// Each word's forward log-likelihood, given every emitting state's score for every frame.
    pub(crate) fn log_likelihoods(&self, scores: &Frames<f64>) -> sayso_core::Result<Vec<f64>> {
        let mut filter = Filter::new(&self.joined);
        let mut spread = Vec::with_capacity(self.joined.states());
        for frame in scores.iter() {
            spread.clear();
            self.words
                .iter()
                .for_each(|word| word.push_scores(frame, &mut spread));
            filter.update(&spread)?;
        }
        let ended = |word: &Entry| {
            log_sum_exp(
                word.ends
                    .iter()
                    .map(|&(state, weight)| filter.log_joint(state) + weight),
            )
        };
        Ok(self.words.iter().map(ended).collect())
    }

    /// The columns of `scores` that one word's chain needs.
    pub(crate) fn scores_of(
        &self,
        word: usize,
        scores: &Frames<f64>,
    ) -> sayso_core::Result<Scores> {
        let word = &self.words[word];
        let states = word.emitting.len() + 2;
        let mut values = Vec::with_capacity(states * scores.len());
        scores
            .iter()
            .for_each(|frame| word.push_scores(frame, &mut values));
        Scores::new(states, values)
    }
}

impl Entry {
    fn push_scores(&self, frame: &[f64], scores: &mut Vec<f64>) {
        scores.push(frame[SILENCE]);
        scores.extend_from_slice(&frame[self.emitting.clone()]);
        scores.push(frame[SILENCE]);
    }
}

/// The logarithm of a sum, from the logarithms of its terms.
pub(crate) fn log_sum_exp(terms: impl IntoIterator<Item = f64>) -> f64 {
    terms.into_iter().fold(f64::NEG_INFINITY, |sum, term| {
        let (high, low) = (sum.max(term), sum.min(term));
        if high - low < 40.0 {
            high + (low - high).exp().ln_1p()
        } else {
            high
        }
    })
}
