//! A Markov chain of any order, fitted by counting.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::counts::{Counts, Gram};
use crate::{Error, Result, check};

/// How a [`MarkovChain`] gives probability to what it has not seen.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Smoothing {
    /// Relative frequencies. A context that was never seen uses its longest end that was.
    None,
    /// Adds this positive count to every symbol in every context: 1 is Laplace's rule.
    Additive(f64),
    /// Mixes each context with the next shorter, the more so the more different symbols have
    /// followed it. It has nothing to tune, and suits high orders.
    WittenBell,
}

/// A distribution over sequences of the symbols `0..symbols`, in which each depends on the
/// `order` before it: order 0 is a unigram model, 1 a bigram and 2 a trigram.
///
/// Memory follows the data, not the number of possible contexts. A *history* is a sequence from
/// its beginning: only its last `order` symbols matter, and a shorter one, down to the empty
/// history, asks how sequences begin.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "Parameters", into = "Parameters")]
pub struct MarkovChain {
    parameters: Parameters,
    counts: Counts,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Parameters {
    symbols: usize,
    order: usize,
    smoothing: Smoothing,
    grams: Vec<Gram>,
}

impl MarkovChain {
    /// Counts what follows each context in `sequences`.
    ///
    /// # Errors
    /// If there is nothing to count, a symbol is out of range, or the smoothing is invalid.
    pub fn fit(
        sequences: &[impl AsRef<[usize]>],
        symbols: usize,
        order: usize,
        smoothing: Smoothing,
    ) -> Result<Self> {
        let mut counts: BTreeMap<&[usize], f64> = BTreeMap::new();
        for (index, sequence) in sequences.iter().map(AsRef::as_ref).enumerate() {
            check_symbols(sequence, symbols).map_err(|error| error.at("sequence", index))?;
            for step in 0..sequence.len() {
                *counts
                    .entry(&sequence[step.saturating_sub(order)..=step])
                    .or_default() += 1.0;
            }
        }
        let gram = |(gram, count): (&[usize], f64)| {
            let (&next, history) = gram.split_last()?;
            Some(Gram {
                history: history.to_vec(),
                next,
                count,
            })
        };
        Self::try_from(Parameters {
            symbols,
            order,
            smoothing,
            grams: counts.into_iter().filter_map(gram).collect(),
        })
    }

    /// The number of symbols.
    pub fn symbols(&self) -> usize {
        self.parameters.symbols
    }

    /// How many symbols back the chain remembers.
    pub fn order(&self) -> usize {
        self.parameters.order
    }

    /// The probability that `next` follows `history`.
    ///
    /// # Errors
    /// If a symbol is out of range.
    pub fn probability(&self, history: &[usize], next: usize) -> Result<f64> {
        check_symbols(history, self.symbols())?;
        check::index("symbol", next, self.symbols())?;
        Ok(self.conditional(history, next))
    }

    /// The log probability of a sequence, given its length; `-inf` if it is impossible.
    ///
    /// # Errors
    /// If a symbol is out of range.
    pub fn log_likelihood(&self, sequence: &[usize]) -> Result<f64> {
        check_symbols(sequence, self.symbols())?;
        Ok((0..sequence.len())
            .map(|step| self.conditional(&sequence[..step], sequence[step]).ln())
            .sum())
    }

    /// The probability of each symbol after a valid history.
    pub(crate) fn following(&self, history: &[usize]) -> Result<Vec<f64>> {
        let mut probabilities = check::room_for("distribution over symbols", self.symbols(), 1)?;
        probabilities.extend((0..self.symbols()).map(|next| self.conditional(history, next)));
        Ok(probabilities)
    }

    fn conditional(&self, history: &[usize], next: usize) -> f64 {
        let Parameters {
            symbols,
            order,
            smoothing,
            ..
        } = self.parameters;
        let (seen, uniform) = (self.counts.seen(history, order), 1.0 / symbols as f64);
        match smoothing {
            Smoothing::None => seen
                .last()
                .map_or(uniform, |context| context.count(next) / context.total),
            Smoothing::Additive(extra) => self
                .counts
                .exact(history, order)
                .map_or(uniform, |context| {
                    (context.count(next) + extra) / (context.total + extra * symbols as f64)
                }),
            Smoothing::WittenBell => seen.fold(uniform, |shorter, context| {
                let kinds = context.followers.len() as f64;
                (context.count(next) + kinds * shorter) / (context.total + kinds)
            }),
        }
    }
}

pub(super) fn check_symbols(sequence: &[usize], symbols: usize) -> Result<()> {
    let mut steps = sequence.iter().enumerate();
    steps.try_for_each(|(step, &symbol)| {
        check::index("symbol", symbol, symbols).map_err(|error| error.at("step", step))
    })
}

impl TryFrom<Parameters> for MarkovChain {
    type Error = Error;

    fn try_from(parameters: Parameters) -> Result<Self> {
        let Parameters {
            symbols,
            order,
            smoothing,
            ref grams,
        } = parameters;
        check::not_empty("observations", grams.len())?;
        if let Smoothing::Additive(extra) = smoothing {
            check::value(
                extra > 0.0 && extra <= 1e100,
                "the added count",
                extra,
                "positive and at most 1e100",
            )?;
        }
        for gram in grams {
            check_symbols(&gram.history, symbols)?;
            check::index("symbol", gram.next, symbols)?;
            check::index(
                "history length",
                gram.history.len(),
                order.saturating_add(1),
            )?;
            check::value(
                (1.0..=1e100).contains(&gram.count),
                "a count",
                gram.count,
                "from 1 to 1e100",
            )?;
        }
        Ok(Self {
            counts: Counts::new(grams, order),
            parameters,
        })
    }
}

impl From<MarkovChain> for Parameters {
    fn from(chain: MarkovChain) -> Self {
        chain.parameters
    }
}

impl PartialEq for MarkovChain {
    fn eq(&self, other: &Self) -> bool {
        self.parameters == other.parameters
    }
}
