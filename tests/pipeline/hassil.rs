//! Home Assistant's own sentences mean here what they mean to its library, hassil.

use std::process::Command;

use sayso::files::{Text, read_text};
use sayso::sequence::{Grammar, GrammarSource};
use serde_json::{Value, json};

use crate::support::root;

fn samples(arguments: &[&std::ffi::OsStr]) -> Vec<Value> {
    let mut python = Command::new("python3");
    let output = python
        .arg(root().join("tests/pipeline/hassil_samples.py"))
        .args(arguments)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let lines = String::from_utf8(output.stdout).unwrap();
    lines
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
#[ignore = "needs hassil and home-assistant-intents from PyPI"]
fn what_hassil_samples_is_accepted_with_its_intent_and_slots() {
    let folder = tempfile::tempdir().unwrap();
    for language in ["en", "de", "es"] {
        let path = folder.path().join(format!("{language}.yaml"));
        let samples = samples(&[language.as_ref(), path.as_ref()]);
        let grammar = Grammar::parse(&read_text(&path).unwrap()).unwrap();
        let is_wrong = |sample: &&Value| {
            let found = json!(grammar.interpret([sample["text"].as_str().unwrap()]));
            let is_right = sample["meanings"].as_array().unwrap().contains(&found);
            (!is_right)
                .then(|| eprintln!("{sample} is read as {found}"))
                .is_some()
        };
        assert!(samples.len() > 300, "{language}");
        assert_eq!(samples.iter().filter(is_wrong).count(), 0, "{language}");
    }
}

#[test]
#[ignore = "needs hassil from PyPI"]
fn numbers_are_read_as_the_unicode_rules_spell_them() {
    for sample in samples(&[]) {
        let text =
            Text::from_bytes(b"public <n> = ((0..2200) | (3000..999000/1000)) {n};", "g").unwrap();
        let language = sample["language"].as_str().unwrap();
        let grammar = GrammarSource::new(text)
            .with_language(language)
            .parse()
            .unwrap();
        for (number, words) in sample["words"].as_object().unwrap() {
            let intent = grammar.interpret([words.as_str().unwrap()]);
            assert_eq!(
                intent.as_ref().map(|own| &own.slots["n"]),
                Some(number),
                "{language}: {words}"
            );
        }
    }
}
