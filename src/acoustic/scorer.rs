//! The two kinds of emitting state, as stored and as used.

use sayso_core::emission::{Component, GaussianMixture};
use sayso_core::hmm::Rows;
use serde::{Deserialize, Serialize};

use super::packed::PackedTable;
use super::{CodeTable, Codebook, Quantizer};
use crate::features::Frames;

/// The parameters of every emitting state.
///
/// A frame's values are far from independent, so their log probabilities overstate the evidence.
/// Both kinds multiply them by a weight. The table has that done already, with one for each stream.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Acoustic {
    Discrete {
        weights: Vec<f32>,
        codebooks: Vec<Codebook>,
        table: CodeTable,
    },
    Gaussian(Mixtures),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Mixtures {
    pub weight: f32,
    /// The variance of each value over the training frames.
    pub spread: Vec<f64>,
    pub states: Vec<Vec<Component>>,
    /// What is added to each state's weighted log density.
    pub offsets: Vec<f64>,
}

impl Mixtures {
    /// Turns log densities into scores.
    pub(crate) fn weigh(&self, log_densities: &mut [f64]) {
        for (score, offset) in log_densities.iter_mut().zip(&self.offsets) {
            *score = self.score(*score, *offset);
        }
    }

    fn score(&self, log_density: f64, offset: f64) -> f64 {
        log_density * f64::from(self.weight) + offset
    }

    /// Every state's score for every frame. `densities` is made of these states.
    pub(crate) fn score_all(
        &self,
        densities: &GaussianMixture<f32>,
        frames: &Frames,
    ) -> sayso_core::Result<Frames> {
        let densities = densities.score_all(Rows::new(frames.values(), frames.width())?)?;
        let mut scores = Frames::zeros(densities.frames(), densities.states());
        for (index, scores) in scores.iter_mut().enumerate() {
            let terms = densities.frame(index).iter().zip(&self.offsets);
            for (score, (density, offset)) in scores.iter_mut().zip(terms) {
                *score = self.score(*density, *offset) as f32;
            }
        }
        Ok(scores)
    }
}

impl Acoustic {
    /// Says what is wrong, unless this can score `states` states on frames of `width` values.
    pub(crate) fn check(&self, states: usize, width: usize) -> Result<(), String> {
        let (weights, fits) = match self {
            Self::Discrete {
                weights,
                codebooks,
                table,
            } => {
                let fits = |codebook: &Codebook| {
                    codebook.is_sound(width) && codebook.codes() == table.codes()
                };
                (
                    weights.as_slice(),
                    table.is_sound()
                        && weights.len() == codebooks.len()
                        && table.states() == states
                        && table.streams() == codebooks.len()
                        && codebooks.iter().all(fits),
                )
            }
            Self::Gaussian(Mixtures {
                weight,
                spread,
                states: mixtures,
                offsets,
            }) => {
                let sane = |variance: &f64| (1e-9..1e9).contains(variance);
                let fits = |component: &Component| {
                    component.mean.len() == width
                        && component.mean.iter().all(|mean| mean.abs() < 1e6)
                        && component.variance.iter().all(sane)
                };
                (
                    std::slice::from_ref(weight),
                    mixtures.len() == states
                        && spread.len() == width
                        && offsets.len() == states
                        && offsets.iter().all(|offset| offset.abs() < 1e6)
                        && spread.iter().all(sane)
                        && mixtures.iter().flatten().all(fits),
                )
            }
        };
        if fits && weights.iter().all(|weight| (1e-3..=1.0).contains(weight)) {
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
    Discrete(Quantizer, PackedTable),
    Gaussian(GaussianMixture<f32>),
}

impl Scorer {
    pub(crate) fn new(acoustic: &Acoustic) -> sayso_core::Result<Self> {
        Ok(match acoustic {
            Acoustic::Discrete {
                codebooks, table, ..
            } => Self::Discrete(Quantizer::new(codebooks), PackedTable::new(table)),
            Acoustic::Gaussian(Mixtures { states, .. }) => {
                Self::Gaussian(GaussianMixture::new(states.clone())?)
            }
        })
    }

    /// Every state's log score for every frame. `acoustic` is what this scorer was made from.
    pub(crate) fn state_scores(
        &self,
        acoustic: &Acoustic,
        frames: &Frames,
    ) -> sayso_core::Result<Frames> {
        match (self, acoustic) {
            (Self::Discrete(quantizer, table), _) => {
                Ok(table.look_up_all(&quantizer.encode(frames)))
            }
            (Self::Gaussian(densities), Acoustic::Gaussian(mixtures)) => {
                mixtures.score_all(densities, frames)
            }
            _ => unreachable!("a model keeps its scorer with its parameters"),
        }
    }
}
