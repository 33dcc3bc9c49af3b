//! Frames to a score for each HMM state, and those to a likelihood for each word.

mod bank;
mod codebook;
mod counterexample;
mod embedding;
mod emissions;
mod linear;
mod matcher;
mod packed;
mod scorer;
mod state_scorer;
mod tables;
mod topology;

pub use bank::{WordBank, log_sum_exp};
pub use codebook::{Codebook, MAX_CODES, Quantizer, squared_distance};
pub(crate) use counterexample::dequantized;
pub use counterexample::{Counterexamples, MAX_COUNTEREXAMPLES, quantized};
pub use embedding::{Embedding, Match, Templates};
pub use emissions::{Emissions, Mixtures};
pub use linear::{AffineMap, Vectors};
pub use matcher::{Hypothesis, Predictors, ScoredUtterance};
pub use scorer::Scorer;
pub(crate) use state_scorer::{StateScorer, background_score};
pub use tables::CodeTable;
pub(crate) use topology::check_word_chain;
pub use topology::{MAX_STATES, SILENCE, own_states, word_chain};
