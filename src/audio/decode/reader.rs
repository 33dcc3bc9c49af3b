//! What each family of formats provides.

use crate::audio::fault::Fault;

pub(super) trait Reader: Send {
    fn sample_rate(&self) -> u32;
    fn channels(&self) -> usize;
    /// Container and encoding, for people.
    fn format(&self) -> String;
    /// Appends whole frames of finite samples, perhaps none. Returns false at the end.
    fn read(&mut self, interleaved: &mut Vec<f32>) -> Result<bool, Fault>;
    /// Warnings that a live stream cannot wait with. The list only ever grows at its end.
    fn early_warnings(&self) -> &[String] {
        &[]
    }
    /// What else has been repaired or lost so far.
    fn warnings(&self) -> Vec<String>;
}

pub(super) fn cut_short_warning(frames: u64, expected: u64, sample_rate: u32) -> String {
    let seconds = |frames| frames as f64 / f64::from(sample_rate);
    format!(
        "some audio is missing: only {:.3} s of the {:.3} s that its header states could be read",
        seconds(frames),
        seconds(expected)
    )
}
