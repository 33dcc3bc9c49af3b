use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use sayso::corpus::Clip;
use sayso::{Audio, Corpus, Error, Recognizer, Stage, Trainer};

use crate::support::{KINDS, accuracy, clips, corpus, hiss, is_taught, model, strangers};

fn small() -> Corpus {
    corpus(|word, voice| ["one", "six"].contains(&word) && voice < 3)
}

#[test]
fn both_kinds_recognise_voices_they_never_heard() {
    for kind in KINDS {
        assert!(accuracy(model(kind), &strangers()) >= 0.95, "{kind}");
        let curve = &model(kind).training().log_likelihoods;
        assert!(curve[curve.len() - 1] > curve[0], "{curve:?}");
    }
}

#[test]
fn the_textbook_settings_work() {
    let trainer = Trainer::new()
        .with_streams(1)
        .with_states(5)
        .with_codes(64)
        .with_discriminative_passes(0)
        .with_augmentation(false);
    let model = trainer
        .train(&corpus(|word, voice| is_taught(word) && voice % 6 != 0))
        .unwrap()
        .model;
    assert!(accuracy(&model, &strangers()) >= 0.85);

    let model = trainer.with_passes(10).train(&small()).unwrap().model;
    let curve = &model.training().log_likelihoods;
    assert!(curve.len() == 7 && curve.is_sorted(), "{curve:?}");
}

#[test]
fn the_seed_alone_decides_the_bytes() {
    let mut corpus = corpus(|word, voice| is_taught(word) && voice < 4);
    corpus.merge(
        clips(|word, _| word == "nine")
            .iter()
            .map(|clip| Clip::from_file(clip.path().unwrap(), "_unknown_"))
            .collect(),
    );
    for kind in KINDS {
        let bytes = |threads: usize, seed: u64| {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            pool.install(|| {
                Trainer::new()
                    .with_emission(kind)
                    .with_seed(seed)
                    .train(&corpus)
                    .unwrap()
                    .model
                    .to_bytes()
            })
        };
        let expected = bytes(1, 7);
        assert!(
            bytes(2, 7) == expected && bytes(5, 7) == expected && bytes(2, 8) != expected,
            "{kind}"
        );
    }
}

#[test]
fn one_or_two_clips_a_word_are_enough() {
    let voice = clips(|word, voice| is_taught(word) && voice == 1);
    for (kind, takes) in KINDS.into_iter().flat_map(|kind| [(kind, 1), (kind, 2)]) {
        let taught = voice
            .chunks(3)
            .flat_map(|word| &word[..takes])
            .cloned()
            .collect();
        let trained = Trainer::new().with_emission(kind).train(&taught).unwrap();
        let unheard: Vec<Clip> = voice.iter().skip(2).step_by(3).cloned().collect();
        assert_eq!(accuracy(&trained.model, &unheard), 1.0, "{kind}, {takes}");
        assert_eq!(
            trained
                .warnings
                .iter()
                .any(|warning| warning.contains("one clip a word")),
            takes == 1
        );
    }
}

#[test]
fn a_vocabulary_of_one_word_rejects_others() {
    for kind in KINDS {
        let model = Trainer::new()
            .with_emission(kind)
            .train(&corpus(|word, voice| word == "seven" && voice % 6 != 0))
            .unwrap()
            .model;
        let accepted = |clips: Vec<Clip>| {
            let is_accepted = |clip: &&Clip| {
                Recognizer::new(&model)
                    .recognize(&clip.load().unwrap())
                    .unwrap()
                    .word
                    .is_some()
            };
            clips.iter().filter(is_accepted).count() as f64 / clips.len() as f64
        };
        assert!(
            accepted(clips(|word, voice| word == "seven" && voice % 6 == 0)) >= 0.9,
            "{kind}"
        );
        assert!(
            accepted(clips(|word, voice| word != "seven" && voice % 6 == 0)) <= 0.25,
            "{kind}"
        );
    }
}

#[test]
fn phrases_with_pauses_stand_beside_their_own_words() {
    let phrase = |words: &[&str], voice: usize, take: usize| {
        let said = |word: &&str| {
            clips(|other, by| other == *word && by == voice)[take]
                .load()
                .unwrap()
                .into_samples()
        };
        let samples = words
            .iter()
            .map(said)
            .collect::<Vec<_>>()
            .join(&[0.0; 1_600][..]);
        Clip::from_audio(
            "phrase",
            Audio::new(samples, 8_000).unwrap(),
            words.join(" "),
        )
    };
    let vocabulary: [&[&str]; 4] = [
        &["two"],
        &["six"],
        &["two", "six", "one"],
        &["two", "one", "six"],
    ];
    let takes = |voices: std::ops::Range<usize>| {
        voices
            .flat_map(|voice| vocabulary.map(|words| phrase(words, voice, voice % 3)))
            .collect::<Vec<_>>()
    };
    let model = Trainer::new()
        .train(&Corpus::from_clips(takes(0..12)))
        .unwrap()
        .model;
    assert!(accuracy(&model, &takes(12..18)) >= 0.9);
}

#[test]
fn the_rate_follows_the_corpus() {
    let at = |rate: u32| -> Corpus {
        let convert = |clip: &Clip| {
            Clip::from_audio(
                "clip",
                clip.load().unwrap().resampled(rate).unwrap().into_owned(),
                clip.label().as_str(),
            )
        };
        small().clips().iter().map(convert).collect()
    };
    for (recorded, chosen) in [
        (8_000, 8_000),
        (11_025, 8_000),
        (16_000, 16_000),
        (44_100, 16_000),
    ] {
        assert_eq!(
            Trainer::new()
                .with_augmentation(false)
                .train(&at(recorded))
                .unwrap()
                .model
                .sample_rate(),
            chosen
        );
    }
}

fn unusable(word: &str) -> Corpus {
    let audio = |samples| Audio::new(samples, 8_000).unwrap();
    let warble = (0..100_000)
        .map(|n| (n as f32 * 0.3).sin() * (n as f32 * 0.002).sin().max(0.0))
        .collect();
    Corpus::from_clips(vec![
        Clip::from_file("missing.wav", word),
        Clip::from_audio("mute.wav", audio(vec![0.0; 8_000]), word),
        Clip::from_audio("blip.wav", audio(hiss(200, 0.5, 0)), word),
        Clip::from_audio("lecture.wav", audio(warble), word),
    ])
}

#[test]
fn unusable_clips_are_named_and_skipped() {
    let corpus: Corpus = [small(), unusable("six")].into_iter().collect();
    let trained = Trainer::new().train(&corpus).unwrap();
    assert_eq!(trained.model.training().clips, small().clips().len());
    assert_eq!(trained.skipped.len(), 4);
    for (skipped, cause) in
        trained
            .skipped
            .iter()
            .zip(["cannot read", "silent", "too short", "may last 10 s"])
    {
        assert!(
            skipped.reason.contains(&skipped.clip) && skipped.reason.contains(cause),
            "{skipped:?}"
        );
    }
    assert!(
        Trainer::new()
            .with_strict(true)
            .train(&corpus)
            .unwrap_err()
            .to_string()
            .contains("missing.wav")
    );
}

#[test]
fn a_word_needs_a_usable_clip() {
    let error = Trainer::new()
        .train(&[small(), unusable("ten")].into_iter().collect())
        .unwrap_err();
    assert!(
        matches!(&error, Error::NoUsableClip { word, .. } if word.contains("ten")),
        "{error}"
    );
    assert!(matches!(
        Trainer::new().train(&Corpus::from_clips(Vec::new())),
        Err(Error::NoWords)
    ));
    assert!(matches!(
        Trainer::new().train(&unusable("_unknown_")),
        Err(Error::NoWords)
    ));
}

#[test]
fn odd_sounds_and_extreme_settings_still_give_a_valid_model() {
    let audio = |samples| Audio::new(samples, 8_000).unwrap();
    let mut click = vec![0.0; 4_000];
    click[2_000] = 1.0;
    let corpus = Corpus::from_clips(vec![
        Clip::from_audio("click", audio(click), "click"),
        Clip::from_audio(
            "tone",
            audio((0..800).map(|n| [0.5, -0.5][n / 4 % 2]).collect()),
            "tone",
        ),
        Clip::from_audio("hiss", audio(hiss(9_000, 0.9, 0)), "hiss"),
        Clip::from_audio("mute", audio(vec![0.0; 8_000]), "_silence_"),
        Clip::from_audio("room", audio(hiss(30_000, 0.01, 1)), "_background_noise_"),
        Clip::from_audio("other", audio(hiss(2_000, 0.1, 2)), "_unknown_"),
    ]);
    let least = Trainer::new()
        .with_states(1)
        .with_codes(2)
        .with_streams(1)
        .with_mixtures(1)
        .with_passes(1)
        .with_augmentation(false);
    let most = Trainer::new()
        .with_states(100)
        .with_codes(256)
        .with_streams(24)
        .with_mixtures(64)
        .with_augmentation(false);
    for (kind, trainer) in KINDS.into_iter().flat_map(|kind| {
        [Trainer::new(), least.clone(), most.clone()].map(|trainer| (kind, trainer))
    }) {
        let model = sayso::Model::from_bytes(
            &trainer
                .with_emission(kind)
                .train(&corpus)
                .unwrap()
                .model
                .to_bytes(),
        )
        .unwrap();
        for clip in corpus.clips() {
            let heard = Recognizer::new(&model)
                .recognize(&clip.load().unwrap())
                .unwrap();
            assert!(
                (0.0..=1.0).contains(&heard.confidence)
                    && heard
                        .alternatives
                        .iter()
                        .all(|word| word.log_likelihood.is_finite())
            );
        }
    }
}

#[test]
fn settings_out_of_range_are_refused() {
    let new = Trainer::new;
    for trainer in [
        new().with_states(0),
        new().with_codes(257),
        new().with_streams(0),
        new().with_passes(0),
        new().with_sample_rate(44_100),
        new().with_holdout(1.0),
        new().with_holdout(f64::NAN),
    ] {
        assert!(
            matches!(trainer.train(&small()), Err(Error::Setting { .. })),
            "{trainer:?}"
        );
    }
}

#[test]
fn held_out_speakers_are_not_learned_from() {
    let trained = Trainer::new()
        .with_holdout(0.25)
        .train(&corpus(|word, voice| is_taught(word) && voice < 8))
        .unwrap();
    let (holdout, record) = (trained.holdout.unwrap(), trained.model.training());
    assert_eq!(
        (
            holdout.speakers.len(),
            holdout.clips,
            record.speakers.len(),
            record.clips
        ),
        (2, 30, 6, 90)
    );
    assert!(
        holdout
            .speakers
            .iter()
            .all(|speaker| !record.speakers.contains(speaker))
    );
    let mut held = clips(|word, _| is_taught(word));
    held.retain(|clip| {
        holdout
            .speakers
            .iter()
            .any(|speaker| clip.speaker() == Some(speaker))
    });
    assert_eq!(holdout.accuracy, accuracy(&trained.model, &held));
}

#[test]
fn every_stage_reports_its_end() {
    let ended = Arc::new(Mutex::new(Vec::new()));
    let log = ended.clone();
    let trainer = Trainer::new().with_progress(move |progress| {
        log.lock()
            .unwrap()
            .extend((progress.done == progress.total).then_some(progress.stage))
    });
    trainer.train(&small()).unwrap();
    assert_eq!(
        *ended.lock().unwrap(),
        [
            Stage::Reading,
            Stage::Preparing,
            Stage::Calibrating,
            Stage::Learning
        ]
    );
}

#[test]
fn training_can_be_cancelled_at_any_stage() {
    let stages = [
        Stage::Reading,
        Stage::Preparing,
        Stage::Calibrating,
        Stage::Learning,
    ];
    for stage in stages {
        let (cancelled, last) = (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(None)));
        let (flag, seen) = (cancelled.clone(), last.clone());
        let trainer = Trainer::new()
            .with_cancellation(cancelled)
            .with_progress(move |progress| {
                flag.fetch_or(progress.stage == stage, Ordering::Relaxed);
                *seen.lock().unwrap() = Some(progress);
            });
        assert!(matches!(trainer.train(&small()), Err(Error::Cancelled)));
        let last = last.lock().unwrap().unwrap();
        assert!(last.stage == stage && last.done <= 1, "{last:?}");
    }
}
