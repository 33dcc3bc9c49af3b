//! All words' likelihoods at once.

use std::ops::Range;

use sayso_core::Result;
use sayso_core::hmm::{Chain, Filter, Scores, Transitions};

use super::{SILENCE, own_states};
use crate::features::Frames;

/// States enough to fill the vector registers, and few enough to stay in the fastest cache.
const BATCH_STATES: usize = 256;

/// Word chains joined with no arcs between them, so that one forward pass scores many.
#[derive(Clone)]
pub struct WordBank {
    chains: Vec<Chain>,
    /// Each word's own emitting states.
    emitting: Vec<Range<usize>>,
    batches: Vec<Batch>,
}

/// The words that share a forward pass.
#[derive(Clone)]
struct Batch {
    words: Range<usize>,
    joined: Chain,
    /// For each word, the states of the joined chain that it may end in, with their log weights.
    ends: Vec<Vec<(usize, f64)>>,
}

impl WordBank {
    pub fn new<'a>(chains: impl IntoIterator<Item = &'a Chain>) -> Result<Self> {
        let chains: Vec<Chain> = chains.into_iter().cloned().collect();
        let (mut emitting, mut batches) = (Vec::new(), Vec::new());
        let (mut first_state, mut first_word, mut batched_states) = (SILENCE + 1, 0, 0);
        for (word, chain) in chains.iter().enumerate() {
            emitting.push(first_state..first_state + own_states(chain));
            first_state += own_states(chain);
            batched_states += chain.states();
            let next = chains.get(word + 1);
            if next.is_none_or(|next| batched_states + next.states() > BATCH_STATES) {
                batches.push(Batch::new(&chains, first_word..word + 1)?);
                (first_word, batched_states) = (word + 1, 0);
            }
        }
        Ok(Self {
            chains,
            emitting,
            batches,
        })
    }

    /// The emitting states of a word, silence apart.
    pub fn emitting_states(&self, word: usize) -> Range<usize> {
        self.emitting[word].clone()
    }

    /// Frames enough for every word to run its course.
    pub(crate) fn frames_needed(&self) -> usize {
        self.emitting.iter().map(Range::len).max().unwrap_or(0)
    }

    /// Each word's forward log-likelihood, given every emitting state's score for every frame.
    pub fn log_likelihoods(&self, scores: &Frames) -> Result<Vec<f64>> {
        let mut log_likelihoods = Vec::with_capacity(self.emitting.len());
        for batch in &self.batches {
            let mut filter = Filter::new(&batch.joined);
            let mut by_state = vec![0.0; batch.joined.states()];
            for frame in scores.iter() {
                spread(frame, &self.emitting[batch.words.clone()], &mut by_state);
                filter.update_f32(&by_state)?;
            }
            log_likelihoods.extend(batch.ends.iter().map(|ends| {
                log_sum_exp(
                    ends.iter()
                        .map(|&(state, weight)| filter.log_joint(state) + weight),
                )
            }));
        }
        Ok(log_likelihoods)
    }

    /// For each frame, the word's own state on its best path, counted from 0, or `None` in silence.
    pub fn align(&self, word: usize, scores: &Frames) -> Result<Vec<Option<usize>>> {
        let states = self.emitting[word].len() + 2;
        let mut values = vec![0.0; states * scores.len()];
        for (frame, by_state) in scores.iter().zip(values.chunks_exact_mut(states)) {
            spread(frame, &self.emitting[word..=word], by_state);
        }
        let scores = Scores::new(states, values.into_iter().map(f64::from).collect())?;
        let own = |&state: &usize| (1..states - 1).contains(&state).then(|| state - 1);
        let path = self.chains[word].viterbi(&scores)?;
        Ok(path.states().iter().map(own).collect())
    }
}

impl Batch {
    fn new(chains: &[Chain], words: Range<usize>) -> Result<Self> {
        // The joined chain starts in each word with this chance, which the end weights undo.
        let share = 1.0 / words.len() as f64;
        let (mut start, mut arcs, mut ends) = (Vec::new(), Vec::new(), Vec::new());
        for chain in &chains[words.clone()] {
            let first = start.len();
            start.extend(chain.start().iter().map(|probability| probability * share));
            let own_arcs = chain.transitions().arcs();
            arcs.extend(own_arcs.map(|(from, to, chance)| (first + from, first + to, chance)));
            let weights = (first..).zip(chain.end().unwrap_or_default());
            ends.push(
                weights
                    .filter(|&(_, &weight)| weight > 0.0)
                    .map(|(state, weight)| (state, (weight / share).ln()))
                    .collect(),
            );
        }
        let transitions = Transitions::from_arcs(start.len(), arcs)?;
        Ok(Self {
            words,
            joined: Chain::new(start, transitions)?,
            ends,
        })
    }
}

/// Lays out a frame's scores for the chains of `words`: each word's own between two silences.
fn spread(frame: &[f32], words: &[Range<usize>], mut by_state: &mut [f32]) {
    for own in words {
        let chain;
        (chain, by_state) = by_state.split_at_mut(own.len() + 2);
        chain[1..=own.len()].copy_from_slice(&frame[own.clone()]);
        (chain[0], chain[own.len() + 1]) = (frame[SILENCE], frame[SILENCE]);
    }
}

/// The logarithm of a sum, from the logarithms of its terms.
pub fn log_sum_exp(terms: impl IntoIterator<Item = f64>) -> f64 {
    terms.into_iter().fold(f64::NEG_INFINITY, |sum, term| {
        let (high, low) = (sum.max(term), sum.min(term));
        if high - low < 40.0 {
            high + (low - high).exp().ln_1p()
        } else {
            high
        }
    })
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::acoustic::word_chain;

    #[test]
    fn every_word_scores_as_it_would_alone() {
        let sizes = (1..40).chain([100, 100, 100, 3]);
        let chains: Vec<Chain> = sizes.map(|n| word_chain(n, 60.0).unwrap()).collect();
        let bank = WordBank::new(&chains).unwrap();
        let width = 1 + chains.iter().map(own_states).sum::<usize>();
        let mut rng = StdRng::seed_from_u64(0);
        let values = (0..110 * width).map(|_| rng.random_range(-30.0..0.0));
        let scores = Frames::from_values(width, values.collect());

        let together = bank.log_likelihoods(&scores).unwrap();
        assert!(bank.batches.len() > 3 && together.len() == chains.len());
        let mut first = 1;
        for (chain, together) in chains.iter().zip(together) {
            let own = first..first + own_states(chain);
            first = own.end;
            let row = |frame: &[f32]| [&frame[..1], &frame[own.clone()], &frame[..1]].concat();
            let values = scores.iter().flat_map(row).map(f64::from).collect();
            let alone = chain.log_likelihood(&Scores::new(chain.states(), values).unwrap());
            assert!((alone.unwrap() - together).abs() < 1e-4);
        }
    }
}
