//! One utterance scored against every word, and the cues that tell how well a word fits it.

use std::ops::Range;

use sayso_core::Result;
use sayso_core::hmm::Chain;

use super::Cues;
use crate::acoustic::{SILENCE, WordBank, log_sum_exp};
use crate::features::Frames;

pub(crate) struct Hearing<'a> {
    bank: &'a WordBank,
    scores: Frames,
    /// The words' forward log-likelihoods, and then the fillers'.
    pub log_likelihoods: Vec<f64>,
}

impl<'a> Hearing<'a> {
    /// `scores` has a column for each emitting state, and frames enough for every word.
    pub(crate) fn new(bank: &'a WordBank, scores: Frames) -> Result<Self> {
        Ok(Self {
            log_likelihoods: bank.log_likelihoods(&scores)?,
            bank,
            scores,
        })
    }

    /// How well `word` fits, whose HMM is `chain` and whose speech typically lasts `usual_frames`.
    ///
    /// `head_starts` has a log prior for each word, in the units of the log-likelihoods. A word
    /// whose head start is `-inf` is treated as if it had never been taught.
    pub(crate) fn cues(
        &self,
        word: usize,
        chain: &Chain,
        usual_frames: f64,
        head_starts: &[f64],
    ) -> Result<Cues> {
        let frames = self.scores.len() as f64;
        let (words, fillers) = self.log_likelihoods.split_at(head_starts.len());
        let joint = |index: usize| words[index] + head_starts[index];
        let rivals = log_sum_exp((0..words.len()).filter(|&rival| rival != word).map(joint));
        // Leads are squashed, because doubling a large one adds little certainty.
        let lead = |nats: f64| {
            if nats.is_finite() {
                (2.0 * nats / frames).asinh()
            } else {
                0.0
            }
        };

        let path = chain.viterbi(&self.bank.scores_of(word, &self.scores)?)?;
        let own = self.bank.emitting_states(word);
        let untaught: Vec<Range<usize>> = (0..words.len())
            .filter(|&word| head_starts[word] == f64::NEG_INFINITY)
            .map(|word| self.bank.emitting_states(word))
            .collect();

        // How far the path falls short of the best state of any word, frame by frame.
        let mut by_state = vec![(0.0, 0.0); own.len()];
        let (mut shortfall, mut fit, mut spoken) = (0.0, 0.0, 0.0);
        for (frame, &state) in self.scores.iter().zip(path.states()) {
            let own_state = state.checked_sub(1).filter(|&state| state < own.len());
            let score = frame[own_state.map_or(SILENCE, |state| own.start + state)];
            let gap = f64::from(score - best_outside(frame, &untaught));
            shortfall += gap;
            if let Some(state) = own_state {
                by_state[state] = (by_state[state].0 + gap, by_state[state].1 + 1.0);
                fit += f64::from(score);
                spoken += 1.0;
            }
        }
        // A wrong word hurries through the states that do not suit it, so here all count alike.
        let mut state_gaps: Vec<f64> = by_state
            .iter()
            .filter(|(_, count)| *count > 0.0)
            .map(|(gap, count)| gap / count)
            .collect();
        state_gaps.sort_by(f64::total_cmp);
        let worst = &state_gaps[..state_gaps.len().div_ceil(3)];

        // Leads over other words and over fillers, the shortfall overall and at its worst, the
        // plain fit, how usual the length is, and the share of the states visited.
        Ok([
            lead(joint(word) - rivals),
            lead(words[word] - log_sum_exp(fillers.iter().copied())),
            shortfall / frames,
            worst.iter().sum::<f64>() / worst.len().max(1) as f64,
            fit / f64::max(spoken, 1.0),
            -(f64::max(spoken, 1.0) / usual_frames).ln().powi(2),
            state_gaps.len() as f64 / own.len() as f64,
        ])
    }
}

/// The highest of `scores` outside the `excluded` ranges, which are in order.
fn best_outside(scores: &[f32], excluded: &[Range<usize>]) -> f32 {
    let (mut best, mut start) = (f32::NEG_INFINITY, 0);
    for range in excluded {
        best = best.max(highest(&scores[start..range.start]));
        start = range.end;
    }
    best.max(highest(&scores[start..]))
}

pub(crate) fn highest(scores: &[f32]) -> f32 {
    let higher = |a: f32, b: f32| if a > b { a } else { b };
    let (blocks, rest) = scores.as_chunks::<16>();
    let lanes = blocks.iter().fold([f32::NEG_INFINITY; 16], |best, block| {
        std::array::from_fn(|lane| higher(best[lane], block[lane]))
    });
    lanes
        .iter()
        .chain(rest)
        .copied()
        .fold(f32::NEG_INFINITY, higher)
}
