//! Corpora as people really make them: several takes in a file, and some words far rarer than others.

use sayso::corpus::Clip;
use sayso::{Audio, Corpus, Trainer};

use crate::support::{KINDS, accuracy, clips, is_taught, joined, remade, strangers};

fn in_one_file(parts: &[Clip], label: &str) -> Clip {
    Clip::from_audio(label, joined(parts, 0.4), label)
}

#[test]
fn a_file_of_several_takes_is_split_and_said_to_be() {
    let takes = clips(|word, voice| is_taught(word) && voice % 6 == 1);
    let files = takes
        .chunks(3)
        .map(|takes| in_one_file(takes, takes[0].label().as_str()));
    let trained = Trainer::new().train(&files.collect()).unwrap();
    assert_eq!(trained.model.training().clips, takes.len());
    assert!(trained.warnings[0].contains("20 files hold several takes, and were split into 60"));
    assert!(accuracy(&trained.model, &takes) > 0.98);
}

#[test]
fn takes_are_split_though_one_is_far_shorter() {
    let takes = clips(|word, voice| word == "one" && voice == 1);
    let hurried = remade(&takes[2].load().unwrap(), |samples| {
        // Leaving out stretches of 20 ms keeps the pitch and the formants.
        let pieces = samples.chunks(320).enumerate();
        let kept = pieces.filter(|(index, _)| index % 5 < 2);
        kept.flat_map(|piece| piece.1.to_vec()).collect()
    });
    let hurried = Clip::from_audio("hurried", hurried, "one");
    let file = in_one_file(&[takes[0].clone(), takes[1].clone(), hurried], "one");
    let trained = Trainer::new().train(&Corpus::from_clips(vec![file]));
    assert_eq!(trained.unwrap().model.training().clips, 3);
}

#[test]
fn a_phrase_with_a_pause_is_not_split_but_its_takes_are() {
    let phrase = |words: &str, voice: usize, take: usize| -> Vec<Clip> {
        let said = |name| clips(|word, own| word == name && own == voice).remove(take);
        words.split(' ').map(said).collect()
    };
    let mut files = Vec::new();
    for words in ["one two", "six seven", "two two"] {
        files.extend((0..4).map(|voice| in_one_file(&phrase(words, voice, 0), words)));
    }
    let trained = Trainer::new().train(&Corpus::from_clips(files)).unwrap();
    assert_eq!(
        (trained.model.training().clips, trained.warnings.len()),
        (12, 0)
    );

    let takes = [0, 1, 2].map(|take| in_one_file(&phrase("one six", 1, take), "one six"));
    let file: Audio = joined(&takes, 1.0);
    let corpus = Corpus::from_clips(vec![Clip::from_audio("takes", file, "one six")]);
    assert_eq!(
        Trainer::new()
            .train(&corpus)
            .unwrap()
            .model
            .training()
            .clips,
        3
    );
}

#[test]
fn a_rare_word_holds_its_own_beside_frequent_ones() {
    let heard = Vec::from_iter(
        strangers()
            .into_iter()
            .filter(|clip| clip.label().as_str() == "seven"),
    );
    for kind in KINDS {
        let [even, uneven] = [4, 23].map(|voices| {
            let is_used = |word: &str, voice: usize| {
                !voice.is_multiple_of(6) && voice <= if word == "seven" { 4 } else { voices }
            };
            let corpus = Corpus::from_iter(
                clips(|word, voice| is_taught(word) && is_used(word, voice))
                    .into_iter()
                    .step_by(3),
            );
            accuracy(
                &Trainer::new()
                    .with_emission(kind)
                    .train(&corpus)
                    .unwrap()
                    .model,
                &heard,
            )
        });
        assert!(
            even > 0.5 && uneven >= even - 0.05,
            "{kind}: {even} and {uneven}"
        );
    }
}
