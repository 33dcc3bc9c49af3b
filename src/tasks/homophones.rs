//! Sentences of a grammar that sound the same and mean different things.

use std::collections::{BTreeMap, BTreeSet};

use super::Observer;
use crate::Result;
use crate::files::quoted;
use crate::sequence::Grammar;
use crate::synthesis::sample_sentences;
use crate::synthesis::{SynthesisOptions, Synthesizer};

const MOST_WARNINGS: usize = 5;
/// So many sentences are tried for each pair of words.
const SENTENCES_A_PAIR: usize = 10;

/// It is only advice, so it is left out where there is no eSpeak NG to tell how words sound, or
/// the grammar is too large to write out.
pub(super) fn warn_of_homophones(grammar: &Grammar, language: &str, observer: &dyn Observer) {
    let pairs = confusable_sentences(grammar, language).unwrap_or_default();
    for [first, second] in pairs.iter().take(MOST_WARNINGS) {
        let (first, second) = (quoted(first), quoted(second));
        observer.warn(&format!(
            "{first} and {second} sound the same and mean different things; reword one of them"
        ));
    }
}

fn confusable_sentences(grammar: &Grammar, language: &str) -> Result<Vec<[String; 2]>> {
    let sentences = sample_sentences(grammar, 0, 0)?;
    let words = sentences.iter().flat_map(|own| own.split(' '));
    let words = Vec::from_iter(BTreeSet::from_iter(words));
    let options = SynthesisOptions::new().with_language(language);
    let sounds = Synthesizer::open(&options, &mut |_, _, _| {})?.pronunciations(&words)?;
    let mut by_sound = BTreeMap::<String, Vec<&str>>::new();
    for (word, sound) in words.into_iter().zip(sounds) {
        by_sound.entry(sound).or_default().push(word);
    }
    by_sound.remove("");
    let pairs = by_sound.values().flat_map(|alike| alike.windows(2));
    let confused = |pair: &[&str]| with_other_meaning(grammar, &sentences, pair[0], pair[1]);
    Ok(pairs.filter_map(confused).collect())
}

/// A sentence with `word`, and the same with `other` in its place, if the two differ in meaning.
fn with_other_meaning(
    grammar: &Grammar,
    sentences: &[String],
    word: &str,
    other: &str,
) -> Option<[String; 2]> {
    let has_word = |sentence: &&String| sentence.split(' ').any(|own| own == word);
    let mut tried = sentences.iter().filter(has_word).take(SENTENCES_A_PAIR);
    tried.find_map(|sentence| {
        let mut words = Vec::from_iter(sentence.split(' '));
        *words.iter_mut().find(|own| **own == word)? = other;
        let differs = grammar.interpret(&words)? != grammar.interpret([sentence])?;
        differs.then(|| [sentence.clone(), words.join(" ")])
    })
}
