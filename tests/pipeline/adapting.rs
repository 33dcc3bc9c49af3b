use sayso::corpus::Clip;
use sayso::{Audio, Corpus, Model, Recognizer, Trainer};

use crate::support::{KINDS, accuracy, clips, corpus, is_taught, model, strangers};

#[test]
fn new_words_are_added_and_old_ones_score_as_before() {
    for kind in KINDS {
        let new = |word: &str| ["eight", "three"].contains(&word);
        let adapted = Trainer::new()
            .adapt(
                model(kind),
                &corpus(|word, voice| new(word) && voice % 2 == 1),
            )
            .unwrap()
            .model;
        let adapted = Model::from_bytes(&adapted.to_bytes()).unwrap();
        assert_eq!(
            adapted.words().collect::<Vec<_>>(),
            ["eight", "one", "seven", "six", "three", "two", "zero"]
        );
        assert_eq!(
            (adapted.emission(), adapted.training().adaptations),
            (kind, 1)
        );
        assert!(
            accuracy(&adapted, &clips(|word, voice| new(word) && voice % 6 == 0)) >= 0.85,
            "{kind}"
        );
        assert!(
            accuracy(&adapted, &strangers()) >= accuracy(model(kind), &strangers()) - 0.05,
            "{kind}"
        );

        let score = |model: &Model| {
            let recognizer = Recognizer::new(model).with_words(["zero"]).unwrap();
            recognizer
                .recognize(&strangers()[0].load().unwrap())
                .unwrap()
                .alternatives[0]
                .log_likelihood
        };
        assert!(
            (score(&adapted) - score(model(kind))).abs() < 1e-6,
            "{kind}"
        );
    }
}

#[test]
fn a_rare_new_word_is_compensated_unless_it_is_in_one_voice() {
    let takes = clips(|word, voice| word == "three" && (1..4).contains(&voice));
    let score = |takes: Corpus| {
        let adapted = Trainer::new().adapt(model(KINDS[0]), &takes).unwrap().model;
        let recognizer = Recognizer::new(&adapted).with_words(["three"]).unwrap();
        let heard = recognizer.recognize(&strangers()[0].load().unwrap());
        heard.unwrap().alternatives[0].log_likelihood
    };
    let as_one_voice = takes.iter().map(|clip| clip.clone().with_speaker("one"));
    assert!(score(takes.iter().cloned().collect()) > score(as_one_voice.collect()));
}

#[test]
fn a_strange_voice_is_learned_from_two_takes() {
    // Played half as fast again, a voice lies beyond all that training has heard.
    let squeaky = |clip: &Clip| {
        Clip::from_audio(
            "clip",
            Audio::new(clip.load().unwrap().into_samples(), 12_000).unwrap(),
            clip.label().as_str(),
        )
    };
    let voice: Vec<Clip> = clips(|word, voice| is_taught(word) && voice == 0)
        .iter()
        .map(squeaky)
        .collect();
    let taught: Corpus = voice
        .chunks(3)
        .flat_map(|takes| &takes[..2])
        .cloned()
        .collect();
    let unheard: Vec<Clip> = voice.iter().skip(2).step_by(3).cloned().collect();
    let confidence = |model: &Model| -> f64 {
        let of = |clip: &Clip| {
            Recognizer::new(model)
                .with_words(clip.label().word())
                .unwrap()
                .recognize(&clip.load().unwrap())
                .unwrap()
                .confidence
        };
        unheard.iter().map(of).sum::<f64>() / unheard.len() as f64
    };
    for kind in KINDS {
        let adapted = Trainer::new().adapt(model(kind), &taught).unwrap().model;
        assert_eq!(accuracy(&adapted, &unheard), 1.0, "{kind}");
        assert!(
            confidence(&adapted) > confidence(model(kind)) + 0.2,
            "{kind}"
        );
        assert!(accuracy(&adapted, &strangers()) >= 0.9, "{kind}");
    }
}
