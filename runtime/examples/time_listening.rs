//! Times a model on a file of 16-bit samples at 16 kHz. `benches/platforms.py` runs it.

use std::error::Error;
use std::time::Instant;

use sayso_runtime::{Listener, Model, Recognizer};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let [model, samples, flags @ ..] = &arguments[..] else {
        return Err("usage: time_listening MODEL SAMPLES [--without-avx2]".into());
    };
    match flags {
        [] => {}
        #[cfg(target_arch = "x86_64")]
        [flag] if flag == "--without-avx2" => sayso_runtime::internal::simd::forgo_avx2(true),
        _ => return Err(format!("{flags:?} means nothing here").into()),
    }
    let sample = |&pair: &[u8; 2]| f32::from(i16::from_le_bytes(pair)) / 32_768.0;
    let samples = Vec::from_iter(std::fs::read(samples)?.as_chunks().0.iter().map(sample));
    let model = Model::from_bytes(&std::fs::read(model)?)?;
    let mut listener = Listener::for_model(&Recognizer::new(&model), 16_000)?;

    let start = Instant::now();
    let events = [listener.push(&samples)?, listener.finish()?].concat();
    let words = Vec::from_iter(events.into_iter().filter_map(|event| event.word));
    println!("{} {}", start.elapsed().as_secs_f64(), words.join(" "));
    Ok(())
}
