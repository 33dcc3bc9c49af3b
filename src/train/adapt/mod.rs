//! Fits a trained model to new clips, without the clips it first learned from.

mod model;
mod removal;
mod word;

pub(super) use model::adapt;
