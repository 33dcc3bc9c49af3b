//! OpenAI's Whisper as arithmetic: its weights, its encoder and its decoder, in `i8`.
//!
//! The [`encoder`] turns log-mel frames into frames that know about speech, which word HMMs can
//! observe. The [`decoder`] reads those, and gives the probability of each next token of the text.

pub mod decoder;
pub mod encoder;
pub mod layer;
mod log_mel;
mod pretrained;
mod shape;
mod tokens;

pub use layer::{Attention, FeedForward, Quantized};
pub(crate) use log_mel::to_log_mel;
pub use log_mel::{MEL_BANDS, compress};
pub use pretrained::{Half, Pretrained};
pub use shape::{MAX_FRAMES, STRIDE, Shape, TAPS};
pub use tokens::{Language, Token, Tokens};
