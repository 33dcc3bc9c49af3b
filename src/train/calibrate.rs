//! Learns what the cues mean, from clips that the model scoring them never learned from.

use rayon::prelude::*;
use sayso_core::Result;

use super::examples::Example;
use super::logistic::{self, Case};
use super::states::{States, WordSet};
use crate::acoustic::{WordBank, log_sum_exp};
use crate::recognize::{Calibration, Cues, Hearing};

/// What a trial model was given.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Probe {
    /// A recording of this word.
    Word(usize),
    /// An altered copy of one.
    Copy(usize),
    /// A word's recording, with that word taken out of the model: a stand-in for unknown words.
    Untaught(usize),
    Unknown,
    Garbled,
    Noise,
}

impl Probe {
    /// A group of probes, and the share of what a recogniser hears that it is taken to be.
    fn group(self) -> (usize, f64) {
        match self {
            Self::Word(_) => (0, 0.8),
            Self::Copy(_) => (1, 0.1),
            Self::Unknown => (2, 0.04),
            Self::Untaught(_) => (3, 0.04),
            Self::Garbled => (4, 0.02),
            Self::Noise => (5, 0.03),
        }
    }
}

pub(super) struct Trial {
    probe: Probe,
    cues: Cues,
    is_right: bool,
    /// Each word's log-likelihood.
    log_likelihoods: Vec<f64>,
}

impl<S: States> WordSet<S> {
    /// Recognises each example. The set's first models are words, which last `usual_frames`.
    pub(super) fn try_on(
        &self,
        usual_frames: &[f64],
        probes: &[(Probe, &Example<S::Value>)],
    ) -> Result<Vec<Trial>> {
        let (bank, states) = (self.bank()?, self.all_states()?);
        let trials = probes.par_iter().map(|&(probe, example)| {
            let hearing = hear(&bank, &states, example)?;
            let untaught = match probe {
                Probe::Word(word) if usual_frames.len() > 1 => Some(Probe::Untaught(word)),
                _ => None,
            };
            std::iter::once(probe)
                .chain(untaught)
                .map(|probe| self.judge(&hearing, probe, usual_frames))
                .collect()
        });
        Ok(trials
            .collect::<Result<Vec<Vec<Trial>>>>()?
            .into_iter()
            .flatten()
            .collect())
    }

    fn judge(&self, hearing: &Hearing, probe: Probe, usual_frames: &[f64]) -> Result<Trial> {
        let log_likelihoods = hearing.log_likelihoods[..usual_frames.len()].to_vec();
        let mut head_starts = vec![0.0; usual_frames.len()];
        if let Probe::Untaught(word) = probe {
            head_starts[word] = f64::NEG_INFINITY;
        }
        let joint = |word: usize| log_likelihoods[word] + head_starts[word];
        let best = (0..usual_frames.len())
            .max_by(|&a, &b| joint(a).total_cmp(&joint(b)))
            .unwrap_or(0);
        let cues = hearing.cues(
            best,
            self.words[best].chain(),
            usual_frames[best],
            &head_starts,
        )?;
        Ok(Trial {
            probe,
            cues,
            is_right: probe == Probe::Word(best) || probe == Probe::Copy(best),
            log_likelihoods,
        })
    }
}

fn hear<'a, S: States>(
    bank: &'a WordBank,
    states: &S,
    example: &Example<S::Value>,
) -> Result<Hearing<'a>> {
    let frames = example
        .frames
        .stretched(example.frames.len().max(bank.frames_needed()));
    Hearing::new(bank, states.score_all(&frames)?)
}

pub(super) fn calibrate(trials: &[Trial]) -> Calibration {
    let mut counts = [0.0; 6];
    trials
        .iter()
        .for_each(|trial| counts[trial.probe.group().0] += 1.0);
    // Where the corpus has no probes of a kind, the nearest kind speaks for them too.
    let share = |probe: Probe| {
        let if_absent = |absent: Probe| {
            if counts[absent.group().0] == 0.0 {
                absent.group().1
            } else {
                0.0
            }
        };
        probe.group().1
            + match probe {
                Probe::Copy(word) => if_absent(Probe::Word(word)),
                Probe::Untaught(_) => if_absent(Probe::Unknown),
                Probe::Garbled if counts[Probe::Untaught(0).group().0] == 0.0 => {
                    if_absent(Probe::Unknown) + if_absent(Probe::Untaught(0))
                }
                _ => 0.0,
            }
    };
    let case = |trial: &Trial| Case {
        cues: trial.cues,
        is_right: trial.is_right,
        weight: share(trial.probe) / counts[trial.probe.group().0],
    };
    let ridge = 0.3 / trials.len() as f64;
    let (bias, weights) = logistic::fit(&trials.iter().map(case).collect::<Vec<_>>(), ridge);
    Calibration {
        likelihood_scale: likelihood_scale(trials),
        bias,
        weights,
    }
}

/// The factor on log-likelihoods that makes the true words most probable.
fn likelihood_scale(trials: &[Trial]) -> f64 {
    let spoken = trials.iter().filter_map(|trial| match trial.probe {
        Probe::Word(word) | Probe::Copy(word) => Some((word, &trial.log_likelihoods)),
        _ => None,
    });
    let loss = |scale: f64| -> f64 {
        spoken
            .clone()
            .map(|(word, scores)| {
                log_sum_exp(scores.iter().map(|score| scale * (score - scores[word])))
            })
            .sum()
    };
    // Trials with no mistakes would call for any scale at all, so the search has a ceiling.
    let scales = (0..16).map(|step| 0.25 * 0.75f64.powi(step));
    scales
        .map(|scale| (loss(scale), scale))
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(1.0, |(_, scale)| scale)
}
