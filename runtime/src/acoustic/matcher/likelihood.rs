//! Matching by the emissions alone: every state of the model is a rival to every other.

use std::borrow::Cow;
use std::ops::Range;

use sayso_core::Result;

use super::{Hypothesis, Matcher, Predictors};
use crate::acoustic::{SILENCE, StateScorer, background_score, log_sum_exp};
use crate::features::{Frames, Sentence};
use crate::simd::highest;

pub(in crate::acoustic) struct Likelihoods;

impl Matcher for Likelihoods {
    fn observed<'a>(&self, frames: Cow<'a, Frames>) -> Cow<'a, Frames> {
        frames
    }

    fn keyword_scores(
        &self,
        emissions: &StateScorer,
        states: usize,
        sentence: &Sentence,
    ) -> Result<Frames> {
        /// The background scores as the best state of all does, less this.
        const SHORTFALL: f32 = 2.1;
        let mut odds = Frames::new(states);
        for (scores, &is_pause) in emissions
            .score(&sentence.frames)?
            .iter()
            .zip(&sentence.pauses)
        {
            let background = background_score(scores, if is_pause { 0.0 } else { SHORTFALL });
            odds.grow(1)
                .iter_mut()
                .zip(scores)
                .for_each(|(odds, score)| *odds = score - background);
        }
        Ok(odds)
    }

    /// Each value is standardised over the sound, or the first few cepstra would outweigh the rest.
    fn directions(&self, frames: &Frames) -> Frames {
        const LEAST_DEVIATION: f32 = 1e-3;
        let mut standardised = frames.clone();
        let count = frames.len().max(1) as f32;
        for index in 0..frames.width() {
            let column = frames.iter().map(|frame| frame[index]);
            let mean = column.clone().sum::<f32>() / count;
            let variance = column.map(|value| (value - mean).powi(2)).sum::<f32>() / count;
            let deviation = variance.sqrt().max(LEAST_DEVIATION);
            (standardised.iter_mut())
                .for_each(|frame| frame[index] = (frame[index] - mean) / deviation);
        }
        standardised.normalized()
    }

    fn same_sound_cosine(&self) -> f32 {
        0.6
    }

    fn tells_clicks_from_words(&self) -> bool {
        false
    }

    fn fluent_word_penalty(&self) -> f64 {
        15.0
    }

    fn predictor_names(&self) -> &'static [&'static str] {
        &[
            "lead_over_words",
            "lead_over_fillers",
            "shortfall",
            "worst_shortfall",
            "fit",
            "usual_length",
            "states_visited",
        ]
    }

    fn predictors(&self, hypothesis: &Hypothesis) -> Result<Predictors> {
        let &Hypothesis {
            word,
            usual_frames,
            log_priors,
            bank,
            scored,
        } = hypothesis;
        let scores = &scored.state_scores;
        let frames = scores.len() as f64;
        let (words, fillers) = scored.log_likelihoods.split_at(log_priors.len());
        let joint = |index: usize| words[index] + log_priors[index];
        let rivals = log_sum_exp((0..words.len()).filter(|&rival| rival != word).map(joint));
        // Leads are squashed, because doubling a large one adds little certainty.
        let lead = |nats: f64| {
            if nats.is_finite() {
                (2.0 * nats / frames).asinh()
            } else {
                0.0
            }
        };

        let own = bank.emitting_states(word);
        let untaught: Vec<Range<usize>> = (0..words.len())
            .filter(|&word| log_priors[word] == f64::NEG_INFINITY)
            .map(|word| bank.emitting_states(word))
            .collect();

        // How far the path falls short of the best state of any word, frame by frame.
        let mut by_state = vec![(0.0, 0.0); own.len()];
        let (mut shortfall, mut fit, mut spoken) = (0.0, 0.0, 0.0);
        for (frame, own_state) in scores.iter().zip(bank.align(word, scores)?) {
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
