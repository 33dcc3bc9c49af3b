//! The recursions along the diagonals of the transition matrix.
//!
//! The diagonals need not touch: a grid has five, two of them a whole row of cells away. A
//! state with an arc off the diagonals is irregular and takes the plain step, so a network of
//! left-to-right words runs at nearly the speed of its words.

use std::collections::BTreeMap;

use super::{ArcCounts, Incoming, Likelihoods, NEGLIGIBLE_OCCUPANCY, Shape, Target};
use crate::aligned::Aligned;
use crate::simd::{Lanes, SCALAR, Simd, groups};
use crate::wide::Wide;

#[derive(Debug)]
pub(super) struct Banded {
    pub shape: Shape,
    /// For each diagonal, where in a row with margins the source of state 0 lies.
    sources: Vec<usize>,
    /// Three tables of diagonals by target states.
    mantissas: Aligned,
    exponents: Aligned,
    logs: Aligned,
    irregular: Vec<usize>,
}

/// Evaluates `$body` with the usual numbers of diagonals as constants, which unrolls its loops.
macro_rules! unrolled {
    ($all:expr, |$sources:ident| $body:expr) => {
        match *$all.as_slice() {
            [a, b] => {
                let $sources = &[a, b];
                $body
            }
            [a, b, c] => {
                let $sources = &[a, b, c];
                $body
            }
            ref $sources => $body,
        }
    };
}

impl Banded {
    /// Takes each diagonal that is at least a quarter full.
    pub fn new(incoming: &Incoming) -> Self {
        let states = incoming.states();
        let mut arcs_by_offset = BTreeMap::new();
        for to in 0..states {
            for arc in incoming.to(to) {
                *arcs_by_offset
                    .entry(arc.from as isize - to as isize)
                    .or_insert(0) += 1;
            }
        }
        arcs_by_offset.retain(|_, arcs| 4 * *arcs >= states);
        Self::with_offsets(incoming, &arcs_by_offset.into_keys().collect::<Vec<_>>())
    }

    /// `offsets` are source less target, in rising order.
    pub fn with_offsets(incoming: &Incoming, offsets: &[isize]) -> Self {
        let reach = offsets
            .iter()
            .map(|offset| offset.unsigned_abs())
            .max()
            .unwrap_or(0);
        let shape = Shape::new(incoming.states(), reach);
        let cells = offsets.len() * shape.width;
        let mut banded = Self {
            shape,
            sources: offsets
                .iter()
                .map(|&offset| shape.margin.strict_add_signed(offset))
                .collect(),
            mantissas: Aligned::filled(1.0, cells),
            exponents: Aligned::filled(f64::NEG_INFINITY, cells),
            logs: Aligned::filled(f64::NEG_INFINITY, cells),
            irregular: Vec::new(),
        };
        for to in 0..shape.states {
            let arcs = incoming.to(to);
            let Some(cells) = arcs
                .iter()
                .map(|arc| banded.cell(arc.from, to))
                .collect::<Option<Vec<_>>>()
            else {
                banded.irregular.push(to);
                continue;
            };
            for (arc, cell) in arcs.iter().zip(cells) {
                banded.mantissas[cell] = arc.weight.mantissa.get();
                banded.exponents[cell] = arc.weight.exponent.get();
                banded.logs[cell] = arc.probability.ln();
            }
        }
        banded
    }

    fn cell(&self, from: usize, to: usize) -> Option<usize> {
        let source = (self.shape.margin + from).checked_sub(to)?;
        Some(self.sources.binary_search(&source).ok()? * self.shape.width + to)
    }

    pub fn irregular_arcs(&self, incoming: &Incoming) -> usize {
        self.irregular.iter().map(|&to| incoming.to(to).len()).sum()
    }

    pub fn scratch_len(&self) -> usize {
        self.sources.len() * self.shape.viterbi_len()
    }

    pub fn counts_len(&self) -> usize {
        self.logs.len()
    }

    pub fn count(&self, counts: &[f64], from: usize, to: usize) -> f64 {
        self.cell(from, to).map_or(0.0, |cell| counts[cell])
    }

    #[inline(always)]
    fn terms<'a, S: Simd>(&'a self, (simd, shape): Target<S>, forward: &'a [f64]) -> Terms<'a, S> {
        let len = shape.viterbi_len();
        Terms {
            simd,
            width: shape.width,
            forward: (&forward[..len], &forward[len..][..len]),
            arcs: (&self.mantissas, &self.exponents[..self.mantissas.len()]),
        }
    }

    #[inline(always)]
    pub fn forward<S: Simd>(
        &self,
        (simd, shape): Target<S>,
        incoming: &Incoming,
        previous: &[f64],
        likelihoods: Likelihoods,
        next: &mut [f64],
    ) {
        let terms = self.terms((simd, shape), previous);
        let (mantissas, exponents) = shape.parts_mut(next);
        unrolled!(self.sources, |sources| {
            for at in groups::<S>(shape.width) {
                likelihoods
                    .weigh(simd, terms.sum(sources, at), at)
                    .store((mantissas, exponents), at);
            }
        });
        for &to in &self.irregular {
            let predicted = incoming.predict(shape, previous, to);
            shape.set(next, to, likelihoods.weigh(SCALAR, predicted, to));
        }
    }

    #[inline(always)]
    #[expect(
        clippy::too_many_arguments,
        reason = "the buffers belong to different owners"
    )]
    pub fn backward<S: Simd>(
        &self,
        (simd, shape): Target<S>,
        incoming: &Incoming,
        forward: &[f64],
        later: &[f64],
        earlier: &mut [f64],
        mut counts: Option<&mut ArcCounts>,
        flows: &mut [f64],
    ) {
        let Shape { width, margin, .. } = shape;
        let stride = shape.viterbi_len();
        let terms = self.terms((simd, shape), forward);
        let mut by_layout = counts.as_mut().map(|counts| &mut *counts.by_layout);
        unrolled!(self.sources, |sources| {
            // What flows back along each arc is stored by target, then summed by source.
            for at in groups::<S>(width) {
                let (sum, occupancy) = (terms.sum(sources, at), Lanes::load(simd, later, at));
                // A sum that is not zero has a mantissa of 1 or more.
                let per_unit =
                    sum.mantissa.constant(1.0) / sum.mantissa.max(sum.mantissa.constant(1.0));
                let occupancy = occupancy.where_above(occupancy, NEGLIGIBLE_OCCUPANCY);
                for (diagonal, &source) in sources.iter().enumerate() {
                    let flow =
                        terms.get(diagonal, source, at).below(sum.exponent) * per_unit * occupancy;
                    flow.store(flows, diagonal * stride + margin + at);
                    if let Some(counts) = &mut by_layout {
                        let cell = diagonal * width + at;
                        (Lanes::load(simd, counts, cell) + flow).store(counts, cell);
                    }
                }
            }
            for at in groups::<S>(width) {
                let mut sum = Lanes::splat(simd, 0.0);
                for (diagonal, &source) in sources.iter().enumerate() {
                    sum = sum
                        + Lanes::load(simd, flows, diagonal * stride + 2 * margin - source + at);
                }
                sum.store(earlier, at);
            }
        });
        for &to in &self.irregular {
            let by_arc = counts.as_mut().map(|counts| &mut counts.by_arc[..]);
            incoming.hand_back(shape, forward, to, later[to], earlier, by_arc);
        }
    }

    #[inline(always)]
    pub fn best<S: Simd>(
        &self,
        (simd, shape): Target<S>,
        incoming: &Incoming,
        previous: &[f64],
        next: &mut [f64],
    ) {
        let (width, logs) = (shape.width, &*self.logs);
        unrolled!(self.sources, |sources| for at in groups::<S>(width) {
            let mut best = Lanes::splat(simd, f64::NEG_INFINITY);
            for (diagonal, &source) in sources.iter().enumerate() {
                best = best.max(
                    Lanes::load(simd, previous, source + at)
                        + Lanes::load(simd, logs, diagonal * width + at),
                );
            }
            best.store(next, at);
        });
        for &to in &self.irregular {
            next[to] = incoming.best(&previous[shape.margin..], to);
        }
    }
}

/// The products of forward variables and the arcs that leave them. Pairs are mantissas and
/// exponents.
struct Terms<'a, S> {
    simd: S,
    width: usize,
    forward: (&'a [f64], &'a [f64]),
    arcs: (&'a [f64], &'a [f64]),
}

impl<S: Simd> Terms<'_, S> {
    /// What enters the register of states at `at` along one diagonal.
    #[inline(always)]
    fn get(&self, diagonal: usize, source: usize, at: usize) -> Wide<S> {
        self.load(self.forward, source, at) * self.load(self.arcs, diagonal * self.width, at)
    }

    /// What enters it along all of them.
    #[inline(always)]
    fn sum(&self, sources: &[usize], at: usize) -> Wide<S> {
        let mut exponent = Lanes::splat(self.simd, f64::NEG_INFINITY);
        for (diagonal, &source) in sources.iter().enumerate() {
            let term = self.get(diagonal, source, at).exponent;
            exponent = if diagonal == 0 {
                term
            } else {
                exponent.max(term)
            };
        }
        let mut mantissa = Lanes::splat(self.simd, 0.0);
        for (diagonal, &source) in sources.iter().enumerate() {
            let term = self.get(diagonal, source, at);
            mantissa = term.mantissa.mul_add(term.scale_below(exponent), mantissa);
        }
        Wide { mantissa, exponent }
    }

    /// Cutting every slice to the width first leaves one bounds check inside the loop.
    #[inline(always)]
    fn load(&self, (mantissas, exponents): (&[f64], &[f64]), first: usize, at: usize) -> Wide<S> {
        Wide::load(
            self.simd,
            (
                &mantissas[first..][..self.width],
                &exponents[first..][..self.width],
            ),
            at,
        )
    }
}
