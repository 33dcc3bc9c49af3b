//! AVX2, and SSSE3 for processors and virtual machines that lack it.

use std::arch::x86_64::{__m128i, __m256i};

use bytemuck::cast;
use pulp::x86::{V2, V3};

use super::{Instructions, OUTPUTS, Weights, multiply_with};
use crate::simd::{avx2, with_sse4};

/// Whether this processor has either.
pub(super) fn multiply(rows: &[u8], weights: Weights, sums: &mut [i32]) -> bool {
    match (avx2(), V2::try_new()) {
        (Some(avx2), _) => crate::simd::Vector::enter(
            avx2,
            #[inline(always)]
            || multiply_with(avx2, rows, weights, sums),
        ),
        (None, Some(sse4)) => multiply_without_avx2(sse4, rows, weights, sums),
        (None, None) => return false,
    }
    true
}

pub(super) fn multiply_without_avx2(sse4: V2, rows: &[u8], weights: Weights, sums: &mut [i32]) {
    with_sse4(
        sse4,
        #[inline(always)]
        || multiply_with(sse4, rows, weights, sums),
    );
}

impl Instructions<32> for V3 {
    type Sums = __m256i;

    #[inline(always)]
    fn zero(self) -> __m256i {
        self.avx._mm256_setzero_si256()
    }

    #[inline(always)]
    fn accumulate(self, sums: __m256i, inputs: &[u8; 32], weights: &[u8; 32]) -> __m256i {
        let pairs = self
            .avx2
            ._mm256_maddubs_epi16(cast(*inputs), cast(*weights));
        let fours = self
            .avx2
            ._mm256_madd_epi16(pairs, self.avx._mm256_set1_epi16(1));
        self.avx2._mm256_add_epi32(sums, fours)
    }

    #[inline(always)]
    fn totals(self, [a, b, c, d, e, f, g, h]: [__m256i; OUTPUTS]) -> [i32; OUTPUTS] {
        let avx2 = self.avx2;
        let first =
            avx2._mm256_hadd_epi32(avx2._mm256_hadd_epi32(a, b), avx2._mm256_hadd_epi32(c, d));
        let last =
            avx2._mm256_hadd_epi32(avx2._mm256_hadd_epi32(e, f), avx2._mm256_hadd_epi32(g, h));
        let low = avx2._mm256_permute2x128_si256::<0x20>(first, last);
        let high = avx2._mm256_permute2x128_si256::<0x31>(first, last);
        cast(avx2._mm256_add_epi32(low, high))
    }
}

impl Instructions<16> for V2 {
    type Sums = __m128i;

    #[inline(always)]
    fn zero(self) -> __m128i {
        self.sse2._mm_setzero_si128()
    }

    #[inline(always)]
    fn accumulate(self, sums: __m128i, inputs: &[u8; 16], weights: &[u8; 16]) -> __m128i {
        let pairs = self.ssse3._mm_maddubs_epi16(cast(*inputs), cast(*weights));
        let fours = self.sse2._mm_madd_epi16(pairs, self.sse2._mm_set1_epi16(1));
        self.sse2._mm_add_epi32(sums, fours)
    }

    #[inline(always)]
    fn totals(self, [a, b, c, d, e, f, g, h]: [__m128i; OUTPUTS]) -> [i32; OUTPUTS] {
        let ssse3 = self.ssse3;
        cast([
            ssse3._mm_hadd_epi32(ssse3._mm_hadd_epi32(a, b), ssse3._mm_hadd_epi32(c, d)),
            ssse3._mm_hadd_epi32(ssse3._mm_hadd_epi32(e, f), ssse3._mm_hadd_epi32(g, h)),
        ])
    }
}
