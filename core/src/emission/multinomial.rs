//! A bag of symbols a step.

use rand::{Rng, RngExt};
use serde::{Deserialize, Serialize};

use super::symbol_table::{SymbolTable, learn_by_table};
use super::{Emission, FreeParameters, SymbolCounts};
use crate::Result;

/// Each state draws some number of symbols, and the observation is how often it drew each.
///
/// The number of draws is given, not modelled, and may change from step to step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Multinomial(SymbolTable);

impl Multinomial {
    /// From a row of symbol probabilities for each state.
    ///
    /// # Errors
    /// If the rows differ in length, or one does not sum to one.
    pub fn new(rows: impl IntoIterator<Item = impl AsRef<[f64]>>) -> Result<Self> {
        SymbolTable::new(rows).map(Self)
    }

    /// A start for training, in which every state can draw every symbol.
    ///
    /// # Errors
    /// If there are no states or no symbols.
    pub fn random<R: Rng + ?Sized>(states: usize, symbols: usize, rng: &mut R) -> Result<Self> {
        SymbolTable::random(states, symbols, rng).map(Self)
    }

    /// Training adds this count to every symbol that a state can draw.
    ///
    /// # Errors
    /// If the count is negative.
    pub fn with_pseudo_count(self, count: f64) -> Result<Self> {
        self.0.with_pseudo_count(count).map(Self)
    }

    /// One state's probability of each symbol.
    ///
    /// # Panics
    /// If there is no such state.
    pub fn probabilities(&self, state: usize) -> &[f64] {
        self.0.row(state)
    }

    /// How often each symbol comes up in `draws` draws from a state.
    ///
    /// # Panics
    /// If there is no such state.
    pub fn sample<R: Rng + ?Sized>(&self, state: usize, draws: u32, rng: &mut R) -> Vec<u32> {
        draw_counts(self.probabilities(state), draws, rng)
    }
}

/// Splits the draws between each symbol and all those before it, from the last to the first.
pub(super) fn draw_counts<R: Rng + ?Sized>(
    probabilities: &[f64],
    mut draws: u32,
    rng: &mut R,
) -> Vec<u32> {
    let mut up_to_here = 0.0;
    let share = |probability: &f64| {
        up_to_here += probability;
        probability / up_to_here
    };
    let shares: Vec<f64> = probabilities.iter().map(share).collect();
    let mut counts = vec![0; shares.len()];
    for (count, share) in counts.iter_mut().zip(shares).rev() {
        // The share is NaN, and refused, only where no symbol so far is possible.
        *count = rand_distr::Binomial::new(draws.into(), share)
            .map_or(0, |binomial| rng.sample(binomial) as u32);
        draws -= *count;
    }
    counts
}

impl Emission for Multinomial {
    type Observation = [u32];
    learn_by_table!();

    fn score(&self, counts: &[u32], log_scores: &mut [f64]) -> Result<()> {
        self.0.score_counts(counts, log_scores)
    }

    fn accumulate(&self, statistics: &mut SymbolCounts, counts: &[u32], occupancy: &[f64]) {
        for (symbol, &count) in counts.iter().enumerate().filter(|&(_, &count)| count > 0) {
            statistics.observe(symbol, count.into(), occupancy);
        }
    }
}

impl FreeParameters for Multinomial {
    fn free_parameters(&self) -> usize {
        self.0.free_parameters()
    }
}
