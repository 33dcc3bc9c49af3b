use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use sayso::sequence::Decoder;
use sayso::{Audio, EmissionKind, Error, Model, ModelError, Recognizer, Trainer};

use crate::encoder;
use crate::support::{KINDS, corpus, model, root, strangers};

const HEADER_BYTES: usize = 20;

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(root().join("tests/models").join(name)).unwrap()
}

fn error_of(bytes: &[u8]) -> ModelError {
    match Model::from_bytes(bytes) {
        Err(Error::Model(error)) => error,
        other => panic!("{other:?}"),
    }
}

/// The bytes with their checksum put right.
fn resealed(mut bytes: Vec<u8>) -> Vec<u8> {
    let (sealed, checksum) = bytes.split_last_chunk_mut().unwrap();
    *checksum = crc32fast::hash(sealed).to_le_bytes();
    bytes
}

#[test]
fn a_reloaded_model_scores_exactly_the_same() {
    let folder = tempfile::tempdir().unwrap();
    for kind in KINDS {
        let path = folder.path().join("model.sayso");
        model(kind).save(&path).unwrap();
        let reloaded = Model::load(&path).unwrap();
        assert!(reloaded.to_bytes() == model(kind).to_bytes());
        for clip in &strangers()[..10] {
            let hear = |model| {
                Recognizer::new(model)
                    .recognize(&clip.load().unwrap())
                    .unwrap()
            };
            assert_eq!(hear(&reloaded), hear(model(kind)));
        }
    }
}

/// These files stand for those that users hold. They must never be regenerated.
#[test]
fn models_of_format_1_give_the_results_they_always_gave() {
    let models = [("1", 18), ("adapted-1", 24)]
        .map(|(name, clips)| KINDS.map(|kind| (format!("{kind}-{name}"), kind, clips)));
    assert_same_results(models.as_flattened(), "expected.jsonl");
}

#[test]
fn models_of_format_2_give_the_results_they_always_gave() {
    let models = [("discrete-2", KINDS[0]), ("encoder-2", KINDS[1])];
    assert_same_results(
        &models.map(|(name, kind)| (name.to_owned(), kind, 18)),
        "expected-2.jsonl",
    );
    let models = [("gaussian-adapted-2".to_owned(), KINDS[1], 24)];
    assert_same_results(&models, "expected-adapted-2.jsonl");
}

#[test]
fn stored_grammars_give_the_sentences_they_always_gave() {
    let expected = String::from_utf8(fixture("expected-grammars.jsonl")).unwrap();
    assert_eq!(expected.lines().count(), 2);
    for (name, line) in ["grammar-2", "verifier-3"]
        .into_iter()
        .zip(expected.lines())
    {
        let line: serde_json::Value = serde_json::from_str(line).unwrap();
        let model = Model::from_bytes(&fixture(&format!("{name}.sayso"))).unwrap();
        let model = Model::from_bytes(&model.to_bytes()).unwrap();
        assert!(model.is_trained_on_sentences());
        let recognizer = Recognizer::new(&model).with_threshold(0.0).unwrap();
        let decoder = Decoder::for_model(&recognizer).unwrap().unwrap();
        let audio = Audio::read(root().join("tests/models/six.flac")).unwrap();
        let sentence = decoder.hear(&audio).unwrap();
        assert_eq!(
            sentence.intent.unwrap().slots["digit"],
            line["slots"]["digit"]
        );
        let (ours, theirs) = (&sentence.words[0], &line["words"][0]);
        for (value, field) in [
            (ours.start, "start"),
            (ours.end, "end"),
            (ours.confidence, "confidence"),
        ] {
            assert!(
                (value - theirs[field].as_f64().unwrap()).abs() < 0.03,
                "{name}: {ours:?}"
            );
        }
    }
}

/// Each model's name, emission and clips. The `results` have three lines for each.
fn assert_same_results(models: &[(String, EmissionKind, usize)], results: &str) {
    let expected = String::from_utf8(fixture(results)).unwrap();
    let mut lines = expected
        .lines()
        .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    for &(ref name, kind, clips) in models {
        let model = Model::from_bytes(&fixture(&format!("{name}.sayso"))).unwrap();
        assert_eq!((model.emission(), model.training().clips), (kind, clips));
        Trainer::new()
            .adapt(&model, &corpus(|word, voice| word == "two" && voice == 0))
            .unwrap();
        for line in lines.by_ref().take(3) {
            let audio = Audio::read(
                root()
                    .join("tests/models")
                    .join(line["file"].as_str().unwrap()),
            )
            .unwrap();
            let heard = Recognizer::new(&model)
                .with_threshold(0.0)
                .unwrap()
                .recognize(&audio)
                .unwrap();
            // Processors round an FFT differently, which can tip a frame into another code.
            let is_near = |ours: f64, theirs: &serde_json::Value, within: f64| {
                (ours - theirs.as_f64().unwrap()).abs() < within
            };
            assert!(
                heard.word.as_deref() == line["word"].as_str()
                    && is_near(heard.confidence, &line["confidence"], 0.02),
                "{heard:?}"
            );
            for (ours, theirs) in heard
                .alternatives
                .iter()
                .zip(line["alternatives"].as_array().unwrap())
            {
                assert!(
                    is_near(ours.log_likelihood, &theirs["log_likelihood"], 0.2),
                    "{ours:?} {theirs}"
                );
            }
        }
    }
    assert_eq!(
        (expected.lines().count(), lines.count()),
        (3 * models.len(), 0)
    );
}

#[test]
fn the_ready_models_open() {
    assert_eq!(
        Model::builtin().words().collect::<Vec<_>>().join(" "),
        "down go left no off on right stop up yes"
    );
    assert_eq!(
        Model::load(root().join("models/digits.sayso"))
            .unwrap()
            .words()
            .collect::<String>(),
        "0123456789"
    );
}

#[test]
fn any_changed_or_missing_byte_is_damage() {
    let bytes = fixture("discrete-1.sayso");
    for place in 0..bytes.len() {
        let mut changed = bytes.clone();
        changed[place] ^= 1 << (place % 8);
        assert!(
            matches!(error_of(&changed), ModelError::Damaged { .. }),
            "byte {place} changed"
        );
        assert!(
            matches!(error_of(&bytes[..place]), ModelError::Damaged { .. }),
            "cut at {place}"
        );
    }
    assert!(matches!(
        error_of(&[&bytes[..], &[0]].concat()),
        ModelError::Damaged { .. }
    ));
    assert!(matches!(
        error_of(b"RIFF....WAVEfmt "),
        ModelError::NotAModel { .. }
    ));
}

#[test]
fn a_newer_format_is_told_from_damage() {
    let mut bytes = fixture("discrete-1.sayso");
    bytes[8] = 4;
    assert!(matches!(
        error_of(&resealed(bytes)),
        ModelError::Newer { version: 4, .. }
    ));
}

/// Writes an extreme number at each of the `places` in turn, and counts the files that are refused.
fn refusals(name: &str, bytes: &[u8], places: impl Iterator<Item = usize>) -> usize {
    let audio = strangers()[0].load().unwrap();
    let patterns = [
        0u64,
        1,
        1 << 31,
        1 << 40,
        u64::MAX,
        f64::NAN.to_bits(),
        f64::MAX.to_bits(),
        f64::MIN_POSITIVE.to_bits(),
        (-1f64).to_bits(),
    ];
    let mut rng = StdRng::seed_from_u64(0);
    let mut refused = 0;
    for place in places {
        let mut changed = bytes.to_vec();
        changed[place..place + 8]
            .copy_from_slice(&patterns[rng.random_range(0..patterns.len())].to_le_bytes());
        match Model::from_bytes(&resealed(changed)) {
            Ok(model) => {
                let heard = Recognizer::new(&model).recognize(&audio);
                assert!(
                    (heard.as_ref()).is_ok_and(|heard| (0.0..=1.0).contains(&heard.confidence)),
                    "{name}, byte {place}: {heard:?}"
                );
            }
            Err(Error::Model(ModelError::Impossible { .. })) => refused += 1,
            Err(error) => panic!("{name}, byte {place}: {error}"),
        }
    }
    refused
}

#[test]
fn contents_with_a_valid_checksum_are_refused_or_safe_to_use() {
    for kind in KINDS {
        let name = format!("{kind}-1.sayso");
        let bytes = fixture(&name);
        let last = bytes.len() - 12;
        // Sizes and settings lie at the two ends, and bulk between them.
        let places = (HEADER_BYTES..2_000)
            .chain(last - 500..=last)
            .chain((2_000..last).step_by(last / 500));
        let refused = refusals(&name, &bytes, places);
        assert!(refused > 500, "{refused}");
    }
}

#[test]
fn changed_contents_around_an_encoder_are_refused_or_safe_to_use() {
    for kind in KINDS {
        let bytes = encoder::model(kind).to_bytes();
        assert_eq!(bytes[8], 3, "the format");
        let last = bytes.len() - 12;
        let places = (HEADER_BYTES..250)
            .chain((last - 900..=last).step_by(3))
            .chain((250..last).step_by(last / 500));
        let refused = refusals(&kind.to_string(), &bytes, places);
        assert!(refused > 100, "{refused}");
    }
}

#[test]
fn changed_contents_around_a_verifier_are_refused_or_safe_to_use() {
    let bytes = fixture("verifier-3.sayso");
    let last = bytes.len() - 12;
    let places = (HEADER_BYTES..300)
        .chain((last - 300..=last).step_by(3))
        .chain((300..last).step_by(last / 150));
    let refused = refusals("verifier-3", &bytes, places);
    assert!(refused > 100, "{refused}");
}

#[test]
fn a_model_with_no_verifier_keeps_the_language_that_it_was_told() {
    let corpus = sayso::Corpus::open(crate::support::root().join("training-data")).unwrap();
    let takes = corpus
        .clips()
        .iter()
        .filter(|clip| clip.label().as_str() == "six");
    let corpus = takes.take(3).cloned().collect();
    let trainer = sayso::Trainer::new().with_augmentation(false);
    for (told, kept) in [
        (None, None),
        (Some("pt-BR"), Some("pt")),
        (Some("eo+f3"), Some("eo")),
        (Some("klingon"), None),
    ] {
        let model = trainer
            .clone()
            .with_language(told.map(String::from))
            .train(&corpus)
            .unwrap()
            .model;
        let model = sayso::Model::from_bytes(&model.to_bytes()).unwrap();
        assert_eq!(model.language(), kept);
        assert_eq!(
            trainer.adapt(&model, &corpus).unwrap().model.language(),
            kept
        );
    }
}

#[test]
fn the_command_takes_the_language_of_recordings_and_refuses_what_is_none() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("words")).unwrap();
    for take in 1..=2 {
        let name = format!("six_m3_{take}.flac");
        let source = crate::support::root().join("training-data/six").join(&name);
        std::fs::copy(source, folder.path().join("words").join(name)).unwrap();
    }
    let train = |language: &str| {
        let arguments = format!("train words -o m --no-augment --json --language {language}");
        crate::support::sayso(folder.path(), &arguments)
    };
    assert_eq!(train("de-AT").json()[0]["language"], "de");
    let refused = train("klingon");
    assert!(refused.code != 0 && refused.stderr.contains("a code such as de"));
}
