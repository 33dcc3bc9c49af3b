//! Ready-made chains to start training from.

use super::{Chain, Transitions};
use crate::{Result, check};

impl Chain {
    /// A chain that starts in any state and moves to any state with equal probability.
    ///
    /// # Errors
    /// If there are no states.
    pub fn uniform(states: usize) -> Result<Self> {
        Self::fully_connected(states, || vec![1.0 / states as f64; states])
    }

    /// A chain that starts in its first state, and stays or advances by up to `reach` states
    /// with equal probability. Add [end weights](Self::with_end) to make it reach its last.
    ///
    /// # Errors
    /// If there are no states.
    pub fn left_to_right(states: usize, reach: usize) -> Result<Self> {
        let reach = reach.min(states.saturating_sub(1));
        let mut arcs = check::room_for("transition matrix", states, reach + 1)?;
        for from in 0..states {
            let targets = from..states.min(from + reach + 1);
            arcs.extend(
                targets
                    .clone()
                    .map(|to| (from, to, 1.0 / targets.len() as f64)),
            );
        }
        let start = (0..states).map(|state| f64::from(state == 0)).collect();
        Self::new(start, Transitions::from_arcs(states, arcs)?)
    }

    pub(super) fn fully_connected(
        states: usize,
        mut row: impl FnMut() -> Vec<f64>,
    ) -> Result<Self> {
        let mut arcs = check::room_for("transition matrix", states, states)?;
        for from in 0..states {
            arcs.extend(
                row()
                    .into_iter()
                    .enumerate()
                    .map(|(to, probability)| (from, to, probability)),
            );
        }
        Self::new(
            vec![1.0 / states as f64; states],
            Transitions::from_arcs(states, arcs)?,
        )
    }
}
