//! Discriminative training: maximum mutual information between clips and words.

use rayon::prelude::*;
use sayso_core::Result;
use sayso_core::emission::Emission;

use super::examples::Example;
use super::likelihood::Lessons;
use super::states::{States, WordModel, WordSet, edit};
use crate::acoustic::log_sum_exp;

impl<S: States> WordSet<S> {
    pub(super) fn discriminate(
        mut self,
        lessons: &Lessons<S::Value>,
        own: &[S::Statistics],
        vocabulary: usize,
        passes: usize,
        steps: &super::progress::Steps,
    ) -> Result<Self> {
        let examples: Vec<(usize, &Example<S::Value>)> = lessons
            .iter()
            .enumerate()
            .flat_map(|(word, examples)| examples.iter().map(move |&example| (word, example)))
            .collect();
        for pass in 0..passes {
            let bank = self.bank()?;
            let states = self.all_states()?;
            let lls: Vec<Vec<f64>> = examples
                .par_iter()
                .map(|(_, example)| bank.log_likelihoods(&states.score_all(&example.frames)?))
                .collect::<Result<_>>()?;
            let mut missed = vec![Vec::new(); self.words.len()];
            let mut intruding = missed.clone();
            let (mut errs, mut pairs) = (0, 0);
            for (&(word, example), ll) in examples.iter().zip(&lls) {
                if !ll[word].is_finite() {
                    continue;
                }
                errs += ll.iter().any(|&l| l > ll[word]) as usize;
                let scale = t!("kappa", 3.0) as f64 / example.frames.len() as f64;
                let z: Vec<f64> = ll
                    .iter()
                    .enumerate()
                    .map(|(w, l)| {
                        l * scale
                            - if w == word {
                                t!("boost", 1.0) as f64
                            } else {
                                0.0
                            }
                    })
                    .collect();
                let total = log_sum_exp(z.iter().copied());
                let mut lost = 0.0;
                for (w, z) in z.iter().enumerate() {
                    let p = (z - total).exp();
                    if w != word
                        && (w < vocabulary || word < vocabulary)
                        && p > t!("mprune", 0.03) as f64
                    {
                        intruding[w].push((example, p));
                        lost += p;
                        pairs += 1;
                    }
                }
                if lost > 0.0 {
                    missed[word].push((example, lost));
                    pairs += 1;
                }
            }
            if t!("v", 0) > 0.0 {
                eprintln!("mmi {pass} errs {errs} pairs {pairs} of {}", examples.len());
            }
            let words = self
                .words
                .into_par_iter()
                .zip(own)
                .zip(missed)
                .zip(intruding)
                .map(|(((word, own), missed), intruding)| {
                    let (missed, intruding) = (
                        weighted_statistics(&word, &missed)?,
                        weighted_statistics(&word, &intruding)?,
                    );
                    edit(word, |emission| {
                        emission.speech.sharpen(own, &missed, &intruding)
                    })
                });
            self.words = words.collect::<Result<_>>()?;
            steps.advance();
        }
        Ok(self)
    }
}

fn weighted_statistics<S: States>(
    word: &WordModel<S>,
    examples: &[(&Example<S::Value>, f64)],
) -> Result<S::Statistics> {
    let speech = &word.emission().speech;
    let mut statistics = speech.statistics();
    let mut weighted = vec![0.0; speech.states()];
    for &(example, weight) in examples {
        let posterior = word.smooth(example)?;
        for (step, frame) in example.frames.iter().enumerate() {
            for (weighted, occupancy) in weighted.iter_mut().zip(&posterior.occupancy(step)[1..]) {
                *weighted = weight * occupancy;
            }
            speech.accumulate(&mut statistics, frame, &weighted);
        }
    }
    Ok(statistics)
}
