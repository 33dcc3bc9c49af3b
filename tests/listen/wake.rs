//! A wake word, and then one command.

use std::fs;
use std::path::PathBuf;

use sayso::corpus::Clip;
use sayso::files::Text;
use sayso::listen::{Event, Listener};
use sayso::sequence::Decoder;
use sayso::{Corpus, Encoder, Model, Recognizer, Trainer, Verifier};
use serde_json::{Value, json};

use crate::support::*;

const GRAMMAR: &str = "public <code> = four (0..2) {the-level}; public <stop> = nine;";

fn seven() -> Recognizer {
    recognizer().with_words(["seven"]).unwrap()
}

fn listener() -> Listener {
    let grammar = Text::from_bytes(GRAMMAR.as_bytes(), "g").unwrap();
    let decoder = Decoder::grammar(&recognizer(), &grammar).unwrap();
    let listener = Listener::for_sequences(&decoder, RATE).unwrap();
    listener.with_wake_words(&[seven()]).unwrap()
}

/// Each word after a pause of so many seconds.
fn scene(steps: &[(f64, &str)]) -> Scene {
    let step = |scene: Scene, &(pause, word): &(f64, &str)| scene.pause(pause).sound(&say(word));
    steps
        .iter()
        .fold(Scene::default(), step)
        .pause(1.0)
        .in_a_room()
}

#[test]
fn one_sentence_is_taken_after_a_wake_word_and_none_without() {
    let mut listener = listener();
    for (steps, expected) in [
        (&[(1.0, "nine")][..], &[][..]),
        (&[(1.0, "seven")], &["seven"]),
        (
            &[(1.0, "seven"), (0.05, "four"), (0.1, "two")],
            &["seven", "four", "2"],
        ),
        (
            &[(1.0, "nine"), (0.3, "seven"), (3.0, "nine"), (1.5, "nine")],
            &["seven", "nine"],
        ),
        (&[(1.0, "seven"), (6.0, "nine")], &["seven"]),
        (
            &[(1.0, "seven"), (4.0, "seven"), (4.0, "nine")],
            &["seven", "seven", "nine"],
        ),
        (
            &[(1.0, "seven"), (0.5, "six"), (3.0, "nine")],
            &["seven", "?"],
        ),
    ] {
        let samples = scene(steps).samples;
        let events = hear(&mut listener, &samples, 97);
        assert_eq!(words_of(&events), expected, "{steps:?}");
        assert!(
            events
                .iter()
                .all(|own| own.is_wake == (own.word.as_deref() == Some("seven")))
        );
        assert_eq!(events, hear(&mut listener, &samples, usize::MAX));
    }
}

#[test]
fn a_listener_for_words_takes_one_word() {
    let listener = Listener::new(&recognizer(), RATE).unwrap();
    let samples = scene(&[(1.0, "two"), (1.0, "seven"), (0.1, "five"), (1.5, "two")]).samples;
    let events = hear(
        &mut listener.with_wake_words(&[seven()]).unwrap(),
        &samples,
        160,
    );
    assert_eq!(words_of(&events), ["seven", "five"]);
}

#[cfg(unix)]
#[test]
fn each_utterance_is_a_line_and_runs_the_commands_that_name_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path();
    MODEL.save(path.join("m")).unwrap();
    let others = MODEL.words().filter(|&word| word != "seven");
    let wake = others.fold(MODEL.clone(), |own, word| {
        own.with_threshold(Some(word), 1.0).unwrap()
    });
    wake.save(path.join("w")).unwrap();
    fs::write(
        path.join("g"),
        "public <code> = four <levels> {the-level}; public <stop> = nine;",
    )
    .unwrap();
    fs::write(path.join("l"), "one, two: $(touch bad)").unwrap();
    let steps = [
        (1.0, "seven"),
        (0.3, "four"),
        (0.1, "two"),
        (1.5, "seven"),
        (0.5, "six"),
    ];
    scene(&steps).save(path, "scene.wav");
    let listen = |triggers: &[&str]| {
        let mut command = sayso(
            path,
            "listen -m m --wake w --grammar g --list levels=l --input scene.wav --json",
        );
        command
            .env("SAYSO_SLOT_STALE", "stale")
            .args(triggers)
            .output()
            .unwrap()
    };
    let lines = results(&listen(&[
        "--on=code=echo \"$SAYSO_SLOT_THE_LEVEL$SAYSO_SLOT_STALE\" >> code",
        "--on=stop=touch bad",
        "--on=_wake_=echo $SAYSO_WORD >> wake",
        "--on=_unknown_=echo \"[$SAYSO_WORD]\" >> unknown",
        "--exec=echo $SAYSO_WORD >> all",
    ]));
    let keys = Vec::from_iter(lines[0].as_object().unwrap().keys());
    assert_eq!(keys, ["confidence", "end", "start", "wake"]);
    let brief = |line: &Value| json!([line["wake"], line["text"], line["intent"]]);
    let wake = json!(["seven", null, null]);
    let expected = [
        wake.clone(),
        json!([null, "four two", "code"]),
        wake,
        json!([null, null, null]),
    ];
    assert_eq!(Vec::from_iter(lines.iter().map(brief)), expected);
    for (name, text) in [
        ("code", "$(touch bad)\n"),
        ("wake", "seven\nseven\n"),
        ("unknown", "[]\n"),
        ("all", "four two\n"),
    ] {
        assert_eq!(fs::read_to_string(path.join(name)).unwrap(), text);
    }
    assert!(!path.join("bad").exists());
    assert!(messages(&listen(&["--on=coda=true"])).contains("\"coda\", which is never heard"));
}

fn sorted_files(folder: &str) -> Vec<PathBuf> {
    let files = fs::read_dir(corpus(folder)).unwrap();
    let mut paths = Vec::from_iter(files.map(|file| file.unwrap().path()));
    paths.sort();
    paths
}

pub fn wake_words() -> Vec<PathBuf> {
    sorted_files("wake/test/jarvis")
}

/// From five takes.
pub fn jarvis() -> Model {
    let takes = sorted_files("wake/train/jarvis").into_iter();
    let takes: Corpus = takes.map(|path| Clip::from_file(path, "jarvis")).collect();
    let trainer = Trainer::new().with_encoder(Encoder::open("whisper-tiny").unwrap());
    trainer.train(&takes).unwrap().model
}

fn listener_for_orders() -> Listener {
    let grammar = fs::read_to_string(corpus("orders/orders.jsgf")).unwrap();
    let trainer = Trainer::new().with_verifier(Verifier::open("whisper-tiny").unwrap());
    let model = trainer
        .with_grammar(grammar)
        .train(&Corpus::from_clips(Vec::new()))
        .unwrap()
        .model;
    let wake = Recognizer::new(&jarvis().sharing_networks_with(&model).unwrap());
    let decoder = Decoder::for_model(&Recognizer::new(&model))
        .unwrap()
        .unwrap();
    let listener = Listener::for_sequences(&decoder, RATE).unwrap();
    listener.with_wake_words(&[wake]).unwrap()
}

/// The sound of a wake word, that of an order, and the order's slots.
fn wake_words_and_orders(count: usize) -> Vec<(Vec<f32>, Vec<f32>, Value)> {
    let list = fs::read_to_string(corpus("orders/dev.jsonl")).unwrap();
    let pairs = list.lines().zip(wake_words()).take(count);
    Vec::from_iter(pairs.map(|(line, word)| {
        let row: Value = serde_json::from_str(line).unwrap();
        let order = read(corpus("orders").join(row["path"].as_str().unwrap()));
        (read(word), order, row["slots"].clone())
    }))
}

#[test]
#[ignore = "needs the corpora, and downloads whisper-tiny"]
fn an_order_that_ends_softly_amid_talk_is_not_cut_short() {
    let at_level = |samples: &[f32], level: f32| {
        let power = samples.iter().map(|own| own * own).sum::<f32>() / samples.len() as f32;
        Vec::from_iter(samples.iter().map(|own| own * level / power.sqrt()))
    };
    let speech = |samples: &[f32]| at_level(&samples[loud_part(samples, 30.0)], 0.05);
    let talk = Vec::from_iter(sorted_files("talk/test").iter().take(8).flat_map(read));
    let mut talk = at_level(&talk, 0.009).into_iter().cycle();
    let (mut listener, mut are_right) = (listener_for_orders(), Vec::new());
    for (word, order, slots) in wake_words_and_orders(40) {
        let scene = Scene::default().pause(4.0).sound(&speech(&word)).pause(0.3);
        let scene = scene.sound(&speech(&order)).pause(3.0).over(talk.by_ref());
        let intents = hear(&mut listener, &scene.samples, 1_600).into_iter();
        are_right.extend(intents.filter_map(|own| Some(json!(own.intent?.slots) == slots)));
    }
    let wrong = are_right.iter().filter(|&&is_right| !is_right).count();
    assert!(are_right.len() >= 20 && wrong <= 1, "{are_right:?}");
}

#[test]
#[ignore = "needs the corpora, and downloads whisper-tiny"]
fn real_orders_after_a_real_wake_word_are_understood_soon_after_they_end() {
    const ORDERS: usize = 60;
    let (mut listener, mut delays) = (listener_for_orders(), Vec::new());
    for (place, (word, order, slots)) in wake_words_and_orders(ORDERS).into_iter().enumerate() {
        let (wake_end, speech) = (loud_part(&word, 30.0).end, loud_part(&order, 30.0));
        let scene = Scene::default()
            .pause(1.0)
            .sound(&word[..wake_end])
            .pause(0.25 * (place % 4) as f64);
        let end = scene.samples.len() + speech.len();
        let scene = scene
            .sound(&order[speech.start..])
            .pause(1.5)
            .over(hiss(-75.0, 1));
        for (count, chunk) in (1..).zip(scene.samples.chunks(160)) {
            let is_right = |event: &Event| {
                event
                    .intent
                    .as_ref()
                    .is_some_and(|own| json!(own.slots) == slots)
            };
            if listener.push(chunk).unwrap().iter().any(is_right) {
                delays.push(seconds(160 * count) - seconds(end));
            }
        }
        listener.finish().unwrap();
    }
    delays.sort_by(f64::total_cmp);
    let (right, slow) = (delays.len(), delays[delays.len() * 95 / 100]);
    println!("{right} of {ORDERS} right; 95% within {slow:.2} s: {delays:.2?}");
    assert!(right * 100 >= ORDERS * 85 && slow <= 0.7);
}
