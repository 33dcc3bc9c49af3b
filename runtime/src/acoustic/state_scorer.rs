//! Emissions laid out for scoring.

use sayso_core::Result;
use sayso_core::emission::GaussianMixture;

use super::packed::PackedTable;
use super::{Emissions, Mixtures, Quantizer, SILENCE};
use crate::features::Frames;
use crate::simd::highest;

pub struct StateScorer(Kind);

enum Kind {
    Discrete(Quantizer, PackedTable),
    /// The densities, and how they are weighed.
    Gaussian(GaussianMixture<f32>, Mixtures),
}

impl StateScorer {
    pub(super) fn new(emissions: &Emissions) -> Result<Self> {
        Ok(Self(match emissions {
            Emissions::Discrete {
                codebooks, table, ..
            } => Kind::Discrete(Quantizer::new(codebooks), PackedTable::new(table)),
            Emissions::Gaussian(mixtures) => Kind::Gaussian(
                GaussianMixture::new(mixtures.states.clone())?,
                mixtures.with_states(Vec::new()),
            ),
        }))
    }

    /// Every emitting state's log score for every frame.
    pub(super) fn score(&self, observed: &Frames) -> Result<Frames> {
        match &self.0 {
            Kind::Discrete(quantizer, table) => Ok(table.look_up_all(&quantizer.encode(observed))),
            Kind::Gaussian(densities, mixtures) => mixtures.score_all(densities, observed),
        }
    }
}

/// A garbage model: it scores as silence, but never more than `shortfall` below the best state.
pub(crate) fn background_score(state_scores: &[f32], shortfall: f32) -> f32 {
    state_scores[SILENCE].max(highest(state_scores) - shortfall)
}
