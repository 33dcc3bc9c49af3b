//! Vector kernels for the hot paths.
//!
//! Each is compiled once for every instruction set, and [`vectorized!`] picks one at run time.
//! None fuses a multiply with an add or sums in an order of its own, so all give the same bits.

mod dispatch;
mod math;
mod matrix;

#[cfg(target_arch = "x86_64")]
pub use dispatch::forgo_avx2;
#[cfg(target_arch = "x86_64")]
pub(crate) use dispatch::{avx2, with_sse4};
pub(crate) use dispatch::{kernel, run_kernel, vectorized};
pub use math::{exp_in_place, ln_in_place};
pub use matrix::Matrix;
use pulp::Simd;

pub const LANES: usize = 8;

/// Adding this rounds a small number to a whole one, and leaves that in the low bits.
pub const ROUNDER: f32 = 1.5 * (1 << 23) as f32;

/// The numbers that are worked on together: one register of AVX2, or two of NEON.
pub type Lanes = [f32; LANES];

/// Arithmetic on [`Lanes`] in one instruction set.
pub trait Vector: Simd {
    #[inline(always)]
    fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        self.vectorize(body)
    }

    /// `sum += values`
    #[inline(always)]
    fn add_to(self, sum: &mut Lanes, values: &Lanes) {
        for (sum, &values) in Self::as_mut_simd_f32s(sum)
            .0
            .iter_mut()
            .zip(Self::as_simd_f32s(values).0)
        {
            *sum = self.add_f32s(*sum, values);
        }
    }

    /// `sum += left * right`
    #[inline(always)]
    fn add_product(self, sum: &mut Lanes, left: &Lanes, right: &Lanes) {
        let factors = Self::as_simd_f32s(left)
            .0
            .iter()
            .zip(Self::as_simd_f32s(right).0);
        for (sum, (&left, &right)) in Self::as_mut_simd_f32s(sum).0.iter_mut().zip(factors) {
            *sum = self.add_f32s(*sum, self.mul_f32s(left, right));
        }
    }

    /// `sum += factor * values`
    #[inline(always)]
    fn add_scaled(self, sum: &mut Lanes, factor: f32, values: &Lanes) {
        let factor = self.splat_f32s(factor);
        for (sum, &values) in Self::as_mut_simd_f32s(sum)
            .0
            .iter_mut()
            .zip(Self::as_simd_f32s(values).0)
        {
            *sum = self.add_f32s(*sum, self.mul_f32s(factor, values));
        }
    }

    /// The dot product of two vectors, as far as the shorter reaches.
    #[inline(always)]
    fn dot(self, left: &[Lanes], right: &[Lanes]) -> f32 {
        let mut sums = [0.0; LANES];
        for (left, right) in left.iter().zip(right) {
            self.add_product(&mut sums, left, right);
        }
        total(sums)
    }

    #[inline(always)]
    fn sum(self, values: &[f32]) -> f32 {
        let (blocks, rest) = values.as_chunks();
        let mut sums = [0.0; LANES];
        for block in blocks {
            self.add_to(&mut sums, block);
        }
        total(sums) + rest.iter().sum::<f32>()
    }
}

impl<S: Simd> Vector for S {}

/// `length` rounded up to whole [`Lanes`].
pub(crate) const fn padded(length: usize) -> usize {
    length.next_multiple_of(LANES)
}

#[inline(always)]
fn total(lanes: Lanes) -> f32 {
    let half: [f32; 4] = std::array::from_fn(|lane| lanes[lane] + lanes[lane + 4]);
    (half[0] + half[2]) + (half[1] + half[3])
}

pub fn sum(values: &[f32]) -> f32 {
    vectorized!(|simd| simd.sum(values))
}

/// The dot product of two vectors of one length.
pub fn dot(left: &[f32], right: &[f32]) -> f32 {
    let ((left, left_rest), (right, right_rest)) = (left.as_chunks(), right.as_chunks());
    let rest: f32 = left_rest.iter().zip(right_rest).map(|(a, b)| a * b).sum();
    vectorized!(|simd| simd.dot(left, right)) + rest
}

/// The greatest of the values, or `-inf` if there are none.
pub fn highest(values: &[f32]) -> f32 {
    let higher = |a: f32, b: f32| if a > b { a } else { b };
    let (blocks, rest) = values.as_chunks::<16>();
    let lanes = blocks.iter().fold([f32::NEG_INFINITY; 16], |best, block| {
        std::array::from_fn(|lane| higher(best[lane], block[lane]))
    });
    lanes
        .iter()
        .chain(rest)
        .copied()
        .fold(f32::NEG_INFINITY, higher)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_and_dot_products_equal_their_closed_forms() {
        for length in 0..40 {
            let values: Vec<f32> = (1..=length).map(|n| n as f32).collect();
            let triangle = (length * (length + 1) / 2) as f32;
            assert_eq!(
                (sum(&values), pulp::Scalar.sum(&values)),
                (triangle, triangle)
            );

            let blocks = values.as_chunks().0;
            let n = blocks.len() * LANES;
            let pyramid = (n * (n + 1) * (2 * n + 1) / 6) as f32;
            assert_eq!(vectorized!(|simd| simd.dot(blocks, blocks)), pyramid);
            assert_eq!(pulp::Scalar.dot(blocks, blocks), pyramid);
        }
    }
}
