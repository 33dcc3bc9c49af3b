use sayso::corpus::Clip;
use sayso::{Audio, EmissionKind, Error, Priors, Recognition, Recognizer};

use crate::support::{KINDS, accuracy_after, clips, hiss, is_taught, model, remade, strangers};

fn recognizer() -> Recognizer {
    Recognizer::new(model(EmissionKind::Discrete))
}

fn say(word: &str) -> Audio {
    clips(|other, voice| other == word && voice == 6)[0]
        .load()
        .unwrap()
}

fn weights(weights: [f64; 5]) -> Priors {
    Priors::Weights(
        ["one", "seven", "six", "two", "zero"]
            .map(String::from)
            .into_iter()
            .zip(weights)
            .collect(),
    )
}

type Change = fn(&[f32]) -> Vec<f32>;

/// Three seconds of a quiet room on each side, with a knock in it.
fn in_a_room(speech: &[f32]) -> Vec<f32> {
    let mut room = hiss(48_000 + speech.len(), 0.003, 0);
    room[4_000..4_080].copy_from_slice(&hiss(80, 0.5, 1));
    room[24_000..]
        .iter_mut()
        .zip(speech)
        .for_each(|(room, speech)| *room += speech);
    room
}

#[test]
fn the_front_end_stands_up_to_bad_recordings() {
    let changes: [(&str, Change); 6] = [
        ("quiet", |speech| {
            speech.iter().map(|sample| sample * 0.005).collect()
        }),
        ("offset", |speech| {
            speech.iter().map(|sample| sample * 0.5 + 0.3).collect()
        }),
        ("clipped", |speech| {
            speech
                .iter()
                .map(|sample| (sample * 4.0).clamp(-1.0, 1.0))
                .collect()
        }),
        ("thin microphone", |speech| {
            speech
                .windows(2)
                .map(|pair| (pair[1] - 0.8 * pair[0]) / 2.0)
                .collect()
        }),
        ("digital silence around", |speech| {
            [&[0.0; 30_000], speech, &[0.0; 9_000]].concat()
        }),
        ("in a room", in_a_room),
    ];
    for (kind, (name, change)) in KINDS
        .into_iter()
        .flat_map(|kind| changes.map(|change| (kind, change)))
    {
        let accuracy = accuracy_after(model(kind), &strangers(), |audio| remade(&audio, change));
        assert!(accuracy >= 0.9, "{kind}, {name}: {accuracy}");
    }
}

#[test]
fn a_click_is_no_word_whatever_it_rings_like() {
    let recognizer = Recognizer::new(&sayso::Model::builtin());
    for (seed, hz) in (0..).zip([300.0, 700.0, 1_100.0, 2_500.0]) {
        let mut samples = hiss(16_000, 0.001, seed);
        for (n, rattle) in hiss(2_000, 0.2, seed).into_iter().enumerate() {
            let ring = 0.5 * (std::f32::consts::TAU * hz * n as f32 / 16e3).sin();
            samples[6_000 + n] += (ring + rattle) * (-(n as f32) / 200.0).exp();
        }
        let heard = recognizer.recognize(&Audio::new(samples, 16_000).unwrap());
        assert_eq!(heard.unwrap().confidence, 0.0, "{hz} Hz");
    }
}

#[test]
fn silence_and_noise_are_rejected_but_still_ranked() {
    let hum = (0..8_000).map(|n| (n as f32 * 0.04).sin() / 3.0).collect();
    let burst = [
        hiss(3_000, 0.001, 1),
        hiss(2_000, 0.5, 2),
        hiss(3_000, 0.001, 3),
    ]
    .concat();
    for samples in [
        vec![0.0; 8_000],
        vec![0.5; 8_000],
        hiss(8_000, 0.3, 0),
        hiss(200_000, 0.3, 0),
        hum,
        burst,
    ] {
        for kind in KINDS {
            let heard = Recognizer::new(model(kind))
                .recognize(&Audio::new(samples.clone(), 8_000).unwrap())
                .unwrap();
            assert_eq!(
                (heard.word, heard.alternatives.len()),
                (None, 5),
                "{kind}, {:?}",
                &samples[..2]
            );
        }
    }
}

#[test]
fn most_untaught_words_are_rejected_and_taught_ones_are_not() {
    for kind in KINDS {
        let rejected = |clips: Vec<Clip>| {
            let is_rejected = |clip: &&Clip| {
                Recognizer::new(model(kind))
                    .recognize(&clip.load().unwrap())
                    .unwrap()
                    .word
                    .is_none()
            };
            clips.iter().filter(is_rejected).count() as f64 / clips.len() as f64
        };
        assert!(rejected(strangers()) <= 0.1, "{kind}");
        assert!(
            rejected(clips(|word, voice| !is_taught(word) && voice % 6 == 0)) > 0.5,
            "{kind}"
        );
    }
}

#[test]
fn the_threshold_is_the_line() {
    let confidence = recognizer().recognize(&say("five")).unwrap().confidence;
    let word_at = |threshold| {
        recognizer()
            .with_threshold(threshold)
            .unwrap()
            .recognize(&say("five"))
            .unwrap()
            .word
    };
    assert!(word_at(confidence).is_some() && word_at(confidence.next_up()).is_none());
    assert!(
        recognizer().with_threshold(f64::NAN).is_err() && recognizer().with_threshold(1.1).is_err()
    );
}

#[test]
fn probabilities_follow_bayes_rule() {
    let priors = [1.0, 20.0, 300.0, 4.0, 50.0];
    let Recognition { alternatives, .. } = recognizer()
        .with_priors(&weights(priors))
        .unwrap()
        .recognize(&say("five"))
        .unwrap();
    let prior = |word: &str| {
        priors[model(EmissionKind::Discrete)
            .words()
            .position(|other| other == word)
            .unwrap()]
    };
    let joints: Vec<f64> = alternatives
        .iter()
        .map(|word| {
            (word.log_likelihood - alternatives[0].log_likelihood).exp() * prior(&word.word)
        })
        .collect();
    assert!(joints.is_sorted_by(|a, b| a >= b));
    for (alternative, joint) in alternatives.iter().zip(&joints) {
        assert!((alternative.probability - joint / joints.iter().sum::<f64>()).abs() < 1e-12);
    }
}

#[test]
fn narrowing_and_zero_priors_rule_words_out() {
    let narrowed = recognizer().with_words(["one", " six"]).unwrap();
    let zeroed = recognizer()
        .with_priors(&weights([1.0, 0.0, 1.0, 0.0, 0.0]))
        .unwrap();
    for recognizer in [narrowed, zeroed] {
        assert_eq!(
            recognizer.recognize(&say("six")).unwrap().word.as_deref(),
            Some("six")
        );
        let heard = recognizer.recognize(&say("zero")).unwrap();
        assert_eq!((heard.word, heard.alternatives.len()), (None, 2));
    }
}

#[test]
fn wrong_words_and_priors_are_refused_by_name() {
    let message = |outcome: sayso::Result<Recognizer>| outcome.unwrap_err().to_string();
    assert!(message(recognizer().with_words(["sx"])).contains("no word \"sx\"; it knows \"one\""));
    assert!(message(recognizer().with_words([""; 0])).contains("no word to choose"));
    assert!(
        message(recognizer().with_priors(&Priors::Weights(vec![("one".into(), 1.0)])))
            .contains("leave out \"seven\"")
    );
    assert!(message(recognizer().with_priors(&weights([0.0; 5]))).contains("all zero"));
    assert!(message(recognizer().with_priors(&weights([1.0, -1.0, 1.0, 1.0, 1.0]))).contains("-1"));
}

#[test]
fn clips_too_short_or_too_long_are_errors() {
    assert!(matches!(
        recognizer().recognize(&Audio::new(hiss(700, 0.5, 0), 8_000).unwrap()),
        Err(Error::TooShort { .. })
    ));
    let error = recognizer()
        .recognize(&remade(&say("six"), |word| word.repeat(40)))
        .unwrap_err();
    assert!(error.to_string().contains("listen --input"), "{error}");
}

#[test]
fn an_alignment_runs_left_to_right_where_the_word_is() {
    let speech = say("seven");
    let alignment = model(EmissionKind::Discrete)
        .align(&remade(&speech, in_a_room), "seven")
        .unwrap();
    let spoken: Vec<(usize, usize)> = alignment
        .states
        .iter()
        .enumerate()
        .filter_map(|(frame, state)| Some((frame, (*state)?)))
        .collect();
    assert!(spoken.is_sorted_by_key(|&(_, state)| state) && spoken.len() > 20);
    let word = 2.9..3.1 + speech.duration();
    assert!(
        spoken
            .iter()
            .all(|&(frame, _)| word.contains(&(frame as f64 * alignment.frame_seconds)))
    );
}
