//! whisper-tiny on real speech, from five clips a word.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use rand::SeedableRng;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use sayso::corpus::Clip;
use sayso::{Corpus, Encoder, Trainer};

use crate::corpora::words_of;
use crate::support::{accuracy, hiss, remade};

fn five_clips_a_word() -> Vec<Clip> {
    let mut by_word = BTreeMap::<String, Vec<Clip>>::new();
    for clip in words_of("commands/train.csv") {
        let word = clip.label().as_str().to_owned();
        by_word.entry(word).or_default().push(clip);
    }
    let mut rng = StdRng::seed_from_u64(0);
    let draw = |clips: &Vec<Clip>| Vec::from_iter(clips.sample(&mut rng, 5).cloned());
    by_word.values().flat_map(draw).collect()
}

fn accuracy_from(clips: Vec<Clip>) -> f64 {
    let trainer = Trainer::new().with_encoder(Encoder::open("whisper-tiny").unwrap());
    let trained = trainer.train(&Corpus::from_clips(clips)).unwrap();
    assert!(trained.skipped.is_empty(), "{:?}", trained.skipped);
    accuracy(&trained.model, &words_of("commands/dev.csv"))
}

static FROM_TRIMMED_TAKES: LazyLock<f64> = LazyLock::new(|| accuracy_from(five_clips_a_word()));

/// The clip amid five seconds of a quiet room, with a click and a breath on each side.
fn recorded_at_home(clip: &Clip, seed: u64) -> Clip {
    const SECOND: usize = 16_000;
    let audio = remade(&clip.load().unwrap(), |word| {
        let peak = word.iter().map(|sample| sample.abs()).fold(0.0, f32::max);
        let shaped = |length: usize, level: f32, envelope: fn(f32) -> f32| -> Vec<f32> {
            let noise = hiss(length, level * peak, seed).into_iter().enumerate();
            noise
                .map(|(index, sample)| sample * envelope(index as f32 / length as f32))
                .collect()
        };
        let click = shaped(SECOND / 100, 1.0, |time| (-6.0 * time).exp());
        let breath = shaped(SECOND * 2 / 5, 0.08, |time| 4.0 * time * (1.0 - time));
        let mut take = hiss(5 * SECOND, 0.002 * peak, seed + 1);
        for (tenths, sound) in [
            (1, &click[..]),
            (7, &breath),
            (18 + seed as usize % 5, word),
            (39, &breath),
            (48, &click),
        ] {
            for (sample, added) in take[tenths * SECOND / 10..].iter_mut().zip(sound) {
                *sample = (*sample + added).clamp(-1.0, 1.0);
            }
        }
        take
    });
    let take = Clip::from_audio(clip.name(), audio, clip.label().as_str());
    take.with_speaker(clip.speaker().unwrap())
}

#[test]
#[ignore = "needs the corpora in SAYSO_CORPORA, and downloads whisper-tiny"]
fn five_clips_a_word_are_enough_for_strangers() {
    assert!(*FROM_TRIMMED_TAKES >= 0.94, "{}", *FROM_TRIMMED_TAKES);
}

#[test]
#[ignore = "needs the corpora in SAYSO_CORPORA, and downloads whisper-tiny"]
fn long_takes_with_clicks_and_breaths_train_as_well_as_trimmed_ones() {
    let clips = five_clips_a_word();
    let takes = (clips.iter().zip(0..)).map(|(clip, seed)| recorded_at_home(clip, seed));
    let (long, trimmed) = (accuracy_from(takes.collect()), *FROM_TRIMMED_TAKES);
    assert!(long >= trimmed - 0.015, "{long} against {trimmed}");
}

#[test]
#[ignore = "needs the corpora in SAYSO_CORPORA, and downloads whisper-tiny and whisper-base"]
fn pretrained_encoders_are_stored_as_bytes() {
    let corpus = Corpus::from_clips(five_clips_a_word()[4..6].to_vec());
    // They have 8 and 20 million weights. The rest of a model takes under 2 MB.
    for (name, megabytes) in [("whisper-tiny", 10), ("whisper-base", 23)] {
        let trainer = Trainer::new().with_encoder(Encoder::open(name).unwrap());
        let size = trainer.train(&corpus).unwrap().model.to_bytes().len();
        assert!(size < megabytes * 1_000_000, "{name}: {size}");
    }
}
