//! Drawing sequences from a chain.

use rand::Rng;

use super::MarkovChain;
use super::model::check_symbols;
use crate::{Result, check, distribution};

impl MarkovChain {
    /// Draws the `steps` symbols that follow `history`. An empty history draws a new sequence.
    ///
    /// # Errors
    /// If a symbol is out of range.
    pub fn sample<R: Rng + ?Sized>(
        &self,
        history: &[usize],
        steps: usize,
        rng: &mut R,
    ) -> Result<Vec<usize>> {
        check_symbols(history, self.symbols())?;
        let mut sequence = check::room_for("sample", history.len().saturating_add(steps), 1)?;
        sequence.extend_from_slice(history);
        for _ in 0..steps {
            sequence.push(distribution::draw(
                self.following(&sequence)?.into_iter(),
                rng,
            ));
        }
        Ok(sequence.split_off(history.len()))
    }
}
