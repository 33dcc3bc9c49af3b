use super::{Trained, Trainer};
use crate::{Model, Result, corpus::Clip};
pub(super) fn adapt(_: &Trainer, _: &Model, _: &[&Clip]) -> Result<Trained> {
    Err(crate::Error::NoWords)
}
