//! Whisper's encoder, which turns log-mel frames into frames that know about speech.
//!
//! [`Encoder::encode`] runs it, and [`EncoderFrontEnd`] chooses what it hears.

mod front_end;

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

pub(crate) use front_end::EncoderFrontEnd;

use crate::whisper::encoder::Network;
use crate::whisper::{Half, Pretrained};

/// A pretrained speech encoder, to use in place of MFCCs. Clones share the weights.
#[derive(Clone, PartialEq)]
pub struct Encoder(Arc<EncoderParts>);

/// What a model file holds of an encoder, unchecked.
#[derive(PartialEq)]
pub struct EncoderParts {
    pub name: String,
    /// Of the weights that it was made from.
    pub sha256: String,
    pub network: Network,
}

impl Encoder {
    /// The error says what is wrong with the parts.
    #[doc(hidden)]
    pub fn checked(parts: EncoderParts) -> Result<Self, String> {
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

    #[doc(hidden)]
    pub fn parts(&self) -> &EncoderParts {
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
    #[doc(hidden)]
    pub fn pretrained(&self) -> Option<&'static str> {
        Pretrained::with_digest(Half::Encoder, &self.0.sha256).map(|known| known.name)
    }

    /// Encodes a window of compressed mel frames on the calling thread, and returns the frames
    /// `keep` of the output, one after another. Output frame `i` is centred on mel frame `2 i`, so
    /// `n` mel frames give `n.div_ceil(STRIDE)`.
    ///
    /// # Panics
    /// If the window gives more than 1,500 frames, or `keep` reaches past its end.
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
