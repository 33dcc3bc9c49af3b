//! Linear and affine maps of wide frames.

use std::ops::Range;

use rten_simd::ops::{BitOps, NumOps};

use crate::features::Frames;
use crate::simd::kernel;

/// Vectors of one width, to take dot products with.
#[derive(Clone, Debug)]
pub struct Vectors {
    pub width: usize,
    pub values: Vec<f32>,
}

/// A frame's coordinates along some axes, from an origin.
#[derive(Clone, Debug)]
pub struct AffineMap {
    pub origin: Vec<f32>,
    pub axes: Vectors,
}

impl Vectors {
    pub fn of(frames: &Frames) -> Self {
        Self {
            width: frames.width(),
            values: frames.values().to_vec(),
        }
    }

    pub fn len(&self) -> usize {
        self.values.len() / self.width
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    pub fn select(&self, rows: Range<usize>) -> Frames {
        let values = &self.values[rows.start * self.width..rows.end * self.width];
        Frames::from_values(self.width, values.to_vec())
    }

    /// For each frame, its dot product with each of the vectors `rows`: one or more.
    pub fn dot(&self, rows: Range<usize>, frames: &Frames) -> Frames {
        let mut products = Frames::zeros(frames.len(), rows.len());
        let vectors = &self.values[rows.start * self.width..rows.end * self.width];
        dot_products(frames.values(), vectors, self.width, products.values_mut());
        products
    }

    /// Whether these are whole vectors of `width` values, none larger than `largest`.
    pub(super) fn is_sound(&self, width: usize, largest: f32) -> bool {
        self.width == width
            && self.values.len().is_multiple_of(width)
            && self
                .values
                .iter()
                .fold(true, |sane, value| sane & (value.abs() <= largest))
    }
}

impl AffineMap {
    pub fn apply(&self, frames: &Frames) -> Frames {
        let mut centred = frames.clone();
        for frame in centred.iter_mut() {
            frame
                .iter_mut()
                .zip(&self.origin)
                .for_each(|(value, origin)| *value -= origin);
        }
        self.axes.dot(0..self.axes.len(), &centred)
    }

    /// Whether this maps unit frames of `width` values to sane ones, no wider.
    pub(super) fn is_sound(&self, width: usize) -> bool {
        self.origin.len() == width
            && self.origin.iter().all(|value| value.abs() <= 1.0)
            && self.axes.is_sound(width, 1e5)
            && (1..=width).contains(&self.axes.len())
    }
}

kernel! {
    /// Writes the dot product of each of the `frames` with each of the `vectors`.
    fn dot_products(isa, frames: &'a [f32], vectors: &'a [f32], width: usize, products: &'a mut [f32]) {
        /// So many frames and vectors are taken together. Their sums fit in sixteen registers.
        const TILE: [usize; 2] = [3, 4];
        let ops = isa.f32();
        let (count, whole) = (vectors.len() / width, width - width % ops.len());
        let groups = frames.chunks(TILE[0] * width).zip(products.chunks_mut(TILE[0] * count));
        for (frames, products) in groups {
            let frames: [_; TILE[0]] = rows_of(frames, width);
            for (first, vectors) in (0..).step_by(TILE[1]).zip(vectors.chunks(TILE[1] * width)) {
                let vectors: [_; TILE[1]] = rows_of(vectors, width);
                let mut sums = [[ops.zero(); TILE[1]]; TILE[0]];
                for start in (0..whole).step_by(ops.len()) {
                    for (sums, frame) in sums.iter_mut().zip(frames) {
                        let values = ops.load(&frame[start..]);
                        for (sum, vector) in sums.iter_mut().zip(vectors) {
                            *sum = ops.mul_add(values, ops.load(&vector[start..]), *sum);
                        }
                    }
                }
                // The columns that do not fill a register are padded with zeros.
                if whole < width {
                    for (sums, frame) in sums.iter_mut().zip(frames) {
                        let (values, _) = ops.load_pad(&frame[whole..]);
                        for (sum, vector) in sums.iter_mut().zip(vectors) {
                            *sum = ops.mul_add(values, ops.load_pad(&vector[whole..]).0, *sum);
                        }
                    }
                }
                for (products, sums) in products.chunks_exact_mut(count).zip(sums) {
                    for (product, sum) in products[first..].iter_mut().zip(sums) {
                        *product = ops.sum(sum);
                    }
                }
            }
        }
    }
}

/// If there are too few rows, the last is repeated.
#[inline(always)]
fn rows_of<const COUNT: usize>(values: &[f32], width: usize) -> [&[f32]; COUNT] {
    std::array::from_fn(|row| &values[(row * width).min(values.len() - width)..][..width])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dot_products_equal_the_plain_ones_at_every_shape() {
        // Small whole numbers add up exactly, in any order.
        let table = |rows: usize, width| {
            Frames::from_values(
                width,
                Vec::from_iter((0..rows * width).map(|n| (n * 7 % 11) as f32 - 5.0)),
            )
        };
        for (frames, vectors, width) in [(0, 2, 5), (1, 2, 1), (3, 5, 16), (7, 10, 78), (4, 7, 96)]
        {
            let (frames, vectors) = (table(frames, width), table(vectors, width));
            let mut expected = Vec::new();
            for frame in frames.iter() {
                let dot =
                    |vector: &[f32]| frame.iter().zip(vector).map(|(a, b)| a * b).sum::<f32>();
                expected.extend(vectors.iter().skip(1).map(dot));
            }
            assert_eq!(
                Vectors::of(&vectors)
                    .dot(1..vectors.len(), &frames)
                    .values(),
                expected
            );
        }
    }
}
