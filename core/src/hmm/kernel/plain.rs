//! The recursions for one target state, over its incoming arcs.

use super::{NEGLIGIBLE_OCCUPANCY, Shape};
use crate::distribution::argmax;
use crate::wide::Wide;

/// An arc, as seen from the state it enters.
#[derive(Clone, Copy, Debug)]
pub(in crate::hmm) struct Arc {
    pub from: usize,
    /// Its position among the arcs sorted by source.
    pub index: usize,
    pub probability: f64,
    pub weight: Wide,
}

/// Every state's incoming arcs, sorted by source.
#[derive(Debug)]
pub(in crate::hmm) struct Incoming {
    first: Vec<usize>,
    arcs: Vec<Arc>,
    /// Sources and log probabilities again, packed tightly for Viterbi.
    log_arcs: Vec<(usize, f64)>,
}

impl Incoming {
    pub(super) fn new(states: usize, by_source: &[(usize, usize, f64)]) -> Self {
        let mut order: Vec<usize> = (0..by_source.len()).collect();
        order.sort_by_key(|&index| by_source[index].1);
        let first = (0..=states)
            .map(|to| order.partition_point(|&index| by_source[index].1 < to))
            .collect();
        let arc = |index: usize| {
            let (from, _, probability) = by_source[index];
            Arc {
                from,
                index,
                probability,
                weight: Wide::new(probability),
            }
        };
        let arcs: Vec<Arc> = order.into_iter().map(arc).collect();
        let log_arcs = arcs
            .iter()
            .map(|arc| (arc.from, arc.probability.ln()))
            .collect();
        Self {
            first,
            arcs,
            log_arcs,
        }
    }

    pub(super) fn states(&self) -> usize {
        self.first.len() - 1
    }

    pub(super) fn arcs(&self) -> usize {
        self.arcs.len()
    }

    #[inline(always)]
    pub fn to(&self, to: usize) -> &[Arc] {
        &self.arcs[self.first[to]..self.first[to + 1]]
    }

    /// The source and log probability of each arc into `to`.
    #[inline(always)]
    pub fn log_to(&self, to: usize) -> &[(usize, f64)] {
        &self.log_arcs[self.first[to]..self.first[to + 1]]
    }

    /// Forward: the probability of the observations so far and of entering `to` next.
    #[inline]
    pub(super) fn predict(&self, shape: Shape, forward: &[f64], to: usize) -> Wide {
        Wide::sum(
            self.to(to)
                .iter()
                .map(|arc| shape.get(forward, arc.from) * arc.weight),
        )
    }

    /// The probability of having come by each arc, given the past and that `to` comes next.
    #[inline]
    pub fn shares<'a>(
        &'a self,
        shape: Shape,
        forward: &'a [f64],
        to: usize,
    ) -> impl Iterator<Item = (&'a Arc, f64)> + Clone {
        let total = self.predict(shape, forward, to);
        self.to(to).iter().map(move |arc| {
            (
                arc,
                (shape.get(forward, arc.from) * arc.weight).share_of(total),
            )
        })
    }

    /// Backward: hands the occupancy of `to` back along its arcs, each taking its share.
    ///
    /// Once the next state is known, later observations say nothing more about this one. So
    /// the pass needs no scores, and its numbers are probabilities that need no scaling.
    pub(super) fn hand_back(
        &self,
        shape: Shape,
        forward: &[f64],
        to: usize,
        occupancy: f64,
        earlier: &mut [f64],
        mut counts: Option<&mut [f64]>,
    ) {
        if occupancy <= NEGLIGIBLE_OCCUPANCY {
            return;
        }
        for (arc, share) in self.shares(shape, forward, to) {
            earlier[arc.from] += share * occupancy;
            if let Some(counts) = &mut counts {
                counts[arc.index] += share * occupancy;
            }
        }
    }

    /// Viterbi: the log probability of the best path that enters `to` next.
    #[inline]
    pub(super) fn best(&self, previous: &[f64], to: usize) -> f64 {
        let paths = self
            .log_to(to)
            .iter()
            .map(|&(from, weight)| previous[from] + weight);
        paths.fold(
            f64::NEG_INFINITY,
            |best, path| if path > best { path } else { best },
        )
    }

    /// The state that path comes from. `to` must have an arc.
    #[inline]
    pub(super) fn best_source(&self, previous: &[f64], to: usize) -> usize {
        let arcs = self.log_to(to);
        arcs[argmax(arcs.iter().map(|&(from, weight)| previous[from] + weight))].0
    }
}
