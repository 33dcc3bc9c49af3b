//! One step of each recursion: forward, backward and Viterbi.
//!
//! [`plain`] states each step for one target state at a time, over its incoming arcs. It is
//! the sparse implementation, and the reference that [`banded`] and [`dense`] are tested
//! against. Those two do whole registers of states and hand the odd state back to it.

mod banded;
mod dense;
mod plain;
mod row;
#[cfg(test)]
mod tests;

use std::ops::Range;

use self::banded::Banded;
use self::dense::Dense;
pub(super) use self::plain::Incoming;
pub(super) use self::row::Shape;
use crate::simd::{Aligned, Lanes, Simd, dispatch, registers};
use crate::wide::Wide;

/// Occupancy below this becomes zero before it can decay into the slow subnormal numbers.
const NEGLIGIBLE_OCCUPANCY: f64 = 1e-150;

/// Transitions laid out for the recursions.
#[derive(Debug)]
pub(super) struct Kernel {
    pub incoming: Incoming,
    pub shape: Shape,
    layout: Layout,
}

#[derive(Debug)]
enum Layout {
    Dense(Dense),
    /// With no diagonals at all, this is the sparse layout.
    Banded(Banded),
}

/// Expected uses of each arc, partly in the order of the layout until they are read.
#[derive(Debug)]
pub(super) struct ArcCounts {
    by_arc: Vec<f64>,
    by_layout: Aligned,
}

impl Kernel {
    /// Picks the cheapest layout for arcs sorted by source, then target.
    pub fn new(states: usize, arcs: &[(usize, usize, f64)]) -> Self {
        let incoming = Incoming::new(states, arcs);
        let cells = states.saturating_mul(states);
        // A triangular matrix is left-to-right, where states fall far behind and the dense
        // step would hand most of them back.
        let layout = if 2 * arcs.len() > cells.saturating_add(states) {
            Layout::Dense(Dense::new(&incoming))
        } else {
            let banded = Banded::new(&incoming);
            if 8 * banded.irregular_arcs(&incoming) > cells {
                Layout::Dense(Dense::new(&incoming))
            } else {
                Layout::Banded(banded)
            }
        };
        Self::with_layout(incoming, layout)
    }

    fn with_layout(incoming: Incoming, layout: Layout) -> Self {
        let shape = match &layout {
            Layout::Dense(dense) => dense.shape,
            Layout::Banded(banded) => banded.shape,
        };
        Self {
            incoming,
            shape,
            layout,
        }
    }

    /// Working memory for [`Self::forward`] and [`Self::backward`].
    pub fn scratch(&self) -> Aligned {
        let len = match &self.layout {
            Layout::Dense(dense) => dense.scratch_len(),
            Layout::Banded(banded) => banded.scratch_len(),
        };
        Aligned::filled(0.0, len)
    }

    /// The first forward variables: `next[j] = start[j] * e^scores[j]`.
    pub fn begin(&self, start: &[f64], scores: &[f64], next: &mut [f64]) {
        self.shape.fill(next, start);
        dispatch!(|simd| self.weigh(simd, scores, next));
    }

    /// `next[j] = sum over i of previous[i] * transition[i][j] * e^scores[j]`.
    pub fn forward(&self, previous: &[f64], scores: &[f64], next: &mut [f64], scratch: &mut [f64]) {
        dispatch!(|simd| self.forward_with(simd, previous, scores, next, scratch));
    }

    /// From a step's forward variables and the next step's occupancy, this step's occupancy.
    pub fn backward(
        &self,
        forward: &[f64],
        later: &[f64],
        earlier: &mut [f64],
        counts: Option<&mut ArcCounts>,
        scratch: &mut [f64],
    ) {
        dispatch!(|simd| self.backward_with(simd, forward, later, earlier, counts, scratch));
    }

    /// `next[j] = max over i of previous[i] + ln transition[i][j] + scores[j]`.
    pub fn viterbi(&self, previous: &[f64], scores: &[f64], next: &mut [f64]) {
        dispatch!(|simd| self.viterbi_with(simd, previous, scores, next));
    }

    /// The state from which the best path enters `to`, given the row before it.
    #[inline]
    pub fn best_source(&self, previous: &[f64], to: usize) -> usize {
        self.incoming
            .best_source(&previous[self.states_in_row()], to)
    }

    /// Where the states lie in a row of Viterbi scores.
    #[inline]
    pub fn states_in_row(&self) -> Range<usize> {
        self.shape.margin..self.shape.margin + self.shape.states
    }

    pub fn arc_counts(&self) -> ArcCounts {
        let len = match &self.layout {
            Layout::Dense(dense) => dense.counts_len(),
            Layout::Banded(banded) => banded.counts_len(),
        };
        ArcCounts {
            by_arc: vec![0.0; self.incoming.arcs()],
            by_layout: Aligned::filled(0.0, len),
        }
    }

    /// The counts in the order of the arcs given to [`Self::new`].
    pub fn read_counts(&self, counts: ArcCounts) -> Vec<f64> {
        let ArcCounts {
            mut by_arc,
            by_layout,
        } = counts;
        for to in 0..self.shape.states {
            for arc in self.incoming.to(to) {
                by_arc[arc.index] += match &self.layout {
                    Layout::Dense(dense) => dense.count(&by_layout, arc.from, to) * arc.probability,
                    Layout::Banded(banded) => banded.count(&by_layout, arc.from, to),
                };
            }
        }
        by_arc
    }

    #[inline(always)]
    fn forward_with<S: Simd>(
        &self,
        simd: S,
        previous: &[f64],
        scores: &[f64],
        next: &mut [f64],
        scratch: &mut [f64],
    ) {
        match &self.layout {
            Layout::Dense(dense) => dense.predict(simd, &self.incoming, previous, next, scratch),
            Layout::Banded(banded) => banded.predict(simd, &self.incoming, previous, next),
        }
        self.weigh(simd, scores, next);
    }

    /// Multiplies a row by its scores, which also clears the padding.
    #[inline(always)]
    fn weigh<S: Simd>(&self, simd: S, scores: &[f64], row: &mut [f64]) {
        let (mantissas, exponents) = self.shape.parts_mut(row);
        for at in registers::<S>(self.shape.width) {
            let predicted = Wide {
                mantissa: Lanes::load(simd, mantissas, at),
                exponent: Lanes::load(simd, exponents, at),
            };
            let joint = (predicted * Wide::exp(Lanes::load_log(simd, scores, at))).normalized();
            joint.mantissa.store(mantissas, at);
            joint.exponent.store(exponents, at);
        }
    }

    #[inline(always)]
    fn backward_with<S: Simd>(
        &self,
        simd: S,
        forward: &[f64],
        later: &[f64],
        earlier: &mut [f64],
        counts: Option<&mut ArcCounts>,
        scratch: &mut [f64],
    ) {
        let incoming = &self.incoming;
        match &self.layout {
            Layout::Dense(dense) => {
                dense.backward(simd, incoming, forward, later, earlier, counts, scratch)
            }
            Layout::Banded(banded) => {
                banded.backward(simd, incoming, forward, later, earlier, counts, scratch)
            }
        }
    }

    #[inline(always)]
    fn viterbi_with<S: Simd>(&self, simd: S, previous: &[f64], scores: &[f64], next: &mut [f64]) {
        let next = &mut next[self.shape.margin..][..self.shape.width];
        match &self.layout {
            Layout::Dense(dense) => dense.best(simd, previous, next),
            Layout::Banded(banded) => banded.best(simd, &self.incoming, previous, next),
        }
        for at in registers::<S>(self.shape.width) {
            (Lanes::load(simd, next, at) + Lanes::load_log(simd, scores, at)).store(next, at);
        }
    }
}
