//! Probabilities that never underflow.
//!
//! Scaling a frame by its best state loses every state that is more than about 700 nats
//! behind, and in a left-to-right model such a state may be the only one with a future.
//! Logarithms lose nothing, but cost an `exp` an arc and a `ln` a state. A number held as a
//! mantissa and its own binary exponent loses nothing either, and adds by a few bit operations.

use std::f64::consts::{LN_2, LOG2_E};
use std::ops::Mul;

use crate::simd::{Lanes, SCALAR, Scalar, Simd};

const MANTISSA_BITS: u32 = 52;
const EXPONENT_BIAS: f64 = 1023.0;
/// Adding this to a small whole number leaves that number in the low bits.
const LOW_BITS: f64 = (1u64 << MANTISSA_BITS) as f64;
/// A term this many binary places below the largest of its sum is dropped. That is far beyond
/// double precision, and keeps products clear of the slow subnormal numbers.
const NEGLIGIBLE_EXPONENT: f64 = -400.0;

/// `mantissa * 2^exponent` in each lane. The exponent is a whole number, or `-inf` for zero.
#[derive(Clone, Copy)]
pub(crate) struct Wide<S: Simd = Scalar> {
    pub mantissa: Lanes<S>,
    pub exponent: Lanes<S>,
}

impl<S: Simd> Wide<S> {
    /// From a row of mantissas and a row of exponents.
    #[inline(always)]
    pub fn load(simd: S, (mantissas, exponents): (&[f64], &[f64]), at: usize) -> Self {
        Self {
            mantissa: Lanes::load(simd, mantissas, at),
            exponent: Lanes::load(simd, exponents, at),
        }
    }

    #[inline(always)]
    pub fn store(self, (mantissas, exponents): (&mut [f64], &mut [f64]), at: usize) {
        self.mantissa.store(mantissas, at);
        self.exponent.store(exponents, at);
    }

    /// `e^x`, as precise as `x` itself, for any `x` from `-inf` up.
    #[inline(always)]
    pub fn exp(x: Lanes<S>) -> Self {
        // (e^r - 1) / r for |r| up to ln 2 / 2, interpolated at the Chebyshev nodes.
        const POLYNOMIAL: [f64; 10] = [
            1.0000000000000013,
            0.5000000000000001,
            0.16666666666615648,
            0.041666666666624164,
            0.008333333367311603,
            0.0013888888917196719,
            0.0001984119064754424,
            2.4801521322368692e-05,
            2.7632640675430236e-06,
            2.7620075879983367e-07,
        ];

        let rounder = x.constant(1.5 * LOW_BITS);
        let exponent = x.mul_add(x.constant(LOG2_E), rounder) - rounder;
        let rest = exponent.mul_add(x.constant(-LN_2), x);
        // Where x is infinite or too large to have a fraction, the exponent says it all.
        let rest = rest.where_greater(x.constant(1.0), rest.abs());

        // Estrin's scheme: half as many dependent steps as Horner's.
        let mut pairs = [rest; 5];
        for (pair, [low, high]) in pairs.iter_mut().zip(POLYNOMIAL.as_chunks().0) {
            *pair = rest.mul_add(x.constant(*high), x.constant(*low));
        }
        let square = rest * rest;
        let fourth = square * square;
        let high = pairs[4].mul_add(fourth, pairs[3].mul_add(square, pairs[2]));
        let sum = high.mul_add(fourth, pairs[1].mul_add(square, pairs[0]));
        Self {
            mantissa: sum.mul_add(rest, x.constant(1.0)),
            exponent,
        }
    }

    /// The same number with its mantissa from 1 to 2.
    #[inline(always)]
    pub fn normalized(self) -> Self {
        const FRACTION: u64 = (1 << MANTISSA_BITS) - 1;
        let Self { mantissa, exponent } = self;
        let biased = mantissa.map_bits(|bits| bits >> MANTISSA_BITS | LOW_BITS.to_bits());
        Self {
            mantissa: mantissa.map_bits(|bits| bits & FRACTION | 1f64.to_bits()),
            exponent: exponent + (biased - biased.constant(LOW_BITS + EXPONENT_BIAS)),
        }
    }

    /// The plain number `self / 2^top`, where `top` is no less than the exponent.
    #[inline(always)]
    pub fn below(self, top: Lanes<S>) -> Lanes<S> {
        self.mantissa * self.scale_below(top)
    }

    /// `2^(exponent - top)`, or zero if that is negligible.
    #[inline(always)]
    pub fn scale_below(self, top: Lanes<S>) -> Lanes<S> {
        // Zero against zero gives a NaN here, which fails the test below as it should.
        let gap = self.exponent - top;
        let power =
            (gap + gap.constant(LOW_BITS + EXPONENT_BIAS)).map_bits(|bits| bits << MANTISSA_BITS);
        power.where_above(gap, NEGLIGIBLE_EXPONENT)
    }
}

/// `e^x` of each single-precision score, as a mantissa and an exponent, to about six digits.
/// Returns `false`, and leaves nonsense, if the scores are few, or one is huge or NaN.
#[inline(always)]
pub(crate) fn exp_f32(scores: &[f32], mantissas: &mut [f64], exponents: &mut [f64]) -> bool {
    use std::f32::consts::{LN_2, LOG2_E};
    const BLOCK: usize = 16;
    const LARGEST: f32 = 1e4;
    const ROUNDER: f32 = 1.5 * (1 << 23) as f32;
    let Some(last) = scores.len().checked_sub(BLOCK) else {
        return false;
    };
    // For floats without a sign, the order of the bits is that of the values, with NaN last.
    let mut largest_bits = [0; BLOCK];
    for block in 0..scores.len().div_ceil(BLOCK) {
        // The last block overlaps the one before it.
        let at = last.min(block * BLOCK);
        let scores = &scores[at..][..BLOCK];
        let (mut powers, mut wholes) = ([0.0; BLOCK], [0.0; BLOCK]);
        for lane in 0..BLOCK {
            let x = scores[lane];
            largest_bits[lane] = x.abs().to_bits().max(largest_bits[lane]);
            wholes[lane] = (x * LOG2_E + ROUNDER) - ROUNDER;
            let rest = x - wholes[lane] * LN_2;
            let square = rest * rest;
            let high = (1.0 / 24.0 + rest * (1.0 / 120.0)) + square * (1.0 / 720.0);
            powers[lane] = (1.0 + rest) + square * ((0.5 + rest * (1.0 / 6.0)) + square * high);
        }
        let (mantissas, exponents) = (&mut mantissas[at..][..BLOCK], &mut exponents[at..][..BLOCK]);
        for lane in 0..BLOCK {
            (mantissas[lane], exponents[lane]) = (powers[lane].into(), wholes[lane].into());
        }
    }
    largest_bits.into_iter().max() <= Some(LARGEST.to_bits())
}

impl std::fmt::Debug for Wide {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            formatter,
            "{} * 2^{}",
            self.mantissa.get(),
            self.exponent.get()
        )
    }
}

impl<S: Simd> Mul for Wide<S> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self {
            mantissa: self.mantissa * other.mantissa,
            exponent: self.exponent + other.exponent,
        }
    }
}

impl Wide {
    #[inline(always)]
    pub fn from_parts(mantissa: f64, exponent: f64) -> Self {
        Self {
            mantissa: Lanes::splat(SCALAR, mantissa),
            exponent: Lanes::splat(SCALAR, exponent),
        }
    }

    /// From a finite number that is not negative.
    pub fn new(value: f64) -> Self {
        if value == 0.0 {
            return Self::from_parts(1.0, f64::NEG_INFINITY);
        }
        let (half_mantissa, exponent) = libm::frexp(value);
        Self::from_parts(2.0 * half_mantissa, f64::from(exponent - 1))
    }

    #[inline(always)]
    pub fn sum(terms: impl Iterator<Item = Self> + Clone) -> Self {
        let top = terms
            .clone()
            .fold(f64::NEG_INFINITY, |top, term| top.max(term.exponent.get()));
        let sum = terms
            .map(|term| term.below(Lanes::splat(SCALAR, top)).get())
            .sum();
        Self::from_parts(sum, top)
    }

    /// `self / total`, where `self` is one of the terms that were summed to `total`.
    #[inline(always)]
    pub fn share_of(self, total: Self) -> f64 {
        if total.is_zero() {
            0.0
        } else {
            (self.below(total.exponent) / total.mantissa).get()
        }
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.exponent.get() == f64::NEG_INFINITY
    }

    /// `self + other`, normalised.
    #[inline]
    pub fn plus(self, other: Self) -> Self {
        Self::sum([self, other].into_iter()).normalized()
    }

    /// `self / divisor`, normalised. The divisor must not be zero.
    pub fn over(self, divisor: Self) -> Self {
        Self {
            mantissa: self.mantissa / divisor.mantissa,
            exponent: self.exponent - divisor.exponent,
        }
        .normalized()
    }

    /// The nearest plain number.
    pub fn to_f64(self) -> f64 {
        libm::scalbn(
            self.mantissa.get(),
            self.exponent.get().clamp(-4096.0, 4096.0) as i32,
        )
    }

    pub fn ln(self) -> f64 {
        self.mantissa.get().ln() + self.exponent.get() * LN_2
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn exp(x: f64) -> Wide {
        Wide::exp(Lanes::splat(SCALAR, x))
    }

    #[test]
    fn exp_matches_the_standard_library() {
        for x in (-70_000..70_000).map(|i| f64::from(i) * 0.010_007) {
            let value = exp(x).mantissa.get() * exp(x).exponent.get().exp2();
            assert!(
                (value / x.exp() - 1.0).abs() < 1e-15 + 2e-16 * x.abs(),
                "{x}"
            );
        }
    }

    #[test]
    fn extremes_survive_the_round_trip() {
        for x in [-5e3, -1e9, -9e14, -3e15, -1e18, -1e300, 1e17, 1e100] {
            assert!((exp(x).normalized().ln() / x - 1.0).abs() < 1e-15, "{x}");
        }
        assert_eq!(exp(f64::NEG_INFINITY).normalized().ln(), f64::NEG_INFINITY);
        assert!((Wide::new(5e-324).ln() - 5e-324f64.ln()).abs() < 1e-12);
    }
}
