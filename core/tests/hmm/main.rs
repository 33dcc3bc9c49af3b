//! Markov chains, HMMs and emissions, checked against enumeration, closed forms and hmmlearn.

mod allocation;
mod awkward_data;
mod classifier;
mod emissions;
mod enumeration;
mod hmmlearn;
mod inference;
mod learning;
mod markov;
mod precision;
mod serialization;
mod support;
mod worked_examples;
