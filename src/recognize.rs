//! Which word a clip holds.

use sayso_runtime as runtime;
pub use sayso_runtime::internal::recognize::*;

use crate::wrapper::wraps;
use crate::{Audio, Model, Priors, Result};

/// Tells which word of a model a clip holds.
///
/// ```no_run
/// use sayso::{Audio, Model, Recognizer};
///
/// let recognizer = Recognizer::new(&Model::builtin()).with_words(["yes", "no"])?;
/// match recognizer.recognize(&Audio::read("answer.wav")?)?.word {
///     Some(word) => println!("{word}"),
///     None => println!("Pardon?"),
/// }
/// # Ok::<(), sayso::Error>(())
/// ```
#[derive(Clone)]
pub struct Recognizer {
    pub(crate) inner: runtime::Recognizer,
    model: Model,
}
wraps!(Recognizer.inner: runtime::Recognizer);

impl Recognizer {
    /// Unless another threshold is set, a word is rejected if it is more likely wrong than right.
    pub const DEFAULT_THRESHOLD: f64 = runtime::Recognizer::DEFAULT_THRESHOLD;

    /// A recogniser of all the model's words, with the priors and any thresholds that it stores.
    pub fn new(model: &Model) -> Self {
        Self {
            inner: runtime::Recognizer::new(model),
            model: model.clone(),
        }
    }

    /// Allows only these words as answers.
    ///
    /// # Errors
    /// If the model lacks one, or none of them has a prior above zero.
    pub fn with_words(mut self, words: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        self.inner = self.inner.with_words(words)?;
        Ok(self)
    }

    /// Replaces the model's priors.
    ///
    /// # Errors
    /// If they do not give each word one weight, or rule out every allowed word.
    pub fn with_priors(mut self, priors: &Priors) -> Result<Self> {
        self.inner = self.inner.with_priors(priors)?;
        Ok(self)
    }

    /// Rejects words whose confidence is below `threshold`, whatever thresholds the model stores.
    ///
    /// # Errors
    /// Unless it is from 0 to 1.
    pub fn with_threshold(mut self, threshold: f64) -> Result<Self> {
        self.inner = self.inner.with_threshold(threshold)?;
        Ok(self)
    }

    /// The model in use.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The confidence below which a word is rejected, unless it has a threshold of its own.
    pub fn threshold(&self) -> f64 {
        self.inner.threshold()
    }

    /// Recognises the one word or phrase in a clip, which may have silence around it.
    ///
    /// # Errors
    /// If the clip is too short or its speech too long. Being unsure is not an error.
    pub fn recognize(&self, audio: &Audio) -> Result<Recognition> {
        Ok(self.inner.recognize(audio)?)
    }
}
