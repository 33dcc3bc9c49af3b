use crate::sequence::Grammar;
use crate::text::Text;

const HOME: &str = r#"
language: en
intents:
  Switch:
    data:
      - sentences: ["<turn> [the] {name} (on;[<here>])", "light[s] on"]
        slots: {state: on, name: all}
        requires_context: {domain: [light, fan]}
  Off:
    data:
      - sentences: turn off the {name}s
  Dim:
    data:
      - sentences:
          - "dim to {level:brightness}[[ ]%| percent]"
          - "dim [by ]{1..9,2:step}( |-)step[s]"
  Remind:
    data:
      - sentences: remind me to {task}
        expansion_rules: {turn: spin}
expansion_rules:
  turn: (turn|switch)
  here: "[in] here"
lists:
  name:
    values:
      - {in: "[desk ]lamp", out: light.desk, context: {domain: light}}
      - {in: door, context: {domain: lock}}
      - fan
  level:
    range: {from: 0, to: 10, fractions: halves, multiplier: 10}
  task:
    wildcard: true
skip_words: [please, can you]
"#;

fn read(yaml: &str) -> Result<Grammar, String> {
    let text = Text::new(yaml, "g.yaml");
    Grammar::parse(&text).map_err(|error| error.to_string())
}

#[test]
fn each_part_of_a_template_means_what_it_does_to_home_assistant() {
    let grammar = read(HOME).unwrap();
    for (sentence, expected) in [
        ("switch the desk lamp on", "Switch name=light.desk state=on"),
        (
            "can you turn fan in here on please",
            "Switch name=fan state=on",
        ),
        ("turn lamp on here", "Switch name=light.desk state=on"),
        ("lights on", "Switch name=all state=on"),
        ("light s on", ""),
        ("turn off the lamps", "Off name=light.desk"),
        ("turn the door on", ""),
        ("dim to 7.5%", "Dim brightness=75"),
        ("dim to two percent", "Dim brightness=20"),
        ("dim by 3-steps", "Dim step=3"),
        ("dim four steps", ""),
        ("remind me to call Ada", "Remind task=call Ada"),
    ] {
        let found = grammar.interpret([sentence]).map(|intent| {
            let slots = intent
                .slots
                .iter()
                .map(|(slot, value)| format!(" {slot}={value}"));
            intent.name.clone() + &String::from_iter(slots)
        });
        assert_eq!(found.unwrap_or_default(), expected, "{sentence}");
    }
}

#[test]
fn what_has_no_meaning_is_refused_by_name() {
    let with = |block: &str| format!("intents:\n  A:\n    data:\n      - {block}\n");
    let doubling = (0..40).map(|level| format!("  r{level}: <r{0}> <r{0}>\n", level + 1));
    let doubling = format!(
        "expansion_rules:\n{}  r40: a\n",
        String::from_iter(doubling)
    );
    for (yaml, expected) in [
        (
            with("sentences: a\n        action: b"),
            "line 5: \"action\" has no meaning here",
        ),
        (
            with("sentences: a\n        requires_context: {area: den}"),
            "requires_context for \"area\" has no meaning",
        ),
        (
            with("sentences: a {name}"),
            "line 4: the list \"name\" is not defined",
        ),
        (
            with("sentences: a <b>"),
            "the expansion rule \"b\" is not defined",
        ),
        (with("sentences: a (b"), ") is missing"),
        (with("sentences: a b]"), "] closes nothing"),
        (with("sentences: (a|b;c)"), "both | and ;"),
        (with("sentences: add 1/2"), "cannot be said"),
        (with("sentences:\n        - {name} on"), "this is not YAML"),
        (
            with("sentences: !include a.yaml"),
            "!include are not supported",
        ),
        (
            with("sentences: a\n        sentences: b"),
            "already on line 4",
        ),
        (
            with("sentences: <a>") + "expansion_rules: {a: x <a>}",
            "refers to itself",
        ),
        (
            with("sentences: a {b}") + "lists: {b: {values: ['{b}']}}",
            "nested too deeply",
        ),
        (with("sentences: <r0>") + &doubling, "too many"),
        (
            with(&format!("sentences: {}", "(a|b)".repeat(40))),
            "too many",
        ),
        (with("sentences: a") + "---\nintents:", "a second document"),
        ("language: en".to_owned(), "has no intents"),
    ] {
        let error = read(&yaml).unwrap_err();
        assert!(error.contains(expected), "{expected}: {error}");
    }
}
