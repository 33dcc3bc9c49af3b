//! Learning a linear Gaussian model by expectation-maximisation.

mod fit;
mod model;
mod options;
mod pca;
mod regression;
mod statistics;

pub use fit::Fit;
pub use model::LinearGaussian;
pub use options::{EmOptions, NoiseShape, Parameter};
