//! What the built-in networks and weights are fitted on. Only `examples/measure_listener.rs` needs it.

use super::Listener;
use super::activity::{Activity, LOOKAHEAD};
pub use super::rescorer::Trial;
use crate::{Audio, Model, Result};

/// The inputs of the garbage model at each step of 20 ms, through a `model`'s mel bands.
pub fn activity_inputs(model: &Model, audio: &Audio) -> Result<Vec<Vec<f32>>> {
    let mut activity = Activity::new(model.mel().settings(), 0);
    let mut inputs = Vec::new();
    for frame in model.mel().spectrogram_of(audio, 0.0)?.iter() {
        activity.push(frame);
        if inputs.len() + LOOKAHEAD < activity.end() {
            inputs.push(activity.inputs(inputs.len()));
        }
    }
    let last = Vec::from_iter((inputs.len()..activity.end()).map(|step| activity.inputs(step)));
    Ok([inputs, last].concat())
}

/// All that a `listener` weighs in a recording, but for its last moment.
pub fn trials(mut listener: Listener, audio: &Audio) -> Result<Vec<Trial>> {
    listener.take_trials();
    listener.push(audio.samples())?;
    Ok(listener.take_trials())
}
