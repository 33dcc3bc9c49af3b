//! How each kind of emitting state learns.

mod discrete;
mod gaussian;
mod kmeans;
mod neighbours;
mod states;

pub(super) use discrete::DiscreteStates;
pub(super) use gaussian::GaussianStates;
pub(super) use kmeans::{WHITENING, group_by_sound, learn_codebook, summarize};
pub(super) use states::States;
