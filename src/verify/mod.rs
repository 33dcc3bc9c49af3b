//! The second pass, as it is opened for training.

mod error;
mod open;
#[cfg(test)]
mod tests;

pub use error::VerifierError;
use sayso_runtime as runtime;
pub(crate) use sayso_runtime::internal::verify::*;

use crate::Encoder;
use crate::files::quoted;
use crate::whisper::Language;
use crate::wrapper::wraps;

/// A second pass, which checks that what a model hears is what was said. Clones share the weights.
///
/// With one, a grammar needs no clips, and sentences outside it are rejected:
///
/// ```no_run
/// use sayso::sequence::Decoder;
/// use sayso::{Audio, Corpus, Recognizer, Trainer, Verifier};
///
/// let trainer = Trainer::new()
///     .with_grammar("public <door> = (lock | unlock) {action} the door;".to_owned())
///     .with_verifier(Verifier::open("whisper-tiny")?);
/// let model = trainer.train(&Corpus::from_clips(Vec::new()))?.model;
///
/// let decoder = Decoder::for_model(&Recognizer::new(&model))?.expect("it has a grammar");
/// let sentence = decoder.hear(&Audio::read("do-not-unlock-the-door.wav")?)?;
/// assert_eq!(sentence.intent, None);
/// println!("Ignored: {:?}", sentence.heard);
/// # Ok::<(), sayso::Error>(())
/// ```
#[derive(Clone)]
pub struct Verifier {
    pub(crate) inner: runtime::Verifier,
    encoder: Encoder,
}
wraps!(Verifier.inner: runtime::Verifier);

impl Verifier {
    pub(crate) fn wrap(inner: runtime::Verifier) -> Self {
        Self {
            encoder: Encoder(inner.encoder().clone()),
            inner,
        }
    }

    /// The name of the pretrained weights, or else of the file or folder that they came from.
    pub fn name(&self) -> &str {
        self.inner.name()
    }

    /// The encoder that it holds. A model whose HMMs use it too stores it once.
    pub fn encoder(&self) -> &Encoder {
        &self.encoder
    }

    /// Whether Whisper knows a language, such as `de` or `pt-br`, well enough to decode a grammar
    /// in it with no word HMMs.
    pub fn knows_well(language: &str) -> bool {
        runtime::Verifier::knows_well(language)
    }
}

/// The language of a code such as `de` or `pt-br`, if Whisper was trained on it.
pub(crate) fn known_language(code: &str) -> Result<Language, VerifierError> {
    Language::of(code).ok_or_else(|| VerifierError::Language {
        language: quoted(code),
    })
}

/// What is lost without a verifier.
pub(crate) const UNVERIFIED: &str = "Speech that is merely like a word or sentence may be taken for it, a \
    negation or a question included";
