//! Models with a verifier. Its weights are random, so these show that the parts fit together.
//! `verifier_pretrained` shows what real weights are worth.

use std::fs;
use std::path::PathBuf;

use sayso::evaluate::Inspection;
use sayso::files::Text;
use sayso::listen::Listener;
use sayso::sequence::Decoder;
use sayso::{Audio, Corpus, Error, Model, Recognizer, Trainer, Verifier};
use serde_json::json;

use crate::support::{command, corpus, root, sayso};

const GRAMMAR: &str = "public <dial> = (one | six) {digit};";

fn weights() -> PathBuf {
    root().join("tests/reference/whisper-whole")
}

fn trainer() -> Trainer {
    Trainer::new().with_verifier(Verifier::open(weights()).unwrap())
}

fn typed(grammar: &str, language: &str) -> sayso::Result<Model> {
    let trainer = trainer()
        .with_grammar(grammar.to_owned())
        .with_language(language.to_owned());
    Ok(trainer.train(&Corpus::from_clips(Vec::new()))?.model)
}

fn six() -> Audio {
    Audio::read(root().join("tests/models/six.flac")).unwrap()
}

fn unrejecting(model: &Model) -> Recognizer {
    Recognizer::new(model).with_threshold(0.0).unwrap()
}

fn text(source: &str) -> Text {
    Text::from_bytes(source.as_bytes(), "the grammar").unwrap()
}

#[test]
fn a_grammar_needs_no_clips_and_its_model_does_all_that_one_with_hmms_does() {
    let model = Model::from_bytes(&typed(GRAMMAR, "en-gb").unwrap().to_bytes()).unwrap();
    assert!(!model.has_hmms() && model.words().eq(["one", "six"]));
    assert_eq!(model.language(), Some("en"));
    assert_eq!(model.verifier().map(Verifier::name), Some("whisper-whole"));

    let recognizer = unrejecting(&model).with_words(["six"]).unwrap();
    let decoder = Decoder::for_model(&recognizer).unwrap().unwrap();
    assert_eq!(
        decoder.hear(&six()).unwrap().intent.unwrap().slots["digit"],
        "six"
    );
    let connected = Decoder::connected(&recognizer).unwrap();
    assert_eq!(connected.decode(&six()).unwrap()[0].word, "six");
    assert_eq!(
        recognizer.recognize(&six()).unwrap().word.as_deref(),
        Some("six")
    );
    assert!(
        model
            .align(&six(), "six")
            .unwrap()
            .states
            .contains(&Some(0))
    );
    assert!(
        Inspection::of(&model)
            .unwrap()
            .to_string()
            .contains("no HMMs")
    );

    let mut listener = Listener::new(&recognizer, six().sample_rate()).unwrap();
    let events = [listener.push(six().samples()), listener.finish()].map(Result::unwrap);
    assert_eq!(events.concat()[0].word.as_deref(), Some("six"));
}

#[test]
fn what_the_decoder_finds_unlikely_is_rejected_with_what_it_heard() {
    let model = typed(GRAMMAR, "en").unwrap();
    let decoder = Decoder::for_model(&Recognizer::new(&model))
        .unwrap()
        .unwrap();
    let sentence = decoder.hear(&six()).unwrap();
    assert!(sentence.words.is_empty() && sentence.intent.is_none());
    assert!(
        sentence.confidence < 0.5 && sentence.heard.is_some(),
        "{sentence:?}"
    );
}

#[test]
fn a_grammar_may_bring_new_words_if_they_can_be_spelled() {
    let recognizer = unrejecting(&typed(GRAMMAR, "en").unwrap());
    let decoder = Decoder::grammar(&recognizer, &text("public <go> = Go;")).unwrap();
    assert_eq!(decoder.decode(&six()).unwrap()[0].word, "Go");

    let is_unspellable =
        |error| matches!(error, Error::Runtime(sayso_runtime::Error::Spelling { .. }));
    assert!(Decoder::grammar(&recognizer, &text("public <n> = 0..100;")).is_ok());
    assert!(is_unspellable(typed("public <n> = 7;", "sw").unwrap_err()));
    let unknown = typed(GRAMMAR, "eo").unwrap_err().to_string();
    assert!(
        unknown.contains("does not know the language \"eo\""),
        "{unknown}"
    );
}

#[test]
fn events_do_not_depend_on_the_chunks() {
    let decoder = Decoder::for_model(&unrejecting(&typed(GRAMMAR, "en").unwrap()));
    let (decoder, audio) = (decoder.unwrap().unwrap(), six());
    let pause = vec![0.0; audio.sample_rate() as usize];
    let stream = [&pause, audio.samples(), &pause, audio.samples()].concat();
    let hear = |chunk: usize| {
        let mut listener = Listener::for_sequences(&decoder, audio.sample_rate()).unwrap();
        let pushed = stream
            .chunks(chunk)
            .flat_map(|chunk| listener.push(chunk).unwrap());
        [Vec::from_iter(pushed), listener.finish().unwrap()].concat()
    };
    assert_eq!(hear(97).len(), 2);
    assert_eq!(hear(97), hear(stream.len()));
}

#[test]
fn words_that_it_does_not_hear_in_their_own_takes_are_left_to_the_hmms() {
    let takes = corpus(|word, voice| ["three", "zero"].contains(&word) && voice == 0);
    let trained = trainer()
        .with_language("sw".to_owned())
        .train(&relabelled(&takes))
        .unwrap();
    assert!(trained.model.verifier().is_none());
    assert!(
        trained
            .warnings
            .concat()
            .contains("the model has no verifier")
    );
}

/// With numerals for labels, which cannot be spelled in Swahili.
fn relabelled(takes: &Corpus) -> Corpus {
    let clips = takes.clips().iter().map(|clip| {
        let label = if clip.label().as_str() == "zero" {
            "0"
        } else {
            "3"
        };
        sayso::corpus::Clip::from_file(clip.path().unwrap(), label)
    });
    clips.collect()
}

#[test]
fn the_command_line_says_what_it_chose_and_what_it_heard() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g.jsgf"), GRAMMAR).unwrap();
    six().write_wav(folder.path().join("six.wav")).unwrap();
    let mut train = command(
        folder.path(),
        "train --grammar g.jsgf -o m --verifier".split(' '),
    );
    // With no programs to be found, there is no synthesiser.
    let output = train.arg(weights()).env("PATH", "").output().unwrap();
    let messages = String::from_utf8(output.stderr).unwrap();
    assert!(
        output.status.success() && messages.contains("with no training"),
        "{messages}"
    );

    let rejected = &sayso(folder.path(), "recognize -m m six.wav --json").json()[0];
    assert!(rejected["intent"].is_null() && rejected["heard"].is_string());
    let listen = |more: &str| {
        sayso(
            folder.path(),
            &format!("listen -m m --input six.wav --json{more}"),
        )
    };
    assert!(listen("").stdout.is_empty() && listen("").stderr.contains("heard"));
    let rejected = &listen(" --utterances").json()[0];
    assert!(rejected["text"].is_null() && rejected["heard"].is_string());
    let accepted = &listen(" --utterances --no-reject --words six").json()[0];
    assert_eq!(
        (&accepted["text"], &accepted["slots"]),
        (&json!("six"), &json!({"digit": "six"}))
    );

    let list = "path,text\nsix.wav,\"Please, six\"\nsix.wav,not six\n";
    fs::write(folder.path().join("list.csv"), list).unwrap();
    let report = sayso(
        folder.path(),
        "evaluate -m m list.csv --no-reject --words six --json",
    );
    let counts = &report.json()[0]["intents"];
    assert_eq!(
        (&counts["understood"], &counts["false_accepts"]),
        (&json!(1), &json!(1))
    );
}
