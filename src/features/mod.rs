//! Samples to frames.
//!
//! [`Mfcc`] gives the textbook features, by Kaldi's conventions. The recogniser runs the same two
//! stages, and between them takes out steady noise, silence and differences of level.

mod encoder;
mod export;
mod mfcc;

pub use encoder::{Encoder, EncoderError};
pub use export::Format;
pub use mfcc::Mfcc;
pub use sayso_runtime::Frames;
pub(crate) use sayso_runtime::internal::features::*;
