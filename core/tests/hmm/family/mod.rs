//! The family of models: one suite against enumeration, then plain HMMs, planted parameters and
//! statsmodels.

mod awkward;
mod forecasts;
mod models;
mod one_chain;
mod paths;
mod plain;
mod recovery;
mod reporting;
mod several_chains;
mod statsmodels;
mod suite;
