//! OpenAI's Whisper as arithmetic: its weights, its encoder and its decoder, in `i8`.
//!
//! The [`encoder`] turns log-mel frames into frames that know about speech, which word HMMs can
//! observe. The [`decoder`] reads those, and gives the probability of each next token of the text.

pub(crate) mod decoder;
pub(crate) mod encoder;
mod layer;
mod log_mel;
mod shape;
#[cfg(test)]
pub(crate) mod testing;
mod tokens;
mod weights;

pub(crate) use layer::{Attention, FeedForward, Quantized};
#[cfg(test)]
pub(crate) use log_mel::compress;
pub(crate) use log_mel::{MEL_BANDS, to_log_mel};
pub(crate) use shape::{MAX_FRAMES, STRIDE, Shape, Tensors};
pub(crate) use tokens::{Language, Token, Tokens};
pub(crate) use weights::{FILE_NAME, Fault, Half, Pretrained, Weights, name_of};
