//! Training, listening and marks, against the command line.

use std::fs;
use std::process::Command;

use sayso::listen::Listener;
use sayso::{Model, Recognizer};
use serde_json::json;

use crate::support::{RATE, SAYSO, Ui, corpus, spoken, wav};

const WORDS: [&str; 3] = ["one", "six", "two"];

#[test]
fn the_command_that_is_shown_trains_the_same_bytes() {
    let folder = corpus(&WORDS);
    let ui = Ui::start(folder.path());
    ui.run("train");
    let downloaded = ui.get("model.sayso", &[]).body;
    assert_eq!(ui.overview()["model"]["isStale"], false);
    fs::remove_file(folder.path().join("model.sayso")).unwrap();
    assert!(ui.overview()["model"].is_null());

    let command = shlex::split(ui.overview()["command"].as_str().unwrap()).unwrap();
    assert!(
        Command::new(SAYSO)
            .args(&command[1..])
            .output()
            .unwrap()
            .status
            .success()
    );
    assert!(ui.get("model.sayso", &[]).body == downloaded);
    assert_eq!(ui.overview()["model"]["words"], json!(WORDS));

    ui.run("report");
    let report = ui.get("report.html", &[]);
    assert!(report.text().contains("Cross-validation") && report.head.contains("sandbox"));
}

#[test]
fn a_cancelled_or_killed_training_leaves_the_model_as_it_was() {
    let folder = corpus(&[
        "eight", "five", "four", "nine", "one", "seven", "six", "three", "two",
    ]);
    let (path, before) = (
        folder.path().join("model.sayso"),
        Model::builtin().to_bytes(),
    );
    fs::write(&path, &before).unwrap();
    let ui = Ui::start(folder.path());
    ui.post("api/jobs/train", &[]).json();
    ui.post("api/jobs/report", &[])
        .assert_fails(409, "under way");
    ui.post("api/jobs/cancel", &[]).json();
    assert_eq!(ui.wait()["state"], "cancelled");
    ui.post("api/jobs/train", &[]).json();
    drop(ui);
    assert!(fs::read(&path).unwrap() == before);
}

#[test]
fn live_words_are_the_listeners_and_marks_become_takes() {
    let folder = corpus(&WORDS);
    let ui = Ui::start(folder.path());
    ui.run("train");
    let samples = spoken(&WORDS);
    let (stream, mut news) = ui.stream(&[], &samples);
    news.push(ui.post("api/streams/close", &[("stream", &stream)]).json());
    let events = Vec::from_iter(
        news.iter()
            .flat_map(|own| own["events"].as_array().unwrap()),
    );

    let model = Model::load(folder.path().join("model.sayso")).unwrap();
    let mut listener = Listener::new(&Recognizer::new(&model), RATE).unwrap();
    let expected = [listener.push(&samples).unwrap(), listener.finish().unwrap()].concat();
    assert_eq!((events.len(), expected.len()), (3, 3));
    for ((event, expected), word) in events.iter().zip(expected).zip(WORDS) {
        assert_eq!(
            (&event["best"], &event["accepted"]),
            (&json!(word), &json!(true))
        );
        assert_eq!(event["confidence"], expected.confidence);
    }

    let id = events[0]["id"].to_string();
    let counts = || ["one", "two", "_unknown_"].map(|word| ui.takes(word).unwrap().len());
    for (word, expected) in [
        ("one", [7, 6, 0]),
        ("two", [6, 7, 0]),
        ("_unknown_", [6, 6, 1]),
    ] {
        ui.post("api/events/mark", &[("event", &id), ("word", word)])
            .json();
        assert_eq!((counts(), &ui.overview()["marks"]), (expected, &json!(1)));
    }
    ui.post("api/events/mark", &[("event", &id)]).json();
    assert_eq!((counts(), &ui.overview()["marks"]), ([6, 6, 0], &json!(0)));
}

#[test]
fn a_false_alarm_is_gone_once_its_mark_is_learned_after_a_restart() {
    let folder = corpus(&WORDS);
    let ui = Ui::start(folder.path());
    ui.run("train");
    // So low a threshold lets a word through that was never taught.
    ui.post_json("api/settings", json!({"threshold": 0.001}))
        .json();
    let hear = |ui: &Ui, word: &str| {
        ui.send("POST", "api/hear", &[], &wav(spoken(&[word])))
            .json()[0]
            .take()
    };
    let mut others = ["nine", "four", "seven", "three"]
        .into_iter()
        .map(|word| (word, hear(&ui, word)));
    let (other, alarm) = others.find(|own| own.1["accepted"] == true).unwrap();
    ui.post(
        "api/events/mark",
        &[("event", &alarm["id"].to_string()), ("word", "_unknown_")],
    )
    .json();
    drop(ui);

    let ui = Ui::start(folder.path());
    assert_eq!(ui.overview()["marks"], 1);
    ui.run("learn");
    assert_eq!(ui.overview()["marks"], 0);
    assert_eq!(hear(&ui, other)["accepted"], false);
    for word in WORDS {
        let event = hear(&ui, word);
        assert_eq!(
            (&event["best"], &event["accepted"]),
            (&json!(word), &json!(true))
        );
    }
}
