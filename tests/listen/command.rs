//! The executable, on files and pipes.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Output;

use sayso::corpus::Clip;
use sayso::{Corpus, Trainer};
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
fn saved_clips_are_a_corpus_of_each_word_with_its_margins() {
    let folder = folder();
    let whole = read(folder.path().join("a.wav"));
    for way in ["--threshold 0.5", "--connected"] {
        let command = format!("listen -m m --json --input a.wav --save kept {way}");
        let events = results(&run(&folder, &command));
        let corpus = Corpus::open(folder.path().join("kept")).unwrap();
        assert_eq!((corpus.clips().len(), corpus.warnings()), (3, &[][..]));
        for event in events {
            let is_its = |clip: &&Clip| event["word"] == clip.label().as_str();
            let audio = corpus.clips().iter().find(is_its).unwrap().load().unwrap();
            let index = |time: &str, margin: f64| {
                ((event[time].as_f64().unwrap() + margin) * f64::from(RATE)).round() as usize
            };
            assert!(audio.samples() == &whole[index("start", -0.3)..index("end", 0.3)]);
        }
        fs::remove_dir_all(folder.path().join("kept")).unwrap();
    }
    let output = run(&folder, "listen -m m --input a.wav --save a.wav");
    assert!(output.status.code() == Some(1) && output.stdout.is_empty());
}

#[test]
fn a_clip_that_cannot_be_saved_is_told_of_and_listening_goes_on() {
    let folder = folder();
    fs::create_dir(folder.path().join("kept")).unwrap();
    fs::write(folder.path().join("kept/two"), "").unwrap();
    let output = run(&folder, "listen -m m --input a.wav --save kept");
    assert_eq!(output.status.code(), Some(1));
    assert!(messages(&output).contains("1 clip could not be saved: cannot write"));
    let corpus = Corpus::open(folder.path().join("kept")).unwrap();
    assert_eq!(corpus.words(), ["five", "nine"]);
}

#[cfg(unix)]
#[test]
fn a_word_is_never_a_path_or_a_part_of_the_command() {
    const WORD: &str = "../$(touch ran)";
    let folder = folder();
    let digits = Corpus::open("training-data").unwrap();
    let clips = digits.clips().iter().filter_map(|clip| {
        let word = clip.label().word().filter(|word| WORDS.contains(word))?;
        Some(Clip::from_file(
            clip.path()?,
            if word == "two" { WORD } else { word },
        ))
    });
    let trained = Trainer::new()
        .with_augmentation(false)
        .train(&clips.collect());
    trained
        .unwrap()
        .model
        .save(folder.path().join("odd"))
        .unwrap();
    let output = sayso(
        folder.path(),
        "listen -m odd --input a.wav --once --save kept --exec",
    )
    .arg(r#"cp "$SAYSO_FILE" copy.wav && echo $SAYSO_WORD > word"#)
    .output()
    .unwrap();
    assert!(messages(&output).contains("cannot name a folder"));
    assert_eq!(
        fs::read_to_string(folder.path().join("word"))
            .unwrap()
            .trim(),
        WORD
    );
    assert!(!folder.path().join("ran").exists());
    let kept = Corpus::open(folder.path().join("kept")).unwrap();
    assert_eq!(kept.words(), ["---$(touch ran)"]);
    assert!(read(kept.clips()[0].path().unwrap()) == read(folder.path().join("copy.wav")));
}

#[cfg(unix)]
#[test]
fn commands_neither_hold_up_listening_nor_touch_its_input_and_output() {
    let folder = folder();
    let command = r#"cat; for _ in $(seq 600); do [ -e go ] || sleep 0.05; done
        echo "$SAYSO_WORD $SAYSO_START $SAYSO_END $SAYSO_CONFIDENCE ${SAYSO_FILE-none}"
        [ -e go ] && [ "$SAYSO_WORD" != nine ]"#;
    let mut child = sayso(folder.path(), "listen -m m --json --input - --exec")
        .arg(command)
        .env("SAYSO_FILE", "stale")
        .spawn()
        .unwrap();
    let wav = fs::read(folder.path().join("a.wav")).unwrap();
    child.stdin.take().unwrap().write_all(&wav).unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let parse = |line: std::io::Result<String>| serde_json::from_str(&line.unwrap()).unwrap();
    let events: Vec<serde_json::Value> = lines.by_ref().take(3).map(parse).collect();
    assert_eq!(words_in(&events), WORDS);
    fs::write(folder.path().join("go"), "").unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && lines.next().is_none());
    let told = messages(&output);
    for (event, word) in events.iter().zip(WORDS) {
        let [start, end, confidence] =
            ["start", "end", "confidence"].map(|name| event[name].as_f64().unwrap());
        assert!(
            told.contains(&format!("{word} {start:.3} {end:.3} {confidence:.3} none")),
            "{told}"
        );
    }
    assert!(
        told.contains("command for \"nine\"") && told.matches("failed").count() == 1,
        "{told}"
    );
}

/// Hangs for as long as the test's folder holds `a.wav`.
#[cfg(unix)]
const HANG: &str = "exec >/dev/null 2>&1; while [ -e a.wav ]; do sleep 0.1; done";

#[cfg(unix)]
#[test]
fn commands_that_hang_are_named_when_they_hold_something_up() {
    let cases = [
        (9, true, "8 commands", "later words must wait"),
        (1, false, "1 command", "listening is over"),
    ];
    for (words, stays_open, running, consequence) in cases {
        let folder = folder();
        let mut child = sayso(folder.path(), "listen -m m --input - --rate 16000 --exec")
            .arg(HANG)
            .spawn()
            .unwrap();
        let scene = Scene::of(&vec!["nine"; words], 1.0).pause(2.0).in_a_room();
        let mut input = child.stdin.take().unwrap();
        input.write_all(&pcm(&scene.samples)).unwrap();
        let input = stays_open.then_some(input);
        let mut told = BufReader::new(child.stderr.take().unwrap()).lines();
        let warning = told.next().unwrap().unwrap();
        for part in [running, "the oldest for \"nine\"", consequence] {
            assert!(warning.contains(part), "{warning}");
        }
        drop(input);
        fs::remove_file(folder.path().join("a.wav")).unwrap();
        assert!(child.wait().unwrap().success());
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_command_that_hangs_does_not_hide_a_lost_input() {
    let folder = folder();
    let (mut ours, mut theirs) = std::os::unix::net::UnixStream::pair().unwrap();
    // Closing a socket that has something unread makes the other end fail.
    theirs.write_all(b"unread").unwrap();
    let mut child = sayso(folder.path(), "listen -m m --input - --rate 16000 --exec")
        .arg(HANG)
        .stdin(std::os::fd::OwnedFd::from(theirs))
        .spawn()
        .unwrap();
    let scene = Scene::of(&["nine"], 1.0).pause(2.0).in_a_room();
    ours.write_all(&pcm(&scene.samples)).unwrap();
    let mut heard = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(heard.next().unwrap().unwrap().contains("nine"));
    drop(ours);
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(messages(&output).contains("standard input"));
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
fn a_grammar_gives_its_intent_to_every_command() {
    let folder = folder();
    Scene::of(&WORDS, 0.05).save(folder.path(), "b.wav");
    let grammar = "public <dial> = two {line:office} (nine | five)+ {number};";
    fs::write(folder.path().join("g"), grammar).unwrap();
    let slots = serde_json::json!({"line": "office", "number": "nine five"});
    let json = |command: &str| results(&run(&folder, &format!("{command} -m m --json")));

    let lines = json("recognize b.wav --grammar g");
    let events = json("listen --input b.wav --grammar g");
    for last in [&lines[0], &events[2]] {
        assert_eq!((&last["intent"], &last["slots"]), (&"dial".into(), &slots));
    }
    assert_eq!(events[1].get("intent"), None);
    assert_eq!(json("recognize b.wav --connected")[0].get("intent"), None);
    let rejected = &json("recognize b.wav --grammar g --threshold 1")[0];
    assert_eq!(rejected.get("intent"), Some(&serde_json::Value::Null));
    assert_eq!(rejected["slots"], serde_json::json!({}));

    let list = format!("{}\n{}", lines[0], r#"{"path": "b.wav", "intent": null}"#);
    fs::write(folder.path().join("list.jsonl"), list).unwrap();
    let report = &json("evaluate list.jsonl --grammar g")[0];
    assert_eq!([&report["understood"], &report["false_accepts"]], [1, 1]);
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
