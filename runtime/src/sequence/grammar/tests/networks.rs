use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{LONGEST, expansions, joined};
use crate::sequence::Grammar;
use crate::sequence::MAX_GRAMMAR_BYTES;
use crate::sequence::network::Network;
use crate::sequence::vocabulary::Vocabulary;
use crate::text::Text;

fn compile(grammar: &str) -> Result<Network, String> {
    let text = Text::new(grammar, "g");
    let grammar = Grammar::parse(&text).map_err(|error| error.to_string())?;
    grammar
        .network(&Vocabulary::new(["a", "b", "c", "turn on"]))
        .map_err(|error| error.to_string())
}

#[test]
fn weights_are_shares_of_their_choice() {
    let network = compile("public <s> = /6/ a [b] | /1,5/ c+ | /0.5f/ turn on | /0/ b;").unwrap();
    let sentences: [&[usize]; 6] = [&[0], &[0, 1], &[2], &[2, 2], &[3], &[1]];
    let expected = [0.375, 0.375, 0.093_75, 0.046_875, 0.0625, 0.0];
    for (sentence, expected) in sentences.into_iter().zip(expected) {
        assert!(
            (network.probability(sentence) - expected).abs() < 1e-12,
            "{sentence:?}"
        );
    }
}

#[test]
fn a_grammar_in_full_dress_is_read() {
    let network = compile(
        "#JSGF V1.0 ISO8859-1 en;\r\n/** Orders. */ grammar home.orders; // Two kinds.\r\n\
         public <one> = “turn on” <orders.list>;\r\npublic <two> = C <NULL> | b <VOID>;\r\n\
         <list> = a [<more>];\r\n<more> = b <home.orders.list>;",
    )
    .unwrap();
    let allowed: [&[usize]; 3] = [&[3, 0], &[3, 0, 1, 0, 1, 0], &[2]];
    let refused: [&[usize]; 4] = [&[], &[3, 0, 1], &[1], &[0]];
    assert!(allowed.iter().all(|words| network.probability(words) > 0.0));
    assert!(
        refused
            .iter()
            .all(|words| network.probability(words) == 0.0)
    );
}

#[test]
fn a_line_may_end_between_any_two_tokens() {
    let grammar =
        "#JSGF V1.0 UTF-8 en ; grammar x ; public <s> = /3/ a [ <x.t> ] | /1/ c + ; <t> = b ;";
    for space in [" ", "\n", "\r\n\t", " // so\n", "\n/* so\n*/"] {
        let network = compile(&grammar.replace(' ', space)).unwrap();
        assert_eq!(network.probability(&[0, 1]), 0.375, "{space:?}");
    }
    let error = compile("#JSGF V1.0\ngrammar x;\npublic <s> = a;")
        .err()
        .unwrap();
    assert!(error.contains("\";\""), "{error}");
}

#[test]
fn faults_are_named_with_their_line() {
    for (grammar, expected) in [
        ("\nimport <other.*>;", "line 2: imports are not supported"),
        (
            "public <s> =\n a { out.x = 1 };",
            "line 2: the tag \"{ out.x = 1 }\" is not understood",
        ),
        (
            "public <s> = <s> a | a;",
            "line 1: the rule <s> refers to itself",
        ),
        (
            "public <s> = a <t> b;\n<t> = [<s>];",
            "line 2: the rule <s> refers to itself",
        ),
        (
            "/*\n*/ public <s> = <t>;",
            "line 2: the rule <t> is not defined",
        ),
        ("public <s> = a\n d;", "line 2: the model has no word \"d\""),
        (
            "<s> = a;\n<s> = b;",
            "line 2: the rule <s> is already defined on line 1",
        ),
        (
            "<s> = a\npublic <t> = b;",
            "line 2: expected \";\" before \"public\"",
        ),
        (
            "public <s> = (a | );",
            "expected a word, a rule or a bracket before \")\"",
        ),
        (
            "public <s> = [a",
            "expected \"]\" before the end of the file",
        ),
        (
            "public <s> = /2/ a | b;",
            "only some alternatives have a weight",
        ),
        ("public <s> = /-1/ a;", "the weight \"-1\" is not a number"),
        ("public <s> = /0/ a;", "every alternative has a weight of 0"),
        ("public <s> = \"a;", "a quotation is not closed"),
        ("public <s> = a; /* b", "a comment is never closed"),
        ("<s> = a;", "has no public rule"),
        ("a b c", "expected a rule such as"),
    ] {
        let message = compile(grammar).unwrap_err();
        assert!(message.contains(expected), "{grammar}: {message}");
    }
}

#[test]
fn grammars_past_a_limit_are_refused() {
    let tower = |levels: usize, uses: usize, leaf: &str| {
        let rule = |level| {
            format!(
                "<r{level}> = {};\n",
                format!("<r{}> ", level + 1).repeat(uses)
            )
        };
        format!(
            "public {} <r{levels}> = {leaf};",
            (0..levels).map(rule).collect::<String>()
        )
    };
    let nested = |depth: usize| {
        format!(
            "public <s> = {}a{};",
            "[a | b ".repeat(depth),
            "]*".repeat(depth)
        )
    };
    assert!(compile(&nested(100)).is_ok() && compile(&tower(100, 1, "a")).is_ok());
    for (grammar, expected) in [
        (nested(50_000), "nested more than 100 deep"),
        (tower(5_000, 1, "a"), "nested more than 100 deep"),
        (tower(14, 2, "a"), "more than 10000 words"),
        (tower(60, 2, "a"), "more than 500000 parts"),
        (tower(60, 2, "<NULL>"), "more than 500000 parts"),
        (tower(11, 2, "[a]"), "more than 500000 ways"),
        (" ".repeat(MAX_GRAMMAR_BYTES + 1), "larger than the 1 MiB"),
    ] {
        let message = compile(&grammar).unwrap_err();
        assert!(message.contains(expected), "{expected}: {message}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_network_allows_just_the_sentences_that_its_grammar_means((body, meant) in expansions()) {
        let network = compile(&format!("public <s> = {body};")).unwrap();
        let any_word = [vec![], vec![0], vec![1], vec![2]];
        for words in (0..LONGEST).fold(vec![Vec::new()], |all, _| joined(&all, &any_word)) {
            prop_assert_eq!(network.probability(&words) > 0.0, meant.contains(&words), "{:?}", words);
        }
    }
}

#[test]
fn tags_change_no_probability() {
    let plain = compile("public <s> = /3/ a+ [b c] | /1/ turn on c*;").unwrap();
    let tagged = compile("public <s> = /3/ a+ {x} [b c {y:1}] {z} | /1/ turn on c {x}*;").unwrap();
    for words in [&[0, 0][..], &[0, 1, 2], &[3], &[3, 2, 2]] {
        assert!(plain.probability(words) > 0.0);
        assert_eq!(tagged.probability(words), plain.probability(words));
    }
}

#[test]
fn a_model_may_lack_words_that_cannot_be_said() {
    let network = compile("public <s> = a | d <VOID> e | /* off */ <VOID> f; <t> = g;").unwrap();
    assert!(network.probability(&[0]) > 0.0);
}
