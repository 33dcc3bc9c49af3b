//! End-pointing, through the library.

use sayso::Recognizer;
use sayso::listen::{Event, Listener, Recorder, Take};

use crate::support::*;

const WORDS: [&str; 4] = ["six", "eight", "zero", "three"];

fn events(scene: &Scene) -> Vec<Event> {
    hear(
        &mut Listener::new(&recognizer(), RATE).unwrap(),
        &scene.samples,
        1_000,
    )
}

#[test]
fn each_word_gives_one_event_at_its_time() {
    for scene in [Scene::of(&WORDS, 0.5), Scene::of(&WORDS, 2.0).in_a_room()] {
        let events = events(&scene);
        assert_eq!(words_of(&events), WORDS);
        for (event, (start, end)) in events.iter().zip(&scene.spans) {
            assert!(
                (event.start - start).abs() < 0.06 && (event.end - end).abs() < 0.1,
                "{event:?} for {start} to {end}"
            );
        }
    }
}

#[test]
fn words_at_the_very_start_and_end_are_kept() {
    let alone = Scene::default().sound(&say("seven"));
    assert_eq!(words_of(&events(&alone)), ["seven"]);
    let both = alone.pause(3.0).sound(&say("two")).in_a_room();
    assert_eq!(words_of(&events(&both)), ["seven", "two"]);
}

#[test]
fn events_do_not_depend_on_the_chunks_or_on_an_earlier_stream() {
    let audio = Scene::of(&WORDS, 0.7).in_a_room().audio();
    for rate in [8_000, 16_000, 44_100] {
        let audio = audio.resampled(rate).unwrap();
        let mut listener = Listener::new(&recognizer(), rate).unwrap();
        let whole = hear(&mut listener, audio.samples(), usize::MAX);
        assert_eq!(whole.len(), WORDS.len());
        for chunk in [1, 97, 4_097] {
            assert_eq!(
                hear(&mut listener, audio.samples(), chunk),
                whole,
                "{rate} Hz in {chunk}s"
            );
        }
    }
}

#[test]
fn a_word_is_out_within_400_ms() {
    let scene = Scene::default()
        .pause(1.0)
        .sound(&say("nine"))
        .pause(0.4)
        .in_a_room();
    let mut listener = Listener::new(&recognizer(), RATE).unwrap();
    assert_eq!(words_of(&listener.push(&scene.samples).unwrap()), ["nine"]);
}

#[test]
fn a_word_with_a_faint_ending_is_out_as_soon_and_only_once() {
    let word = say("nine");
    let word = &word[..loud_part(&word, 15.0).end];
    // Like a long "f": 0.2 s of hiss with little bass.
    let white = Vec::from_iter(hiss(-48.0, 3).take(3_200));
    let ending = Vec::from_iter(white.windows(2).map(|pair| pair[1] - pair[0]));
    let scene = Scene::default().pause(1.0).sound(word).sound(&ending);
    let scene = scene.pause(2.0).over(hiss(-70.0, 1));
    let (soon, later) = scene.samples.split_at(RATE as usize * 14 / 10 + word.len());
    let mut listener = Listener::new(&recognizer(), RATE).unwrap();
    let events = listener.push(soon).unwrap();
    assert_eq!(words_of(&events), ["nine"]);
    assert!(events[0].end > scene.spans[1].0 + 0.1, "{events:?}");
    assert_eq!(hear(&mut listener, later, 1_000), []);
}

#[test]
fn a_clear_word_does_not_wait_for_its_echo_to_die() {
    let word = say("nine");
    let mut samples = Scene::default().pause(1.0).sound(&word).pause(2.0).samples;
    // Every 50 ms the sound comes back 2 dB weaker.
    let (dry, mut echo) = (samples.clone(), vec![0.0; samples.len()]);
    for index in 800..samples.len() {
        echo[index] = 0.8 * echo[index - 800] + 0.1 * dry[index - 800];
        samples[index] += echo[index];
    }
    let (soon, later) = samples.split_at(RATE as usize * 14 / 10 + word.len());
    let mut listener = Listener::new(&recognizer(), RATE).unwrap();
    assert_eq!(words_of(&listener.push(soon).unwrap()), ["nine"]);
    assert_eq!(hear(&mut listener, later, 1_000), []);
}

#[test]
fn steps_and_bursts_of_noise_are_no_utterances_and_hide_none() {
    let steps = [
        (-70.0, 3.0),
        (-45.0, 0.6),
        (-70.0, 2.0),
        (-50.0, 4.0),
        (-30.0, 3.0),
        (-65.0, 3.0),
    ];
    let noise = || {
        steps
            .iter()
            .flat_map(|&(level, time)| hiss(level, 2).take((time * 16e3) as usize))
    };
    assert_eq!(events(&Scene::default().pause(15.6).over(noise())), []);

    let scene = Scene::default()
        .pause(6.2)
        .sound(&say("one"))
        .pause(6.5)
        .sound(&say("five"))
        .pause(1.0);
    assert_eq!(words_of(&events(&scene.over(noise()))), ["one", "five"]);
}

#[test]
fn a_pause_inside_a_phrase_does_not_split_it() {
    let phrase = |words: &str, speaker: &str, number: usize, gap: f64| {
        let add = |scene: Scene, word| scene.sound(&take(word, speaker, number)).pause(gap);
        words
            .split(' ')
            .fold(Scene::default().pause(0.3), add)
            .in_a_room()
    };
    let (folder, phrases) = (
        tempfile::tempdir().unwrap(),
        ["one", "one two", "nine six", "four"],
    );
    for words in phrases {
        for (speaker, number) in ["m1", "m2", "m3", "m4"]
            .into_iter()
            .flat_map(|speaker| [(speaker, 2), (speaker, 3)])
        {
            phrase(words, speaker, number, 0.1 * number as f64)
                .save(folder.path(), &format!("{words}_{speaker}_{number}.wav"));
        }
    }
    let recognizer = Recognizer::new(&train(folder.path()))
        .with_threshold(0.0)
        .unwrap();
    let scene = phrases.iter().fold(Scene::default(), |scene, words| {
        scene.sound(&phrase(words, "m3", 1, 0.35).samples)
    });
    assert_eq!(
        words_of(&hear(
            &mut Listener::new(&recognizer, RATE).unwrap(),
            &scene.samples,
            500
        )),
        phrases
    );
}

#[test]
fn endless_talk_and_broken_samples_are_rejected_and_listening_goes_on() {
    let broken = [f32::NAN, f32::INFINITY, -1e30, 0.0].repeat(50);
    let scene = Scene::default()
        .sound(&read("models/talk.ogg")[..30 * RATE as usize])
        .pause(1.0)
        .sound(&broken)
        .pause(1.0)
        .sound(&say("four"));
    let events = events(&scene);
    let accepted: Vec<_> = events
        .iter()
        .filter_map(|event| event.word.as_deref())
        .collect();
    assert_eq!(accepted, ["four"]);
    let reported: f64 = events.iter().map(|event| event.end - event.start).sum();
    assert!(reported > 25.0 && events.is_sorted_by(|a, b| a.end <= b.start));
}

#[test]
fn takes_are_judged_and_hold_the_whole_word() {
    let word = say("six");
    let shouted: Vec<f32> = word.iter().map(|sample| sample * 30.0).collect();
    let scene = Scene::default()
        .pause(6.0)
        .sound(&shouted)
        .pause(1.0)
        .sound(&word.repeat(40))
        .pause(1.0)
        .sound(&word);
    let mut recorder = Recorder::new(RATE).unwrap();
    let takes = [
        recorder.push(&scene.pause(0.5).samples).unwrap(),
        recorder.finish().unwrap(),
    ]
    .concat();
    let [
        Take::Silent,
        Take::Clipped,
        Take::TooLong,
        Take::Good(audio),
    ] = &takes[..]
    else {
        panic!("{} takes of other kinds", takes.len());
    };
    assert!(
        audio
            .samples()
            .windows(word.len())
            .any(|window| window == word)
    );
    assert!(audio.duration() < seconds(word.len()) + 0.7);
}
