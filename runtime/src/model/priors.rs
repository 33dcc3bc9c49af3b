//! How likely each word is before anything is heard.

use super::vocabulary::find_word;
use crate::text::quoted;
use crate::{Error, Result};

/// How likely each word is before anything is heard.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Priors {
    /// All words alike.
    #[default]
    Uniform,
    /// In proportion to each word's clips in the training corpus.
    Corpus,
    /// In proportion to these weights, one for every word. Zero rules a word out.
    /// `sayso::files::read_weights` reads them from a file.
    Weights(Vec<(String, f64)>),
}

impl Priors {
    /// A probability for each word of `vocabulary`, whose words have so many `clips`.
    #[doc(hidden)]
    pub fn resolve(&self, vocabulary: &[&str], clips: &[usize]) -> Result<Vec<f64>> {
        let weights = match self {
            Self::Uniform => vec![1.0; vocabulary.len()],
            // A word that only a verifier hears has no clips.
            Self::Corpus => clips.iter().map(|&count| count.max(1) as f64).collect(),
            Self::Weights(weights) => in_order(vocabulary, weights)?,
        };
        // Dividing by the largest first keeps the sum finite.
        let largest = weights.iter().copied().fold(0.0, f64::max);
        if largest == 0.0 {
            return Err(Error::Priors {
                cause: "are all zero".to_owned(),
            });
        }
        let total: f64 = weights.iter().map(|weight| weight / largest).sum();
        Ok(weights
            .iter()
            .map(|weight| weight / largest / total)
            .collect())
    }
}

fn in_order(vocabulary: &[&str], weights: &[(String, f64)]) -> Result<Vec<f64>> {
    let mut ordered = vec![None; vocabulary.len()];
    for (word, weight) in weights {
        if !(weight.is_finite() && *weight >= 0.0) {
            return Err(Error::setting("a prior", weight, "zero or more"));
        }
        if ordered[find_word(vocabulary, word)?]
            .replace(*weight)
            .is_some()
        {
            return Err(Error::Priors {
                cause: format!("name {} twice", quoted(word)),
            });
        }
    }
    let missing = |word: &str| Error::Priors {
        cause: format!(
            "leave out {}; give every word a weight, or 0 to rule it out",
            quoted(word)
        ),
    };
    ordered
        .into_iter()
        .zip(vocabulary)
        .map(|(weight, word)| weight.ok_or_else(|| missing(word)))
        .collect()
}
