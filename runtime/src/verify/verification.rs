//! A verifier, set up for one model's words.

use std::sync::{Arc, OnceLock};

use super::lexicon::Lexicon;
use super::search::Step;
use super::{Verifier, is_spellable};
use crate::numerals::Numerals;
use crate::text::quoted;
use crate::whisper::{Language, Tokens};
use crate::{Error, Result};

#[derive(Clone)]
pub struct Verification {
    pub verifier: Verifier,
    pub language: Language,
    /// For each word of the model, the surprisal that it is forgiven, since Whisper finds it unlikely
    /// even when it is said. `None` if the word is left to the HMMs.
    pub allowances: Vec<Option<f32>>,
    /// `None` if the decoder is made to write numbers in words.
    numerals: Option<&'static Numerals>,
    lexicon: Arc<OnceLock<Lexicon>>,
}

impl Verification {
    pub fn new(verifier: Verifier, language: Language, allowances: Vec<Option<f32>>) -> Self {
        Self {
            verifier,
            language,
            allowances,
            numerals: (language == Language::ENGLISH).then(Numerals::english),
            lexicon: Arc::default(),
        }
    }

    /// One that lets the decoder write digits, if they can be read in its language. Outside English
    /// only a grammar with numbers does, since ordinals and cases in digits cannot be read.
    pub fn with_digits(&self) -> Self {
        match self.numerals {
            Some(_) => self.clone(),
            None => Self {
                numerals: Numerals::of(self.language.code),
                lexicon: Arc::default(),
                ..self.clone()
            },
        }
    }

    /// Takes the verifier of `other`, if that was made from the same weights.
    pub fn share_with(&mut self, other: &Self) {
        if self.verifier.encoder() == other.verifier.encoder()
            && self.verifier.parts().tokens == other.verifier.parts().tokens
        {
            self.verifier = other.verifier.clone();
            if self.language == other.language {
                self.lexicon = Arc::clone(&other.lexicon);
            }
        }
    }

    pub(super) fn lexicon(&self) -> &Lexicon {
        let parts = self.verifier.parts();
        (self.lexicon)
            .get_or_init(|| Lexicon::new(&parts.tokens, parts.decoder.tokens, self.numerals))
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
            Some(word) => Err(Error::Spelling { word: quoted(word) }),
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
