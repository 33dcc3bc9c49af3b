//! Words, takes and the grammar.

use std::{fs, thread};

use sayso::Corpus;
use serde_json::json;

use crate::support::{Ui, clip, corpus, spoken, wav};

fn undo(ui: &Ui) {
    let number = ui.overview()["removal"]["number"].to_string();
    ui.post("api/undo", &[("removal", &number)]).json();
}

#[test]
fn removals_are_undone_in_turn_after_a_restart_and_replace_nothing() {
    let folder = corpus(&["two"]);
    let ui = Ui::start(folder.path());
    let id = ui.add_take("one", &clip("one", 1)).json();
    let take = [("take", id.as_str().unwrap())];
    let first = ui.get("api/audio", &take).body;
    ui.post("api/takes/remove", &take).json();
    assert_eq!(ui.takes("one"), Some(Vec::new()));
    assert_eq!(ui.add_take("one", &clip("one", 2)).json(), id);
    ui.post("api/words/remove", &[("word", "two")]).json();
    assert_eq!(Corpus::open(folder.path()).unwrap().words(), ["one"]);
    drop(ui);

    let ui = Ui::start(folder.path());
    undo(&ui);
    assert_eq!(ui.takes("two").unwrap().len(), 6);
    undo(&ui);
    assert_eq!(
        ui.takes("one").unwrap(),
        ["one/one_me_1.wav", "one/one_me_2.wav"]
    );
    assert_eq!(
        ui.get("api/audio", &[("take", "one/one_me_2.wav")]).body,
        first
    );
    assert_ne!(ui.get("api/audio", &take).body, first);
    assert!(ui.overview()["removal"].is_null());
}

#[test]
fn a_renamed_word_keeps_its_takes_and_speakers() {
    let folder = corpus(&["one", "two"]);
    let ui = Ui::start(folder.path());
    let rename = |to: &str| ui.post("api/words/rename", &[("word", "one"), ("to", to)]);
    rename("Two!").assert_fails(400, "already a word \"two\"");
    rename("_unknown_").assert_fails(400, "no word");
    assert_eq!(rename("  نعم  <b> ").json(), "نعم <b>");

    let corpus = Corpus::open(folder.path()).unwrap();
    assert_eq!(corpus.words(), ["two", "نعم <b>"]);
    assert_eq!(
        (corpus.clips().len(), corpus.speakers()),
        (12, vec!["andy", "m3"])
    );
    assert_eq!(ui.takes("one"), None);
}

#[test]
fn two_tabs_that_save_at_once_lose_no_take() {
    let folder = corpus(&[]);
    let ui = Ui::start(folder.path());
    // These words are also the names of a corpus's parts.
    thread::scope(|scope| {
        for word in ["test", "test", "train"] {
            let ui = &ui;
            scope.spawn(move || {
                (0..8).for_each(|_| drop(ui.add_take(word, &clip("one", 1)).json()))
            });
        }
    });
    assert_eq!(ui.takes("test").unwrap().len(), 16);
    assert_eq!(ui.takes("train").unwrap().len(), 8);
}

#[test]
fn a_stream_is_cut_into_takes_and_its_last_is_kept_when_it_closes() {
    let folder = corpus(&[]);
    let ui = Ui::start(folder.path());
    let (stream, _) = ui.stream(&[("word", "six")], &spoken(&["six"; 3]));
    assert_eq!(ui.takes("six").unwrap().len(), 2);
    let news = ui.post("api/streams/close", &[("stream", &stream)]).json();
    assert_eq!(news["takes"], json!(["saved"]));
    assert_eq!(Corpus::open(folder.path()).unwrap().clips().len(), 3);
}

#[test]
fn faulty_takes_are_flagged() {
    let folder = corpus(&["one"]);
    let ui = Ui::start(folder.path());
    let loud = spoken(&["one"])
        .into_iter()
        .map(|sample| (40.0 * sample).clamp(-1.0, 1.0));
    ui.add_take("one", &wav(loud.collect())).json();
    ui.add_take("one", &wav(vec![0.0; 8_000])).json();
    fs::write(folder.path().join("one/cut.wav"), b"RIFF").unwrap();
    ui.overview();
    let flags = json!({"one/one_me_1.wav": "clipped", "one/one_me_2.wav": "silent", "one/cut.wav": "unreadable"});
    assert_eq!(ui.get("api/flags", &[]).json(), flags);
}

#[test]
fn a_corpus_with_a_list_is_shown_but_not_changed() {
    let folder = corpus(&["one"]);
    fs::write(
        folder.path().join("train.csv"),
        "path,word\none/one_m3_1.flac,uno\n",
    )
    .unwrap();
    let ui = Ui::start(folder.path());
    assert_eq!(ui.takes("uno").unwrap(), ["one/one_m3_1.flac"]);
    ui.add_take("uno", &clip("one", 2))
        .assert_fails(400, "one folder for each word");
    ui.post("api/words/remove", &[("word", "uno")])
        .assert_fails(400, "one folder for each word");
}

#[test]
fn a_grammar_is_saved_with_its_error_and_never_over_another_tabs() {
    let folder = corpus(&[]);
    let ui = Ui::start(folder.path());
    let (good, bad) = (
        "public <a> = lights on;",
        "public <a> = lights on;\n\npublic <b> = (off;",
    );
    assert_eq!(
        ui.post_json("api/grammar/check", json!(good)).json()["examples"],
        json!(["lights on"])
    );
    assert_eq!(
        ui.post_json("api/grammar/check", json!(bad)).json()["line"],
        3
    );

    let save = |before: &str, after: &str| {
        ui.post_json(
            "api/grammar/save",
            json!({"before": before, "after": after}),
        )
    };
    save("", bad).json();
    save("", good).assert_fails(409, "changed elsewhere");
    assert_eq!(
        fs::read_to_string(folder.path().join("grammar.jsgf")).unwrap(),
        bad
    );
    save(bad, "").json();
    assert_eq!(ui.overview()["grammar"], "");
}
