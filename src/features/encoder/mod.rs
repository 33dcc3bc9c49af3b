//! Whisper's encoder, from the hub or a file.

mod error;
#[cfg(test)]
mod tests;

use std::path::Path;

pub use error::EncoderError;
use sayso_runtime as runtime;

use super::{EncoderParts, Frames};
use crate::Audio;
use crate::download::Hub;
use crate::whisper::{FILE_NAME, Fault, Half, Pretrained, Weights, encoder, name_of, weights_file};
use crate::wrapper::wraps;

/// A pretrained speech encoder, to use in place of MFCCs. Clones share the weights.
///
/// ```no_run
/// let encoder = sayso::features::Encoder::open("whisper-tiny")?;
/// assert_eq!(encoder.width(), 384);
/// # Ok::<(), sayso::features::EncoderError>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Encoder(pub(crate) runtime::Encoder);
wraps!(Encoder.0: runtime::Encoder);

impl Encoder {
    /// Opens `whisper-tiny` or `whisper-base`, which are downloaded on first use, or the weights at
    /// a path: a Whisper `model.safetensors`, a folder that holds one, or a file from the cache.
    pub fn open(name_or_path: impl AsRef<Path>) -> Result<Self, EncoderError> {
        Self::open_with_progress(name_or_path, |_, _| {})
    }

    /// Like [`open`](Self::open). During a download, and only then, `progress` is given the bytes
    /// fetched so far and the bytes in all.
    pub fn open_with_progress(
        name_or_path: impl AsRef<Path>,
        mut progress: impl FnMut(u64, u64),
    ) -> Result<Self, EncoderError> {
        Self::open_from(
            &Hub::from_environment(),
            name_or_path.as_ref(),
            &mut progress,
        )
    }

    pub(crate) fn open_from(
        hub: &Hub,
        name: &Path,
        progress: &mut dyn FnMut(u64, u64),
    ) -> Result<Self, EncoderError> {
        let path = match Pretrained::named(name) {
            Some(known) => {
                let (file, total) = (
                    weights_file(known, Half::Encoder),
                    known.bytes(Half::Encoder),
                );
                let fetched = hub.fetch(&file, &mut |done, _| progress(done, total));
                fetched.map_err(|cause| EncoderError::Download {
                    name: known.name,
                    url: file.public_url(),
                    cause: Box::new(cause),
                })?
            }
            None if name.is_dir() => name.join(FILE_NAME),
            None if matches!(name.try_exists(), Ok(false)) => {
                return Err(EncoderError::NotFound {
                    name: name.to_owned(),
                });
            }
            None => name.to_owned(),
        };
        Self::read(&path).map_err(|fault| match fault {
            Fault::Read(cause) => EncoderError::Read { path, cause },
            Fault::Invalid(reason) => EncoderError::Invalid { path, reason },
        })
    }

    pub(crate) fn read(path: &Path) -> Result<Self, Fault> {
        let weights = Weights::read(path, Half::Encoder)?;
        let known = Pretrained::with_digest(Half::Encoder, &weights.sha256);
        Ok(Self(runtime::Encoder::checked(EncoderParts {
            name: known.map_or_else(|| name_of(path), |known| known.name.to_owned()),
            sha256: weights.sha256,
            network: encoder::quantized(weights.shape, weights.tensors),
        })?))
    }

    /// The name of the pretrained weights, or else of the file or folder that they came from.
    pub fn name(&self) -> &str {
        self.0.name()
    }

    /// The numbers in each frame of the output.
    pub fn width(&self) -> usize {
        self.0.width()
    }

    /// The last layer's output for a whole clip, scaled to unit length: 50 frames a second.
    ///
    /// # Errors
    /// If the clip is shorter than one frame.
    pub fn frames(&self, audio: &Audio) -> crate::Result<Frames> {
        Ok(self.0.frames(audio)?)
    }
}
