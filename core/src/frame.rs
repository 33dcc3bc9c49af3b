//! One step's scores, on their way from an emission to the recursions.

use crate::aligned::Aligned;
use crate::simd::padded;
use crate::wide::Wide;

/// A valid log score for each state. It cannot be named or made outside this crate.
#[derive(Clone, Copy, Debug)]
pub struct Frame<'a> {
    pub(crate) logs: &'a [f64],
    /// `e^score` if it is already known: a padded row of mantissas, then one of exponents.
    pub(crate) likelihoods: Option<&'a [f64]>,
}

impl<'a> Frame<'a> {
    #[inline]
    pub(crate) fn new(logs: &'a [f64]) -> Self {
        Self {
            logs,
            likelihoods: None,
        }
    }
}

/// The frame of every symbol, made once so that a step costs no copy, check or `exp`.
#[derive(Clone, Debug)]
pub(crate) struct SymbolFrames {
    states: usize,
    logs: Vec<f64>,
    likelihoods: Aligned,
}

impl SymbolFrames {
    /// From one or more equally long rows of probabilities, one for each state.
    pub fn new(rows: &[Vec<f64>]) -> Self {
        let (states, symbols, width) = (rows.len(), rows[0].len(), padded(rows.len()));
        let logs = (0..symbols)
            .flat_map(|symbol| rows.iter().map(move |row| row[symbol].ln()))
            .collect();
        let mut likelihoods = Aligned::filled(0.0, symbols * 2 * width);
        for (symbol, frame) in likelihoods.chunks_exact_mut(2 * width).enumerate() {
            let (mantissas, exponents) = frame.split_at_mut(width);
            for state in 0..width {
                Wide::new(rows.get(state).map_or(0.0, |row| row[symbol]))
                    .store((mantissas, exponents), state);
            }
        }
        Self {
            states,
            logs,
            likelihoods,
        }
    }

    /// `None` if there is no such symbol.
    #[inline]
    pub fn get(&self, symbol: usize) -> Option<Frame<'_>> {
        let len = 2 * padded(self.states);
        let logs = self
            .logs
            .get(symbol.checked_mul(self.states)?..)?
            .get(..self.states)?;
        Some(Frame {
            logs,
            likelihoods: Some(&self.likelihoods[symbol * len..][..len]),
        })
    }
}
