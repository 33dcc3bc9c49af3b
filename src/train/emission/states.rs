//! What training needs of an emission.

use std::ops::Range;

use sayso_core::Result;
use sayso_core::emission::Emission;

use crate::acoustic::Emissions;
use crate::features::Frames;

/// A run of emitting states, of either kind.
pub(crate) trait States:
    Emission<Observation = [<Self as States>::Value], Statistics: Sync + Clone> + Clone + Send
{
    /// What a frame is made of.
    type Value: Copy + Default + Send + Sync;

    /// In discriminative training an example counts as this many frames, however long it is. At
    /// its full length one class would win so surely that nothing was learned from it.
    const EFFECTIVE_FRAMES: f64;

    /// A word learned from n clips scores a stranger's frame lower than one learned from very
    /// many, by up to this many nats over the root of n.
    const GENERALIZATION_GAP: f32;

    /// Frames in the form that these states observe.
    fn observe(&self, frames: Frames) -> Frames<Self::Value>;

    /// The parameters, as a model keeps them.
    fn to_emissions(&self) -> Emissions;

    /// The states of all `parts`, one after another.
    fn join(parts: &[&Self]) -> Result<Self>;

    /// Every state's log score for every frame.
    fn score_all(&self, frames: &Frames<Self::Value>) -> Result<Frames>;

    /// Adds detail between passes, as far as the data behind `statistics` can bear.
    fn grow(&mut self, _statistics: &Self::Statistics, _components: usize) -> Result<()> {
        Ok(())
    }

    /// Some of the states.
    fn select(&self, states: Range<usize>) -> Result<Self>;

    /// One untrained state of the same kind as these.
    fn blank(&self) -> Result<Self>;

    /// Moves `share` of the way towards what `statistics` alone would give.
    fn interpolate(&mut self, statistics: &Self::Statistics, share: f64) -> Result<()>;

    /// Adds `amount` to every log score.
    fn shift(&mut self, amount: f32);

    /// One step of maximum mutual information. The `numerator` is of the word's own examples, and
    /// the `denominator` of others' that it competes for. What the two would share is left out.
    fn update_mmi(
        &mut self,
        numerator: &Self::Statistics,
        denominator: &Self::Statistics,
    ) -> Result<()>;
}
