//! Vector quantisation: a slice of a frame to the number of its nearest centroid.

use crate::features::Frames;
use crate::simd::{LANES, Lanes, Vector, vectorized};

/// A code fits in a byte.
pub const MAX_CODES: usize = 256;

/// The centroids of one stream.
#[derive(Clone, Debug, PartialEq)]
pub struct Codebook {
    /// Which values of a frame the stream looks at.
    pub columns: Vec<usize>,
    /// What each is multiplied by before distances are taken.
    pub scales: Vec<f32>,
    /// One row of scaled values a code.
    pub centroids: Vec<f32>,
}

impl Codebook {
    pub fn codes(&self) -> usize {
        self.centroids.len() / self.columns.len()
    }

    /// Whether this can quantise frames of `width` values.
    pub(super) fn is_sound(&self, width: usize) -> bool {
        let dimensions = self.columns.len();
        (1..=width).contains(&dimensions)
            && self.columns.iter().all(|&column| column < width)
            && self.scales.len() == dimensions
            && self.centroids.len().is_multiple_of(dimensions)
            && self
                .scales
                .iter()
                .chain(&self.centroids)
                .all(|value| value.abs() < 1e9)
    }

    pub fn centroids(&self) -> std::slice::ChunksExact<'_, f32> {
        self.centroids.chunks_exact(self.columns.len())
    }
}

/// Codes are searched this many registers at a time.
const BLOCK: usize = 4;
const BLOCK_CODES: usize = BLOCK * LANES;
type Block = [Lanes; BLOCK];

/// Codebooks laid out for search. As |x − c|² = |x|² + |c|² − 2 x·c and |x|² is the same for all
/// codes, the nearest code is the least of a few linear functions of the frame.
#[derive(Clone)]
pub struct Quantizer {
    streams: Vec<Search>,
}

#[derive(Clone)]
struct Search {
    columns: Vec<usize>,
    /// For each block of codes: |c|², then −2c for each column.
    terms: Vec<Block>,
}

impl Quantizer {
    pub fn new(codebooks: &[Codebook]) -> Self {
        Self {
            streams: codebooks.iter().map(Search::new).collect(),
        }
    }

    /// One code a stream for each frame.
    pub fn encode(&self, frames: &Frames) -> Frames<u8> {
        let mut codes = Frames::zeros(frames.len(), self.streams.len());
        vectorized!(|simd| {
            for (index, stream) in self.streams.iter().enumerate() {
                for (frame, codes) in frames.iter().zip(codes.iter_mut()) {
                    codes[index] = stream.nearest(simd, frame);
                }
            }
        },);
        codes
    }
}

impl Search {
    fn new(codebook: &Codebook) -> Self {
        let stride = codebook.columns.len() + 1;
        let mut terms = vec![Block::default(); codebook.codes().div_ceil(BLOCK_CODES) * stride];
        for block in terms.chunks_exact_mut(stride) {
            // Places that no code fills must never be nearest.
            block[0] = [[f32::MAX; LANES]; BLOCK];
        }
        for (code, centroid) in codebook.centroids().enumerate() {
            let (block, place) = (
                &mut terms[code / BLOCK_CODES * stride..],
                code % BLOCK_CODES,
            );
            block[0].as_flattened_mut()[place] = centroid.iter().map(|value| value * value).sum();
            for ((term, value), scale) in block[1..].iter_mut().zip(centroid).zip(&codebook.scales)
            {
                term.as_flattened_mut()[place] = -2.0 * value * scale;
            }
        }
        Self {
            columns: codebook.columns.clone(),
            terms,
        }
    }

    #[inline(always)]
    fn nearest<S: Vector>(&self, simd: S, frame: &[f32]) -> u8 {
        let mut least = simd.splat_f32s(f32::MAX);
        let mut terms = self.terms.as_slice();
        for numbers in CODE_NUMBERS.as_chunks::<BLOCK_CODES>().0 {
            let Some((block, rest)) = terms.split_at_checked(self.columns.len() + 1) else {
                break;
            };
            terms = rest;
            let mut distances = block[0];
            for (&column, term) in self.columns.iter().zip(&block[1..]) {
                for register in 0..BLOCK {
                    simd.add_scaled(&mut distances[register], frame[column], &term[register]);
                }
            }
            // Each code's number rides in its distance's lowest byte, so one minimum finds both.
            let distances = S::as_simd_f32s(distances.as_flattened()).0;
            for (&distance, &number) in distances.iter().zip(S::as_simd_u32s(numbers).0) {
                let high_bytes =
                    simd.and_u32s(simd.transmute_u32s_f32s(distance), simd.splat_u32s(!0xff));
                least = simd.min_f32s(
                    least,
                    simd.transmute_f32s_u32s(simd.or_u32s(high_bytes, number)),
                );
            }
        }
        simd.reduce_min_f32s(least).to_bits() as u8
    }
}

static CODE_NUMBERS: [u32; MAX_CODES] = {
    let (mut numbers, mut code) = ([0; MAX_CODES], 0);
    while code < MAX_CODES {
        numbers[code] = code as u32;
        code += 1;
    }
    numbers
};

pub fn squared_distance(left: &[f32], right: &[f32]) -> f32 {
    left.iter()
        .zip(right)
        .map(|(left, right)| (left - right) * (left - right))
        .sum()
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn the_search_finds_what_a_plain_loop_finds() {
        let mut rng = StdRng::seed_from_u64(1);
        let mut random = |count: usize| -> Vec<f32> {
            (0..count).map(|_| rng.random_range(-3.0..3.0)).collect()
        };
        for codes in [1, 2, 31, 64, 100, MAX_CODES] {
            let codebook = Codebook {
                columns: vec![4, 0, 2],
                scales: vec![0.5, 1.0, 2.0],
                centroids: random(3 * codes),
            };
            let frames = Frames::from_values(5, random(5 * 200));
            let found = Quantizer::new(std::slice::from_ref(&codebook)).encode(&frames);
            for (frame, &code) in frames.iter().zip(found.values()) {
                let point = [frame[4] * 0.5, frame[0], frame[2] * 2.0];
                let distances: Vec<f32> = codebook
                    .centroids()
                    .map(|centroid| squared_distance(&point, centroid))
                    .collect();
                let least = distances.iter().copied().fold(f32::MAX, f32::min);
                assert!(distances[usize::from(code)] - least < 2e-3, "{codes} codes");
            }
        }
    }
}
