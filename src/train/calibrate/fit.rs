//! Trials to a calibration.

use super::logistic::{self, Case, Ridge};
use super::prior::Prior;
use super::trials::{Stimulus, Trial};
use crate::acoustic::log_sum_exp;
use crate::model::Calibration;

impl Stimulus {
    /// A group of stimuli, and the share of what a recogniser hears that it is taken to be.
    fn group(self) -> (usize, f64) {
        match self {
            Self::Word(_) => (0, 0.8),
            Self::Copy(_) => (1, 0.05),
            Self::Unknown => (2, 0.055),
            Self::Untaught(_) => (3, 0.055),
            Self::Garbled => (4, 0.02),
            Self::Noise => (5, 0.03),
        }
    }
}

pub(crate) fn calibrate(trials: &[Trial], prior: Option<Prior>) -> Calibration {
    let mut counts = [0.0; 6];
    trials
        .iter()
        .for_each(|trial| counts[trial.stimulus.group().0] += 1.0);
    // Where the corpus has no stimuli of a kind, the nearest kind speaks for them too.
    let share = |stimulus: Stimulus| {
        let if_absent = |absent: Stimulus| {
            if counts[absent.group().0] == 0.0 {
                absent.group().1
            } else {
                0.0
            }
        };
        stimulus.group().1
            + match stimulus {
                Stimulus::Copy(word) => if_absent(Stimulus::Word(word)),
                Stimulus::Untaught(_) => if_absent(Stimulus::Unknown),
                Stimulus::Garbled if counts[Stimulus::Untaught(0).group().0] == 0.0 => {
                    if_absent(Stimulus::Unknown) + if_absent(Stimulus::Untaught(0))
                }
                _ => 0.0,
            }
    };
    let case = |trial: &Trial| Case {
        predictors: trial.predictors,
        is_right: trial.is_right,
        weight: share(trial.stimulus) / counts[trial.stimulus.group().0],
    };
    let recorded = counts[Stimulus::Word(0).group().0].max(1.0);
    let ridge = match prior {
        None => Ridge::towards_zero(0.3 / trials.len() as f64),
        Some(Prior {
            bias,
            weights,
            precision,
        }) => Ridge {
            bias,
            weights,
            on_bias: precision / recorded,
            on_weights: precision / recorded,
        },
    };
    let (bias, weights) = logistic::fit(&trials.iter().map(case).collect::<Vec<_>>(), &ridge);
    Calibration {
        likelihood_scale: likelihood_scale(trials),
        bias,
        weights,
    }
}

/// The factor on log-likelihoods that makes the true words most probable.
fn likelihood_scale(trials: &[Trial]) -> f64 {
    let spoken = trials.iter().filter_map(|trial| match trial.stimulus {
        Stimulus::Word(word) | Stimulus::Copy(word) => Some((word, &trial.log_likelihoods)),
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
