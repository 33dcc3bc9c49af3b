//! The product of a few rows of bytes with a layer's weights, for x86 with AVX2.
//!
//! The decoder has only a row or two at each step, where `rten-gemm` would work on six. This gives
//! the same integers, and reads the weights as they are stored, so they need no second copy.

use std::arch::x86_64::__m256i;

use bytemuck::cast;
use pulp::x86::V3;

use crate::simd::Vector;

/// With more rows than this, `rten-gemm` is faster.
pub(super) const MOST_ROWS: usize = 4;
/// The outputs that are summed at once, each in a register.
const OUTPUTS: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct FewRows(V3);

impl FewRows {
    pub fn new() -> Option<Self> {
        V3::try_new().map(Self)
    }

    /// Writes each row's dot product with each output's weights. Both are `depth` bytes long, a
    /// multiple of 32, and the outputs are a multiple of [`OUTPUTS`].
    pub fn multiply(self, rows: &[u8], weights: &[u8], depth: usize, sums: &mut [i32]) {
        let outputs = weights.len() / depth;
        // Memory is the limit, and it delivers twice as fast to eight streams that lie far apart.
        let apart = outputs / OUTPUTS;
        self.0.enter(
            #[inline(always)]
            || {
                for group in 0..apart {
                    let weights = std::array::from_fn(|stream| {
                        weights[(stream * apart + group) * depth..][..depth]
                            .as_chunks()
                            .0
                    });
                    for (row, sums) in rows.chunks_exact(depth).zip(sums.chunks_exact_mut(outputs))
                    {
                        let products = self.dot(row.as_chunks().0, weights);
                        for (stream, product) in products.into_iter().enumerate() {
                            sums[stream * apart + group] = product;
                        }
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn dot(self, row: &[[u8; 32]], weights: [&[[u8; 32]]; OUTPUTS]) -> [i32; OUTPUTS] {
        let (avx, avx2) = (self.0.avx, self.0.avx2);
        let ones = avx._mm256_set1_epi16(1);
        let mut sums = [avx._mm256_setzero_si256(); OUTPUTS];
        for (index, &bytes) in row.iter().enumerate() {
            for (sum, weights) in sums.iter_mut().zip(weights) {
                let pairs = avx2._mm256_maddubs_epi16(cast(bytes), cast(weights[index]));
                *sum = avx2._mm256_add_epi32(*sum, avx2._mm256_madd_epi16(pairs, ones));
            }
        }
        let [a, b, c, d, e, f, g, h]: [__m256i; OUTPUTS] = sums;
        let first =
            avx2._mm256_hadd_epi32(avx2._mm256_hadd_epi32(a, b), avx2._mm256_hadd_epi32(c, d));
        let last =
            avx2._mm256_hadd_epi32(avx2._mm256_hadd_epi32(e, f), avx2._mm256_hadd_epi32(g, h));
        let low = avx2._mm256_permute2x128_si256::<0x20>(first, last);
        let high = avx2._mm256_permute2x128_si256::<0x31>(first, last);
        cast(avx2._mm256_add_epi32(low, high))
    }
}
