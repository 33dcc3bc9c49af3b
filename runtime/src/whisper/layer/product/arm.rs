//! NEON without the dot product, which every 64-bit Arm has.

use std::arch::aarch64::int32x4_t;

use bytemuck::cast;
use pulp::aarch64::Neon;

use super::{Instructions, OUTPUTS, Weights, multiply_with};
use crate::simd::Vector;

/// Whether this processor has it.
pub(super) fn multiply(rows: &[u8], weights: Weights, sums: &mut [i32]) -> bool {
    let run = |neon: Neon| {
        neon.enter(
            #[inline(always)]
            || multiply_with(neon, rows, weights, sums),
        );
    };
    Neon::try_new().map(run).is_some()
}

impl Instructions<16> for Neon {
    const INPUT_OFFSET: i32 = 128;
    type Sums = int32x4_t;

    #[inline(always)]
    fn zero(self) -> int32x4_t {
        self.neon.vdupq_n_s32(0)
    }

    #[inline(always)]
    fn accumulate(self, sums: int32x4_t, inputs: &[u8; 16], weights: &[u8; 16]) -> int32x4_t {
        let (neon, weights) = (self.neon, cast(*weights));
        let inputs = neon.veorq_s8(cast(*inputs), neon.vdupq_n_s8(i8::MIN));
        // No weight is rounded to -128, so two products fit in 16 bits.
        let low = neon.vmull_s8(neon.vget_low_s8(inputs), neon.vget_low_s8(weights));
        neon.vpadalq_s16(sums, neon.vmlal_high_s8(low, inputs, weights))
    }

    #[inline(always)]
    fn totals(self, [a, b, c, d, e, f, g, h]: [int32x4_t; OUTPUTS]) -> [i32; OUTPUTS] {
        let neon = self.neon;
        cast([
            neon.vpaddq_s32(neon.vpaddq_s32(a, b), neon.vpaddq_s32(c, d)),
            neon.vpaddq_s32(neon.vpaddq_s32(e, f), neon.vpaddq_s32(g, h)),
        ])
    }
}
