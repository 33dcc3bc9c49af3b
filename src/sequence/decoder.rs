//! Audio to a sequence of words.

use sayso_runtime as runtime;

use super::{Grammar, GrammarSource, Intent, Sentence, Word};
use crate::files::Text;
use crate::wrapper::wraps;
use crate::{Audio, Recognizer, Result};

/// Tells which words a clip holds, and when. Clones share their data.
///
/// The recogniser's allowed words, priors and threshold [all apply](runtime::Decoder).
#[derive(Clone)]
pub struct Decoder {
    inner: runtime::Decoder,
    recognizer: Recognizer,
    grammar: Option<Grammar>,
}
wraps!(Decoder.inner: runtime::Decoder);

impl Decoder {
    /// Decodes any string of the recogniser's words.
    ///
    /// # Errors
    /// None is known.
    pub fn connected(recognizer: &Recognizer) -> Result<Self> {
        let inner = runtime::Decoder::connected(recognizer)?;
        Ok(Self::wrap(inner, recognizer))
    }

    /// Decodes the sentences of a grammar. It may have free text, and words that the model lacks,
    /// if the model has a [verifier](crate::Verifier) that can decode it alone.
    ///
    /// # Errors
    /// As [`Grammar::parse`], and if the grammar names a word that cannot be heard.
    pub fn grammar(recognizer: &Recognizer, grammar: &Text) -> Result<Self> {
        Self::from_source(recognizer, &GrammarSource::new(grammar.clone()))
    }

    /// The same for a grammar with lists.
    ///
    /// # Errors
    /// As [`GrammarSource::parse`] and [`grammar`](Self::grammar).
    pub fn from_source(recognizer: &Recognizer, source: &GrammarSource) -> Result<Self> {
        let inner = runtime::Decoder::from_source(recognizer, source)?;
        Ok(Self::wrap(inner, recognizer))
    }

    /// Decodes what the model was taught: the sentences of its grammar, or else any string of its
    /// words if it learned them from sentences. `None` for a model of single words.
    ///
    /// # Errors
    /// As [`grammar`](Self::grammar).
    pub fn for_model(recognizer: &Recognizer) -> Result<Option<Self>> {
        let inner = runtime::Decoder::for_model(recognizer)?;
        Ok(inner.map(|inner| Self::wrap(inner, recognizer)))
    }

    /// Decodes any string of words, favouring the pairs seen in `sentences`, one to a line.
    ///
    /// # Errors
    /// If there is no sentence, one has a word that the model lacks, or they are past a limit.
    pub fn bigram(recognizer: &Recognizer, sentences: &Text) -> Result<Self> {
        let inner = runtime::Decoder::bigram(recognizer, &sentences.inner)?;
        Ok(Self::wrap(inner, recognizer))
    }

    fn wrap(inner: runtime::Decoder, recognizer: &Recognizer) -> Self {
        Self {
            recognizer: recognizer.clone(),
            grammar: inner.active_grammar().cloned().map(Grammar),
            inner,
        }
    }

    /// The recogniser in use.
    pub fn recognizer(&self) -> &Recognizer {
        &self.recognizer
    }

    /// The grammar in use, if there is one.
    pub fn active_grammar(&self) -> Option<&Grammar> {
        self.grammar.as_ref()
    }

    /// What the words from [`decode`](Self::decode) mean. `None` if the sentence was rejected, or
    /// there is no grammar.
    pub fn intent(&self, words: &[Word]) -> Option<Intent> {
        self.inner.intent(words)
    }

    /// The words of a clip in order; none if it holds only noise or is not believed.
    ///
    /// # Errors
    /// If the clip is too short for a word, or too long for a verifier.
    pub fn decode(&self, audio: &Audio) -> Result<Vec<Word>> {
        Ok(self.inner.decode(audio)?)
    }

    /// Like [`decode`](Self::decode), with all that is known of the sentence.
    ///
    /// # Errors
    /// As [`decode`](Self::decode).
    pub fn hear(&self, audio: &Audio) -> Result<Sentence> {
        Ok(self.inner.hear(audio)?)
    }
}
