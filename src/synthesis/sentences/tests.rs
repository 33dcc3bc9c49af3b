#[path = "../../../runtime/src/sequence/grammar/tests/examples.rs"]
mod examples;

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use self::examples::{LONGEST, ORDERS, expansions, joined};
use super::sample_sentences;
use crate::files::Text;
use crate::sequence::Grammar;

fn parsed(source: &str) -> Grammar {
    Grammar::parse(&Text::from_bytes(source.as_bytes(), "g").unwrap()).unwrap()
}

#[test]
fn every_word_is_met_several_times_among_different_neighbours() {
    let grammar = parsed(ORDERS);
    for about in [0, 100] {
        let sentences = sample_sentences(&grammar, about, 1).unwrap();
        assert!((about..=100).contains(&sentences.len()));
        assert_eq!(BTreeSet::from_iter(&sentences).len(), sentences.len());
        let mut contexts: BTreeMap<&str, Vec<_>> = BTreeMap::new();
        for sentence in sentences
            .iter()
            .filter(|&sentence| sentence != "never mind")
        {
            assert!(grammar.interpret([sentence]).is_some(), "{sentence}");
            let words = [vec![""], sentence.split(' ').collect(), vec![""]].concat();
            for three in words.windows(3) {
                contexts
                    .entry(three[1])
                    .or_default()
                    .push((three[0], three[2]));
            }
        }
        assert_eq!(contexts.len(), 27);
        assert!(contexts.values().all(|all| all.len() >= 4));
        for word in ["small", "latte", "coffee", "with", "ounce", "milk"] {
            assert!(BTreeSet::from_iter(&contexts[word]).len() >= 2, "{word}");
        }
    }
    assert_eq!(
        sample_sentences(&grammar, 50, 1).unwrap(),
        sample_sentences(&grammar, 50, 1).unwrap()
    );
    assert_ne!(
        sample_sentences(&grammar, 50, 1).unwrap(),
        sample_sentences(&grammar, 50, 2).unwrap()
    );
}

#[test]
fn a_small_grammar_gives_all_its_sentences() {
    let grammar = parsed("public <s> = [/1e9/ a | /1/ b] [/1e9/ c | /1/ d e] | f <VOID>;");
    let mut sentences = sample_sentences(&grammar, 100, 0).unwrap();
    sentences.sort();
    assert_eq!(
        sentences,
        ["a", "a c", "a d e", "b", "b c", "b d e", "c", "d e"]
    );
    let ambiguous = parsed(&format!("public <s> = {};", "[a] ".repeat(12)));
    assert_eq!(sample_sentences(&ambiguous, 100, 0).unwrap().len(), 12);
}

#[test]
fn each_number_is_said_in_its_usual_way() {
    let mut sentences =
        sample_sentences(&parsed("public <s> = (1..2) | (11..12);"), 10, 0).unwrap();
    sentences.sort();
    assert_eq!(sentences, ["eleven", "one", "twelve", "two"]);
}

#[test]
fn repetition_is_bounded() {
    for body in ["a+", "/1e9/ a <s> | /1/ b", "(a | b | [c])*"] {
        let sentences =
            sample_sentences(&parsed(&format!("public <s> = {body};")), 300, 0).unwrap();
        assert!(sentences.len() >= 4, "{body}");
        assert!(
            sentences
                .iter()
                .all(|one| (1..=40).contains(&one.split(' ').count())),
            "{body}"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), cases: 64, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn just_the_sentences_of_a_grammar_are_interpreted_and_sampled((body, meant) in expansions()) {
        let grammar = parsed(&format!("public <s> = ({body}) {{all}};"));
        let sampled = sample_sentences(&grammar, 20, 0).unwrap();
        let any_word = [vec![], vec![0], vec![1], vec![2]];
        for words in (0..LONGEST).fold(vec![Vec::new()], |all, _| joined(&all, &any_word)) {
            let sentence = Vec::from_iter(words.iter().map(|&word| ["a", "b", "c"][word])).join(" ");
            let is_meant = !words.is_empty() && meant.contains(&words);
            let covered = grammar.interpret([&sentence]).map(|intent| intent.slots["all"].clone());
            prop_assert_eq!(covered, is_meant.then(|| sentence.clone()));
            if sampled.len() < 20 || !is_meant {
                prop_assert_eq!(sampled.contains(&sentence), is_meant, "{}", sentence);
            }
        }
    }
}
