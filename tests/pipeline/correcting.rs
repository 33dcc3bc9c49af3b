//! False alarms that are marked, words that are removed, and thresholds that are stored.

use sayso::corpus::Clip;
use sayso::{Corpus, EmissionKind, Model, Recognition, Recognizer, Trainer};

use crate::support::{KINDS, clips, is_taught, model, remade, sayso, strangers};

fn heard(model: &Model, clip: &Clip) -> Recognition {
    Recognizer::new(model)
        .recognize(&clip.load().unwrap())
        .unwrap()
}

fn reopened(model: &Model) -> Model {
    Model::from_bytes(&model.to_bytes()).unwrap()
}

#[test]
fn a_marked_sound_is_refused_after_adapting_or_retraining_and_other_voices_are_not() {
    let before = model(EmissionKind::Discrete);
    // No false alarm is harder to refuse than a clip of the word itself.
    let alarm = (strangers().into_iter())
        .find(|clip| heard(before, clip).confidence > 0.9)
        .unwrap();
    let marked = Clip::from_audio("marked", alarm.load().unwrap(), "_unknown_");
    let softer = remade(&alarm.load().unwrap(), |samples| {
        [0.0; 123]
            .iter()
            .chain(samples)
            .map(|sample| sample / 3.0)
            .collect()
    });
    let again = Clip::from_audio("again", softer, "_unknown_");
    assert!(heard(before, &again).word.is_some());

    let corpus = Corpus::from_clips(vec![marked.clone()]);
    let adapted = reopened(&Trainer::new().adapt(before, &corpus).unwrap().model);
    let mut all = clips(|word, voice| is_taught(word) && voice % 4 == 1);
    all.push(marked);
    let retrained = Trainer::new()
        .train(&Corpus::from_clips(all))
        .unwrap()
        .model;
    for after in [&adapted, &retrained] {
        assert_eq!(
            (after.counterexamples(), heard(after, &again).confidence),
            (1, 0.0)
        );
    }
    let others = strangers()
        .into_iter()
        .filter(|own| own.label() != alarm.label());
    others.for_each(|clip| assert_eq!(heard(&adapted, &clip), heard(before, &clip)));
    let twice = Trainer::new().adapt(&adapted, &corpus).unwrap().model;
    assert_eq!(twice.counterexamples(), 1);
}

#[test]
fn a_removed_word_is_gone_and_the_others_score_as_before() {
    for kind in KINDS {
        let before = model(kind);
        let after = reopened(&before.without_words(["one", "six"]).unwrap());
        assert!(after.words().eq(["seven", "two", "zero"]));
        let clip = &strangers()[0];
        let old = heard(before, clip).alternatives;
        for new in heard(&after, clip).alternatives {
            let old = old.iter().find(|own| own.word == new.word).unwrap();
            assert!(
                (new.log_likelihood - old.log_likelihood).abs() < 1e-6,
                "{kind}"
            );
        }
        let error = after.without_words(after.words()).unwrap_err();
        assert!(error.to_string().contains("no word left"), "{error}");
    }
}

#[test]
fn stored_thresholds_hold_until_another_is_given() {
    let folder = tempfile::tempdir().unwrap();
    let (path, before) = (folder.path(), model(EmissionKind::Discrete));
    before.save(path.join("old")).unwrap();
    for word in ["two", "zero"] {
        let is_sure = |clip: &Clip| {
            heard(before, clip).word.as_deref() == Some(word) && clip.label().as_str() == word
        };
        let clip = strangers().into_iter().find(is_sure).unwrap();
        std::fs::create_dir_all(path.join("clips").join(word)).unwrap();
        clip.load()
            .unwrap()
            .write_wav(path.join(format!("clips/{word}/a.wav")))
            .unwrap();
    }
    let outcome = sayso(
        path,
        "adapt -m old --threshold 1 --threshold two=0.2 --remove six -o new",
    );
    assert_eq!(outcome.code, 0, "{}", outcome.stderr);
    let words = |options: &str| {
        let lines = sayso(
            path,
            &format!("recognize clips/two/a.wav clips/zero/a.wav --json {options}"),
        )
        .json();
        Vec::from_iter(
            lines
                .iter()
                .map(|line| line["word"].as_str().unwrap_or("-").to_owned()),
        )
    };
    assert_eq!(words("-m new"), ["two", "-"]);
    assert_eq!(words("-m new --threshold 0.1"), ["two", "zero"]);
    assert_eq!(
        sayso(path, "evaluate -m new clips --json").json()[0]["accuracy"],
        0.5
    );
    let report = &sayso(path, "evaluate -m new clips --listen --compare old --json").json()[0];
    assert!(
        report["misses"] == 1 && report["comparison"]["misses"] == 0,
        "{report}"
    );
    for (options, expected) in [
        ("--threshold six=0.5", "no word \"six\""),
        ("--threshold 2", "from 0 to 1"),
    ] {
        let outcome = sayso(path, &format!("adapt -m new {options} -o newer"));
        assert!(
            outcome.code != 0 && outcome.stderr.contains(expected),
            "{}",
            outcome.stderr
        );
    }
}
