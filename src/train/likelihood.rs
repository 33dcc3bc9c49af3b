//! Maximum-likelihood training: a flat start, then Baum-Welch with silence tied across words.

use rayon::prelude::*;
use sayso_core::Result;
use sayso_core::emission::Emission;
use sayso_core::hmm::{BaumWelch, Hmm};

use super::examples::Example;
use super::states::{Padded, States, WordModel, WordSet, edit};
use crate::acoustic::word_chain;

/// Each word's examples.
pub(super) type Lessons<'a, V> = [Vec<&'a Example<V>>];

impl<S: States> WordSet<S> {
    /// Models that divide each example's speech evenly among the word's states. `blank` is one
    /// untrained state.
    pub(super) fn flat_start(
        blank: &S,
        sizes: &[usize],
        lessons: &Lessons<S::Value>,
    ) -> Result<Self> {
        let started = sizes
            .par_iter()
            .zip(lessons)
            .map(|(&states, examples)| flat_word(blank, states, examples));
        let (words, silences): (Vec<_>, Vec<_>) =
            started.collect::<Result<Vec<_>>>()?.into_iter().unzip();
        Self { words }.with_silence_from(&silences, 0.0)
    }

    /// One pass of Baum-Welch, then growth up to `allowance`. Also returns the log-likelihood a
    /// frame before the pass, and each word's statistics.
    pub(super) fn reestimate(
        self,
        lessons: &Lessons<S::Value>,
        allowance: f64,
    ) -> Result<(Self, f64, Vec<S::Statistics>)> {
        let em = BaumWelch::new()
            .transition_pseudo_count(t!("tpc", 2.0) as f64)
            .hold_start()
            .skip_impossible();
        let passes = self
            .words
            .into_par_iter()
            .zip(lessons)
            .map(|(mut word, examples)| {
                let expectations = em.expect(&word, examples)?;
                em.maximize(&mut word, &expectations)?;
                let statistics = expectations.emission().clone();
                let word = edit(word, |emission| {
                    emission.speech.grow(&statistics.speech, allowance)
                })?;
                Ok((
                    (word, expectations.log_likelihood()),
                    (statistics.speech, statistics.silence),
                ))
            });
        let ((words, log_likelihoods), (speech, silences)): ((Vec<_>, Vec<f64>), (Vec<_>, Vec<_>)) =
            passes.collect::<Result<Vec<_>>>()?.into_iter().collect();
        let frames: usize = lessons
            .iter()
            .flatten()
            .map(|example| example.frames.len())
            .sum();
        let fit = log_likelihoods.iter().sum::<f64>() / frames as f64;
        Ok((
            Self { words }.with_silence_from(&silences, allowance * t!("silmix", 2.0) as f64)?,
            fit,
            speech,
        ))
    }

    fn with_silence_from(self, statistics: &[S::Statistics], allowance: f64) -> Result<Self> {
        let mut silence = self.silence().clone();
        let mut pooled = silence.statistics();
        statistics
            .iter()
            .for_each(|part| silence.merge(&mut pooled, part));
        silence.update(&pooled)?;
        silence.grow(&pooled, allowance)?;
        let share = |word| {
            edit(word, |emission| {
                emission.silence = silence.clone();
                Ok(())
            })
        };
        Ok(Self {
            words: self.words.into_iter().map(share).collect::<Result<_>>()?,
        })
    }
}

fn flat_word<S: States>(
    blank: &S,
    states: usize,
    examples: &[&Example<S::Value>],
) -> Result<(WordModel<S>, S::Statistics)> {
    let mut emission = Padded {
        speech: S::join(&vec![blank; states])?,
        silence: blank.clone(),
    };
    let mut statistics = emission.statistics();
    let mut occupancy = vec![0.0; states + 2];
    for Example { frames, speech, .. } in examples {
        for (index, frame) in frames.iter().enumerate() {
            let state = if speech.contains(&index) {
                1 + (index - speech.start) * states / speech.len()
            } else {
                0
            };
            occupancy[state] = 1.0;
            emission.accumulate(&mut statistics, frame, &occupancy);
            occupancy[state] = 0.0;
        }
    }
    emission.update(&statistics)?;
    let frames = examples
        .iter()
        .map(|example| example.speech.len() as f64)
        .sum::<f64>()
        / examples.len() as f64;
    Ok((
        Hmm::new(word_chain(states, frames)?, emission)?,
        statistics.silence,
    ))
}
