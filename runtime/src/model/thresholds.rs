//! The thresholds that a model may store, in place of the default.

use std::collections::BTreeMap;

use super::{Contents, Model};
use crate::{Error, Result};

#[derive(Clone, Debug, Default)]
pub struct Thresholds {
    pub overall: Option<f64>,
    pub by_word: BTreeMap<String, f64>,
}

impl Thresholds {
    pub fn is_sound(&self, is_word: impl Fn(&str) -> bool) -> bool {
        let mut values = self.overall.iter().chain(self.by_word.values());
        values.all(|&value| checked_threshold(value).is_ok())
            && self.by_word.keys().all(|word| is_word(word))
    }
}

pub(crate) fn checked_threshold(threshold: f64) -> Result<f64> {
    match (0.0..=1.0).contains(&threshold) {
        true => Ok(threshold),
        false => Err(Error::setting("the threshold", threshold, "from 0 to 1")),
    }
}

impl Model {
    /// A copy that stores a threshold, for one `word` or else for every word that has none of its
    /// own. A [`Recognizer`](crate::Recognizer) uses it unless it is given another.
    ///
    /// # Errors
    /// If the model lacks the word, or the threshold is not from 0 to 1.
    pub fn with_threshold(&self, word: Option<&str>, threshold: f64) -> Result<Self> {
        let threshold = checked_threshold(threshold)?;
        let mut thresholds = self.contents().thresholds.clone();
        match word {
            Some(word) => {
                let word = self.word(self.index_of(word)?).to_owned();
                thresholds.by_word.insert(word, threshold);
            }
            None => thresholds.overall = Some(threshold),
        }
        Self::new(Ok(Contents {
            thresholds,
            ..self.contents().clone()
        }))
    }
}
