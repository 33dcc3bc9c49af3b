//! Learns what the predictors mean, from clips that the model scoring them never learned from.

mod fit;
mod logistic;
mod prior;
mod trials;
mod validation;

pub(super) use fit::calibrate;
pub(super) use prior::Prior;
pub(super) use trials::TrialModel;
pub(super) use validation::Validation;
