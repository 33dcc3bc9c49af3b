//! The distribution that a step leaves unchanged.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use crate::hmm::Transitions;
use crate::wide::Wide;
use crate::{Error, Result, distribution};

type Arcs = [(usize, usize, f64)];

/// Limits on elimination, in arcs rewritten (a few seconds' worth) and arcs held.
const MOST_WORK: usize = 1 << 30;
const MOST_ARCS: usize = 1 << 24;

impl Transitions {
    /// The stationary distribution: each state's share of the time in the long run.
    ///
    /// Periodic chains have one too, although they never settle on it. Transient states get zero.
    ///
    /// ```
    /// use sayso_core::hmm::Transitions;
    ///
    /// let walk = Transitions::dense([[0.0, 1.0, 0.0], [0.5, 0.0, 0.5], [0.0, 1.0, 0.0]])?;
    /// assert_eq!(walk.stationary()?, [0.25, 0.5, 0.25]);
    /// # Ok::<(), sayso_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Reducible`] if there are several [closed classes](Self::closed_classes), and so
    /// several answers. [`Error::TooLarge`] for a large, tangled chain that also mixes slowly.
    pub fn stationary(&self) -> Result<Vec<f64>> {
        let classes = self.closed_classes();
        let [class] = &classes[..] else {
            return Err(Error::Reducible {
                closed_classes: classes.len(),
            });
        };
        let within = |state| class.binary_search(&state).ok();
        let arcs: Vec<_> = self
            .exact_arcs()
            .into_iter()
            .filter_map(|(from, to, p)| Some((within(from)?, within(to)?, p)))
            .collect();
        // Iteration is cheap where it works at all, which is where elimination fills the matrix.
        let states = class.len();
        let shares = by_elimination(states, &arcs, MOST_WORK / 32)
            .or_else(|| by_iteration(states, &arcs))
            .or_else(|| by_elimination(states, &arcs, MOST_WORK))
            .ok_or(Error::TooLarge {
                what: "equations of the stationary distribution",
            })?;

        let mut stationary = vec![0.0; self.states()];
        class
            .iter()
            .zip(shares)
            .for_each(|(&state, share)| stationary[state] = share);
        Ok(stationary)
    }
}

/// The Grassmann-Taksar-Heyman algorithm: removes one state at a time, rerouting the paths
/// through it. It never subtracts, so even the rarest state's share has full precision.
fn by_elimination(states: usize, arcs: &Arcs, most_work: usize) -> Option<Vec<f64>> {
    let mut rows: Vec<Vec<(usize, Wide)>> = vec![Vec::new(); states];
    let mut sources = vec![Vec::new(); states];
    for &(from, to, probability) in arcs.iter().filter(|arc| arc.0 != arc.1) {
        rows[from].push((to, Wide::new(probability)));
        sources[to].push(from);
    }

    // Taking the state with the fewest arcs first keeps a sparse chain sparse.
    let mut queue: BinaryHeap<_> = (0..states)
        .map(|state| Reverse((rows[state].len(), state)))
        .collect();
    let (mut removed, mut work, mut held) = (Vec::new(), 0, arcs.len());
    let mut shares = vec![Wide::new(0.0); states];
    while let Some(Reverse((degree, state))) = queue.pop() {
        if degree != rows[state].len() {
            continue;
        }
        if degree == 0 {
            shares[state] = Wide::new(1.0);
            break;
        }
        let exits = std::mem::take(&mut rows[state]);
        let leaving = Wide::sum(exits.iter().map(|exit| exit.1));
        let mut entries = Vec::new();
        for from in std::mem::take(&mut sources[state]) {
            let Ok(position) = rows[from].binary_search_by_key(&state, |arc| arc.0) else {
                continue;
            };
            let visits = rows[from].remove(position).1.over(leaving);
            let detours = exits
                .iter()
                .filter(|exit| exit.0 != from)
                .map(|&(to, weight)| (to, visits * weight));
            rows[from] = merge(&rows[from], detours, |to| {
                sources[to].push(from);
                held += 1;
            });
            work += rows[from].len();
            queue.push(Reverse((rows[from].len(), from)));
            entries.push((from, visits));
        }
        if work > most_work || held > MOST_ARCS {
            return None;
        }
        removed.push((state, entries));
    }

    for (state, entries) in removed.into_iter().rev() {
        shares[state] =
            Wide::sum(entries.iter().map(|&(from, visits)| shares[from] * visits)).normalized();
    }
    let total = Wide::sum(shares.iter().copied());
    Some(
        shares
            .iter()
            .map(|share| share.over(total).to_f64())
            .collect(),
    )
}

/// Adds two rows sorted by target, telling `on_new` of each target that only `extra` has.
fn merge(
    row: &[(usize, Wide)],
    extra: impl Iterator<Item = (usize, Wide)>,
    mut on_new: impl FnMut(usize),
) -> Vec<(usize, Wide)> {
    let mut merged = Vec::with_capacity(row.len());
    let mut row = row.iter().copied().peekable();
    for (to, weight) in extra {
        merged.extend(std::iter::from_fn(|| row.next_if(|arc| arc.0 < to)));
        merged.push(match row.next_if(|arc| arc.0 == to) {
            Some((_, existing)) => (to, existing.plus(weight)),
            None => {
                on_new(to);
                (to, weight.normalized())
            }
        });
    }
    merged.extend(row);
    merged
}

/// Runs the chain, made lazy so that it cannot cycle, from two starts until they meet. A single
/// run could stand still without being right, if the chain nearly falls into parts.
fn by_iteration(states: usize, arcs: &Arcs) -> Option<Vec<f64>> {
    let mut rng = StdRng::seed_from_u64(0);
    let mut runs = [
        vec![1.0; states],
        (0..states).map(|_| rng.random()).collect(),
    ];
    for _ in 0..(MOST_WORK / 4 / arcs.len()).max(200) {
        for run in &mut runs {
            let mut next = run.clone();
            arcs.iter()
                .for_each(|&(from, to, probability)| next[to] += run[from] * probability);
            distribution::normalize(&mut next);
            *run = next;
        }
        if runs[0]
            .iter()
            .zip(&runs[1])
            .map(|(a, b)| (a - b).abs())
            .sum::<f64>()
            < 1e-13
        {
            return runs.into_iter().next();
        }
    }
    None
}
