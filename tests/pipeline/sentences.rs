//! Learning from sentences, and from typed text.

use std::process::Command;

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use sayso::corpus::Clip;
use sayso::sequence::Decoder;
use sayso::{Corpus, Model, Recognizer, Trainer};

use crate::support::{KINDS, clips, is_taught, joined, root, sayso};

/// Strings of three to five synthetic digits, each in one of the `voices`.
fn strings(voices: &[usize], count: usize) -> Vec<Clip> {
    let mut rng = StdRng::seed_from_u64(count as u64);
    let string = |index: usize| {
        let own = clips(|word, voice| is_taught(word) && voice == voices[index % voices.len()]);
        let length = rng.random_range(3..=5);
        let words: Vec<Clip> = own.sample(&mut rng, length).cloned().collect();
        let text: Vec<&str> = words.iter().map(|clip| clip.label().as_str()).collect();
        Clip::from_audio(
            format!("string {index}"),
            joined(&words, 0.0),
            text.join(" "),
        )
    };
    (0..count).map(string).collect()
}

fn share_right(model: &Model, strings: &[Clip]) -> f64 {
    let decoder = Decoder::connected(&Recognizer::new(model).with_threshold(0.0).unwrap()).unwrap();
    let is_right = |clip: &&Clip| {
        let heard = decoder.decode(&clip.load().unwrap()).unwrap();
        heard
            .iter()
            .map(|word| word.word.as_str())
            .eq(clip.label().as_str().split(' '))
    };
    strings.iter().filter(is_right).count() as f64 / strings.len() as f64
}

#[test]
fn words_are_learned_from_their_sentences_and_a_wrong_transcript_is_left_out() {
    let mut sentences = strings(&[1, 2, 3, 4, 5, 7, 8, 9], 48);
    let short = clips(|word, voice| word == "two" && voice == 1)[0]
        .load()
        .unwrap();
    sentences.push(Clip::from_audio(
        "too short",
        short,
        "Seven, zero! ".repeat(10),
    ));
    let nine = clips(|word, voice| ["nine", "one"].contains(&word) && voice == 1);
    sentences.push(Clip::from_audio(
        "rare",
        joined(&nine[2..4], 0.0),
        "nine one",
    ));
    for kind in KINDS {
        let trainer = Trainer::new()
            .with_sentences(true)
            .with_emission(kind)
            .with_augmentation(false);
        let trained = trainer
            .train(&Corpus::from_clips(sentences.clone()))
            .unwrap();
        let model = Model::from_bytes(&trained.model.to_bytes()).unwrap();
        assert!(
            model
                .words()
                .eq(["nine", "one", "seven", "six", "two", "zero"])
        );
        assert!(model.is_trained_on_sentences());
        assert!(
            trained
                .skipped
                .iter()
                .any(|skipped| skipped.clip == "too short")
        );
        assert!(trained.skipped.len() <= 3, "{:?}", trained.skipped);
        assert!(
            trained
                .warnings
                .iter()
                .any(|warning| warning.ends_with("badly: \"nine\""))
        );
        let right = share_right(&model, &strings(&[1, 2, 3, 4], 20));
        assert!(right >= 0.8, "{kind}: {right}");
    }
}

#[test]
fn long_sentences_teach_every_word_in_them() {
    let long = |strings: &[Clip]| {
        let text: Vec<&str> = strings.iter().map(|clip| clip.label().as_str()).collect();
        Clip::from_audio(strings[0].name(), joined(strings, 0.3), text.join(" "))
    };
    let sentences = Vec::from_iter(strings(&[1, 2, 3, 4], 48).chunks(12).map(long));
    assert!(
        sentences
            .iter()
            .all(|clip| clip.load().unwrap().duration() > 16.0)
    );
    let trainer = Trainer::new().with_sentences(true);
    let trained = trainer.train(&Corpus::from_clips(sentences)).unwrap();
    assert!(trained.skipped.is_empty(), "{:?}", trained.skipped);
    let right = share_right(&trained.model, &strings(&[1, 2, 3, 4], 20));
    assert!(right >= 0.8, "{right}");
}

#[test]
#[ignore = "needs eSpeak NG and whisper-tiny"]
fn typed_words_and_a_typed_grammar_are_learned() {
    let folder = tempfile::tempdir().unwrap();
    let clip = root().join("tests/models/six.flac");
    std::fs::copy(clip, folder.path().join("six.flac")).unwrap();
    std::fs::write(
        folder.path().join("g.jsgf"),
        "public <pick> = [number] (one | six) {digit};",
    )
    .unwrap();
    let run = |arguments: &str| {
        let outcome = sayso(folder.path(), arguments);
        assert_eq!(outcome.code, 0, "{}", outcome.stderr);
        outcome
    };

    let trained =
        run("train --say one --say six -o words.sayso --holdout 0.2 --save-synthetic heard");
    assert!(
        trained.stderr.contains("six is said /") && trained.stdout.contains("on synthetic voices")
    );
    assert_eq!(
        Corpus::open(folder.path().join("heard")).unwrap().words(),
        ["one", "six"]
    );
    assert_eq!(
        run("recognize -m words.sayso six.flac --json").json()[0]["word"],
        "six"
    );

    let assert_picks_six = |options: &str, clip: &str| {
        run(&format!("train --grammar g.jsgf -o pick.sayso{options}"));
        let heard = &run(&format!("recognize -m pick.sayso {clip} --json")).json()[0];
        assert!(
            heard["intent"] == "pick" && heard["slots"]["digit"] == "six",
            "{heard}"
        );
    };
    assert_picks_six(" --verifier none", "six.flac");
    // At 8 kHz that clip has lost both its "s" sounds, and the verifier needs them.
    let speak = Command::new("espeak-ng")
        .args(["-w", "wideband.wav", "six"])
        .current_dir(&folder)
        .status();
    assert!(speak.unwrap().success());
    assert_picks_six("", "wideband.wav");
}

#[test]
#[ignore = "needs eSpeak NG and whisper-tiny"]
fn homophones_that_differ_in_meaning_and_a_short_wake_word_are_warned_of() {
    let folder = tempfile::tempdir().unwrap();
    let grammar = "public <show> = show (week | weak) {what}; public <go> = go (to | too) bed;";
    std::fs::write(folder.path().join("g.jsgf"), grammar).unwrap();
    let said = sayso(folder.path(), "train --grammar g.jsgf -o g.sayso").stderr;
    assert!(
        said.contains(r#""show weak" and "show week" sound the same"#),
        "{said}"
    );
    assert!(!said.contains("bed"), "{said}");
    let said = sayso(folder.path(), "train --say up --verifier none -o up.sayso").stderr;
    assert!(said.contains("too short to spot"), "{said}");
}
