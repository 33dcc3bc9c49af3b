//! The two kinds of emitting state, as stored.

use sayso_core::emission::{Component, GaussianMixture};
use sayso_core::hmm::Rows;

use super::{CodeTable, Codebook};
use crate::features::Frames;

/// The parameters of every emitting state.
///
/// A frame's values are far from independent, so their log probabilities overstate the evidence.
/// Both kinds multiply them by a weight. The table has that done already, with one for each stream.
#[derive(Clone, Debug)]
pub enum Emissions {
    Discrete {
        weights: Vec<f32>,
        codebooks: Vec<Codebook>,
        table: CodeTable,
    },
    Gaussian(Mixtures),
}

#[derive(Clone, Debug)]
pub struct Mixtures {
    pub weight: f32,
    /// The variance of each value over the training frames.
    pub spread: Vec<f64>,
    pub states: Vec<Vec<Component>>,
    /// What is added to each state's weighted log density.
    pub offsets: Vec<f64>,
}

impl Mixtures {
    /// Other components, weighed as these are.
    pub fn with_states(&self, states: Vec<Vec<Component>>) -> Self {
        Self {
            weight: self.weight,
            spread: self.spread.clone(),
            states,
            offsets: self.offsets.clone(),
        }
    }

    /// Turns log densities into scores.
    pub fn weigh(&self, log_densities: &mut [f64]) {
        for (score, offset) in log_densities.iter_mut().zip(&self.offsets) {
            *score = self.score(*score, *offset);
        }
    }

    fn score(&self, log_density: f64, offset: f64) -> f64 {
        log_density * f64::from(self.weight) + offset
    }

    /// Every state's score for every frame. `densities` is made of these states.
    pub fn score_all(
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

impl Emissions {
    /// Says what is wrong, unless this can score `states` states on frames of `width` values.
    pub fn check(&self, states: usize, width: usize) -> Result<(), String> {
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
