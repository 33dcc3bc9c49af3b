//! The figures against scikit-learn's, SciPy's and jiwer's, which `reference.py` records.

use sayso::evaluate::{Figures, Prediction, WordErrors};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize)]
struct Clip {
    label: String,
    ranked: Vec<String>,
    confidence: f64,
    speaker: String,
}

fn reference() -> Value {
    serde_json::from_str(include_str!("reference.json")).unwrap()
}

/// Checks every value that `expected` has.
fn assert_agrees(actual: &Value, expected: &Value, place: &str) {
    match expected {
        Value::Object(fields) => {
            for (key, value) in fields {
                let actual = actual
                    .get(key)
                    .unwrap_or_else(|| panic!("{place} lacks {key}"));
                assert_agrees(actual, value, &format!("{place}.{key}"));
            }
        }
        Value::Array(items) => {
            assert_eq!(
                actual.as_array().map(Vec::len),
                Some(items.len()),
                "{place}"
            );
            for (index, item) in items.iter().enumerate() {
                assert_agrees(&actual[index], item, &format!("{place}[{index}]"));
            }
        }
        Value::Number(number) => {
            let gap = actual.as_f64().unwrap_or(f64::NAN) - number.as_f64().unwrap();
            assert!(gap.abs() < 1e-12, "{place}: {actual}, not {expected}");
        }
        _ => assert_eq!(actual, expected, "{place}"),
    }
}

#[test]
fn figures_agree_with_scikit_learn() {
    let reference = reference();
    let clips = Vec::<Clip>::deserialize(&reference["clips"]).unwrap();
    let wanted = reference["wanted_false_accepts"].as_f64().unwrap();
    for (case, threshold) in [
        ("rejecting", 0.5),
        ("not_rejecting", 0.0),
        ("vocabulary_alone", 0.5),
    ] {
        let predictions: Vec<Prediction> = (clips.iter())
            .filter(|clip| case != "vocabulary_alone" || clip.ranked.contains(&clip.label))
            .map(|clip| {
                let ranked = clip.ranked.iter().map(String::as_str);
                let prediction = Prediction::new(&clip.label, ranked, clip.confidence).unwrap();
                prediction.with_speaker(clip.speaker.as_str())
            })
            .collect();
        let figures = Figures::of(&predictions, threshold, wanted);
        assert_agrees(&json!(figures), &reference[case], case);
    }
}

#[test]
fn word_errors_agree_with_jiwer() {
    type Case = (String, String, [usize; 3], f64);
    let cases = Vec::<Case>::deserialize(&reference()["sequences"]).unwrap();
    assert_eq!(cases.len(), 300);
    for (said, heard, counts, rate) in cases {
        let words = |text: &str| {
            text.split_whitespace()
                .map(str::to_owned)
                .collect::<Vec<_>>()
        };
        let errors = WordErrors::between(&words(&said), &words(&heard));
        let found = [errors.substitutions, errors.deletions, errors.insertions];
        assert_eq!(
            (found, errors.rate()),
            (counts, Some(rate)),
            "{said} / {heard}"
        );
    }
}

#[test]
fn rejections_are_counted_apart_from_wrong_words() {
    let predictions = [
        ("yes", 0.9),
        ("no", 0.9),
        ("yes", 0.1),
        ("no", 0.1),
        ("_unknown_", 0.9),
        ("_unknown_", 0.1),
        ("_silence_", 0.1),
        ("maybe", 1.0),
    ]
    .map(|(label, confidence)| Prediction::new(label, ["yes", "no"], confidence).unwrap());
    let expected = json!({
        "clips": 8, "correct": 3, "wrong": 1, "rejected": 2, "false_accepts": 2, "uncounted": 0,
        "vocabulary": {"accuracy": 0.5, "rejection_rate": 0.5},
        "unknown": {"clips": 2, "rejection_rate": 0.5},
        "silence": {"clips": 1, "rejection_rate": 1},
        "other_words": {"clips": 1, "rejection_rate": 0},
        // No threshold rejects a confidence of 1.
        "tradeoff": {"wanted": null},
    });
    assert_agrees(
        &json!(Figures::of(&predictions, 0.5, 0.0)),
        &expected,
        "rejecting",
    );
    let expected =
        json!({"clips": 4, "correct": 2, "wrong": 2, "false_accepts": 0, "uncounted": 4});
    assert_agrees(
        &json!(Figures::of(&predictions, 0.0, 0.0)),
        &expected,
        "not rejecting",
    );
    assert_eq!(Figures::of(&[], 0.5, 0.0).summary.clips, 0);
}
