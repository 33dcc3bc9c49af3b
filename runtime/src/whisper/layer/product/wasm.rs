//! WebAssembly's 128-bit SIMD, which multiplies nothing narrower than 16 bits.

use std::arch::wasm32::{
    i16x8_extend_low_i8x16, i32x4_add, i32x4_dot_i16x8, i32x4_shuffle, i32x4_splat,
    u16x8_extend_low_u8x16, u64x2, v128,
};

use bytemuck::cast;

use super::{Instructions, OUTPUTS, Weights, multiply_with};

/// A module that was built with it always has it.
pub(super) fn multiply(rows: &[u8], weights: Weights, sums: &mut [i32]) -> bool {
    multiply_with(Simd128, rows, weights, sums);
    true
}

#[derive(Clone, Copy)]
struct Simd128;

impl Instructions<32> for Simd128 {
    type Sums = v128;

    #[inline(always)]
    fn zero(self) -> v128 {
        i32x4_splat(0)
    }

    #[inline(always)]
    fn accumulate(self, mut sums: v128, inputs: &[u8; 32], weights: &[u8; 32]) -> v128 {
        let eights = |bytes: &[u8; 32]| cast::<_, [u64; 4]>(*bytes).map(|own| u64x2(own, 0));
        for (inputs, weights) in eights(inputs).into_iter().zip(eights(weights)) {
            let (inputs, weights) = (
                u16x8_extend_low_u8x16(inputs),
                i16x8_extend_low_i8x16(weights),
            );
            sums = i32x4_add(sums, i32x4_dot_i16x8(inputs, weights));
        }
        sums
    }

    #[inline(always)]
    fn totals(self, [a, b, c, d, e, f, g, h]: [v128; OUTPUTS]) -> [i32; OUTPUTS] {
        let pairs = |x, y| {
            i32x4_add(
                i32x4_shuffle::<0, 2, 4, 6>(x, y),
                i32x4_shuffle::<1, 3, 5, 7>(x, y),
            )
        };
        cast([
            pairs(pairs(a, b), pairs(c, d)),
            pairs(pairs(e, f), pairs(g, h)),
        ])
    }
}
