//! Whisper's published weights in `f32`, made into the networks in `i8` that a model holds.
//!
//! A network runs over [`float`] layers once, so that [`quantize`] can learn what each is given.

mod blocks;
pub(crate) mod decoder;
pub(crate) mod encoder;
mod float;
mod quantize;
mod tensors;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;
mod vocabulary;
mod weights;

pub(crate) use sayso_runtime::internal::whisper::decoder::Head;
pub(crate) use sayso_runtime::internal::whisper::{
    Half, Language, MAX_FRAMES, MEL_BANDS, Pretrained, STRIDE, Shape, TAPS, Tokens, layer,
};
use tensors::Tensors;
pub(crate) use vocabulary::{TOKENS_FILE_NAME, parse_tokens};
pub(crate) use weights::{FILE_NAME, Fault, Weights, name_of, tokens_file, weights_file};
