//! A table with one row a frame.

use std::ops::Range;
use std::slice::{ChunksExact, ChunksExactMut};

/// A sequence of equally wide frames, stored one after another.
#[derive(Clone, Debug, PartialEq)]
pub struct Frames<T = f32> {
    width: usize,
    values: Vec<T>,
}

impl<T> Frames<T> {
    #[doc(hidden)]
    pub fn new(width: usize) -> Self {
        Self::from_values(width, Vec::new())
    }

    #[doc(hidden)]
    pub fn from_values(width: usize, values: Vec<T>) -> Self {
        debug_assert!(width > 0 && values.len().is_multiple_of(width));
        Self { width, values }
    }

    /// The number of frames.
    pub fn len(&self) -> usize {
        self.values.len() / self.width
    }

    /// Whether there are no frames.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The number of values in a frame.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The frames in order.
    pub fn iter(&self) -> ChunksExact<'_, T> {
        self.values.chunks_exact(self.width)
    }

    /// All values, frame after frame.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    #[doc(hidden)]
    pub fn iter_mut(&mut self) -> ChunksExactMut<'_, T> {
        self.values.chunks_exact_mut(self.width)
    }

    #[doc(hidden)]
    pub fn values_mut(&mut self) -> &mut [T] {
        &mut self.values
    }

    #[doc(hidden)]
    pub fn frame(&self, index: usize) -> &[T] {
        &self.values[index * self.width..][..self.width]
    }
}

impl<T: Copy + Default> Frames<T> {
    #[doc(hidden)]
    pub fn zeros(length: usize, width: usize) -> Self {
        Self::from_values(width, vec![T::default(); length * width])
    }

    #[doc(hidden)]
    pub fn slice(&self, frames: Range<usize>) -> Self {
        let values = &self.values[frames.start * self.width..frames.end * self.width];
        Self::from_values(self.width, values.to_vec())
    }

    /// Appends whole frames.
    #[doc(hidden)]
    pub fn extend(&mut self, values: &[T]) {
        debug_assert!(values.len().is_multiple_of(self.width));
        self.values.extend_from_slice(values);
    }

    /// Appends `count` frames of zeros, and returns them to be filled.
    #[doc(hidden)]
    pub fn grow(&mut self, count: usize) -> &mut [T] {
        let filled = self.values.len();
        self.values
            .resize(filled + count * self.width, T::default());
        &mut self.values[filled..]
    }

    /// Forgets the first `count` frames.
    #[doc(hidden)]
    pub fn discard(&mut self, count: usize) {
        self.values.drain(..count * self.width);
    }

    /// The same frames played in `length` steps: each step takes the nearest frame.
    #[doc(hidden)]
    pub fn stretched(&self, length: usize) -> Self {
        let mut values = Vec::with_capacity(length * self.width);
        for step in 0..length {
            values.extend_from_slice(self.frame((2 * step + 1) * self.len() / (2 * length)));
        }
        Self::from_values(self.width, values)
    }

    #[doc(hidden)]
    pub fn reversed(&self) -> Self {
        Self::from_values(self.width, self.iter().rev().flatten().copied().collect())
    }

    #[doc(hidden)]
    pub fn map<U>(&self, convert: impl Fn(T) -> U) -> Frames<U> {
        Frames::from_values(
            self.width,
            self.values.iter().map(|&value| convert(value)).collect(),
        )
    }
}

impl Frames {
    /// Each frame scaled to unit length, unless it is zero.
    #[doc(hidden)]
    pub fn normalized(mut self) -> Self {
        for frame in self.iter_mut() {
            let scale = crate::simd::dot(frame, frame).sqrt().max(1e-20).recip();
            frame.iter_mut().for_each(|value| *value *= scale);
        }
        self
    }

    #[doc(hidden)]
    pub fn add_to_frame(&mut self, index: usize, values: &[f32]) {
        let sums = &mut self.values[index * self.width..][..self.width];
        sums.iter_mut()
            .zip(values)
            .for_each(|(sum, value)| *sum += value);
    }
}

impl<T> sayso_core::hmm::Sequence for Frames<T> {
    type Observation = [T];

    fn len(&self) -> usize {
        Frames::len(self)
    }

    fn get(&self, step: usize) -> Option<&[T]> {
        Some(self.frame(step))
    }
}
