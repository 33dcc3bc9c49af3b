//! The executable, on files and pipes.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Output;

use sayso::Corpus;
use tempfile::TempDir;

use crate::support::*;

const WORDS: [&str; 3] = ["two", "nine", "five"];

/// Holds the model `m` and the recording `a.wav`.
fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    MODEL.save(folder.path().join("m")).unwrap();
    Scene::of(&WORDS, 1.0)
        .in_a_room()
        .save(folder.path(), "a.wav");
    folder
}

fn run(folder: &TempDir, arguments: &str) -> Output {
    sayso(folder.path(), arguments).output().unwrap()
}

fn piped(folder: &TempDir, arguments: &str, bytes: &[u8]) -> Output {
    let mut child = sayso(folder.path(), arguments).spawn().unwrap();
    child.stdin.take().unwrap().write_all(bytes).unwrap();
    child.wait_with_output().unwrap()
}

#[test]
fn a_file_and_both_kinds_of_pipe_give_the_same_events() {
    let folder = folder();
    let events = results(&run(&folder, "listen -m m --json --input a.wav"));
    assert_eq!(words_in(&events), WORDS);
    let wav = fs::read(folder.path().join("a.wav")).unwrap();
    assert_eq!(
        results(&piped(&folder, "listen -m m --json --input -", &wav)),
        events
    );
    assert_eq!(
        results(&piped(
            &folder,
            "listen -m m --json --input - --rate 16000",
            &wav[44..]
        )),
        events
    );
    assert_eq!(
        results(&run(&folder, "listen -m m --json --input a.wav --once")),
        events[..1]
    );
}

#[test]
fn labels_make_the_recording_a_corpus_and_never_replace_an_input() {
    let folder = folder();
    assert!(
        run(&folder, "listen -m m --input a.wav --labels a.txt")
            .status
            .success()
    );
    let corpus = Corpus::open(folder.path()).unwrap();
    let labels: Vec<&str> = corpus
        .clips()
        .iter()
        .map(|clip| clip.label().as_str())
        .collect();
    assert_eq!(labels, WORDS);
    for input in ["a.wav", "m"] {
        let output = run(
            &folder,
            &format!("listen -m m --input a.wav --labels {input}"),
        );
        assert!(output.status.code() == Some(1) && messages(&output).contains("is the input"));
    }
}

#[cfg(unix)]
#[test]
fn events_come_while_a_pipe_is_open_and_ctrl_c_keeps_the_labels() {
    let folder = folder();
    let mut child = sayso(
        folder.path(),
        "listen -m m --input - --rate 16000 --labels a.txt",
    )
    .spawn()
    .unwrap();
    let mut pipe = child.stdin.take().unwrap();
    pipe.write_all(&pcm(&Scene::of(&["six"], 0.5).samples))
        .unwrap();
    let line = BufReader::new(child.stdout.as_mut().unwrap())
        .lines()
        .next();
    assert!(line.unwrap().unwrap().contains("six"));
    signal(&child, "INT");
    assert!(child.wait().unwrap().success());
    assert!(
        fs::read_to_string(folder.path().join("a.txt"))
            .unwrap()
            .ends_with("\tsix\n")
    );
}

#[test]
fn zeros_are_reported_and_rejected_sounds_are_no_events() {
    let folder = folder();
    let output = piped(
        &folder,
        "listen -m m --json --input - --rate 8000",
        &[0; 80_000],
    );
    assert!(results(&output).is_empty() && messages(&output).contains("all zeros"));
    let output = run(&folder, "listen -m m --json --input a.wav --words six");
    assert!(results(&output).is_empty() && messages(&output).contains("3 sounds not recognised"));
}

#[test]
fn both_commands_decode_sequences_in_all_three_ways() {
    let folder = folder();
    Scene::of(&WORDS, 0.05).save(folder.path(), "b.wav");
    let grammar = "\u{feff}public <s> = two (nine | one)\r\n five;".encode_utf16();
    fs::write(
        folder.path().join("g"),
        grammar.flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    )
    .unwrap();
    fs::write(folder.path().join("s"), "two nine\nnine five\n").unwrap();
    for way in ["--connected", "--grammar g", "--bigram s"] {
        let lines = results(&run(&folder, &format!("recognize -m m --json b.wav {way}")));
        assert_eq!(words_in(lines[0]["words"].as_array().unwrap()), WORDS);
        let events = results(&run(
            &folder,
            &format!("listen -m m --json --input b.wav --once {way}"),
        ));
        assert_eq!(words_in(&events), WORDS);
    }
    assert_eq!(
        run(&folder, "recognize b.wav --connected --bigram s")
            .status
            .code(),
        Some(2)
    );
    assert!(
        messages(&run(&folder, "recognize b.wav --grammar g"))
            .contains("g, line 1: the model has no word \"two\"")
    );
}

#[test]
fn record_asks_again_never_overwrites_and_keeps_what_it_has() {
    let folder = folder();
    let shouted: Vec<f32> = say("one").iter().map(|sample| sample * 30.0).collect();
    let scene = Scene::default()
        .pause(6.0)
        .sound(&shouted)
        .sound(&Scene::of(&WORDS, 1.0).samples);
    scene.in_a_room().save(folder.path(), "b.wav");
    let output = run(
        &folder,
        "record да cafe\u{301} -o words --takes 2 --speaker ann_b --input b.wav",
    );
    let prompts = messages(&output);
    assert_eq!(output.status.code(), Some(1));
    for expected in [
        "was silent",
        "was clipped",
        "\"да\" (1 of 2) again",
        "ended early, with 3 new takes",
    ] {
        assert!(prompts.contains(expected), "{prompts}");
    }

    let first = folder.path().join("words/да/да_ann_b_1.wav");
    let before = fs::read(&first).unwrap();
    let lines = results(&run(
        &folder,
        "record да -o words --takes 1 --speaker ann_b --input a.wav --json",
    ));
    assert!(
        lines[0]["file"]
            .as_str()
            .unwrap()
            .ends_with("да_ann_b_3.wav")
    );
    assert!(fs::read(&first).unwrap() == before);
    let corpus = Corpus::open(folder.path().join("words")).unwrap();
    let labels: Vec<&str> = corpus
        .clips()
        .iter()
        .map(|clip| clip.label().as_str())
        .collect();
    assert_eq!(labels, ["café", "да", "да", "да"]);
    assert!(
        corpus
            .clips()
            .iter()
            .all(|clip| clip.speaker() == Some("ann_b"))
    );
}

#[test]
fn record_refuses_what_it_could_not_keep_before_any_prompt() {
    let folder = folder();
    for (arguments, expected) in [
        ("yes ../no -o words", "hold a slash"),
        ("yes -o words --speaker a/b", "the speaker \"a/b\""),
        ("_silence_ -o words", "only speech"),
        ("yes -o a.wav", "cannot write"),
    ] {
        let output = run(&folder, &format!("record {arguments} --input a.wav"));
        assert!(
            output.status.code() == Some(1) && messages(&output).contains(expected),
            "{arguments}"
        );
        assert!(!messages(&output).contains("Say"));
    }
}
