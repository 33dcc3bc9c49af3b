use std::collections::BTreeMap;

use crate::sequence::vocabulary::Vocabulary;
use crate::sequence::{Grammar, GrammarSource};
use crate::text::Text;

fn text(text: &str, name: &str) -> Text {
    Text::new(text, name)
}

fn with_rooms(rooms: &str) -> Result<Grammar, String> {
    let source = GrammarSource::new(text("public <go> = go to <rooms> {room} | stay;", "g"));
    (source.with_list("rooms", text(rooms, "rooms")).parse()).map_err(|error| error.to_string())
}

fn slots(grammar: &Grammar, sentence: &str) -> Option<BTreeMap<String, String>> {
    Some(grammar.interpret([sentence])?.slots)
}

#[test]
fn a_number_is_its_digits_however_it_is_said() {
    let grammar =
        super::parsed("public <s> = set (0..120) {x} percent | heat ( -5 .. 25 / 0.5 ) {x};");
    for (sentence, expected) in [
        ("set seventy-five percent", Some("75")),
        ("set a hundred and five percent", Some("105")),
        ("set one oh five percent", Some("105")),
        ("set five zero percent", Some("50")),
        ("set 5 0 percent", Some("50")),
        ("set 0 percent", Some("0")),
        ("set 10 5 percent", None),
        ("set 121 percent", None),
        ("set 2.5 percent", None),
        ("heat 2,5", Some("2.5")),
        ("heat 25.", Some("25")),
        ("heat twenty and a half", Some("20.5")),
        ("heat minus four point five", Some("-4.5")),
        ("heat 20.25", None),
        ("heat -6", None),
    ] {
        let slots = slots(&grammar, sentence);
        assert_eq!(slots.as_ref().map(|own| &*own["x"]), expected, "{sentence}");
    }
    let written = grammar.in_digits(&["set", "one", "hundred", "percent"]);
    assert_eq!(written, ["set", "100", "percent"]);
    let german =
        GrammarSource::new(text("public <s> = (0..99) {x} Grad;", "g")).with_language("de-AT");
    assert_eq!(
        slots(&german.parse().unwrap(), "einundzwanzig Grad").unwrap()["x"],
        "21"
    );
}

#[test]
fn a_range_that_makes_no_sense_is_refused() {
    for (range, expected) in [
        ("9..1", "write 1..9"),
        ("0..9/0", "more than 0"),
        ("0...9", "is not a number"),
        ("0..", "is not a number"),
        ("0..99999", "give it a larger step"),
        ("0..1/0.0001", "three decimals"),
        ("0..2000000/1000", "below 1000000"),
    ] {
        let source = text(&format!("public <s> = a\n({range});"), "g");
        let error = Grammar::parse(&source).unwrap_err().to_string();
        assert!(
            error.contains("line 2") && error.contains(expected),
            "{error}"
        );
    }
}

#[test]
fn hmms_need_one_way_to_say_each_number() {
    let grammar = super::parsed("public <s> = (1..2) | (11..12);");
    let network = grammar
        .network(&Vocabulary::new(["one", "twelve", "two"]))
        .unwrap();
    let allowed: [&[usize]; 4] = [&[2], &[1], &[0, 2], &[0, 0]];
    assert!(allowed.iter().all(|words| network.probability(words) > 0.0));
    assert_eq!(network.probability(&[2, 2]), 0.0);
    let error = grammar
        .network(&Vocabulary::new(["one", "twelve"]))
        .unwrap_err();
    assert!(error.to_string().contains("no word \"two\""), "{error}");
}

#[test]
fn a_list_has_synonyms_values_and_comments() {
    let rooms = "# Downstairs\r\nlounge, Living Room : living_room\r\n\r\nhall,\r\nroom 1,5\r\n\"bed, spare\"\tbox room: light.a:b\r\nHall";
    let grammar = with_rooms(rooms).unwrap();
    for (said, value) in [
        ("lounge", "living_room"),
        ("living room", "living_room"),
        ("livingroom", "living_room"),
        ("hall", "hall"),
        ("room 1.5", "room 1,5"),
        ("bed spare", "light.a:b"),
        ("box room", "light.a:b"),
    ] {
        assert_eq!(
            slots(&grammar, &format!("go to {said}")).unwrap()["room"],
            value
        );
    }
    assert_eq!(slots(&grammar, "go to Downstairs"), None);
    assert_eq!(with_rooms("").unwrap().words(), ["stay"]);
}

#[test]
fn a_list_may_come_from_a_spreadsheet() {
    let rooms = "lounge;den: downstairs;;\n\"attic\",\"loft: upstairs\",\"\"\nhall: \"in, out\",";
    let grammar = with_rooms(rooms).unwrap();
    let value = |said| slots(&grammar, &format!("go to {said}")).unwrap()["room"].clone();
    let values = ["den", "attic", "loft", "hall"].map(value);
    assert_eq!(values, ["downstairs", "upstairs", "upstairs", "in, out"]);
}

#[test]
fn a_fault_in_a_list_is_named_with_its_line() {
    for (rooms, expected) in [
        (
            "bed room: a\nbedroom: b",
            "line 2: \"bedroom\" already stands for \"a\"",
        ),
        ("a\n: b", "line 2: nothing comes before the colon"),
        ("a: b, c", "line 1: a line has one value"),
        ("a:", "line 1: after the colon"),
        ("\"a", "line 1: a quotation is not closed"),
        ("a\n?!", "line 2: \"?!\" has no word"),
    ] {
        let error = with_rooms(rooms).unwrap_err();
        assert!(
            error.starts_with("rooms") && error.contains(expected),
            "{error}"
        );
    }
    let unused = GrammarSource::new(text("public <s> = a;", "g")).with_list("room", text("a", "l"));
    assert!(
        unused
            .parse()
            .unwrap_err()
            .to_string()
            .contains("does not use the list \"room\"")
    );
}

#[test]
fn free_text_is_the_last_resort_and_a_rule_of_its_name_wins() {
    let grammar = super::parsed(
        "public <add> = add <TEXT> {item} to my list; public <tea> = add tea to my list;",
    );
    let item = slots(&grammar, "add Green tea, to my list").unwrap();
    assert_eq!(item["item"], "Green tea");
    assert_eq!(
        grammar.interpret(["add tea to my list"]).unwrap().name,
        "tea"
    );
    assert_eq!(slots(&grammar, "add to my list"), None);
    assert_eq!(slots(&grammar, "add tea to my cart"), None);
    let error = grammar.network(&Vocabulary::new(["add", "list", "my", "tea", "to"]));
    assert!(
        error
            .unwrap_err()
            .to_string()
            .contains("HMMs cannot hear free text")
    );

    let own = super::parsed("public <s> = say <TEXT>; <TEXT> = hello;");
    assert!(slots(&own, "say hello").is_some() && slots(&own, "say goodbye").is_none());
}
