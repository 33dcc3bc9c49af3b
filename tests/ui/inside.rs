//! `sayso inspect --html`, and the same view on the page.

use std::fs;
use std::path::Path;
use std::process::Command;

use sayso::{Audio, Corpus, Model, Recognizer, Trainer};

use crate::support::{SAYSO, Ui, clip, corpus, spoken, wav};

/// The page, or else what was printed as an error.
fn inspect(model: impl AsRef<Path>, clip: &[u8]) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    let (input, page) = (
        folder.path().join("clip"),
        folder.path().join("inside.html"),
    );
    fs::write(&input, clip).unwrap();
    let mut command = Command::new(SAYSO);
    command
        .arg("inspect")
        .arg(model.as_ref())
        .arg("--clip")
        .arg(input)
        .arg("--html")
        .arg(&page);
    let output = command.output().unwrap();
    assert_eq!(output.status.code(), Some(i32::from(!page.exists())));
    fs::read_to_string(page).map_err(|_| String::from_utf8_lossy(&output.stderr).into_owned())
}

#[track_caller]
fn assert_holds(page: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(page.contains(phrase), "the page lacks {phrase}");
    }
}

#[test]
fn the_file_and_the_page_show_the_recognisers_decision_with_names_as_text() {
    let folder = corpus(&["one", "two"]);
    fs::rename(folder.path().join("one"), folder.path().join("<script>one")).unwrap();
    let model = Trainer::new()
        .train(&Corpus::open(folder.path()).unwrap())
        .unwrap()
        .model;
    let path = folder.path().join("model.sayso");
    model.save(&path).unwrap();

    let page = inspect(&path, &clip("one", 1)).unwrap();
    let audio = Audio::read("training-data/one/one_m3_1.flac").unwrap();
    assert_eq!(
        Recognizer::new(&model)
            .recognize(&audio)
            .unwrap()
            .word
            .unwrap(),
        "<script>one"
    );
    assert_holds(
        &page,
        &[
            "Accepted as “<bdi>&lt;script&gt;one",
            "Waveform",
            "Spectrogram",
            "MFCCs",
            "Codes",
            "Trellis",
        ],
    );
    assert_holds(
        &page,
        &[
            "Likelihood × prior",
            "Log odds",
            "states and transitions",
            "Baum-Welch",
        ],
    );
    assert!(!page.contains("<script") && !page.contains("http:") && !page.contains("NaN"));

    let ui = Ui::start(folder.path());
    for view in [
        ui.send("POST", "api/inside", &[], &clip("one", 1)),
        ui.get("api/states", &[]),
    ] {
        assert!(view.status == 200 && page.contains(&view.text()));
    }
}

#[test]
fn every_kind_of_model_is_drawn() {
    let six = fs::read("tests/models/six.flac").unwrap();
    for (model, phrases) in [
        ("gaussian-1", ["MFCCs", "gaussian emissions"]),
        ("encoder-2", ["Encoder frames", "Trellis"]),
        (
            "grammar-2",
            [
                "Where each word of the best sentence lies",
                "What was heard",
            ],
        ),
        ("verifier-3", ["Encoder frames", "threshold"]),
    ] {
        let page = inspect(format!("tests/models/{model}.sayso"), &six).unwrap();
        assert_holds(&page, &phrases);
        assert!(!page.contains("NaN"), "{model}");
    }
}

#[test]
fn odd_clips_get_a_reason_or_an_error() {
    let folder = corpus(&[]);
    let model = folder.path().join("model.sayso");
    Model::builtin().save(&model).unwrap();
    let silence = inspect(&model, &wav(vec![0.0; 16_000])).unwrap();
    assert_holds(&silence, &["Rejected", "steady noise or silence"]);
    assert!(!silence.contains("NaN"));
    assert_holds(
        &inspect(&model, &wav(spoken(&["one", "two", "six"]))).unwrap(),
        &["holds several words"],
    );
    assert_holds(
        &inspect(&model, &wav(vec![0.1; 100])).unwrap_err(),
        &["too short"],
    );
    assert_holds(
        &inspect("Cargo.toml", &clip("one", 1)).unwrap_err(),
        &["Cargo.toml"],
    );
}
