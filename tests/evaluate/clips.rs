//! A model on single words.

use std::fs;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use sayso::corpus::Clip;
use sayso::evaluate::{Evaluator, Inspection};
use sayso::{Audio, Corpus, EmissionKind, Recognizer, Trainer};
use serde_json::json;

use crate::support::{Folder, MODEL, digits, relabelled, strangers};

pub fn hiss(samples: usize) -> Audio {
    let mut rng = StdRng::seed_from_u64(0);
    Audio::new(
        (0..samples).map(|_| rng.random_range(-0.3..0.3)).collect(),
        16_000,
    )
    .unwrap()
}

#[test]
fn the_report_and_its_table_follow_the_recogniser() {
    let clips = strangers();
    let folder = Folder::with_model(&clips);
    let report = folder.json("evaluate -m model list.csv --csv clips.csv");
    let rows = folder.rows("clips.csv");
    assert_eq!(rows.len(), 120);
    let mut correct = 0;
    for (clip, row) in clips.iter().zip(&rows) {
        let heard = Recognizer::new(&MODEL)
            .recognize(&clip.load().unwrap())
            .unwrap();
        let is_right = heard.word.as_deref() == clip.label().word().filter(|&word| word != "nine");
        correct += usize::from(is_right);
        assert_eq!(row["heard"], heard.word.unwrap_or_default());
        assert_eq!(row["confidence"].parse(), Ok(heard.confidence));
        assert_eq!(row["result"] == "correct", is_right);
    }
    assert_eq!(
        (&report["clips"], &report["correct"]),
        (&json!(120), &json!(correct))
    );
    assert_eq!(report["overlap"], json!({"clips": 0, "speakers": []}));

    let report = folder.json("evaluate -m model list.csv --no-reject");
    assert_eq!(
        (&report["clips"], &report["uncounted"]),
        (&json!(108), &json!(12))
    );
    let report = folder.json("evaluate -m model list.csv --words one,two");
    assert_eq!(report["other_words"]["clips"], 96);
}

#[test]
fn the_threshold_that_is_offered_gives_the_rate() {
    let folder = Folder::with_model(&strangers());
    let report = folder.json("evaluate -m model list.csv --false-accept-rate 25%");
    let wanted = &report["tradeoff"]["wanted"];
    let rerun = folder.json(&format!(
        "evaluate -m model list.csv --threshold {}",
        wanted["threshold"]
    ));
    assert_eq!(rerun["false_accepts"], 3);
    assert_eq!(
        rerun["vocabulary"]["rejection_rate"],
        wanted["false_reject_rate"]
    );
}

#[test]
fn training_clips_are_told_by_their_sound() {
    let mut clips = strangers();
    clips.push(Clip::from_file("copy.wav", "one").with_speaker("andy"));
    let folder = Folder::with_model(&clips);
    let learned = &digits(|word, speaker| (word, speaker) == ("one", "andy"))[0];
    learned
        .load()
        .unwrap()
        .write_wav(folder.path("copy.wav"))
        .unwrap();
    let outcome = folder.run("evaluate -m model list.csv");
    assert!(
        outcome
            .stderr
            .contains("training set holds 1 of these clips")
    );
    let report = folder.json("evaluate -m model list.csv");
    assert_eq!(report["overlap"], json!({"clips": 1, "speakers": ["andy"]}));
}

#[test]
fn wrong_labels_and_silent_words_are_pointed_out() {
    let recognizer = Recognizer::new(&MODEL);
    let mut clips = digits(|word, speaker| word == "seven" && speaker.starts_with('m'));
    let confidence = |clip: &Clip| {
        recognizer
            .recognize(&clip.load().unwrap())
            .unwrap()
            .confidence
    };
    clips.sort_by(|a, b| confidence(b).total_cmp(&confidence(a)));
    clips[0] = relabelled(&clips[0], "two");
    clips.push(Clip::from_audio(
        "mute",
        Audio::new(vec![0.0; 8_000], 8_000).unwrap(),
        "two",
    ));
    let expected = [
        ("mute".to_owned(), None),
        (clips[0].name(), Some("seven".to_owned())),
    ];
    let report = Evaluator::new()
        .evaluate(&recognizer, &Corpus::from_clips(clips))
        .unwrap();
    assert!(report.to_html("").contains("Perhaps mislabelled"));
    let found: Vec<_> = report
        .suspects
        .into_iter()
        .map(|one| (one.clip, one.heard))
        .collect();
    assert_eq!(found, expected);
}

#[test]
fn noise_lowers_accuracy_alike_on_any_number_of_threads() {
    let folder = Folder::with_model(&strangers());
    hiss(30_000).write_wav(folder.path("hiss.wav")).unwrap();
    let command = "evaluate -m model list.csv --no-reject --noise hiss.wav --snr -25,60";
    let report = folder.json(&format!("{command} --threads 1"));
    assert_eq!(report, folder.json(&format!("{command} --threads 3")));
    let accuracy = |level: usize| report["noise"][level]["accuracy"].as_f64().unwrap();
    assert!(
        accuracy(0) < 0.4 && accuracy(1) > 0.8,
        "{}",
        report["noise"]
    );
}

#[test]
fn a_comparison_pairs_the_clips() {
    let folder = Folder::with_model(&strangers());
    let few = Corpus::from_clips(digits(|_, speaker| speaker == "andy"));
    let crude = Trainer::new().with_states(1).with_codes(2).with_streams(1);
    crude
        .train(&few)
        .unwrap()
        .model
        .save(folder.path("crude"))
        .unwrap();
    let report = folder.json("evaluate -m model list.csv --no-reject --compare crude");
    let comparison = &report["comparison"];
    assert_eq!(
        (&comparison["clips"], &comparison["other"]["clips"]),
        (&json!(108), &json!(120))
    );
    assert!(comparison["only_this"].as_u64() > comparison["only_other"].as_u64());
    assert!(comparison["p_value"].as_f64().unwrap() < 0.001);
    let report = folder.json("evaluate -m model list.csv --compare model");
    assert_eq!(report["comparison"]["p_value"], 1.0);
}

#[test]
fn min_accuracy_sets_the_exit_code() {
    let mut clips = digits(|word, speaker| (word, speaker) == ("seven", "andy"));
    clips.push(Clip::from_file("broken.wav", "seven"));
    let folder = Folder::with_model(&clips);
    fs::write(folder.path("broken.wav"), "not audio").unwrap();
    let command = "evaluate -m model list.csv --no-reject --min-accuracy";
    let outcome = folder.run(&format!("{command} 0.75"));
    assert_eq!(outcome.code, 0);
    assert!(outcome.stderr.contains("broken.wav"));
    folder.assert_fails(&format!("{command} 0.76"), 1, "1 skipped clip");

    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let unread = folder
        .command(&format!("{command} 0.76"))
        .stdout(writer)
        .output();
    assert_eq!(unread.unwrap().status.code(), Some(1));
    folder.assert_fails("evaluate -m model list.csv --strict", 1, "broken.wav");
}

#[test]
fn misuse_is_refused_and_harms_nothing() {
    let folder = Folder::with_model(&digits(|word, speaker| (word, speaker) == ("nine", "max")));
    let silence = Audio::new(vec![0.0; 8_000], 8_000).unwrap();
    silence.write_wav(folder.path("mute.wav")).unwrap();
    let list = folder.read("list.csv");
    for (arguments, code, message) in [
        ("--states 5", 2, "--states"),
        ("--folds 2", 2, "--folds"),
        ("--snr 10", 2, "--noise"),
        ("--min-accuracy 95", 2, "95%"),
        ("--noise mute.wav --snr nan", 2, "signal-to-noise"),
        ("--noise mute.wav", 1, "mute.wav: the noise is silent"),
        ("--connected --compare model", 2, "--compare"),
        ("--no-reject", 1, "belong together"),
        ("--csv list.csv", 1, "list.csv"),
        ("--html model", 1, "model"),
        ("--html out --csv ./out", 2, "both name"),
    ] {
        folder.assert_fails(
            &format!("evaluate -m model list.csv {arguments}"),
            code,
            message,
        );
    }
    folder.assert_fails("evaluate list.csv --states 5", 2, "--folds");
    assert_eq!(folder.read("list.csv"), list);
    assert_eq!(fs::read(folder.path("model")).unwrap(), MODEL.to_bytes());
}

#[test]
fn inspection_finds_two_names_for_one_sound() {
    let clips = digits(|word, _| ["one", "six", "two"].contains(&word));
    let rename = |(index, clip): (usize, &Clip)| match clip.label().as_str() {
        "two" if index % 2 == 0 => relabelled(clip, "too"),
        _ => clip.clone(),
    };
    let corpus: Corpus = clips.iter().enumerate().map(rename).collect();
    for emission in [EmissionKind::Discrete, EmissionKind::Gaussian] {
        let trainer = Trainer::new()
            .with_emission(emission)
            .with_augmentation(false);
        let inspection = Inspection::of(&trainer.train(&corpus).unwrap().model).unwrap();
        assert_eq!(inspection.confusable[0].words, ["too", "two"], "{emission}");
        assert!(inspection.training_curve.first() < inspection.training_curve.last());
        for word in &inspection.word_models {
            let ratio = word.state_durations.iter().sum::<f64>() / word.duration;
            assert!((ratio - 1.0).abs() < 1e-6, "{word:?}");
        }
    }
}
