use std::fs;
use std::io::Read;
use std::process::Stdio;

use sayso::EmissionKind;
use serde_json::json;
use tempfile::TempDir;

use crate::support::{clips, command, hiss, model, sayso};

/// A folder with `model.sayso`, `six.wav`, `hiss.wav`, `notes.txt` and the corpus `words`.
fn workspace() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    model(EmissionKind::Discrete)
        .save(at("model.sayso"))
        .unwrap();
    clips(|word, voice| word == "six" && voice == 6)[0]
        .load()
        .unwrap()
        .write_wav(at("six.wav"))
        .unwrap();
    sayso::Audio::new(hiss(8_000, 0.1, 0), 8_000)
        .unwrap()
        .write_wav(at("hiss.wav"))
        .unwrap();
    fs::write(at("notes.txt"), "not audio").unwrap();
    fs::create_dir(at("words")).unwrap();
    for clip in clips(|word, voice| ["four", "six"].contains(&word) && voice < 4) {
        let path = clip.path().unwrap();
        fs::copy(path, at("words").join(path.file_name().unwrap())).unwrap();
    }
    folder
}

#[test]
fn train_says_what_it_learned_skipped_and_held_out() {
    let folder = workspace();
    fs::write(folder.path().join("words/six_broken_1.wav"), "junk").unwrap();
    let outcome = sayso(folder.path(), "train words -o new.sayso --holdout 0.2");
    assert_eq!(outcome.code, 0, "{}", outcome.stderr);
    assert!(
        outcome.stdout.contains("Learned 2 words: four, six")
            && outcome.stdout.contains("1 skipped"),
        "{}",
        outcome.stdout
    );
    assert!(outcome.stderr.contains("six_broken_1.wav"));

    fs::remove_file(folder.path().join("words/six_broken_1.wav")).unwrap();
    let summary = &sayso(
        folder.path(),
        "train words -o new.sayso --holdout 0.25 --json",
    )
    .json()[0];
    assert_eq!(
        (&summary["clips"], &summary["holdout"]["clips"]),
        (&json!(18), &json!(6))
    );
    assert_eq!(
        sayso(
            folder.path(),
            "recognize -m new.sayso six.wav --json --no-reject"
        )
        .json()[0]["word"],
        "six"
    );
}

#[test]
fn recognize_points_to_listen_for_a_long_recording() {
    let folder = workspace();
    let word = sayso::Audio::read(folder.path().join("six.wav")).unwrap();
    for (seconds, code) in [(20, 0), (70, 1)] {
        let mut samples = word.samples().to_vec();
        samples.resize(seconds * word.sample_rate() as usize, 0.0);
        let long = sayso::Audio::new(samples, word.sample_rate()).unwrap();
        long.write_wav(folder.path().join("long.wav")).unwrap();
        let outcome = sayso(folder.path(), "recognize -m model.sayso long.wav");
        assert_eq!(outcome.code, code);
        assert!(outcome.stderr.contains("listen --input"), "{seconds} s");
    }
}

#[test]
fn recognize_goes_on_past_a_bad_file_and_keeps_the_order() {
    let folder = workspace();
    let outcome = sayso(
        folder.path(),
        "recognize -m model.sayso six.wav notes.txt gone.wav hiss.wav --json --top 2",
    );
    let lines = outcome.json();
    assert_eq!(outcome.code, 1);
    assert_eq!(
        lines
            .iter()
            .map(|line| line["file"].as_str().unwrap())
            .collect::<Vec<_>>(),
        ["six.wav", "notes.txt", "gone.wav", "hiss.wav"]
    );
    assert_eq!(
        (&lines[0]["word"], &lines[0]["alternatives"][0]["word"]),
        (&json!("six"), &json!("six"))
    );
    assert!(
        lines[1]["error"]
            .as_str()
            .unwrap()
            .contains("notes.txt is not audio")
    );
    assert!(
        lines[2]["error"]
            .as_str()
            .unwrap()
            .contains("cannot read gone.wav")
    );
    assert!(lines[3]["word"].is_null() && lines[3]["alternatives"].as_array().unwrap().len() == 2);

    let text = sayso(folder.path(), "recognize -m model.sayso hiss.wav");
    assert_eq!(
        (text.code, text.stdout.as_str()),
        (0, "hiss.wav: not recognised\n")
    );
}

#[test]
fn priors_come_from_a_spreadsheet() {
    let folder = workspace();
    fs::write(
        folder.path().join("priors.csv"),
        "\u{feff}Word;Weight\r\none;0,5\r\ntwo;0,5\r\nsix;0\r\nseven;0\r\nzero;0\r\n",
    )
    .unwrap();
    let lines = sayso(
        folder.path(),
        "recognize -m model.sayso six.wav --priors priors.csv --json",
    )
    .json();
    assert!(lines[0]["word"].is_null() && lines[0]["alternatives"].as_array().unwrap().len() == 2);
}

#[test]
fn failures_name_their_cause_and_harm_nothing() {
    let folder = workspace();
    fs::create_dir(folder.path().join("empty")).unwrap();
    let before = fs::read(folder.path().join("model.sayso")).unwrap();
    fs::write(folder.path().join("cut.sayso"), &before[..1_000]).unwrap();
    for (arguments, code, cause) in [
        ("train empty -o model.sayso", 1, "empty"),
        ("train nowhere -o model.sayso", 1, "nowhere"),
        ("train words -o nowhere/new.sayso", 1, "no folder"),
        (
            "train words -o model.sayso --states 0",
            2,
            "states must be from 1 to 100",
        ),
        (
            "train words -o model.sayso --holdout 20",
            2,
            "between 0 and 1",
        ),
        ("train words", 2, "--output"),
        (
            "adapt -m model.sayso words -o model.sayso",
            1,
            "is the input",
        ),
        (
            "recognize -m cut.sayso six.wav",
            1,
            "cut.sayso is a damaged model",
        ),
        (
            "recognize -m six.wav six.wav",
            1,
            "six.wav is not a Sayso model",
        ),
        (
            "recognize -m model.sayso six.wav --words six,ten",
            1,
            "no word \"ten\"",
        ),
        (
            "recognize -m model.sayso six.wav --threshold 2",
            2,
            "from 0 to 1",
        ),
        ("inspect cut.sayso", 1, "damaged"),
        ("features six.wav -o six.txt", 2, ".npy, .csv or .htk"),
    ] {
        let outcome = sayso(folder.path(), arguments);
        assert!(
            outcome.code == code && outcome.stderr.contains(cause) && outcome.stdout.is_empty(),
            "{arguments}: {}",
            outcome.stderr
        );
    }
    assert!(fs::read(folder.path().join("model.sayso")).unwrap() == before);
}

#[test]
fn inspect_tells_the_three_kinds_apart() {
    let folder = workspace();
    let inspect = |name: &str| {
        sayso(folder.path(), &format!("inspect {name} --json"))
            .json()
            .remove(0)
    };
    let audio = inspect("hiss.wav");
    assert_eq!(
        [&audio["sample_rate"], &audio["channels"], &audio["frames"]],
        [8_000, 1, 8_000]
    );
    assert_eq!(inspect("words")["clips"], 24);
    assert_eq!(inspect("model.sayso")["words"].as_array().unwrap().len(), 5);
}

#[test]
fn features_and_adapt_write_their_files() {
    let folder = workspace();
    assert_eq!(
        sayso(folder.path(), "features hiss.wav -o hiss.npy --json").json()[0]["frames"],
        98
    );
    assert_eq!(
        fs::metadata(folder.path().join("hiss.npy")).unwrap().len(),
        128 + 98 * 39 * 4
    );
    assert_eq!(
        sayso(folder.path(), "adapt -m model.sayso words -o new.sayso -q").code,
        0
    );
    assert_eq!(
        sayso::Model::load(folder.path().join("new.sayso"))
            .unwrap()
            .words()
            .len(),
        6
    );
}

#[cfg(unix)]
#[test]
fn terminal_escapes_in_names_stay_text() {
    let folder = workspace();
    fs::copy(
        folder.path().join("six.wav"),
        folder.path().join("\x1b[2Jsix.wav"),
    )
    .unwrap();
    let outcome = sayso(
        folder.path(),
        "recognize -m model.sayso \x1b[2Jsix.wav \x1b[2Jgone.wav",
    );
    assert!(outcome.stdout.contains("six.wav: six") && outcome.stderr.contains("gone.wav"));
    assert!(!outcome.stdout.contains('\x1b') && !outcome.stderr.contains('\x1b'));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = workspace();
    let arguments = ["recognize", "-m", "model.sayso", "--json"]
        .into_iter()
        .chain(["six.wav"; 1_000]);
    let mut child = command(folder.path(), arguments)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn help_completions_and_the_manual_cover_every_command() {
    let folder = tempfile::tempdir().unwrap();
    let [bash, manual] =
        ["bash", "man"].map(|target| sayso(folder.path(), &format!("completions {target}")).stdout);
    for name in [
        "train",
        "recognize",
        "listen",
        "record",
        "evaluate",
        "adapt",
        "inspect",
        "features",
    ] {
        assert!(
            sayso(folder.path(), &format!("{name} --help"))
                .stdout
                .contains(&format!("  sayso {name} ")),
            "{name}"
        );
        assert!(
            bash.contains(name) && manual.contains(&format!(".SH SAYSO {}", name.to_uppercase())),
            "{name}"
        );
    }
}
