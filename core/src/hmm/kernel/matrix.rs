//! Products with a square matrix.
//!
//! The matrix is cut into panels of columns, each stored row by row, so that a panel's sums stay
//! in registers while it is read straight through.

use super::Shape;
use crate::simd::{Lanes, REGISTER_LANES, Simd, groups};

/// Where an element lies.
pub(super) fn cell(shape: Shape, row: usize, column: usize) -> usize {
    let span = shape.group();
    (column - column % span) * shape.width + row * span + column % span
}

/// The two operations of a matrix product.
pub(super) trait Semiring {
    const ZERO: f64;
    fn plus<S: Simd>(a: Lanes<S>, b: Lanes<S>) -> Lanes<S>;
    fn plus_product<S: Simd>(sum: Lanes<S>, a: Lanes<S>, b: Lanes<S>) -> Lanes<S>;
}

pub(super) struct SumProduct;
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

pub(super) struct MaxSum;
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

/// `out = vector * matrix`.
#[inline(always)]
pub(super) fn product<S: Simd, R: Semiring>(
    simd: S,
    shape: Shape,
    vector: &[f64],
    matrix: &[f64],
    out: &mut [f64],
) {
    let span = S::REGISTERS * REGISTER_LANES;
    let pairs = vector[..shape.states.next_multiple_of(2)]
        .as_chunks::<2>()
        .0;
    for at in groups::<S>(shape.width) {
        let panel = &matrix[(at - at % span) * shape.width..];
        // Even and odd rows are summed apart, to keep enough operations in flight.
        let (mut even, mut odd) = (Lanes::splat(simd, R::ZERO), Lanes::splat(simd, R::ZERO));
        for (&[first, second], rows) in pairs.iter().zip(panel.chunks_exact(2 * span)) {
            even = R::plus_product(
                even,
                even.constant(first),
                Lanes::load(simd, rows, at % span),
            );
            odd = R::plus_product(
                odd,
                odd.constant(second),
                Lanes::load(simd, rows, span + at % span),
            );
        }
        R::plus(even, odd).store(out, at);
    }
}

/// `matrix[i][j] += left[i] * right[j]`.
#[inline(always)]
pub(super) fn add_outer_product<S: Simd>(
    simd: S,
    shape: Shape,
    left: &[f64],
    right: &[f64],
    matrix: &mut [f64],
) {
    let span = S::REGISTERS * REGISTER_LANES;
    for at in groups::<S>(shape.width) {
        let (right, panel) = (
            Lanes::load(simd, right, at),
            &mut matrix[(at - at % span) * shape.width..],
        );
        for (&left, row) in left[..shape.states]
            .iter()
            .zip(panel.chunks_exact_mut(span))
        {
            right
                .mul_add(right.constant(left), Lanes::load(simd, row, at % span))
                .store(row, at % span);
        }
    }
}
