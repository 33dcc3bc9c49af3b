//! The two kinds of emitting state, as stored and as used.

use sayso_core::emission::{Component, GaussianMixture};
use sayso_core::hmm::{Rows, Scores};
use serde::{Deserialize, Serialize};

use super::{CodeTable, Codebook, Quantizer};
use crate::features::Frames;

/// The parameters of every emitting state.
///
/// A frame's values are far from independent, so their log probabilities overstate the evidence.
/// Both kinds multiply them by `weight`; the table has that done already.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Acoustic {
    Discrete {
        weight: f32,
        codebooks: Vec<Codebook>,
        table: CodeTable,
    },
    Gaussian {
        weight: f32,
        variance_floor: Vec<f64>,
        states: Vec<Vec<Component>>,
    },
}

impl Acoustic {
    /// Says what is wrong, unless this can score `states` states on frames of `width` values.
    pub(crate) fn check(&self, states: usize, width: usize) -> Result<(), String> {
        let (weight, fits) = match self {
            Self::Discrete {
                weight,
                codebooks,
                table,
            } => {
                let fits = |codebook: &Codebook| {
                    codebook.is_sound(width) && codebook.codes() == table.codes()
                };
                (
                    weight,
                    table.is_sound()
                        && table.states() == states
                        && table.streams() == codebooks.len()
                        && codebooks.iter().all(fits),
                )
            }
            Self::Gaussian {
                weight,
                variance_floor,
                states: mixtures,
            } => {
                let sane = |variance: &f64| (1e-9..1e9).contains(variance);
                let fits = |component: &Component| {
                    component.mean.len() == width
                        && component.mean.iter().all(|mean| mean.abs() < 1e6)
                        && component.variance.iter().all(sane)
                };
                (
                    weight,
                    mixtures.len() == states
                        && variance_floor.len() == width
                        && variance_floor.iter().all(sane)
                        && mixtures.iter().flatten().all(fits),
                )
            }
        };
        if fits && (1e-3..=1.0).contains(weight) {
            Ok(())
        } else {
            Err(format!(
                "its emissions do not suit {states} states and frames of {width} values"
            ))
        }
    }
}

/// What scoring needs besides the stored parameters.
pub(crate) enum Scorer {
    Discrete(Quantizer),
    Gaussian(GaussianMixture<f32>),
}

impl Scorer {
    pub(crate) fn new(acoustic: &Acoustic) -> sayso_core::Result<Self> {
        Ok(match acoustic {
            Acoustic::Discrete { codebooks, .. } => Self::Discrete(Quantizer::new(codebooks)),
            Acoustic::Gaussian { states, .. } => {
                Self::Gaussian(GaussianMixture::new(states.clone())?)
            }
        })
    }

    /// Every state's log score for every frame. `acoustic` is what this scorer was made from.
    pub(crate) fn state_scores(
        &self,
        acoustic: &Acoustic,
        frames: &Frames,
    ) -> sayso_core::Result<Frames<f64>> {
        match (self, acoustic) {
            (Self::Discrete(quantizer), Acoustic::Discrete { table, .. }) => {
                Ok(table.look_up_all(&quantizer.encode(frames)))
            }
            (Self::Gaussian(mixture), Acoustic::Gaussian { weight, .. }) => {
                mixture_scores(mixture, *weight, frames)
            }
            _ => unreachable!("a model keeps its scorer with its parameters"),
        }
    }
}

pub(crate) fn mixture_scores(
    mixture: &GaussianMixture<f32>,
    weight: f32,
    frames: &Frames,
) -> sayso_core::Result<Frames<f64>> {
    let scores: Scores = mixture.score_all(Rows::new(frames.values(), frames.width())?)?;
    let mut weighted = Vec::with_capacity(scores.frames() * scores.states());
    for frame in 0..scores.frames() {
        weighted.extend(
            scores
                .frame(frame)
                .iter()
                .map(|score| score * f64::from(weight)),
        );
    }
    Ok(Frames::from_values(scores.states(), weighted))
}
