//! What an audio file holds.

use std::path::Path;

use serde::Serialize;

use super::decode::{Decoder, Source};
use super::fault::Fault;
use super::{AudioError, ReadOptions};
use crate::files::printable_path;

/// The format and true length of an audio file.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct AudioInfo {
    /// Frames a second.
    pub sample_rate: u32,
    /// Channels in the file, before mixing down.
    pub channels: usize,
    /// Samples per channel that can be decoded, whatever the header claims.
    pub frames: u64,
    /// Container and encoding, such as `WAV, 16-bit PCM`.
    pub format: String,
    /// The length in seconds.
    pub duration: f64,
    /// What was wrong with the file but did not stop it being read. Each names the file.
    pub warnings: Vec<String>,
}

impl AudioInfo {
    /// Decodes a file of any length in constant memory, and describes it.
    ///
    /// # Errors
    /// If the file cannot be read or holds no audio that can be recovered.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, AudioError> {
        Self::read_with(path, &ReadOptions::default())
    }

    /// Like [`read`](Self::read), with a rate for raw PCM.
    pub fn read_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, AudioError> {
        let path = path.as_ref();
        Self::measure(path, options).map_err(|fault| fault.of(printable_path(path)))
    }

    fn measure(path: &Path, options: &ReadOptions) -> Result<Self, Fault> {
        let mut decoder = Decoder::open(Source::open(path)?, options)?;
        let mut discarded = Vec::new();
        while decoder.read(&mut discarded)? {
            discarded.clear();
        }
        Ok(Self {
            sample_rate: decoder.sample_rate(),
            channels: decoder.channels(),
            frames: decoder.frames(),
            format: decoder.format(),
            duration: decoder.frames() as f64 / f64::from(decoder.sample_rate()),
            warnings: decoder.warnings(|| printable_path(path)),
        })
    }
}
