//! Successes in a number of trials that may change from step to step.

use rand::Rng;
use serde::{Deserialize, Serialize};

use super::clusters::Points;
use super::multinomial::draw_counts;
use super::symbol_table::{SymbolTable, learn_by_table};
use super::{Emission, FreeParameters, SymbolCounts};
use crate::hmm::Sequence;
use crate::{Error, Result, check};

/// The observation of a [`Binomial`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Trials {
    /// How many trials succeeded.
    pub successes: u32,
    /// How many there were. With none, the step says nothing about the state.
    pub trials: u32,
}

impl Trials {
    fn check(self) -> Result<()> {
        check::value(
            self.successes <= self.trials,
            "the number of successes",
            self.successes.into(),
            "at most the number of trials",
        )
    }
}

/// Each state has its own probability that a trial succeeds.
///
/// Its statistics count successes as symbol 0 and failures as symbol 1.
///
/// ```
/// use sayso_core::emission::{Binomial, Emission, Trials};
///
/// let mut score = [0.0];
/// Binomial::new([0.5])?.score(&Trials { successes: 2, trials: 4 }, &mut score)?;
/// assert!((score[0].exp() - 6.0 / 16.0).abs() < 1e-12);
/// # Ok::<(), sayso_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "SymbolTable", into = "SymbolTable")]
pub struct Binomial(SymbolTable);

impl Binomial {
    /// From each state's probability of success.
    ///
    /// # Errors
    /// If there are no states, or a probability is not from 0 to 1.
    pub fn new(probabilities: impl IntoIterator<Item = f64>) -> Result<Self> {
        SymbolTable::new(
            probabilities
                .into_iter()
                .map(|success| [success, 1.0 - success]),
        )
        .map(Self)
    }

    /// A start for training, by k-means on the shares of successes.
    ///
    /// # Errors
    /// If there are no states or no trials, or more successes than trials.
    pub fn from_data<S, R>(states: usize, sequences: &[S], rng: &mut R) -> Result<Self>
    where
        S: Sequence<Observation = Trials>,
        R: Rng + ?Sized,
    {
        // Half a success and half a failure more keep the start off 0 and 1, where it would stay.
        let share = |seen: &Trials| {
            seen.check()?;
            Ok((seen.trials > 0)
                .then(|| vec![(f64::from(seen.successes) + 0.5) / (f64::from(seen.trials) + 1.0)]))
        };
        let clusters = Points::sample_with(sequences, rng, share)?.clusters(states, rng)?;
        Self::new(clusters.iter().map(|cluster| cluster.mean()[0]))
    }

    /// Training adds this many successes, and as many failures, to each state.
    ///
    /// # Errors
    /// If the count is negative.
    pub fn with_pseudo_count(self, count: f64) -> Result<Self> {
        self.0.with_pseudo_count(count).map(Self)
    }

    /// One state's probability of success.
    ///
    /// # Panics
    /// If there is no such state.
    pub fn probability(&self, state: usize) -> f64 {
        self.0.row(state)[0]
    }

    /// Runs a number of trials in a state.
    ///
    /// # Panics
    /// If there is no such state.
    pub fn sample<R: Rng + ?Sized>(&self, state: usize, trials: u32, rng: &mut R) -> Trials {
        Trials {
            successes: draw_counts(self.0.row(state), trials, rng)[0],
            trials,
        }
    }
}

impl Emission for Binomial {
    type Observation = Trials;
    learn_by_table!();

    fn score(&self, seen: &Trials, log_scores: &mut [f64]) -> Result<()> {
        seen.check()?;
        self.0
            .score_counts(&[seen.successes, seen.trials - seen.successes], log_scores)
    }

    fn accumulate(&self, statistics: &mut SymbolCounts, seen: &Trials, occupancy: &[f64]) {
        statistics.observe(0, seen.successes.into(), occupancy);
        statistics.observe(
            1,
            seen.trials.saturating_sub(seen.successes).into(),
            occupancy,
        );
    }
}

impl FreeParameters for Binomial {
    fn free_parameters(&self) -> usize {
        self.0.free_parameters()
    }
}

impl TryFrom<SymbolTable> for Binomial {
    type Error = Error;
    fn try_from(table: SymbolTable) -> Result<Self> {
        check::size("outcomes of a trial", 2, table.symbols()).map(|()| Self(table))
    }
}

impl From<Binomial> for SymbolTable {
    fn from(binomial: Binomial) -> Self {
        binomial.0
    }
}
