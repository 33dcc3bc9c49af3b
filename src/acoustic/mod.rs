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

pub(crate) use bank::{WordBank, log_sum_exp};
pub(crate) use codebook::{Codebook, MAX_CODES, Quantizer, squared_distance};
pub(crate) use counterexample::{Counterexamples, MAX_COUNTEREXAMPLES, dequantized, quantized};
pub(crate) use embedding::{Embedding, Match, Templates};
pub(crate) use emissions::{Emissions, Mixtures};
pub(crate) use linear::{AffineMap, Vectors};
pub(crate) use matcher::{Hypothesis, Predictors, ScoredUtterance};
pub(crate) use scorer::Scorer;
pub(crate) use state_scorer::{StateScorer, background_score};
pub(crate) use tables::CodeTable;
pub(crate) use topology::{MAX_STATES, SILENCE, check_word_chain, own_states, word_chain};
