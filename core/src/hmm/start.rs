//! Random chains to start training from.

use rand::Rng;

use super::Chain;
use crate::{Result, distribution};

impl Chain {
    /// A chain that starts evenly and has every arc, at random probabilities. Half of each
    /// state's probability goes to staying, since hidden states mostly last.
    ///
    /// # Errors
    /// If there are no states.
    pub fn random<R: Rng + ?Sized>(states: usize, rng: &mut R) -> Result<Self> {
        let mut state = 0;
        Self::fully_connected(states, || {
            let mut row = distribution::random(states, rng);
            row[state] += 1.0;
            state += 1;
            distribution::normalize(&mut row);
            row
        })
    }

    /// Like [`random`](Self::random), but a state is as likely to be fleeting as to last.
    pub(crate) fn random_unbiased<R: Rng + ?Sized>(states: usize, rng: &mut R) -> Result<Self> {
        Self::fully_connected(states, || distribution::random(states, rng))
    }
}
