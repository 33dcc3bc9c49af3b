//! Loops, grammars and bigrams, through the library.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;
use sayso::files::Text;
use sayso::listen::{Event, Listener};
use sayso::sequence::Decoder;

use crate::support::*;

const NUMBER: [&str; 5] = ["four", "one", "one", "seven", "zero"];

fn text(content: &str) -> Text {
    Text::from_bytes(content.as_bytes(), "the text").unwrap()
}

fn decode(decoder: &Decoder, scene: &Scene) -> Vec<String> {
    decoder
        .decode(&scene.audio())
        .unwrap()
        .into_iter()
        .map(|word| word.word)
        .collect()
}

#[test]
fn words_and_times_are_found_with_or_without_pauses() {
    let decoder = Decoder::connected(&recognizer()).unwrap();
    for gap in [0.0, 0.1, 1.5] {
        let scene = Scene::of(&NUMBER, gap).in_a_room();
        assert_eq!(decode(&decoder, &scene), NUMBER, "gaps of {gap} s");
        for (word, (start, end)) in decoder
            .decode(&scene.audio())
            .unwrap()
            .iter()
            .zip(&scene.spans)
        {
            assert!(
                (word.start - start).abs() < 0.12 && (word.end - end).abs() < 0.12,
                "{word:?} for {start} to {end}"
            );
        }
    }
}

#[test]
fn noise_and_silence_hold_no_words() {
    let grammar = Decoder::grammar(&recognizer(), &text("public <s> = one two;")).unwrap();
    for decoder in [grammar, Decoder::connected(&recognizer()).unwrap()] {
        for time in [0.1, 3.0] {
            assert!(decode(&decoder, &Scene::default().pause(time)).is_empty());
            assert!(
                decode(&decoder, &Scene::default().pause(time).over(hiss(-30.0, 3))).is_empty()
            );
        }
    }
}

#[test]
fn a_grammar_gives_only_its_own_sentences() {
    let grammar = text("public <s> = four <digit>+ [zero] | two two two; <digit> = one | seven;");
    let decoder = Decoder::grammar(&recognizer(), &grammar).unwrap();
    assert_eq!(decode(&decoder, &Scene::of(&NUMBER, 0.0)), NUMBER);

    let other = Scene::of(&["five", "six"], 0.1);
    assert!(decode(&decoder, &other).is_empty());
    let forced = decode(
        &Decoder::grammar(&recognizer().with_threshold(0.0).unwrap(), &grammar).unwrap(),
        &other,
    );
    assert!(forced[0] == "four" || forced == ["two"; 3], "{forced:?}");
}

#[test]
fn weights_and_example_sentences_settle_what_the_sound_leaves_open() {
    // Two words learned from the very same clips.
    let folder = tempfile::tempdir().unwrap();
    for (name, word) in [
        ("to", "two"),
        ("too", "two"),
        ("one", "one"),
        ("six", "six"),
    ] {
        for speaker in ["m1", "m2", "m3", "m4"] {
            Scene::default()
                .sound(&take(word, speaker, 1))
                .save(folder.path(), &format!("{name}_{speaker}_1.wav"));
        }
    }
    let recognizer = sayso::Recognizer::new(&train(folder.path()))
        .with_threshold(0.0)
        .unwrap();
    let scene = Scene::of(&["one", "two", "six", "two"], 0.05);
    for (first, second) in [("to", "too"), ("too", "to")] {
        let examples = text(&format!("one {first} six {second}\n").repeat(1_000));
        let grammar = text(&format!(
            "public <s> = one (/1e6/ {first} | /1/ {second}) six (/1/ {first} | /1e6/ {second});"
        ));
        for decoder in [
            Decoder::bigram(&recognizer, &examples),
            Decoder::grammar(&recognizer, &grammar),
        ] {
            assert_eq!(
                decode(&decoder.unwrap(), &scene),
                ["one", first, "six", second]
            );
        }
    }
}

#[test]
fn only_allowed_words_are_decoded() {
    let recognizer = recognizer()
        .with_words(["one", "four"])
        .unwrap()
        .with_threshold(0.0)
        .unwrap();
    let words = decode(
        &Decoder::connected(&recognizer).unwrap(),
        &Scene::of(&NUMBER, 0.1),
    );
    assert!(words.len() >= 3 && words.iter().all(|word| word == "one" || word == "four"));
    let refusal = Decoder::grammar(&recognizer, &text("public <s> = one two;")).unwrap_err();
    assert!(refusal.to_string().contains("no sentence that can be said"));
}

#[test]
fn a_large_grammar_takes_a_long_clip() {
    let grammar = text(&format!(
        "public <s> = {} two;",
        "one seven | ".repeat(1_000)
    ));
    let scene = Scene::of(&["one", "seven"], 0.1).pause(15.0).in_a_room();
    let decoder = Decoder::grammar(&recognizer(), &grammar).unwrap();
    assert_eq!(decode(&decoder, &scene), ["one", "seven"]);
}

#[test]
fn a_recording_of_many_windows_is_decoded_whole() {
    let words = NUMBER.repeat(130);
    assert_eq!(
        decode(
            &Decoder::connected(&recognizer()).unwrap(),
            &Scene::of(&words, 0.15)
        ),
        words
    );
}

#[test]
fn a_listener_gives_an_event_for_each_word_of_each_sentence() {
    let sentence = Scene::of(&NUMBER, 0.05).samples;
    let scene = Scene::default()
        .sound(&sentence)
        .pause(1.5)
        .sound(&sentence)
        .in_a_room();
    for decoder in [
        Decoder::connected(&recognizer()),
        Decoder::grammar(&recognizer(), &text("public <s> = four one* seven zero;")),
        Decoder::bigram(&recognizer(), &text("four one seven\nzero")),
    ] {
        let mut listener = Listener::for_sequences(&decoder.unwrap(), RATE).unwrap();
        let events = hear(&mut listener, &scene.samples, 123);
        assert_eq!(words_of(&events), NUMBER.repeat(2));
        assert!((events[5].start - scene.spans[1].0).abs() < 0.15);
        assert!((0..10).all(|index| events[index].ends_utterance == (index % 5 == 4)));
        assert_eq!(hear(&mut listener, &scene.samples, usize::MAX), events);
    }
}

#[test]
fn a_listener_loses_no_word_of_speech_that_never_pauses() {
    let words = NUMBER.repeat(25);
    let mut listener =
        Listener::for_sequences(&Decoder::connected(&recognizer()).unwrap(), RATE).unwrap();
    assert_eq!(
        words_of(&hear(
            &mut listener,
            &Scene::of(&words, 0.05).samples,
            4_000
        )),
        words
    );
}

fn listen_under(grammar: &str, scene: Scene) -> Vec<Event> {
    let decoder = Decoder::grammar(&recognizer(), &text(grammar)).unwrap();
    let mut listener = Listener::for_sequences(&decoder, RATE).unwrap();
    hear(&mut listener, &scene.in_a_room().samples, 1_000)
}

#[test]
fn an_unfinished_sentence_waits_two_seconds_for_the_rest() {
    let heard = |pause: f64| {
        let [first, rest] = [["four", "one"], ["seven", "zero"]].map(|own| Scene::of(&own, 0.05));
        let scene = first.pause(pause).sound(&rest.samples).pause(3.0);
        listen_under("public <s> = four one seven zero;", scene)
    };
    for pause in [0.3, 0.9, 1.8] {
        assert_eq!(
            words_of(&heard(pause)),
            ["four", "one", "seven", "zero"],
            "{pause} s"
        );
    }
    assert_eq!(words_of(&heard(2.3)), ["?", "?"]);
}

#[test]
fn a_long_sentence_is_heard_whole_or_rejected_for_its_length() {
    let heard = |repeats: usize| {
        let scene = Scene::of(&NUMBER.repeat(repeats), 0.1);
        let seconds = seconds(scene.samples.len());
        (
            seconds,
            listen_under(
                "public <s> = (four | one | seven | zero)+;",
                scene.pause(1.0),
            ),
        )
    };
    let (seconds, events) = heard(9);
    assert!(
        seconds > 21.0 && events.iter().filter(|own| own.intent.is_some()).count() == 1,
        "{seconds} s"
    );
    assert_eq!(words_of(&events), NUMBER.repeat(9));
    let (_, events) = heard(16);
    assert!(
        words_of(&events) == ["?"] && events[0].too_long,
        "{events:?}"
    );
}

const GRAMMAR: &str = "#JSGF V1.0;\ngrammar g; /* pin */\npublic <s> = /2/ <d>+ [zero] | /0.5/ \"one\" (two | six)* <s>;\n<d> = four | <NULL> | nine <g.d>; // end\n";
const SENTENCES: &str = "# numbers\n<s> one two </s>\nFour, one; seven.\r\n\nzero\n";

proptest! {
    #![proptest_config(ProptestConfig { cases: 1_000, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn damaged_text_gives_a_decoder_or_a_message_that_names_the_file(
        is_grammar: bool,
        edits in prop::collection::vec(any::<(u8, Index, Index, u8)>(), 1..4),
    ) {
        let mut bytes = if is_grammar { GRAMMAR } else { SENTENCES }.as_bytes().to_vec();
        for (kind, at, from, byte) in edits {
            let (at, from) = (at.index(bytes.len()), from.index(bytes.len()));
            match kind % 4 {
                0 => bytes[at] = byte,
                1 => bytes.truncate(at + 1),
                2 => bytes.insert(at, bytes[from]),
                _ => bytes = [&bytes[..=at], &bytes[from..]].concat(),
            }
        }
        let build = if is_grammar { Decoder::grammar } else { Decoder::bigram };
        let text = Text::from_bytes(&bytes, "the text").map_err(sayso::Error::from);
        match text.and_then(|text| build(&recognizer(), &text)) {
            Ok(decoder) => prop_assert!(decoder.decode(&Scene::default().pause(0.3).in_a_room().audio()).is_ok()),
            Err(error) => {
                let message = error.to_string();
                prop_assert!(message.starts_with("the text") && !message.contains(char::is_control), "{}", message);
            }
        }
    }
}
