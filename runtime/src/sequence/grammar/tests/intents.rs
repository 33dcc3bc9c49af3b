use super::{ORDERS, parsed};
use crate::sequence::Grammar;
use crate::sequence::vocabulary::Vocabulary;
use crate::text::Text;

/// The intent and its slots on one line. Commas part the model's words.
fn meaning(source: &str, words: &str) -> Option<String> {
    let intent = parsed(source).interpret(words.split(','))?;
    let slots = intent
        .slots
        .iter()
        .map(|(slot, value)| format!("; {slot}={value}"));
    Some(intent.name.clone() + &slots.collect::<String>())
}

#[test]
fn a_sentence_has_its_rule_and_the_words_under_its_tags() {
    for (words, expected) in [
        ("give me,a,latte", Some("order; drink=latte")),
        (
            "I'd,like a,dark,roast,twelve ounce,ICED,coffee!,with,a,bit,of,soy milk",
            Some("order; drink=iced coffee; milk=a bit of soy milk; roast=dark; size=twelve ounce"),
        ),
        (
            "give me a big mocha",
            Some("order; drink=mocha; size=large"),
        ),
        ("never mind", Some("cancel")),
        ("give me a", None),
        ("never mind latte", None),
        ("", None),
    ] {
        assert_eq!(meaning(ORDERS, words).as_deref(), expected, "{words}");
    }
}

#[test]
fn each_use_of_a_tag_has_its_documented_meaning() {
    for (body, words, expected) in [
        ("a b {x}", "a b", "s; x=b"),
        ("\"a b\" {x}", "a,b", "s; x=a b"),
        ("a { x : 12:30 } {größe}", "a", "s; größe=a; x=12:30"),
        ("(a | b)+ {x}", "a b a", "s; x=a b a"),
        ("a+ {x:1}", "a a", "s; x=1"),
        ("a {x:1}+", "a a", "s; x=1 1"),
        ("(a {x:1} | b {x:2}) [<s>]", "b a b", "s; x=2 1 2"),
        ("(a {x} b) {y} {x}", "a b", "s; x=a; y=a b"),
        ("a [b] {x} [c] {y:1}", "a", "s"),
        ("a (b {x} | <NULL> {x:none})", "a", "s; x=none"),
        ("a {x:1} | a {x:2}", "a", "s; x=1"),
        ("/1/ a {x:1} | /9/ a {x:2}", "a", "s; x=2"),
        ("may {x:verb} | May {x:month}", "May", "s; x=month"),
        ("a (? {x:ask} | ! {x:tell})", "a,!", "s; x=tell"),
        ("(Ten A.M.) {x} , thanks", "ten a m,thanks", "s; x=Ten A.M."),
    ] {
        let found = meaning(&format!("public <s> = {body};"), words);
        assert_eq!(found.as_deref(), Some(expected), "{body}");
    }
    let twins = "public <z> = a;\npublic <y> = a;";
    assert_eq!(meaning(twins, "a").as_deref(), Some("z"));
}

#[test]
fn a_model_may_know_either_of_two_spellings() {
    let source = "public <s> = (on \"A.C.\" | off AC | on wi-fi | off Wifi) {order};";
    for (cooler, network) in [("AC", "wi-fi"), ("A.C", "Wifi")] {
        let vocabulary = Vocabulary::new([cooler, network, "off", "on"]);
        let grammar = parsed(source);
        assert!(grammar.words_outside(&vocabulary).is_empty());
        let slots = grammar.network(&vocabulary).unwrap().slots;
        let uses = |word| slots.iter().filter(|slot| slot.word == word).count();
        assert_eq!([uses(0), uses(1)], [2, 2]);
        for (words, order) in [
            (["on", cooler], "on A.C."),
            (["off", cooler], "off AC"),
            (["on", network], "on wi-fi"),
            (["off", network], "off Wifi"),
        ] {
            assert_eq!(grammar.interpret(words).unwrap().slots["order"], order);
        }
    }
}

#[test]
fn other_tags_are_refused() {
    for (body, expected) in [
        ("a {}", "is not understood"),
        ("a {x:}", "is not understood"),
        ("a {out.x}", "is not understood"),
        ("a {x=1}", "is not understood"),
        ("a {turn on}", "is not understood"),
        ("a {x: \"big\"}", "is not understood"),
        ("a {x:1, y:2}", "is not understood"),
        ("a {!{ x }!}", "is not understood"),
        ("a {x", "a tag is not closed"),
        ("{x} a", "before a tag"),
        ("a }", "before \"}\""),
        ("a [<s> {x}]", "a tag covers the place where the rule <s>"),
        ("(a [<s>] {x}) {y}", "a tag covers the place"),
        ("a [<s> {x} b]", "refers to itself before its end"),
    ] {
        let text = Text::new(&format!("public <s> = {body};"), "g");
        let message = Grammar::parse(&text).unwrap_err().to_string();
        assert!(message.contains(expected), "{body}: {message}");
    }
}

#[test]
fn a_sentence_with_countless_readings_is_interpreted() {
    let grammar = parsed("public <s> = ((a | a a | [a]) {x}*)* b;");
    assert_eq!(grammar.interpret(["a"; 200]), None);
    let intent = grammar
        .interpret([&["a"; 200][..], &["b"]].concat())
        .unwrap();
    assert_eq!(intent.slots["x"], ["a"; 200].join(" "));
}
