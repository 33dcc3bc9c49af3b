//! Whisper's decoder: from the encoder's frames and the text so far, a score for each next token.

mod check;
mod forward;

pub use forward::{History, Layer, Session, Transformer};

use super::layer::Quantized;

/// The decoder in `i8`. One from a file must pass [`check`](Transformer::check) before it is run.
pub type Network = Transformer<Quantized>;

/// A layer, and a head of its attention to the audio.
pub type Head = (usize, usize);
