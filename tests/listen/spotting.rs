//! Words amid talk and close together, with MFCCs and behind an encoder.

use sayso::corpus::Clip;
use sayso::listen::{Event, Listener};
use sayso::{Audio, Corpus, Encoder, Recognizer, Trainer};

use crate::support::*;

/// Digits played backwards in another voice: as loud and as lively as speech, but no word.
fn talk(digits: &str) -> Vec<f32> {
    let backwards = |word| take(word, "f2", 1).into_iter().rev();
    digits.split(' ').flat_map(backwards).collect()
}

/// The word is the second sound, with no pause on either side.
fn inside_talk(word: &str) -> Scene {
    Scene::default()
        .pause(1.0)
        .sound(&talk("three zero four two"))
        .sound(&say(word))
        .sound(&talk("four three two zero"))
        .pause(1.0)
}

fn accepted(mut listener: Listener, scene: &Scene) -> Vec<Event> {
    let mut events = hear(&mut listener, &scene.samples, 1_000);
    events.retain(|event| event.word.is_some());
    events
}

fn listener(recognizer: &Recognizer) -> Listener {
    Listener::new(recognizer, RATE).unwrap()
}

fn assert_at(event: &Event, (start, end): (f64, f64)) {
    assert!(
        (event.start - start).abs() < 0.15 && (event.end - end).abs() < 0.15,
        "{event:?} for {start} to {end}"
    );
}

/// Learns some of the digits from the voices `m1` to `m7`.
fn learn(trainer: &Trainer, words: &[&str]) -> Recognizer {
    let is_wanted = |clip: &&Clip| {
        let speaker = clip.speaker().unwrap();
        words.contains(&clip.label().as_str()) && ("m1"..="m7").contains(&speaker)
    };
    let starter = Corpus::open("training-data").unwrap();
    let corpus: Corpus = starter.clips().iter().filter(is_wanted).cloned().collect();
    Recognizer::new(&trainer.train(&corpus).unwrap().model)
}

/// Hears a noisy scene of talk, lone words and a pair in chunks of many sizes.
fn assert_chunks_do_not_matter(recognizer: &Recognizer) {
    let scene = inside_talk("seven")
        .pause(4.0)
        .sound(&say("six"))
        .pause(1.5)
        .sound(&say("one"))
        .pause(0.15)
        .sound(&say("seven"))
        .pause(0.8)
        .sound(&talk("zero two four"))
        .over(hiss(-45.0, 3));
    for spots in [false, true] {
        let mut listener = listener(recognizer).with_spotting(spots);
        let whole = hear(&mut listener, &scene.samples, usize::MAX);
        let expected = if spots { "seven" } else { "six" };
        assert!(words_of(&whole).contains(&expected), "{whole:?}");
        for chunk in [1, 97, 4_097] {
            let chunked = hear(&mut listener, &scene.samples, chunk);
            assert_eq!(chunked, whole, "in {chunk}s, spotting: {spots}");
        }
    }
}

#[test]
fn a_word_inside_talk_is_reported_only_when_spotting() {
    for word in ["seven", "six"] {
        let scene = inside_talk(word).in_a_room();
        assert_eq!(accepted(listener(&recognizer()), &scene), []);
        let keywords = recognizer().with_words(["seven", "six"]).unwrap();
        let spotted = accepted(listener(&keywords).with_spotting(true), &scene);
        assert_eq!(words_of(&spotted), [word], "{spotted:?}");
        assert_at(&spotted[0], scene.spans[1]);
    }
}

#[test]
fn two_commands_in_close_succession_are_both_reported() {
    for pair in [["seven", "two"], ["one", "six"], ["nine", "nine"]] {
        let scene = Scene::default()
            .pause(1.0)
            .sound(&say(pair[0]))
            .pause(0.15)
            .sound(&say(pair[1]))
            .pause(1.0)
            .in_a_room();
        let events = accepted(listener(&recognizer()), &scene);
        assert_eq!(words_of(&events), pair);
        // A word's end may take in a hiss that begins the next.
        for (event, &(start, end)) in events.iter().zip(&scene.spans) {
            let middle = event.start.midpoint(event.end);
            assert!(
                (event.start - start).abs() < 0.15 && middle < end,
                "{event:?}"
            );
        }
    }
}

#[test]
fn a_model_of_one_word_spots_by_default() {
    assert!(!listener(&recognizer()).is_spotting());
    let wake_word = learn(&Trainer::new(), &["seven"]);
    let scene = inside_talk("seven").in_a_room();
    let spotted = accepted(listener(&wake_word), &scene);
    assert_eq!(words_of(&spotted), ["seven"], "{spotted:?}");
    assert_at(&spotted[0], scene.spans[1]);
    assert_eq!(
        accepted(listener(&wake_word).with_spotting(false), &scene),
        []
    );
}

#[test]
fn events_amid_noise_and_talk_do_not_depend_on_the_chunks() {
    assert_chunks_do_not_matter(&recognizer());
}

#[test]
#[ignore = "needs whisper-tiny"]
fn an_encoder_hears_the_same_words_in_any_chunks() {
    const WORDS: [&str; 3] = ["six", "one", "seven"];
    let encoder = Encoder::open("whisper-tiny").unwrap();
    let recognizer = learn(&Trainer::new().with_encoder(encoder), &WORDS);
    let scene = Scene::of(&WORDS, 1.5).in_a_room();
    let events = accepted(listener(&recognizer), &scene);
    assert_eq!(words_of(&events), WORDS);
    for (event, &span) in events.iter().zip(&scene.spans) {
        assert_at(event, span);
    }
    assert_chunks_do_not_matter(&recognizer);
}

#[test]
#[ignore = "needs whisper-tiny"]
fn two_thirds_of_a_wake_phrase_are_not_the_phrase() {
    const PHRASE: [&str; 3] = ["six", "one", "seven"];
    let spoken = |words: &[&str], speaker: &str| {
        let tight = |word: &&str| {
            let samples = take(word, speaker, 1);
            samples[loud_part(&samples, 30.0)].to_vec()
        };
        let samples = Vec::from_iter(words.iter().flat_map(tight));
        Scene::default()
            .pause(0.5)
            .sound(&samples)
            .pause(0.5)
            .in_a_room()
    };
    let taught = |speaker| {
        let audio = Audio::new(spoken(&PHRASE, speaker).samples, RATE).unwrap();
        Clip::from_audio(speaker, audio, "phrase")
    };
    let takes = Corpus::from_iter(["m1", "m2", "m3", "f1", "f3"].map(taught));
    let trainer = Trainer::new().with_encoder(Encoder::open("whisper-tiny").unwrap());
    let recognizer = Recognizer::new(&trainer.train(&takes).unwrap().model);
    for speaker in ["m5", "f2"] {
        let events = [&PHRASE[..], &PHRASE[..2], &PHRASE[1..]]
            .map(|words| accepted(listener(&recognizer), &spoken(words, speaker)).len());
        assert_eq!(events, [1, 0, 0], "{speaker}");
    }
}
