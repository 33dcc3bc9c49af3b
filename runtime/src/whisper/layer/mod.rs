//! The arithmetic that the encoder and the decoder share.

mod attention;
mod blocks;
mod buffer;
mod check;
mod linear;
#[cfg(feature = "fast")]
mod packed;
mod product;
mod quantized;
mod rounding;
#[cfg(test)]
mod tests;
mod vector;

pub use attention::attend;
pub(crate) use attention::{PerQuery, attend_singly};
pub use blocks::{Attention, FeedForward};
pub(crate) use buffer::Buffer;
pub(crate) use check::check_values;
pub use check::{check_count, check_range};
pub use linear::{Linear, Rows};
pub use quantized::Scratch;
pub use quantized::{MAX_PAIR_SUM, Quantized};
pub use rounding::{BLOCK, MIXED, rotate};
pub(crate) use vector::standardize;
pub use vector::{Finish, MAX_LANES, finish_all, layer_norm};
