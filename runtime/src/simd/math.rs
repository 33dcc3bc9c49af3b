//! Logarithm and exponential without branches or calls, so that loops over them vectorise.

use std::f32::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use super::{ROUNDER, vectorized};

const MANTISSA_BITS: u32 = f32::MANTISSA_DIGITS - 1;

/// Replaces each value, which must be positive and normal, by its natural logarithm.
pub fn ln_in_place(values: &mut [f32]) {
    vectorized!(|_simd| {
        for value in values {
            *value = ln(*value);
        }
    },);
}

/// Replaces each value by its exponential, saturating beyond ±80.
pub fn exp_in_place(values: &mut [f32]) {
    vectorized!(|_simd| {
        for value in values {
            *value = exp(*value);
        }
    },);
}

/// Splits `x` into 2^e · m with m in [√½, √2), then sums the series of ln m = 2 atanh s.
#[inline(always)]
fn ln(x: f32) -> f32 {
    let bits = x.to_bits() as i32;
    let exponent = bits.wrapping_sub(FRAC_1_SQRT_2.to_bits() as i32) >> MANTISSA_BITS;
    let mantissa = f32::from_bits(bits.wrapping_sub(exponent << MANTISSA_BITS) as u32);
    let s = (mantissa - 1.0) / (mantissa + 1.0);
    let square = s * s;
    let series = 2.0 + square * (2.0 / 3.0 + square * (2.0 / 5.0 + square * (2.0 / 7.0)));
    exponent as f32 * LN_2 + s * series
}

/// Splits `x` into n ln 2 + r with |r| ≤ ½ ln 2, then sums the series of e^r.
#[inline(always)]
fn exp(x: f32) -> f32 {
    let x = x.clamp(-80.0, 80.0);
    let rounded = x * LOG2_E + ROUNDER;
    let r = x - (rounded - ROUNDER) * LN_2;
    let series =
        1.0 + r * (1.0 + r * (1.0 / 2.0 + r * (1.0 / 6.0 + r * (1.0 / 24.0 + r * (1.0 / 120.0)))));
    f32::from_bits(
        series
            .to_bits()
            .wrapping_add(rounded.to_bits() << MANTISSA_BITS),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_match_the_standard_library() {
        let exponents: Vec<f32> = (-7900..7900).map(|n| n as f32 * 0.01).collect();
        let mut powers = exponents.clone();
        exp_in_place(&mut powers);
        let mut logarithms = powers.clone();
        ln_in_place(&mut logarithms);
        for ((x, power), logarithm) in exponents.iter().zip(powers).zip(logarithms) {
            assert!((power / x.exp() - 1.0).abs() < 1e-5, "exp {x}");
            assert!((logarithm - power.ln()).abs() < 1e-5, "ln {power}");
        }
    }
}
