//! Any bytes as the script of a stream: repeated words, bursts, silence and broken samples.

#![no_main]

#[path = "../../tests/listen/script.rs"]
mod script;

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use sayso::{Model, Recognizer};

static RECOGNIZER: LazyLock<Recognizer> = LazyLock::new(|| {
    let model = Model::from_bytes(include_bytes!("../../models/digits.sayso"));
    Recognizer::new(&model.unwrap())
});

fuzz_target!(|bytes: &[u8]| {
    if let [mode, chunk, steps @ ..] = bytes {
        let samples = script::render(steps.as_chunks().0);
        let mut listener = script::listener(&RECOGNIZER, *mode);
        script::checked_events(&mut listener, &samples, 1 + usize::from(*chunk).pow(2));
    }
});
