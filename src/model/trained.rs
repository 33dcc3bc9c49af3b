//! A model that is ready to use.

use std::path::Path;

use sayso_runtime as runtime;

use super::{Contents, EmissionKind, TrainingRecord, file};
use crate::files::{Output, printable_path};
use crate::sequence::GrammarSource;
use crate::wrapper::wraps;
use crate::{Alignment, Audio, Encoder, Result, Verifier};

/// Everything that recognition needs. Clones share their data.
///
/// ```
/// let model = sayso::Model::builtin();
/// assert!(model.words().any(|word| word == "yes"));
/// assert_eq!(model.sample_rate(), 16_000);
/// ```
#[derive(Clone)]
pub struct Model {
    inner: runtime::Model,
    encoder: Option<Encoder>,
    verifier: Option<Verifier>,
}
wraps!(Model.inner: runtime::Model);

impl Model {
    /// The English commands *down*, *go*, *left*, *no*, *off*, *on*, *right*, *stop*, *up* and
    /// *yes*, trained on part of Speech Commands v0.02 (Pete Warden, Google, CC BY 4.0).
    pub fn builtin() -> Self {
        Self::from_bytes(include_bytes!("../../models/commands.sayso"))
            .expect("a test opens the built-in model")
    }

    /// Opens a model file.
    ///
    /// # Errors
    /// If the file cannot be read, is no model, is damaged, or is from a newer release.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let name = printable_path(path.as_ref());
        let bytes = file::read(path.as_ref(), &name)?;
        Ok(Self::wrap(runtime::Model::decode(&bytes, &name)?))
    }

    /// Opens the bytes of a model file.
    ///
    /// # Errors
    /// As [`load`](Self::load).
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Ok(Self::wrap(runtime::Model::from_bytes(bytes)?))
    }

    /// Writes a model file. An old file at `path` is replaced all at once or not at all.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        Ok(Output::prepare(path, None::<&Path>)?.write(&self.to_bytes())?)
    }

    /// The bytes of a model file.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.inner.to_bytes()
    }

    /// The vocabulary, in alphabetical order.
    pub fn words(&self) -> impl ExactSizeIterator<Item = &str> {
        self.inner.words()
    }

    /// The rate that audio is converted to.
    pub fn sample_rate(&self) -> u32 {
        self.inner.sample_rate()
    }

    /// How the states score a frame. It is the default kind if the model has no HMMs.
    pub fn emission(&self) -> EmissionKind {
        self.inner.emission()
    }

    /// The encoder that it holds, unless it works on MFCCs.
    pub fn encoder(&self) -> Option<&Encoder> {
        self.encoder.as_ref()
    }

    /// The second pass that it holds, if any.
    pub fn verifier(&self) -> Option<&Verifier> {
        self.verifier.as_ref()
    }

    /// The source of the grammar that it was taught, if it was taught one.
    pub fn grammar(&self) -> Option<&str> {
        self.inner.grammar()
    }

    /// The same with its lists, which [can be replaced](GrammarSource::with_list) with no training.
    pub fn grammar_source(&self) -> Option<GrammarSource> {
        self.inner.grammar_source().map(GrammarSource)
    }

    /// Whether its words were learned within sentences, and so are best [decoded](crate::sequence).
    pub fn is_trained_on_sentences(&self) -> bool {
        self.inner.is_trained_on_sentences()
    }

    /// How the model was trained.
    pub fn training(&self) -> &TrainingRecord {
        self.inner.training()
    }

    /// Aligns `word` with a clip by the Viterbi algorithm.
    ///
    /// # Errors
    /// If the model lacks the word, or the clip is too short or too long to be one.
    pub fn align(&self, audio: &Audio, word: &str) -> Result<Alignment> {
        Ok(self.inner.align(audio, word)?)
    }

    /// The same model, but with `other`'s encoder and verifier where they have the same weights.
    ///
    /// # Errors
    /// None is known.
    pub fn sharing_networks_with(self, other: &Self) -> Result<Self> {
        Ok(Self::wrap(self.inner.sharing_networks_with(other)?))
    }

    /// A copy that stores a [threshold](runtime::Model::with_threshold), for one `word` or for all.
    ///
    /// # Errors
    /// If the model lacks the word, or the threshold is not from 0 to 1.
    pub fn with_threshold(&self, word: Option<&str>, threshold: f64) -> Result<Self> {
        Ok(Self::wrap(self.inner.with_threshold(word, threshold)?))
    }

    pub(crate) fn new(contents: Result<Contents, String>) -> Result<Self> {
        Ok(Self::wrap(runtime::Model::new(contents)?))
    }

    fn wrap(inner: runtime::Model) -> Self {
        Self {
            encoder: inner.encoder().cloned().map(Encoder),
            verifier: inner.verifier().cloned().map(Verifier::wrap),
            inner,
        }
    }
}
