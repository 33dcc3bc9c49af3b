//! Where a chain is after a number of steps: the forward and backward equations.

use nalgebra::{DMatrix, DVector};

use crate::hmm::Transitions;
use crate::{Result, check, distribution};

/// The most states whose matrix may be squared: two copies take 256 MB.
const MOST_STATES_SQUARED: usize = 4096;

#[derive(Clone, Copy)]
enum Direction {
    Forward,
    Backward,
}

impl Transitions {
    /// The distribution over states `steps` after it was `now`.
    ///
    /// ```
    /// use sayso_core::hmm::Transitions;
    ///
    /// let flip = Transitions::dense([[0.0, 1.0], [1.0, 0.0]])?;
    /// assert_eq!(flip.distribution_after(&[0.9, 0.1], 1_000_000_001)?, [0.1, 0.9]);
    /// # Ok::<(), sayso_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `now` is not a probability for each state, summing to one.
    pub fn distribution_after(&self, now: &[f64], steps: usize) -> Result<Vec<f64>> {
        check::size("state probabilities", self.states(), now.len())?;
        check::distribution("state probabilities", now)?;
        let mut after = self.propagate(now.to_vec(), steps, Direction::Forward);
        distribution::normalize(&mut after);
        Ok(after)
    }

    /// For each state, the probability of being in one of `states` exactly `steps` later.
    ///
    /// # Errors
    /// If one of `states` does not exist.
    pub fn probability_in(&self, states: &[usize], steps: usize) -> Result<Vec<f64>> {
        let mut inside = vec![0.0; self.states()];
        for &state in states {
            check::index("state", state, self.states())?;
            inside[state] = 1.0;
        }
        Ok(self.propagate(inside, steps, Direction::Backward))
    }

    fn propagate(&self, mut values: Vec<f64>, steps: usize, direction: Direction) -> Vec<f64> {
        let arcs = self.exact_arcs();
        let (states, walked) = (self.states() as f64, arcs.len() as f64 * steps as f64);
        if self.states() <= MOST_STATES_SQUARED
            && states.powi(3) * (steps as f64).log2().max(1.0) < walked
        {
            return by_squaring(&arcs, values, steps, direction);
        }
        let mut next = values.clone();
        for _ in 0..steps {
            next.fill(0.0);
            match direction {
                Direction::Forward => arcs
                    .iter()
                    .for_each(|&(from, to, p)| next[to] += values[from] * p),
                Direction::Backward => arcs
                    .iter()
                    .for_each(|&(from, to, p)| next[from] += p * values[to]),
            }
            if next == values {
                break;
            }
            std::mem::swap(&mut values, &mut next);
        }
        values
    }

    /// The arcs with each row scaled to sum to one, since many steps magnify any shortfall.
    pub(super) fn exact_arcs(&self) -> Vec<(usize, usize, f64)> {
        let sums: Vec<f64> = (0..self.states())
            .map(|from| self.leaving(from).1.iter().sum())
            .collect();
        self.arcs()
            .map(|(from, to, probability)| (from, to, probability / sums[from]))
            .collect()
    }
}

fn by_squaring(
    arcs: &[(usize, usize, f64)],
    values: Vec<f64>,
    mut steps: usize,
    direction: Direction,
) -> Vec<f64> {
    // Transposed, so that each state's arcs are a column.
    let mut power = DMatrix::zeros(values.len(), values.len());
    arcs.iter()
        .for_each(|&(from, to, probability)| power[(to, from)] = probability);
    let mut values = DVector::from_vec(values);
    while steps > 0 {
        if steps % 2 == 1 {
            values = match direction {
                Direction::Forward => &power * values,
                Direction::Backward => power.tr_mul(&values),
            };
        }
        steps /= 2;
        power = &power * &power;
        for column in power.as_mut_slice().chunks_exact_mut(values.len()) {
            distribution::normalize(column);
        }
    }
    values.data.into()
}
