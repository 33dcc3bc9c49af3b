//! Whisper's encoder, which turns log-mel frames into frames that know about speech.
//!
//! [`Encoder::encode`] runs it, and [`EncoderFrontEnd`] chooses what it hears.

mod error;
mod front_end;
#[cfg(test)]
mod tests;

use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

pub use error::EncoderError;
pub(crate) use front_end::EncoderFrontEnd;

use crate::download::Hub;
use crate::whisper::encoder::Network;
use crate::whisper::{FILE_NAME, Fault, Half, Pretrained, Weights, name_of};

/// A pretrained speech encoder, to use in place of MFCCs. Clones share the weights.
///
/// ```no_run
/// let encoder = sayso::features::Encoder::open("whisper-tiny")?;
/// assert_eq!(encoder.width(), 384);
/// # Ok::<(), sayso::features::EncoderError>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Encoder(Arc<EncoderParts>);

/// What a model file holds of an encoder, unchecked.
#[derive(PartialEq)]
pub(crate) struct EncoderParts {
    pub name: String,
    /// Of the weights that it was made from.
    pub sha256: String,
    pub network: Network,
}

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
                let (file, total) = (known.weights(Half::Encoder), known.bytes(Half::Encoder));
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
        Ok(Self::checked(EncoderParts {
            name: known.map_or_else(|| name_of(path), |known| known.name.to_owned()),
            sha256: weights.sha256,
            network: Network::new(weights.shape, weights.tensors),
        })?)
    }

    /// The error says what is wrong with the parts.
    pub(crate) fn checked(parts: EncoderParts) -> Result<Self, String> {
        if parts.name.contains(char::is_control) {
            return Err("its name holds a control character".to_owned());
        }
        match Pretrained::with_digest(Half::Encoder, &parts.sha256) {
            Some(known) if known.shape != parts.network.shape => {
                Err(format!("it does not have the shape of {}", known.name))
            }
            _ => parts.network.check().map(|()| Self(Arc::new(parts))),
        }
    }

    pub(crate) fn parts(&self) -> &EncoderParts {
        &self.0
    }

    /// The name of the pretrained weights, or else of the file or folder that they came from.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The numbers in each frame of the output.
    pub fn width(&self) -> usize {
        self.0.network.shape.width
    }

    /// Which published weights these are, going by their values and not by any file's name.
    pub(crate) fn pretrained(&self) -> Option<&'static str> {
        Pretrained::with_digest(Half::Encoder, &self.0.sha256).map(|known| known.name)
    }

    /// Encodes a window of compressed mel frames on the calling thread, and returns the frames
    /// `keep` of the output, one after another. Output frame `i` is centred on mel frame `2 i`, so
    /// `n` mel frames give `n.div_ceil(STRIDE)`.
    ///
    /// # Panics
    /// If the window gives more than 1,500 frames, or `keep` reaches past its end.
    // Public only for the benchmark.
    #[doc(hidden)]
    pub fn encode(&self, log_mel: &[f32], keep: Range<usize>) -> Vec<f32> {
        self.0.network.encode(log_mel, keep)
    }
}

impl fmt::Debug for Encoder {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = formatter.debug_struct("Encoder");
        fields
            .field("name", &self.0.name)
            .field("shape", &self.0.network.shape)
            .finish_non_exhaustive()
    }
}
