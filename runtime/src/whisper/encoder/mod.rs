//! Whisper's encoder: two convolutions and a stack of transformer layers.

mod check;
mod forward;
mod positions;

use std::cell::RefCell;
use std::ops::Range;

pub use forward::{Layer, Transformer, Workspace};
pub use positions::Positions;

use super::layer::{Quantized, Scratch};

/// The encoder in `i8`. One from a file must pass [`check`](Transformer::check) before it is run.
pub type Network = Transformer<Quantized>;

impl Network {
    pub fn encode(&self, log_mel: &[f32], keep: Range<usize>) -> Vec<f32> {
        thread_local!(static WORKSPACE: RefCell<Workspace<Scratch>> = RefCell::default());
        WORKSPACE.with_borrow_mut(|workspace| self.forward(log_mel, keep, workspace))
    }
}
