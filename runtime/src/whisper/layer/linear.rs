//! What the network asks of a linear layer, whichever numbers it computes in.

use super::vector::Finish;

/// Rows that start `stride` apart. They overlap for a convolution, whose row is three frames.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    pub values: &'a [f32],
    pub width: usize,
    pub stride: usize,
}

impl<'a> Rows<'a> {
    pub fn adjacent(values: &'a [f32], width: usize) -> Self {
        Self {
            values,
            width,
            stride: width,
        }
    }

    pub fn iter(self) -> impl ExactSizeIterator<Item = &'a [f32]> {
        self.values.windows(self.width).step_by(self.stride)
    }
}

pub trait Linear {
    /// Memory that calls reuse.
    type Scratch: Default;

    /// Writes a row of `output` for each row of `input`.
    fn apply(&self, input: Rows, finish: Finish, output: &mut [f32], scratch: &mut Self::Scratch);

    /// The weights of one output. The decoder's last layer doubles as its table of embeddings.
    fn weights_of(&self, output: usize) -> Vec<f32>;
}
