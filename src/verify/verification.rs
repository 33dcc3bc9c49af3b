//! A verifier, set up for one model's words.

use std::sync::{Arc, OnceLock};

use super::lexicon::Lexicon;
use super::{Verifier, VerifierError, is_spellable};
use crate::Result;
use crate::files::quoted;
use crate::whisper::Language;

#[derive(Clone)]
pub(crate) struct Verification {
    pub verifier: Verifier,
    pub language: Language,
    /// For each word of the model, the surprisal that it is forgiven, since Whisper finds it unlikely
    /// even when it is said. `None` if the word is left to the HMMs.
    pub allowances: Vec<Option<f32>>,
    lexicon: Arc<OnceLock<Lexicon>>,
}

impl Verification {
    pub fn new(verifier: Verifier, language: Language, allowances: Vec<Option<f32>>) -> Self {
        Self {
            verifier,
            language,
            allowances,
            lexicon: Arc::default(),
        }
    }

    pub(super) fn lexicon(&self) -> &Lexicon {
        let parts = self.verifier.parts();
        (self.lexicon)
            .get_or_init(|| Lexicon::new(&parts.tokens, parts.decoder.tokens, self.language))
    }

    /// Fails on the first of some words that the verifier cannot listen for.
    pub fn check_spellings(&self, words: &[String]) -> Result<()> {
        match words.iter().find(|word| !is_spellable(word, self.language)) {
            Some(word) => Err(VerifierError::Spelling { word: quoted(word) }.into()),
            None => Ok(()),
        }
    }

    /// Says what is wrong, unless this suits so many `words`.
    pub fn check(&self, words: usize) -> Result<(), String> {
        let is_sane = |allowance: &f32| (0.0..=100.0).contains(allowance);
        match self.allowances.len() == words && self.allowances.iter().flatten().all(is_sane) {
            true => Ok(()),
            false => Err("its verifier's allowances do not suit its words".to_owned()),
        }
    }
}
