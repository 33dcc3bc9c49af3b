//! A model that is ready to use.

use std::sync::Arc;

use super::vocabulary::find_word;
use super::{AcousticModel, Contents, EmissionKind, ModelError, TrainingRecord, format};
use crate::features::{Encoder, Mel};
use crate::sequence::GrammarSource;
use crate::verify::Verification;
use crate::{Result, Verifier};

/// Everything that recognition needs. Clones share their data.
#[derive(Clone)]
pub struct Model(Arc<Ready>);

struct Ready {
    contents: Contents,
    /// The analysis of its HMMs, or else of its verifier.
    mel: Mel,
}

impl Model {
    /// Opens the bytes of a model file.
    ///
    /// # Errors
    /// If they are no model, are damaged, or are from a newer release.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Self::decode(bytes, "the data")
    }

    /// The bytes of a model file.
    pub fn to_bytes(&self) -> Vec<u8> {
        format::encode(self.contents())
    }

    /// The vocabulary, in alphabetical order.
    pub fn words(&self) -> impl ExactSizeIterator<Item = &str> {
        self.contents().words.iter().map(|word| word.name.as_str())
    }

    /// The rate that audio is converted to.
    pub fn sample_rate(&self) -> u32 {
        self.mel().settings().sample_rate
    }

    /// Whether its words have HMMs. A typed grammar may need only a [verifier](Self::verifier).
    pub fn has_hmms(&self) -> bool {
        self.acoustic().is_some()
    }

    /// How the states score a frame. It is the default kind if the model has no HMMs.
    pub fn emission(&self) -> EmissionKind {
        (self.acoustic()).map_or_else(EmissionKind::default, |own| own.hmms.emission())
    }

    /// The encoder that it holds, unless it works on MFCCs.
    pub fn encoder(&self) -> Option<&Encoder> {
        match self.acoustic() {
            Some(acoustic) => acoustic.hmms.features.encoder(),
            None => self.verifier().map(Verifier::encoder),
        }
    }

    /// The second pass that it holds, if any.
    pub fn verifier(&self) -> Option<&Verifier> {
        self.verification().map(|own| &own.verifier)
    }

    /// The code of its language, such as `en`, if it has a verifier or was told one in training.
    pub fn language(&self) -> Option<&str> {
        let verified = self.verification().map(|own| own.language.code);
        verified.or(self.contents().language.as_deref())
    }

    /// The source of the grammar that it was taught, if it was taught one.
    pub fn grammar(&self) -> Option<&str> {
        self.contents().grammar.as_deref()
    }

    /// The same with its lists, which [can be replaced](GrammarSource::with_list) with no training.
    pub fn grammar_source(&self) -> Option<GrammarSource> {
        let source = |text| GrammarSource::stored(text, &self.contents().lists, "the model's");
        self.grammar().map(source)
    }

    /// Whether its words were learned within sentences, and so are best [decoded](crate::Decoder).
    pub fn is_trained_on_sentences(&self) -> bool {
        self.training().on_sentences
    }

    /// How many sounds it keeps from `_unknown_` clips, to refuse them when they are heard again.
    pub fn counterexamples(&self) -> usize {
        self.contents().counterexamples.sounds().len()
    }

    /// How the model was trained.
    pub fn training(&self) -> &TrainingRecord {
        &self.contents().training
    }

    /// `name` stands for the bytes in the error.
    #[doc(hidden)]
    pub fn decode(bytes: &[u8], name: &str) -> Result<Self> {
        Self::checked(Ok(format::decode(bytes, name)?), name)
    }

    /// Checked as a loaded model is, so that nothing can be saved that would not open again.
    /// `contents` may be what was found wrong with their parts.
    #[doc(hidden)]
    pub fn new(contents: Result<Contents, String>) -> Result<Self> {
        Self::checked(contents, "the result of training")
    }

    fn checked(contents: Result<Contents, String>, name: &str) -> Result<Self> {
        let ready = contents.and_then(|contents| {
            contents.check()?;
            let mel = match (&contents.acoustic, &contents.verification) {
                (Some(acoustic), _) => acoustic.front_end.mel().clone(),
                (None, Some(verification)) => verification.verifier.mel().clone(),
                (None, None) => return Err("it has nothing to listen with".to_owned()),
            };
            Ok(Self(Arc::new(Ready { contents, mel })))
        });
        let name = name.to_owned();
        Ok(ready.map_err(|cause| ModelError::Impossible { name, cause })?)
    }

    #[doc(hidden)]
    pub fn contents(&self) -> &Contents {
        &self.0.contents
    }

    #[doc(hidden)]
    pub fn mel(&self) -> &Mel {
        &self.0.mel
    }

    #[doc(hidden)]
    pub fn acoustic(&self) -> Option<&Arc<AcousticModel>> {
        self.contents().acoustic.as_ref()
    }

    #[doc(hidden)]
    pub fn verification(&self) -> Option<&Verification> {
        self.contents().verification.as_ref()
    }

    /// The words that its verifier leaves to the HMMs.
    #[doc(hidden)]
    pub fn unverified_words(&self) -> impl Iterator<Item = &str> {
        let allowances = self.verification().map_or(&[][..], |own| &own.allowances);
        let words = self.words().zip(allowances);
        words.filter_map(|(word, allowance)| allowance.is_none().then_some(word))
    }

    /// Whether its verifier can be trusted alone, and so with words that it was never taught.
    pub(crate) fn takes_new_words(&self) -> bool {
        let is_trusted =
            |own: &Verification| !self.has_hmms() || Verifier::knows_well(own.language.code);
        self.verification().is_some_and(is_trusted) && self.unverified_words().next().is_none()
    }

    #[doc(hidden)]
    pub fn word(&self, index: usize) -> &str {
        &self.contents().words[index].name
    }

    /// The place in the vocabulary of a word as a user typed it.
    #[doc(hidden)]
    pub fn index_of(&self, word: &str) -> Result<usize> {
        find_word(&self.words().collect::<Vec<_>>(), word)
    }
}

impl std::fmt::Debug for Model {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter
            .debug_struct("Model")
            .field("words", &self.words().collect::<Vec<_>>())
            .field("sample_rate", &self.sample_rate())
            .field("emission", &self.emission())
            .field("verifier", &self.verifier())
            .finish_non_exhaustive()
    }
}
