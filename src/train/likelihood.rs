//! Maximum-likelihood training: a flat start, then Baum-Welch with silence tied across words.

use rayon::prelude::*;
use sayso_core::Result;
use sayso_core::emission::Emission;
use sayso_core::hmm::{BaumWelch, Expectations, Hmm};

use super::examples::Example;
use super::states::{Padded, States, WordModel, WordSet, edit};
use crate::acoustic::word_chain;

/// Each class's examples.
pub(super) type Lessons<'a, V> = [Vec<&'a Example<V>>];

impl<S: States> WordSet<S> {
    /// Models of the given `sizes`, made of copies of the untrained state `blank`.
    pub(super) fn flat_start(
        blank: &S,
        sizes: &[usize],
        lessons: &Lessons<S::Value>,
    ) -> Result<Self> {
        let started = sizes
            .par_iter()
            .zip(lessons)
            .map(|(&states, examples)| flat_word(blank, blank, states, examples));
        let (words, silences): (Vec<_>, Vec<_>) = started.collect::<Result<_>>()?;
        Self { words }.with_silence_from(&silences, 0)
    }

    /// One pass of Baum-Welch, and then growth to at most `components` a state. Also returns the
    /// mean log-likelihood of a frame before the pass.
    pub(super) fn reestimate(
        self,
        lessons: &Lessons<S::Value>,
        components: usize,
    ) -> Result<(Self, f64)> {
        let passes =
            self.words
                .into_par_iter()
                .zip(lessons)
                .with_max_len(1)
                .map(|(mut word, examples)| {
                    let expectations = baum_welch_pass(&mut word, examples)?;
                    let Padded { speech, silence } = expectations.emission();
                    let word = edit(word, |emission| emission.speech.grow(speech, components))?;
                    Ok((word, (silence.clone(), expectations.log_likelihood())))
                });
        let (words, (silences, log_likelihoods)): (Vec<_>, (Vec<_>, Vec<f64>)) =
            passes.collect::<Result<_>>()?;
        let frames: usize = lessons
            .iter()
            .flatten()
            .map(|example| example.frames.len())
            .sum();
        let fit = log_likelihoods.iter().sum::<f64>() / frames as f64;
        // Silence has the most frames and the most variety.
        Ok((
            Self { words }.with_silence_from(&silences, 2 * components)?,
            fit,
        ))
    }

    fn with_silence_from(self, statistics: &[S::Statistics], components: usize) -> Result<Self> {
        let mut silence = self.silence().clone();
        let mut pooled = silence.statistics();
        statistics
            .iter()
            .for_each(|part| silence.merge(&mut pooled, part));
        silence.update(&pooled)?;
        silence.grow(&pooled, components)?;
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

/// Re-estimates a word's transitions and own states.
pub(super) fn baum_welch_pass<S: States>(
    word: &mut WordModel<S>,
    examples: &[&Example<S::Value>],
) -> Result<Expectations<Padded<S>>> {
    // How much silence precedes a word tells of the recording and not of the word.
    let em = BaumWelch::new()
        .with_transition_pseudo_count(2.0)
        .hold_start();
    let expectations = em.expect(word, examples)?;
    em.maximize(word, &expectations)?;
    Ok(expectations)
}

/// A word whose states share each example's speech evenly, and the statistics of what is left.
pub(super) fn flat_word<S: States>(
    blank: &S,
    silence: &S,
    states: usize,
    examples: &[&Example<S::Value>],
) -> Result<(WordModel<S>, S::Statistics)> {
    let mut emission = Padded {
        speech: S::join(&vec![blank; states])?,
        silence: silence.clone(),
    };
    let mut statistics = emission.statistics();
    let mut occupancy = vec![0.0; states + 2];
    for Example { frames, speech } in examples {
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
