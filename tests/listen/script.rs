//! Streams made from a few bytes, and what must hold of the events of any stream. The fuzz target
//! `stream` uses this too.

use std::sync::LazyLock;

use sayso::files::Text;
use sayso::listen::{Event, Listener};
use sayso::sequence::Decoder;
use sayso::{Audio, Recognizer};

const RATE: usize = 16_000;

static WORDS: LazyLock<[Vec<f32>; 2]> = LazyLock::new(|| {
    [
        &include_bytes!("../../training-data/six/six_m3_1.flac")[..],
        &include_bytes!("../../training-data/nine/nine_m1_1.flac")[..],
    ]
    .map(|bytes| {
        let audio = Audio::from_bytes(bytes, "a word", &Default::default()).unwrap();
        let samples = audio.resampled(RATE as u32).unwrap().samples().to_vec();
        let is_loud = |sample: &f32| sample.abs() > 0.01;
        let (first, last) = (
            samples.iter().position(is_loud),
            samples.iter().rposition(is_loud),
        );
        samples[first.unwrap()..last.unwrap()].to_vec()
    })
});

/// Each step is a kind of sound, how much of it there is, and how loud it is.
pub fn render(steps: &[[u8; 3]]) -> Vec<f32> {
    let (mut samples, mut state) = (Vec::new(), 1_u32);
    for &[kind, size, loudness] in steps {
        let (size, gain) = (
            usize::from(size),
            10f32.powf(f32::from(loudness) / 64.0 - 3.0),
        );
        let (word, length) = (&WORDS[size % 2], size * size * RATE / 30_000);
        let mut noise = || {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            state as f32 / u32::MAX as f32 - 0.5
        };
        let sound: Vec<f32> = match kind % 8 {
            0 | 1 => vec![0.0; length],
            2 => word.repeat(1 + size / 24),
            3 => word[..word.len() * size / 255].repeat(3),
            4 => (0..length).map(|_| noise()).collect(),
            5 => (0..length)
                .map(|at| noise() * 0.999f32.powi(at as i32))
                .collect(),
            6 => (0..length).map(|at| (at as f32 * 0.2).sin()).collect(),
            _ => [f32::NAN, 3e4, f32::NEG_INFINITY, -1e30, 1.0].repeat(size),
        };
        samples.extend(sound.iter().map(|sample| sample * gain));
    }
    samples
}

/// For commands, spotting, connected words or a grammar.
pub fn listener(recognizer: &Recognizer, mode: u8) -> Listener {
    let any_word = Vec::from_iter(recognizer.model().words()).join(" | ");
    let grammar = format!("public <pair> = <word> <word>; <word> = {any_word};");
    let decoder = match mode % 4 {
        0 | 1 => {
            let listener = Listener::new(recognizer, RATE as u32).unwrap();
            return listener.with_spotting(mode % 4 == 1);
        }
        2 => Decoder::connected(recognizer),
        _ => Decoder::grammar(
            recognizer,
            &Text::from_bytes(grammar.as_bytes(), "pairs").unwrap(),
        ),
    };
    Listener::for_sequences(&decoder.unwrap(), RATE as u32).unwrap()
}

/// The events, which must be in order, lie within the stream, and be the same in chunks as whole.
pub fn checked_events(listener: &mut Listener, samples: &[f32], chunk: usize) -> Vec<Event> {
    let [whole, chunked] = [usize::MAX, chunk].map(|chunk| {
        let pushed = samples
            .chunks(chunk)
            .flat_map(|chunk| listener.push(chunk).unwrap());
        [Vec::from_iter(pushed), listener.finish().unwrap()].concat()
    });
    assert_eq!(chunked, whole);
    assert!(whole.is_sorted_by(|a, b| a.end <= b.start), "{whole:?}");
    for event in &whole {
        let seconds = samples.len() as f64 / RATE as f64;
        assert!(
            0.0 <= event.start && event.start <= event.end && event.end <= seconds,
            "{event:?}"
        );
        assert!((0.0..=1.0).contains(&event.confidence), "{event:?}");
    }
    whole
}
