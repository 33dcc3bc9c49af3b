use serde_json::{Value, json};

use super::outcome::Outcome;
use super::report::Scored;
use super::{IntentList, IntentReport};
use crate::evaluate::Evaluation;
use crate::sequence::Intent;

fn intent(name: &str, slots: &[(&str, &str)]) -> Option<Intent> {
    let slots = slots
        .iter()
        .map(|&(slot, value)| (slot.into(), value.into()));
    Some(Intent::new(name.to_owned(), slots.collect()))
}

fn report() -> IntentReport {
    let large = || intent("order", &[("size", "large")]);
    let clips = [
        (intent("order", &[("size", "Large.")]), large()),
        (
            large(),
            intent("order", &[("size", "small"), ("milk", "<b>soy")]),
        ),
        (large(), intent("order", &[])),
        (intent("=cancel", &[]), intent("order", &[])),
        (large(), None),
        (None, large()),
        (None, None),
        (None, None),
    ];
    let scored = clips.map(|(meant, heard)| Scored {
        file: "a.wav".to_owned(),
        heard_instead: None,
        in_noise: vec![Outcome::of(meant.as_ref(), None)],
        meant,
        heard,
        words: "a word".to_owned(),
        was_learned: false,
        warnings: Vec::new(),
    });
    IntentReport::new(scored.into(), &[10.0], Vec::new(), Vec::new())
}

#[test]
fn each_clip_and_slot_is_counted_by_its_outcome() {
    let report = report();
    assert_eq!(report.errors_and_trials(), Some((5, 8)));
    let found = serde_json::to_value(&report).unwrap();
    let expected = json!({
        "clips": 8, "correct": 3, "accuracy": 0.375, "commands": 5, "understood": 1,
        "wrong_slots": 2, "wrong_intent": 1, "rejected": 1, "false_accepts": 1,
        "slots": {
            "milk": {"said": 0, "wrong": 0, "missed": 0, "added": 1},
            "size": {"said": 3, "wrong": 1, "missed": 1, "added": 0},
        },
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&found[key], value, "{key}");
    }
    assert_eq!(found["noise"][0]["rejected"], 5);
    assert_eq!(found["mistakes"].as_array().unwrap().len(), 5);
    assert_eq!(found["mistakes"][3]["heard"], Value::Null);
}

#[test]
fn every_rendering_shows_the_mistakes_as_text() {
    let (report, mut csv) = (report(), Vec::new());
    let text = report.to_string();
    assert!(text.contains("1 of 5 commands with every slot right (20.0%)"));
    assert!(text.contains("meant  no milk, size: large\n    heard  milk: <b>soy, size: small"));
    assert!(report.to_html("").contains("milk: &lt;b&gt;soy"));
    report.write_csv(&mut csv).unwrap();
    let csv = String::from_utf8(csv).unwrap();
    assert_eq!(csv.lines().count(), 9);
    assert!(csv.contains(r#""wrong_intent","'=cancel","{}","order""#));
}

#[test]
fn a_list_gives_its_clips_and_names_its_bad_lines() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list.jsonl");
    let lines = r#"{"path": "a.wav", "intent": "dial", "slots": {"n": [1, "two"], "x": null}}

        {"file": "b.wav", "Intent": null}
        {"path": "c.wav"}
        {"path": "d.wav", "intent": null, "slots": {"n": 1}}
        {"path": "e.wav", "intent": "dial", "slots": ["n"]}
        {"path": "f.wav", "intent": "dial", "start": 2}
        {"intent": "dial"}
        {"path": "g.wav", "intent": dial}"#;
    std::fs::write(&path, lines).unwrap();
    assert!(IntentList::is_at(&path) && !IntentList::is_at(folder.path()));
    let list = IntentList::open([&path]).unwrap();
    let clips = Vec::from_iter(list.clips.into_iter().map(|clip| (clip.path, clip.intent)));
    let expected = [
        ("a.wav", intent("dial", &[("n", "1 two")])),
        ("b.wav", None),
    ];
    assert_eq!(
        clips,
        expected.map(|(file, intent)| (folder.path().join(file), intent))
    );
    assert_eq!(list.bad_lines.len(), 6);
    for (line, bad) in (4..).zip(&list.bad_lines) {
        assert!(
            bad.reason.contains(&format!("line {line}: ")),
            "{}",
            bad.reason
        );
    }

    std::fs::write(&path, r#"{"path": "a.wav", "text": "dial"}"#).unwrap();
    assert!(!IntentList::is_at(&path) && IntentList::open([&path]).is_err());
}
