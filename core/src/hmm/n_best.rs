//! The next best paths after Viterbi's.
//!
//! Every other path follows some better one back from the end, turns off it, and then takes
//! the best way to the start. The Viterbi scores give the exact worth of each such turn, so the
//! paths come out in order and none is made in vain.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::viterbi::BestScores;
use super::{Chain, Path, Scores};
use crate::{Error, Result};

/// A path that is in `state` at `step`, and after that follows the path found as `parent`.
struct Turn {
    log_probability: f64,
    parent: Option<usize>,
    step: usize,
    state: usize,
}

/// The best turns not yet taken, and no more of them than could still be wanted.
struct Queue {
    turns: BTreeSet<Turn>,
    wanted: usize,
}

impl Queue {
    fn offer(&mut self, turn: Turn) {
        let has_room = self.turns.len() < self.wanted;
        if turn.log_probability > f64::NEG_INFINITY
            && (has_room || self.turns.last().is_some_and(|worst| turn < *worst))
        {
            self.turns.insert(turn);
            if !has_room {
                self.turns.pop_last();
            }
        }
    }

    fn take(&mut self) -> Option<Turn> {
        self.turns.pop_first().inspect(|_| self.wanted -= 1)
    }
}

impl Chain {
    /// The `count` most probable paths, best first; fewer if fewer are possible.
    ///
    /// It costs one Viterbi pass, and then a walk back for each path.
    ///
    /// # Errors
    /// If the scores are impossible, empty, or for another number of states.
    pub fn best_paths(&self, scores: &Scores, count: usize) -> Result<Vec<Path>> {
        let best = BestScores::new(self, scores)?;
        if (0..self.states()).all(|state| best.ending_in(state) == f64::NEG_INFINITY) {
            return Err(Error::Impossible);
        }
        let mut queue = Queue {
            turns: BTreeSet::new(),
            wanted: count,
        };
        for state in 0..self.states() {
            queue.offer(Turn {
                log_probability: best.ending_in(state),
                parent: None,
                step: best.steps - 1,
                state,
            });
        }

        let mut paths: Vec<Path> = Vec::new();
        while let Some(turn) = queue.take() {
            let mut states = turn.parent.map_or_else(
                || vec![0; best.steps],
                |parent| paths[parent].states.clone(),
            );
            states[turn.step] = turn.state;
            best.trace_back(&mut states[..=turn.step]);

            for step in 0..turn.step {
                let ways_in = self
                    .kernel()
                    .incoming
                    .log_to(states[step + 1])
                    .iter()
                    .map(|&(from, weight)| (from, best.at(step)[from] + weight));
                let taken = ways_in
                    .clone()
                    .map(|(_, score)| score)
                    .fold(f64::NEG_INFINITY, f64::max);
                for (state, score) in ways_in.filter(|&(from, _)| from != states[step]) {
                    let log_probability = turn.log_probability - (taken - score);
                    queue.offer(Turn {
                        log_probability,
                        parent: Some(paths.len()),
                        step,
                        state,
                    });
                }
            }
            paths.push(Path {
                states,
                log_probability: turn.log_probability,
            });
        }
        Ok(paths)
    }
}

/// Better turns sort first.
impl Ord for Turn {
    fn cmp(&self, other: &Self) -> Ordering {
        let place = |turn: &Self| (turn.parent, turn.step, turn.state);
        other
            .log_probability
            .total_cmp(&self.log_probability)
            .then_with(|| place(self).cmp(&place(other)))
    }
}

impl PartialOrd for Turn {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Turn {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Turn {}
