//! A verifier, set up for one model's words.

use std::sync::{Arc, OnceLock};

use super::lexicon::Lexicon;
use super::search::Step;
use super::{Verifier, VerifierError, is_spellable};
use crate::Result;
use crate::files::quoted;
use crate::whisper::{Language, Tokens};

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

    /// The surprisal of each of a text's `steps` to a decoder that hears nothing, and so goes by
    /// its own language model.
    pub(super) fn prior_surprisals(&self, steps: &[Step]) -> Vec<f32> {
        /// A row of logits takes 200 kB, and a text may have hundreds.
        const ROWS_AT_ONCE: usize = 16;
        let parts = self.verifier.parts();
        let width = parts.decoder.shape.width;
        let mut session = parts.decoder.attend_to(&vec![0.0; width]);
        let mut text = parts.tokens.prompt(self.language).to_vec();
        text.extend(steps.iter().map(|step| step.taken.token));
        let rows = session.advance(&mut [session.empty_history()], &text);
        let rows = &rows[(Tokens::PROMPT - 1) * width..][..steps.len() * width];
        let mut surprisals = Vec::new();
        for (rows, steps) in (rows.chunks(ROWS_AT_ONCE * width)).zip(steps.chunks(ROWS_AT_ONCE)) {
            let mut logits = session.logits(rows);
            for (logits, step) in logits.chunks_exact_mut(parts.decoder.tokens).zip(steps) {
                let prediction = self.lexicon().predict(logits);
                surprisals.push(-prediction.of_piece(step.piece).log_probability);
            }
        }
        surprisals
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
