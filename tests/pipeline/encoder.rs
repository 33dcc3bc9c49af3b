//! Models behind an encoder. Its weights are random, so these show that the parts fit together.
//! `pretrained` shows what real weights are worth.

use std::fs;
use std::path::PathBuf;
use std::sync::LazyLock;

use sayso::corpus::Clip;
use sayso::{Audio, Corpus, EmissionKind, Encoder, Model, Recognizer, Trainer};
use serde_json::json;
use tempfile::TempDir;

use crate::support::{KINDS, Outcome, accuracy, clips, corpus, hiss, root, sayso};

const WORDS: [&str; 3] = ["one", "six", "zero"];
const WIDTH: usize = 32;

fn weights() -> PathBuf {
    root().join("tests/reference/whisper-random.safetensors")
}

/// Three takes by each of four voices.
fn taught() -> Vec<Clip> {
    clips(|word, voice| WORDS.contains(&word) && voice % 6 == 5)
}

fn strangers() -> Vec<Clip> {
    clips(|word, voice| WORDS.contains(&word) && voice % 6 == 0)
}

fn train(kind: EmissionKind, seed: u64, threads: usize) -> Model {
    let trainer = Trainer::new()
        .with_encoder(Encoder::open(weights()).unwrap())
        .with_emission(kind)
        .with_seed(seed);
    let corpus = Corpus::from_clips(taught());
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let trained = pool.unwrap().install(|| trainer.train(&corpus));
    trained.unwrap().model
}

pub fn model(kind: EmissionKind) -> &'static Model {
    static MODELS: LazyLock<[Model; 2]> = LazyLock::new(|| KINDS.map(|kind| train(kind, 0, 2)));
    &MODELS[usize::from(kind == EmissionKind::Gaussian)]
}

/// A folder with `random.safetensors`, `model.sayso`, `six.flac` and the corpus `words`.
fn workspace() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    fs::copy(weights(), at("random.safetensors")).unwrap();
    model(EmissionKind::Discrete)
        .save(at("model.sayso"))
        .unwrap();
    fs::copy(take("six").path().unwrap(), at("six.flac")).unwrap();
    fs::create_dir(at("words")).unwrap();
    for clip in taught() {
        let path = clip.path().unwrap();
        fs::copy(path, at("words").join(path.file_name().unwrap())).unwrap();
    }
    folder
}

fn take(wanted: &str) -> Clip {
    clips(|word, voice| word == wanted && voice == 17).remove(0)
}

fn succeed(folder: &TempDir, arguments: &str) -> Outcome {
    let outcome = sayso(folder.path(), arguments);
    assert_eq!(outcome.code, 0, "{arguments}: {}", outcome.stderr);
    outcome
}

#[test]
fn both_emissions_learn_and_reload_to_the_same_scores() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("model.sayso");
    for kind in KINDS {
        let accuracy = accuracy(model(kind), &strangers());
        assert!(accuracy >= 0.8, "{kind}: {accuracy}");
        model(kind).save(&path).unwrap();
        let reloaded = Model::load(&path).unwrap();
        assert!(reloaded.to_bytes() == model(kind).to_bytes(), "{kind}");
        assert_eq!(
            (reloaded.emission(), reloaded.encoder().map(Encoder::name)),
            (kind, Some("whisper-random"))
        );
        for clip in strangers().iter().step_by(5) {
            let audio = clip.load().unwrap();
            let hear = |model| Recognizer::new(model).recognize(&audio).unwrap();
            assert_eq!(hear(&reloaded), hear(model(kind)));
        }
    }
}

#[test]
fn one_thread_trains_the_same_bytes_as_two() {
    for kind in KINDS {
        assert!(
            train(kind, 0, 1).to_bytes() == model(kind).to_bytes(),
            "{kind}"
        );
    }
}

#[test]
fn adapting_learns_a_voice_and_a_word() {
    let lesson = corpus(|word, voice| match word {
        "eight" => voice % 6 == 5,
        _ => WORDS.contains(&word) && voice == 0,
    });
    let eights = clips(|word, voice| word == "eight" && voice % 6 == 0);
    let accuracies = |kind, seed| {
        let (model, trainer) = (train(kind, seed, 2), Trainer::new().with_seed(seed));
        let adapted = trainer.adapt(&model, &lesson).unwrap().model;
        let adapted = Model::from_bytes(&adapted.to_bytes()).unwrap();
        assert!(adapted.words().eq(["eight", "one", "six", "zero"]));
        assert_eq!(adapted.encoder(), model.encoder());
        [lesson.clips(), &eights, &strangers()].map(|clips| accuracy(&adapted, clips))
    };
    for kind in KINDS {
        // Random weights leave much to the seed, so this judges the mean of three seeds.
        let rounds = [0, 1, 2].map(|seed| accuracies(kind, seed));
        let [learned, new, old] =
            [0, 1, 2].map(|test| rounds.iter().map(|round| round[test]).sum::<f64>() / 3.0);
        assert!(
            learned >= 0.95 && new >= 0.7 && old >= 0.7,
            "{kind}: {learned}, {new}, {old}"
        );
    }
}

#[test]
fn a_model_works_without_the_weights_it_was_trained_with() {
    let folder = workspace();
    let arguments = "train words -o new.sayso --encoder random.safetensors --no-augment --json";
    let trained = succeed(&folder, arguments);
    assert_eq!(trained.json()[0]["encoder"], "random");
    assert!(!trained.stderr.contains("--encoder"), "{}", trained.stderr);
    fs::remove_file(folder.path().join("random.safetensors")).unwrap();

    let heard = succeed(
        &folder,
        "recognize -m new.sayso six.flac --no-reject --json",
    );
    assert_eq!(heard.json()[0]["word"], "six");
    let inspection = &succeed(&folder, "inspect new.sayso --json").json()[0];
    assert_eq!(
        ["encoder", "words", "sample_rate"].map(|field| &inspection[field]),
        [&json!("random"), &json!(WORDS), &json!(16_000)]
    );
    for word in inspection["word_models"].as_array().unwrap() {
        let seconds = word["duration"].as_f64().unwrap();
        assert!((0.25..1.0).contains(&seconds), "{word}");
    }
    assert!(
        succeed(&folder, "inspect new.sayso")
            .stdout
            .contains("random")
    );
}

#[test]
#[ignore = "needs whisper-tiny"]
fn connected_words_are_decoded_at_their_times() {
    let (folder, sentence) = (workspace(), ["zero", "six", "one", "six"]);
    let takes = sentence.map(|word| take(word).load().unwrap());
    let samples: Vec<f32> = takes.iter().flat_map(Audio::samples).copied().collect();
    let audio = Audio::new(samples, takes[0].sample_rate()).unwrap();
    audio.write_wav(folder.path().join("sentence.wav")).unwrap();
    succeed(&folder, "train words -o tiny.sayso --encoder whisper-tiny");
    let arguments = "recognize -m tiny.sayso sentence.wav --connected --no-reject --json";
    let heard = &succeed(&folder, arguments).json()[0]["words"];
    assert_eq!(heard.as_array().unwrap().len(), sentence.len(), "{heard}");
    let mut start = 0.0;
    for (index, take) in takes.iter().enumerate() {
        let time = |field: &str| heard[index][field].as_f64().unwrap();
        let middle = (time("start") + time("end")) / 2.0;
        assert_eq!(heard[index]["word"], sentence[index], "{heard}");
        assert!(
            (start..start + take.duration()).contains(&middle),
            "{heard}"
        );
        start += take.duration();
    }
}

#[test]
fn features_are_the_encoders_in_every_format() {
    let folder = workspace();
    let audio = take("six").load().unwrap();
    let frames = Encoder::open(weights()).unwrap().frames(&audio).unwrap();
    assert_eq!(frames.width(), WIDTH);
    assert!((frames.len() as f64 - audio.duration() / 0.02).abs() < 3.0);
    let floats = |bytes: &[u8], read: fn([u8; 4]) -> f32| -> Vec<f32> {
        bytes.as_chunks().0.iter().copied().map(read).collect()
    };
    for source in ["-m model.sayso", "--encoder random.safetensors"] {
        let [npy, csv, htk] = ["six.npy", "six.csv", "six.htk"].map(|name| {
            succeed(&folder, &format!("features six.flac -o {name} {source}"));
            fs::read(folder.path().join(name)).unwrap()
        });
        let shape = format!("'shape': ({}, {WIDTH})", frames.len());
        assert!(String::from_utf8_lossy(&npy[..128]).contains(&shape));
        assert_eq!(floats(&npy[128..], f32::from_le_bytes), frames.values());

        let mut table = csv::Reader::from_reader(&csv[..]);
        assert_eq!(table.headers().unwrap().len(), WIDTH);
        let rows: Vec<Vec<f32>> = table.deserialize().map(Result::unwrap).collect();
        assert_eq!(rows.concat(), frames.values());

        // The count, 20 ms in units of 100 ns, the bytes of a frame, and the kind USER.
        let header = [frames.len() as u32, 200_000, ((4 * WIDTH as u32) << 16) | 9];
        assert_eq!(htk[..12], header.map(u32::to_be_bytes).concat());
        assert_eq!(floats(&htk[12..], f32::from_be_bytes), frames.values());
    }
}

#[test]
fn cross_validation_scores_every_clip_and_writes_its_page() {
    let folder = workspace();
    let arguments = "evaluate words --folds 2 --encoder random.safetensors --no-reject \
                     --html report.html --json";
    let report = &succeed(&folder, arguments).json()[0];
    assert_eq!(report["clips"], taught().len());
    assert_eq!(report["folds"].as_array().unwrap().len(), 2);
    let accuracy = report["accuracy"].as_f64().unwrap();
    assert!(accuracy >= 0.7, "{accuracy}");
    let page = fs::read_to_string(folder.path().join("report.html")).unwrap();
    assert!(WORDS.iter().all(|word| page.contains(&format!(">{word}<"))));
    assert!(page.contains(&format!("{:.1}%", 100.0 * accuracy)));
}

#[test]
fn a_narrow_band_and_foreign_weights_are_refused_by_name() {
    let folder = workspace();
    let header = br#"{"fc.weight":{"dtype":"F32","shape":[1,1],"data_offsets":[0,4]}}"#;
    let foreign = [&(header.len() as u64).to_le_bytes()[..], header, &[0; 4]].concat();
    fs::write(folder.path().join("foreign.safetensors"), foreign).unwrap();
    let noise = Audio::new(hiss(8_000, 0.1, 0), 8_000).unwrap();
    noise.write_wav(folder.path().join("hiss.wav")).unwrap();
    for (options, cause) in [
        ("random.safetensors --model-rate 8000", ["encoder", "8000"]),
        ("foreign.safetensors", ["foreign.safetensors", "Whisper"]),
        ("hiss.wav", ["hiss.wav", "Whisper"]),
        ("gone.safetensors", ["gone.safetensors", "whisper-tiny"]),
    ] {
        let arguments = format!("train words -o new.sayso --encoder {options}");
        let Outcome { code, stderr, .. } = sayso(folder.path(), &arguments);
        assert!(matches!(code, 1 | 2), "{options}: {stderr}");
        assert!(cause.iter().all(|part| stderr.contains(part)), "{stderr}");
        assert!(!folder.path().join("new.sayso").exists());
    }
}

#[test]
fn the_encoder_is_suggested_for_few_clips_alone() {
    let folder = workspace();
    let few = succeed(&folder, "train words -o new.sayso --no-augment");
    let hints = few.stderr.lines().filter(|line| line.contains("--encoder"));
    assert_eq!(hints.count(), 1, "{}", few.stderr);

    for clip in clips(|word, _| WORDS.contains(&word)) {
        let path = clip.path().unwrap();
        let copy = folder.path().join("words").join(path.file_name().unwrap());
        fs::copy(path, copy).unwrap();
    }
    let many = succeed(&folder, "train words -o new.sayso --no-augment");
    assert!(!many.stderr.contains("--encoder"), "{}", many.stderr);
}
