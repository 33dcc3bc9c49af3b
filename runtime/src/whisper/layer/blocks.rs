//! The two blocks that a transformer's layers are made of. Each has a layer norm before it, whose
//! gain and bias are folded into its first products.

use super::buffer::Buffer;
use super::linear::{Linear, Rows};
use super::quantized::Quantized;
use super::vector::{Finish, standardize};
use crate::whisper::Shape;

/// The projections around [`attend`](super::attend).
#[derive(Clone, PartialEq)]
pub struct Attention<L> {
    /// Apart from the keys and values, which may be of other rows.
    pub query: L,
    pub key_value: L,
    pub output: L,
}

#[derive(Clone, PartialEq)]
pub struct FeedForward<L> {
    pub expand: L,
    pub contract: L,
}

impl Attention<Quantized> {
    pub fn check(&self, width: usize) -> Result<(), String> {
        self.query.check(width, width)?;
        self.key_value.check(width, 2 * width)?;
        self.output.check(width, width)
    }
}

impl<L: Linear> FeedForward<L> {
    /// Adds its output to each row of the residual stream.
    pub fn add_to(
        &self,
        residual: &mut [f32],
        Shape { width, hidden, .. }: Shape,
        [narrow, wide]: [&mut Buffer; 2],
        scratch: &mut L::Scratch,
    ) {
        let normed = narrow.first(residual.len());
        let expanded = wide.first(residual.len() / width * hidden);
        standardize(residual, width, normed);
        let normed = Rows::adjacent(normed, width);
        self.expand.apply(normed, Finish::Gelu, expanded, scratch);
        let expanded = Rows::adjacent(expanded, hidden);
        (self.contract).apply(expanded, Finish::Add, residual, scratch);
    }
}

impl FeedForward<Quantized> {
    pub fn check(&self, width: usize, hidden: usize) -> Result<(), String> {
        self.expand.check(width, hidden)?;
        self.contract.check(hidden, width)
    }
}
