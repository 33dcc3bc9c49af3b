//! The arithmetic that the encoder and the decoder share.
//!
//! A network runs over [`float`] layers once, so that [`quantize`] can turn them into the
//! [`quantized`] ones that are stored and used.

mod attention;
mod blocks;
mod buffer;
mod check;
#[cfg(target_arch = "x86_64")]
mod few_rows;
mod float;
mod linear;
mod quantize;
mod quantized;
mod rounding;
#[cfg(test)]
mod tests;
mod vector;

pub(super) use attention::{PerQuery, attend, attend_singly};
pub(crate) use blocks::{Attention, FeedForward};
pub(super) use buffer::Buffer;
pub(super) use check::{check_count, check_range, check_values};
pub(super) use float::Float;
pub(super) use linear::{Linear, Rows};
pub(crate) use quantized::Quantized;
pub(super) use quantized::Scratch;
pub(super) use vector::{Finish, MAX_LANES, layer_norm, standardize};
