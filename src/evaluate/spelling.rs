//! Finds a model's words in transcripts, whose capitals and punctuation nobody says.

use std::collections::{HashMap, HashSet};

pub(super) struct Spelling<'a> {
    exact: HashSet<&'a str>,
    /// `None` where two words would be spelled alike.
    loose: HashMap<String, Option<&'a str>>,
}

impl<'a> Spelling<'a> {
    pub fn new(words: impl IntoIterator<Item = &'a str>) -> Self {
        let exact: HashSet<&str> = words.into_iter().collect();
        let mut loose = HashMap::new();
        for &word in &exact {
            let entry = loose.entry(loosened(word));
            entry
                .and_modify(|found| *found = None)
                .or_insert(Some(word));
        }
        Self { exact, loose }
    }

    /// The word that `text` spells, if there is just one.
    pub fn find(&self, text: &str) -> Option<&'a str> {
        (self.exact.get(text).copied()).or_else(|| *self.loose.get(&loosened(text))?)
    }

    /// The words of a sentence, spelled as the model does where it knows them.
    pub fn words_of(&self, sentence: &str) -> Vec<String> {
        sentence
            .split_whitespace()
            .filter(|token| self.exact.contains(token) || !loosened(token).is_empty())
            .map(|token| self.find(token).unwrap_or(token).to_owned())
            .collect()
    }
}

fn loosened(text: &str) -> String {
    const PUNCTUATION: &str = ",;.:!?\"“”„«»…¿¡،؛؟、。，；！？।";
    text.trim_matches(|character| PUNCTUATION.contains(character))
        .to_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn capitals_and_punctuation_matter_only_between_two_words() {
        let spelling = Spelling::new(["go", "May", "may"]);
        assert_eq!(
            spelling.words_of("Go , May may MAY went!"),
            ["go", "May", "may", "MAY", "went!"]
        );
    }
}
