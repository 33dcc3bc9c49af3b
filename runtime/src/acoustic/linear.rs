//! Linear and affine maps of wide frames.

use std::ops::Range;

use ndarray::linalg::general_mat_mul;
use ndarray::{ArrayView2, ArrayViewMut2, Axis};

use crate::features::Frames;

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

    pub fn select(&self, rows: Range<usize>) -> Frames {
        let values = &self.values[rows.start * self.width..rows.end * self.width];
        Frames::from_values(self.width, values.to_vec())
    }

    /// For each frame, its dot product with each of the vectors `rows`: one or more.
    pub fn dot(&self, rows: Range<usize>, frames: &Frames) -> Frames {
        const WHOLE: &str = "the shape is that of the values";
        let mut products = Frames::zeros(frames.len(), rows.len());
        let shape = (frames.len(), rows.len());
        let mut output = ArrayViewMut2::from_shape(shape, products.values_mut()).expect(WHOLE);
        let vectors = ArrayView2::from_shape((self.len(), self.width), &self.values).expect(WHOLE);
        general_mat_mul(
            1.0,
            &frames.as_array(),
            &vectors.slice_axis(Axis(0), rows.into()).t(),
            0.0,
            &mut output,
        );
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
