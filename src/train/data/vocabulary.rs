//! The words that a corpus's labels name.

use std::collections::{BTreeMap, BTreeSet};

use crate::corpus::Clip;
use crate::files::comparison_key;
use crate::model::MAX_WORDS;
use crate::sequence::words_of_sentence;
use crate::{Error, Result};

pub(crate) struct Vocabulary<'a> {
    /// Sorted.
    pub words: Vec<&'a str>,
    /// Where labels are sentences, the spelling of each word, whatever its case and punctuation.
    spellings: Option<BTreeMap<String, &'a str>>,
}

impl<'a> Vocabulary<'a> {
    /// Each label is one word or phrase, or else a string of words if they are `sentences`.
    pub(crate) fn of(clips: &[&'a Clip], sentences: bool) -> Result<Self> {
        let labels = clips.iter().filter_map(|clip| clip.label().word());
        let spellings = sentences.then(|| {
            let mut spellings = BTreeMap::new();
            for token in labels.clone().flat_map(words_of_sentence) {
                // Lower case sorts last, so a capital that only starts a sentence loses.
                let spelling = spellings.entry(comparison_key(token)).or_insert(token);
                *spelling = token.max(spelling);
            }
            spellings
        });
        let words: BTreeSet<&str> = match &spellings {
            Some(spellings) => spellings.values().copied().collect(),
            None => labels.collect(),
        };
        match words.len() {
            0 => Err(Error::NoWords),
            1..=MAX_WORDS => Ok(Self {
                words: words.into_iter().collect(),
                spellings,
            }),
            count => Err(Error::setting(
                "the number of words",
                count,
                format!("at most {MAX_WORDS}"),
            )),
        }
    }

    /// The places of a label's words.
    pub(crate) fn spell(&self, label: &str) -> Vec<usize> {
        let place = |word: &str| self.words.binary_search(&word).ok();
        match &self.spellings {
            None => place(label).into_iter().collect(),
            Some(spellings) => words_of_sentence(label)
                .filter_map(|token| place(spellings.get(&comparison_key(token))?))
                .collect(),
        }
    }
}
