//! Words that a grammar spells in several ways, such as `A.C.` and `AC`.
//!
//! Training learns them as one word, so a model may know any one of the spellings.

use std::collections::{BTreeSet, HashMap};

use super::rules::Phrase;
use crate::sequence::vocabulary::{Vocabulary, loosened, tokens, words_of_sentence};
use crate::text::comparison_key;

/// The spellings by their comparison key, where they differ in more than case.
pub(super) struct Variants(HashMap<String, BTreeSet<String>>);

impl Variants {
    pub fn of(phrases: &[Phrase]) -> Self {
        let mut all: HashMap<String, BTreeSet<String>> = HashMap::new();
        for word in phrases.iter().flat_map(|p| words_of_sentence(&p.text)) {
            let spellings = all.entry(comparison_key(word)).or_default();
            spellings.insert(word.to_owned());
        }
        all.retain(|_, spellings| {
            BTreeSet::from_iter(spellings.iter().map(|s| parts(s))).len() > 1
        });
        Self(all)
    }

    /// As [`Vocabulary::find`], but a word that it lacks may be there in another spelling.
    pub fn spell(&self, text: &str, vocabulary: &Vocabulary) -> Result<Vec<usize>, String> {
        vocabulary.find(text).or_else(|cause| {
            let known = |word| {
                let mut spellings = [word].into_iter().chain(self.spellings(word));
                (spellings.find(|spelling| vocabulary.find(spelling).is_ok())).unwrap_or(word)
            };
            let respelled = Vec::from_iter(words_of_sentence(text).map(known));
            vocabulary.find(&respelled.join(" ")).map_err(|_| cause)
        })
    }

    /// What lies between a word's marks of punctuation, the same for each of its spellings.
    pub fn parts(&self, word: &str) -> Vec<String> {
        // The spelling with the most, since a model may know those as words of their own.
        let fullest = self.spellings(word).map(parts).max_by_key(Vec::len);
        fullest.unwrap_or_else(|| parts(word))
    }

    fn spellings<'a>(&'a self, word: &str) -> impl Iterator<Item = &'a str> + use<'a> {
        let spellings = self.0.get(&comparison_key(word));
        spellings.into_iter().flatten().map(String::as_str)
    }
}

pub(super) fn parts(word: &str) -> Vec<String> {
    tokens(&loosened(word))
}
