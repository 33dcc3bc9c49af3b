//! Probabilities that never underflow.
//!
//! Scaling a frame by its best state loses every state that is more than about 700 nats
//! behind, and in a left-to-right model such a state may be the only one with a future.
//! Logarithms lose nothing, but cost an `exp` an arc and a `ln` a state. A number held as a
//! mantissa and its own binary exponent loses nothing either, and adds by a few bit operations.

use std::f64::consts::{LN_2, LOG2_E};
use std::ops::Mul;

use crate::simd::{Lanes, Scalar, Simd};

const MANTISSA_BITS: u32 = 52;
const EXPONENT_BIAS: f64 = 1023.0;
/// Adding this to a small whole number leaves that number in the low bits.
const LOW_BITS: f64 = (1u64 << MANTISSA_BITS) as f64;
/// A term this many binary places below the largest of its sum is dropped. That is far beyond
/// double precision, and keeps products clear of the slow subnormal numbers.
const NEGLIGIBLE_EXPONENT: f64 = -400.0;

/// `mantissa * 2^exponent` in each lane. The exponent is a whole number, or `-inf` for zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide<S: Simd = Scalar> {
    pub mantissa: Lanes<S>,
    pub exponent: Lanes<S>,
}

impl<S: Simd> Wide<S> {
    /// `e^x`, to double precision, for any `x` from `-inf` up.
    #[inline(always)]
    pub fn exp(x: Lanes<S>) -> Self {
        // ln 2 in two parts, the first short enough to multiply without rounding.
        const LN_2_HIGH: f64 = f64::from_bits(LN_2.to_bits() & !0xffff_ffff);
        const LN_2_LOW: f64 = (LN_2 - LN_2_HIGH) + 2.319_046_813_846_299_6e-17;
        const TAYLOR: [f64; 13] = {
            let mut terms = [1.0; 13];
            let mut power = 1;
            while power < terms.len() {
                terms[power] = terms[power - 1] / power as f64;
                power += 1;
            }
            terms
        };

        let rounder = x.constant(1.5 * LOW_BITS);
        let exponent = x.mul_add(x.constant(LOG2_E), rounder) - rounder;
        let rest = exponent.mul_add(x.constant(-LN_2_HIGH), x);
        let rest = exponent.mul_add(x.constant(-LN_2_LOW), rest);
        // Where x is infinite or too large to have a fraction, the exponent says it all.
        let rest = rest.where_above(x.min(x.constant(0.0) - x), -1e15);

        // Even and odd powers are summed apart, which halves the chain of dependent steps.
        let square = rest * rest;
        let (mut even, mut odd) = (x.constant(TAYLOR[12]), x.constant(TAYLOR[11]));
        for pair in (0..5).rev() {
            even = even.mul_add(square, x.constant(TAYLOR[2 * pair + 2]));
            odd = odd.mul_add(square, x.constant(TAYLOR[2 * pair + 1]));
        }
        let mantissa = even.mul_add(rest, odd).mul_add(rest, x.constant(1.0));
        Self { mantissa, exponent }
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
        // Zero against zero gives a NaN here, which fails the test below as it should.
        let gap = self.exponent - top;
        let power =
            (gap + gap.constant(LOW_BITS + EXPONENT_BIAS)).map_bits(|bits| bits << MANTISSA_BITS);
        self.mantissa * power.where_above(gap, NEGLIGIBLE_EXPONENT)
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
            mantissa: Lanes::splat(Scalar, mantissa),
            exponent: Lanes::splat(Scalar, exponent),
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
            .map(|term| term.below(Lanes::splat(Scalar, top)).get())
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
        Wide::exp(Lanes::splat(Scalar, x))
    }

    #[test]
    fn exp_matches_the_standard_library() {
        for x in (-70_000..70_000).map(|i| f64::from(i) * 0.010_007) {
            let value = exp(x).mantissa.get() * exp(x).exponent.get().exp2();
            assert!((value / x.exp() - 1.0).abs() < 1e-15, "{x}");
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
