//! Whisper whole: its encoder, its decoder and its tokens.

use std::fmt;
use std::sync::Arc;

use super::languages;
use crate::Encoder;
use crate::features::{Mel, MelSettings};
use crate::whisper::decoder::{self, Head};
use crate::whisper::{Language, Tokens};

/// A second pass, which checks that what a model hears is what was said. Clones share the weights.
#[derive(Clone)]
pub struct Verifier(Arc<Ready>);

/// What a model file holds of a verifier, unchecked.
pub struct VerifierParts {
    pub name: String,
    pub encoder: Encoder,
    pub decoder: decoder::Network,
    pub tokens: Tokens,
    /// The heads whose attention follows the speech through time.
    pub alignment_heads: Vec<Head>,
}

struct Ready {
    parts: VerifierParts,
    mel: Mel,
}

impl Verifier {
    /// The name of the pretrained weights, or else of the file or folder that they came from.
    pub fn name(&self) -> &str {
        &self.0.parts.name
    }

    /// The encoder that it holds. A model whose HMMs use it too stores it once.
    pub fn encoder(&self) -> &Encoder {
        &self.0.parts.encoder
    }

    /// Whether Whisper knows a language, such as `de` or `pt-br`, well enough to decode a grammar
    /// in it with no word HMMs.
    pub fn knows_well(language: &str) -> bool {
        Language::of(language).is_some_and(languages::is_well_known)
    }

    /// The error says what is wrong with the parts.
    #[doc(hidden)]
    pub fn checked(parts: VerifierParts) -> Result<Self, String> {
        if parts.name.contains(char::is_control) {
            return Err("its name holds a control character".to_owned());
        }
        (parts.decoder).check(&parts.encoder.parts().network, &parts.tokens)?;
        let (shape, heads) = (parts.decoder.shape, &parts.alignment_heads);
        let exists = |&(layer, head): &Head| layer < shape.layers && head < shape.heads;
        if !((1..=shape.layers * shape.heads).contains(&heads.len()) && heads.iter().all(exists)) {
            return Err("its alignment heads are not among its heads".to_owned());
        }
        Ok(Self(Arc::new(Ready {
            parts,
            mel: Mel::new(MelSettings::WHISPER),
        })))
    }

    #[doc(hidden)]
    pub fn parts(&self) -> &VerifierParts {
        &self.0.parts
    }

    #[doc(hidden)]
    pub fn mel(&self) -> &Mel {
        &self.0.mel
    }
}

impl fmt::Debug for Verifier {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = formatter.debug_struct("Verifier");
        fields.field("name", &self.name()).finish_non_exhaustive()
    }
}
