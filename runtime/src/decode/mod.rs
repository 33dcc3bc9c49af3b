//! The one Viterbi search, by token passing over a weighted graph.
//!
//! The search knows nothing of words or of sound. It is given a row of log scores for each frame,
//! and each emitting arc of its [`Graph`] names a column of those. Finding speech, spotting words,
//! and decoding a loop, a bigram or a grammar differ only in their graphs and their scores.

mod graph;
mod search;
#[cfg(test)]
mod tests;

pub(crate) use graph::Graph;
use graph::StateId;
pub(crate) use search::{Search, Segment};
