//! Whisper's encoder: two convolutions and a stack of transformer layers.

mod calibration;
mod check;
mod forward;
mod positions;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::ops::Range;

pub(super) use calibration::made_up_spectrograms;
use forward::Workspace;
pub(crate) use forward::{Layer, Transformer};
pub(crate) use positions::Positions;

use super::layer::{Quantized, Scratch};
use super::{Shape, Tensors};

/// The encoder in `i8`. One from a file must pass [`check`](Transformer::check) before it is run.
pub(crate) type Network = Transformer<Quantized>;

impl Network {
    /// `tensors` must be those of [`Shape::encoder_tensors`].
    pub fn new(shape: Shape, tensors: Tensors) -> Self {
        Transformer::assemble(shape, tensors).quantize()
    }

    pub fn encode(&self, log_mel: &[f32], keep: Range<usize>) -> Vec<f32> {
        thread_local!(static WORKSPACE: RefCell<Workspace<Scratch>> = RefCell::default());
        WORKSPACE.with_borrow_mut(|workspace| self.forward(log_mel, keep, workspace))
    }
}
