//! No sound makes a listener fail, or leaves it deaf.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::script::{checked_events, listener, render};
use crate::support::*;

fn accepted_after(mode: u8, scene: &Scene, chunk: usize, seconds: f64) -> Vec<String> {
    let events = checked_events(&mut listener(&recognizer(), mode), &scene.samples, chunk);
    let later = events.into_iter().filter(|event| event.end > seconds);
    later.filter_map(|event| event.word).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 120, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn words_are_heard_two_seconds_after_any_sound_in_any_chunks(
        steps in prop::collection::vec(any::<[u8; 3]>(), 0..10),
        mode in 0..4_u8,
        chunk in 1..5_000_usize,
    ) {
        let scene = Scene::default().sound(&render(&steps)).pause(2.05);
        let scene = scene.sound(&say("seven")).pause(0.3).sound(&say("six")).pause(0.5).in_a_room();
        prop_assert_eq!(accepted_after(mode, &scene, chunk, scene.spans[1].0), ["seven", "six"]);
    }
}

#[test]
fn a_word_repeated_with_any_gap_gives_that_word_or_nothing() {
    for (gap, repeats) in [(0.0, 70), (0.03, 12), (0.08, 12), (0.2, 12)] {
        let scene = Scene::of(&vec!["six"; repeats], gap).in_a_room();
        let heard = accepted_after(0, &scene, 160, 0.0);
        assert!(
            heard.len() <= repeats && heard.iter().all(|word| word == "six"),
            "{heard:?}"
        );
    }
}

#[test]
fn soft_words_are_heard_after_a_bang_and_from_the_first_second() {
    let soft = Vec::from_iter(say("seven").iter().map(|sample| sample * 0.02));
    let bang = render(&[[5, 100, 255]]);
    for before in [&bang[..], &[]] {
        let start = Scene::default().sound(before).pause(0.1);
        let scene = (0..4).fold(start, |scene, _| scene.pause(0.5).sound(&soft).pause(0.5));
        assert_eq!(
            accepted_after(0, &scene.over(hiss(-85.0, 1)), 160, 0.0),
            ["seven"; 4]
        );
    }
}
