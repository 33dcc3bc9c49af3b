//! The space in which a model's states are learned: the front end's own, or one fitted to the words.

use super::calibrate::Prior;
use super::data::Generator;
use super::sizing;
use crate::acoustic::Embedding;
use crate::features::Frames;

pub(super) trait Space: Sync {
    /// The size of a class whose speech typically lasts so many `frames`.
    fn states(&self, class: usize, frames: f64) -> usize;

    /// The front end's frames as the emissions get them.
    fn projected(&self, frames: Frames) -> Frames;

    /// What a model keeps of the space, learned without the takes that are `held` out.
    fn embedding(&self, held: &(dyn Fn(usize) -> bool + Sync)) -> Option<Embedding>;

    /// What the predictors of such a model are known to mean before any trial.
    fn prior(&self) -> Option<Prior>;
}

/// The frames as they are.
pub(super) struct Unprojected<'a>(pub &'a Generator<'a>);

impl Space for Unprojected<'_> {
    fn states(&self, class: usize, frames: f64) -> usize {
        const NOISE_STATES: usize = 4;
        let by_length = || sizing::states(self.0.front_end, frames);
        match class == self.0.noise_class() {
            true => NOISE_STATES,
            false => self.0.settings.states.unwrap_or_else(by_length),
        }
    }

    fn projected(&self, frames: Frames) -> Frames {
        frames
    }

    fn embedding(&self, _held: &(dyn Fn(usize) -> bool + Sync)) -> Option<Embedding> {
        None
    }

    fn prior(&self) -> Option<Prior> {
        None
    }
}
