use std::fs;
use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::sleep;
use std::time::Duration;

use super::fake::{Fakes, SAY_WORD, open, say};
use crate::synthesis::{SynthesisError, SynthesisOptions, Synthesizer};

#[track_caller]
fn assert_fails(options: &SynthesisOptions, text: &str, expected: &str) {
    let outcome = Synthesizer::open(options, &mut |_, _, _| {})
        .and_then(|synthesizer| synthesizer.synthesize(&[(text, 2)], &|_, _| {}));
    let message = outcome.map(drop).unwrap_err().to_string();
    assert!(message.contains(expected), "{message}");
}

#[test]
fn a_missing_program_gets_its_command() {
    let fakes = Fakes::new();
    assert_fails(
        &fakes.options().with_voices(["a.onnx"]),
        "go",
        "`pipx install piper-tts`",
    );
    fs::remove_file(fakes.path("espeak-ng")).unwrap();
    assert_fails(&fakes.options(), "go", "install espeak-ng`");
}

#[test]
fn unknown_names_get_the_nearest() {
    let fakes = Fakes::new();
    fakes.piper(SAY_WORD);
    for language in ["german", "deu", "germn"] {
        assert_fails(
            &fakes.options().with_language(language),
            "go",
            "nearest are de (German)",
        );
    }
    assert_fails(
        &fakes.options().with_language("--help"),
        "go",
        "no language \"--help\"",
    );
    for voice in [
        "john",
        "en_US-john",
        "en_US-jhon-medium",
        "en-us-john-medium",
    ] {
        assert_fails(
            &fakes.options().with_voices([voice]),
            "go",
            "nearest are en_US-john-medium",
        );
    }
    assert_fails(
        &fakes.options().with_voices(["en_US-john-medium"]),
        "go",
        "HF_HUB_OFFLINE",
    );
}

#[test]
fn a_broken_voice_file_is_named() {
    let fakes = Fakes::new();
    let options = fakes.only_piper(SAY_WORD);
    let settings = fakes.path("anna.onnx.json");
    for (content, expected) in [("{", "not JSON"), ("[]", "not a Piper voice")] {
        fs::write(&settings, content).unwrap();
        assert_fails(&options, "go", expected);
    }
    fs::remove_file(settings).unwrap();
    assert_fails(&options, "go", ".onnx.json file beside it");
    assert_fails(
        &options.with_voices([fakes.path("lost.onnx")]),
        "go",
        "lost.onnx: No such file",
    );
}

#[test]
fn a_text_with_nothing_to_say_is_refused() {
    let options = Fakes::new();
    for text in ["", " \n", "[[]]", "?!"] {
        assert_fails(&options.options(), text, "no letter or digit");
    }
    assert_fails(&options.options(), &"a".repeat(501), "longer than 500");
}

#[test]
fn a_text_too_long_to_learn_is_refused_before_its_renditions() {
    let (fakes, text) = (Fakes::new(), "word ".repeat(80));
    let refuse = |options: SynthesisOptions| {
        let error = open(&options).corpus_of_words(&[&text], &|_, _| {});
        let message = error.unwrap_err().to_string();
        assert!(message.contains("at most 10 s"), "{message}");
    };
    fakes.wav("speech", 11.0, 8_000);
    fakes.espeak(r#"cp "$here/speech.wav" "$2""#);
    refuse(fakes.options());
    assert_eq!(fakes.lines("espeak-ng.input").len(), 1);
    refuse(fakes.only_piper(SAY_WORD));
    assert!(fakes.lines("piper.input").is_empty());
}

#[test]
fn each_fault_of_espeak_has_its_message_and_is_not_cached() {
    let fakes = Fakes::new();
    for (speak, expected) in [
        (
            "echo first >&2; echo no data >&2; exit 3",
            "exit status: 3, saying: no data",
        ),
        ("kill -KILL $$", "signal: 9"),
        ("true", "0 clips instead of 1"),
        (r#"echo text > "$2""#, "not a whole 16-bit WAV"),
        (
            r#"head -c 999 "$here/word.wav" > "$2""#,
            "not a whole 16-bit WAV",
        ),
        (r#"cp "$here/silence.wav" "$2""#, "only silence for \"go\""),
        ("yes", "far more than was asked for"),
        ("yes >&2", "far more than was asked for"),
        (r#"yes > "$2""#, "far more than was asked for"),
    ] {
        fakes.espeak(speak);
        assert_fails(&fakes.options(), "go", expected);
    }
    assert!(!fakes.path("cache").exists());
}

#[test]
fn each_fault_of_piper_has_its_message() {
    for (speak, expected) in [
        (
            "echo ValueError >&2; exit 1",
            "the voice anna: it ended with exit status: 1, saying: ValueError",
        ),
        (
            "echo 'piper: error: unrecognized arguments: --noise-w-scale=0.800' >&2; exit 2",
            "older than 1.3",
        ),
        ("true", "0 clips instead of"),
        (r#"touch "$clip" "$clip.2""#, "far more than was asked for"),
        (
            r#"cp "$here/silence.wav" "$clip""#,
            "anna gave only silence",
        ),
    ] {
        assert_fails(&Fakes::new().only_piper(speak), "go", expected);
    }
}

fn has_ended(process: &str) -> bool {
    (0..500).any(|_| {
        sleep(Duration::from_millis(10));
        // An orphan stays a zombie in a container whose first process reaps nothing.
        let state = fs::read_to_string(format!("/proc/{process}/stat")).unwrap_or_default();
        let probe = Command::new("sh")
            .args(["-c", "kill -0 $0", process])
            .output();
        state.contains(") Z") || !probe.unwrap().status.success()
    })
}

#[test]
fn a_hung_program_is_killed_with_its_children_and_not_asked_again() {
    let fakes = Fakes::new();
    fakes.espeak(r#"sleep 600 & echo $! >> "$here/children"; wait"#);
    let options = SynthesisOptions {
        patience: Duration::from_secs(2),
        ..fakes.options()
    };
    let error = open(&options)
        .synthesize(&[("go", 5_000)], &|_, _| {})
        .unwrap_err();
    assert!(matches!(error, SynthesisError::Hung { .. }), "{error}");
    let children = fakes.lines("children");
    assert!((1..=rayon::current_num_threads()).contains(&children.len()));
    assert!(children.iter().all(|child| has_ended(child)));
}

#[test]
fn cancelling_stops_a_batch_in_the_middle() {
    let fakes = Fakes::new();
    let flag = Arc::new(AtomicBool::new(false));
    let options = fakes
        .only_piper(&format!("{SAY_WORD}; sleep 600"))
        .with_cancellation(flag.clone());
    let cancel = |done, _| flag.store(done > 0, Ordering::Relaxed);
    let error = open(&options)
        .synthesize(&[("go", 30)], &cancel)
        .unwrap_err();
    assert!(matches!(error, SynthesisError::Cancelled), "{error}");
}

#[test]
fn babble_is_said_again() {
    let fakes = Fakes::new();
    let options = fakes.only_piper(&format!(
        r#"if [ $number = 11 ]; then cp "$here/babble.wav" "$clip"; else {SAY_WORD}; fi"#
    ));
    let clips = say(&options, "go", 12);
    assert_eq!(clips.len(), 12);
    assert!(clips.iter().all(|clip| clip.audio.duration() < 0.6));
    assert!(fakes.lines("piper.input").len() >= 15);
}

#[test]
fn a_long_clip_is_babble_unless_every_attempt_agrees() {
    let fakes = Fakes::new();
    let options = fakes.only_piper(r#"cp "$here/babble.wav" "$clip""#);
    assert_eq!(say(&options, "www", 1).len(), 1);

    let options = fakes
        .only_piper(r#"cp "$here/babble.wav" "$clip"; cp "$here/ramble.wav" "$here/babble.wav""#);
    let error = open(&options)
        .synthesize(&[("go", 1)], &|_, _| {})
        .unwrap_err();
    assert!(
        error.to_string().contains("anna gave only babble"),
        "{error}"
    );
}
