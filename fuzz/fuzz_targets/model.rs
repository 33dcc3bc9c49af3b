//! Any bytes as a model file, and as its contents under a valid length and checksum.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use sayso::{Audio, Model, Recognizer};

static CHIRP: LazyLock<Audio> = LazyLock::new(|| {
    let sample = |n: u16| (f32::from(n).powi(2) * 1e-3).sin() * f32::from(n) / 1_000.0;
    Audio::new((0..1_000).map(sample).collect(), 8_000).unwrap()
});

fuzz_target!(|bytes: &[u8]| {
    let _ = Model::from_bytes(bytes);
    let Some(contents) = bytes.get(20..bytes.len().saturating_sub(4)) else {
        return;
    };
    let length = (contents.len() as u64).to_le_bytes();
    let version = [bytes[8].clamp(1, 3), 0, 0, 0];
    let mut sealed = [&b"\x89SAYSO\r\n"[..], &version, &length, contents].concat();
    sealed.extend(crc32fast::hash(&sealed).to_le_bytes());
    if let Ok(model) = Model::from_bytes(&sealed) {
        let heard = Recognizer::new(&model).recognize(&CHIRP).unwrap();
        assert!((0.0..=1.0).contains(&heard.confidence));
    }
});
