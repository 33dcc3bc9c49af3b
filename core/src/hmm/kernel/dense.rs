//! The recursions as products of a vector and the whole transition matrix.
//!
//! The forward variables are brought to one scale, which drops those far behind the best. That
//! is harmless wherever the product comes out well above what was dropped. Any other state
//! takes the plain step, so the result is exact either way.

use super::{ArcCounts, Incoming, NEGLIGIBLE_OCCUPANCY, Shape};
use crate::simd::{Aligned, Lanes, Simd, registers};
use crate::wide::Wide;

/// About 2^-300: a hundred binary places above anything dropped.
const TRUSTED: f64 = 5e-91;

#[derive(Debug)]
pub(super) struct Dense {
    pub shape: Shape,
    /// Three square matrices, padded to the width.
    by_source: Aligned,
    by_target: Aligned,
    logs: Aligned,
    /// 1 for each state without incoming arcs, the padding among them, whose zero is exact.
    unreachable: Aligned,
}

impl Dense {
    pub fn new(incoming: &Incoming) -> Self {
        let shape = Shape::new(incoming.states(), 0);
        let width = shape.width;
        let mut dense = Self {
            shape,
            by_source: Aligned::filled(0.0, width * width),
            by_target: Aligned::filled(0.0, width * width),
            logs: Aligned::filled(f64::NEG_INFINITY, width * width),
            unreachable: Aligned::filled(1.0, width),
        };
        for to in 0..shape.states {
            for arc in incoming.to(to) {
                dense.by_source[arc.from * width + to] = arc.probability;
                dense.by_target[to * width + arc.from] = arc.probability;
                dense.logs[arc.from * width + to] = arc.probability.ln();
                dense.unreachable[to] = 0.0;
            }
        }
        dense
    }

    pub fn scratch_len(&self) -> usize {
        3 * self.shape.width
    }

    pub fn counts_len(&self) -> usize {
        self.logs.len()
    }

    /// An arc's count, still to be multiplied by its probability.
    pub fn count(&self, counts: &[f64], from: usize, to: usize) -> f64 {
        counts[from * self.shape.width + to]
    }

    /// Writes the forward variables at one scale, and returns its exponent.
    #[inline(always)]
    fn rescale<S: Simd>(&self, simd: S, forward: &[f64], scaled: &mut [f64]) -> Lanes<S> {
        let width = self.shape.width;
        let (mantissas, exponents) = (&forward[..width], &forward[width..][..width]);
        let mut top = Lanes::splat(simd, f64::NEG_INFINITY);
        for at in registers::<S>(width) {
            top = top.max(Lanes::load(simd, exponents, at));
        }
        let top = Lanes::splat(simd, top.largest());
        for at in registers::<S>(width) {
            let value = Wide {
                mantissa: Lanes::load(simd, mantissas, at),
                exponent: Lanes::load(simd, exponents, at),
            };
            value.below(top).store(scaled, at);
        }
        top
    }

    #[inline(always)]
    fn all_trusted<S: Simd>(&self, simd: S, predicted: &[f64]) -> bool {
        let unreachable = &*self.unreachable;
        let mut least = Lanes::splat(simd, 1.0);
        for at in registers::<S>(self.shape.width) {
            least =
                least.min(Lanes::load(simd, predicted, at) + Lanes::load(simd, unreachable, at));
        }
        (least.constant(TRUSTED) - least).largest() < 0.0
    }

    #[inline(always)]
    pub fn predict<S: Simd>(
        &self,
        simd: S,
        incoming: &Incoming,
        previous: &[f64],
        next: &mut [f64],
        scratch: &mut [f64],
    ) {
        let scaled = &mut scratch[..self.shape.width];
        let top = self.rescale(simd, previous, scaled);
        let (mantissas, exponents) = self.shape.parts_mut(next);
        product::<S, SumProduct>(simd, scaled, &self.by_source, mantissas);
        let unreachable = &*self.unreachable;
        for at in registers::<S>(self.shape.width) {
            let never = top
                .constant(f64::NEG_INFINITY)
                .where_above(Lanes::load(simd, unreachable, at), 0.0);
            (top + never).store(exponents, at);
        }
        if !self.all_trusted(simd, mantissas) {
            for to in 0..self.shape.states {
                if next[to] <= TRUSTED {
                    self.shape
                        .set(next, to, incoming.predict(self.shape, previous, to));
                }
            }
        }
    }

    #[inline(always)]
    #[expect(
        clippy::too_many_arguments,
        reason = "the buffers belong to different owners"
    )]
    pub fn backward<S: Simd>(
        &self,
        simd: S,
        incoming: &Incoming,
        forward: &[f64],
        later: &[f64],
        earlier: &mut [f64],
        mut counts: Option<&mut ArcCounts>,
        scratch: &mut [f64],
    ) {
        let width = self.shape.width;
        let (scaled, rest) = scratch.split_at_mut(width);
        let (predicted, ratios) = rest.split_at_mut(width);
        let (ratios, earlier) = (&mut ratios[..width], &mut earlier[..width]);
        self.rescale(simd, forward, scaled);
        product::<S, SumProduct>(simd, scaled, &self.by_source, predicted);
        for at in registers::<S>(width) {
            let (occupancy, predicted) = (
                Lanes::load(simd, later, at),
                Lanes::load(simd, predicted, at),
            );
            let per_unit = (predicted.constant(1.0) / predicted).where_above(predicted, TRUSTED);
            (occupancy.where_above(occupancy, NEGLIGIBLE_OCCUPANCY) * per_unit).store(ratios, at);
        }
        product::<S, SumProduct>(simd, ratios, &self.by_target, earlier);
        for at in registers::<S>(width) {
            (Lanes::load(simd, earlier, at) * Lanes::load(simd, scaled, at)).store(earlier, at);
        }
        if let Some(counts) = &mut counts {
            add_outer_product(simd, scaled, ratios, &mut counts.by_layout);
        }
        if !self.all_trusted(simd, predicted) {
            for to in (0..self.shape.states).filter(|&to| predicted[to] <= TRUSTED) {
                let by_arc = counts.as_mut().map(|counts| &mut counts.by_arc[..]);
                incoming.hand_back(self.shape, forward, to, later[to], earlier, by_arc);
            }
        }
    }

    #[inline(always)]
    pub fn best<S: Simd>(&self, simd: S, previous: &[f64], next: &mut [f64]) {
        product::<S, MaxSum>(simd, &previous[..self.shape.width], &self.logs, next);
    }
}

/// The two operations of a matrix product.
trait Semiring {
    const ZERO: f64;
    fn plus<S: Simd>(a: Lanes<S>, b: Lanes<S>) -> Lanes<S>;
    fn plus_product<S: Simd>(sum: Lanes<S>, a: Lanes<S>, b: Lanes<S>) -> Lanes<S>;
}

struct SumProduct;
impl Semiring for SumProduct {
    const ZERO: f64 = 0.0;
    #[inline(always)]
    fn plus<S: Simd>(a: Lanes<S>, b: Lanes<S>) -> Lanes<S> {
        a + b
    }
    #[inline(always)]
    fn plus_product<S: Simd>(sum: Lanes<S>, a: Lanes<S>, b: Lanes<S>) -> Lanes<S> {
        a.mul_add(b, sum)
    }
}

struct MaxSum;
impl Semiring for MaxSum {
    const ZERO: f64 = f64::NEG_INFINITY;
    #[inline(always)]
    fn plus<S: Simd>(a: Lanes<S>, b: Lanes<S>) -> Lanes<S> {
        a.max(b)
    }
    #[inline(always)]
    fn plus_product<S: Simd>(sum: Lanes<S>, a: Lanes<S>, b: Lanes<S>) -> Lanes<S> {
        sum.max(a + b)
    }
}

/// `out = vector * matrix`, a panel of columns at a time so that the sums stay in registers.
#[inline(always)]
fn product<S: Simd, R: Semiring>(simd: S, vector: &[f64], matrix: &[f64], out: &mut [f64]) {
    let mut column = 0;
    while column + 4 * S::F64_LANES <= vector.len() {
        panel::<S, R, 4>(simd, vector, matrix, column, out);
        column += 4 * S::F64_LANES;
    }
    while column < vector.len() {
        panel::<S, R, 1>(simd, vector, matrix, column, out);
        column += S::F64_LANES;
    }
}

#[inline(always)]
fn panel<S: Simd, R: Semiring, const REGISTERS: usize>(
    simd: S,
    vector: &[f64],
    matrix: &[f64],
    column: usize,
    out: &mut [f64],
) {
    let (width, span) = (vector.len(), REGISTERS * S::F64_LANES);
    // Even and odd rows are summed apart, to keep enough operations in flight.
    let mut sums = [[Lanes::splat(simd, R::ZERO); REGISTERS]; 2];
    for (pair, factors) in vector.as_chunks::<2>().0.iter().enumerate() {
        for (parity, sums) in sums.iter_mut().enumerate() {
            let factor = Lanes::splat(simd, factors[parity]);
            let row = &matrix[(2 * pair + parity) * width + column..][..span];
            for (register, sum) in sums.iter_mut().enumerate() {
                *sum = R::plus_product(
                    *sum,
                    factor,
                    Lanes::load(simd, row, register * S::F64_LANES),
                );
            }
        }
    }
    let [even, odd] = sums;
    for register in 0..REGISTERS {
        R::plus(even[register], odd[register]).store(out, column + register * S::F64_LANES);
    }
}

#[inline(always)]
fn add_outer_product<S: Simd>(simd: S, left: &[f64], right: &[f64], matrix: &mut [f64]) {
    for (index, &factor) in left.iter().enumerate() {
        let (factor, row) = (
            Lanes::splat(simd, factor),
            &mut matrix[index * right.len()..][..right.len()],
        );
        for at in registers::<S>(right.len()) {
            factor
                .mul_add(Lanes::load(simd, right, at), Lanes::load(simd, row, at))
                .store(row, at);
        }
    }
}
