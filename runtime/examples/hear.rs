//! Prints what a model hears in 16-bit mono samples at 16 kHz, with the runtime alone:
//!
//! ```sh
//! arecord -q -f S16_LE -r 16000 -t raw | cargo run --release -p sayso-runtime --example hear MODEL
//! ```

use std::error::Error;
use std::io::{Read, stdin};

use sayso_runtime::{Event, Listener, Model, Recognizer, Utterance};

/// A fiftieth of a second.
const CHUNK_BYTES: u64 = 640;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os()
        .nth(1)
        .ok_or("usage: hear MODEL < SAMPLES")?;
    let model = Model::from_bytes(&std::fs::read(path)?)?;
    let mut listener = Listener::for_model(&Recognizer::new(&model), 16_000)?;
    let mut bytes = Vec::new();
    while stdin().take(CHUNK_BYTES).read_to_end(&mut bytes)? > 0 {
        let sample = |&pair: &[u8; 2]| f32::from(i16::from_le_bytes(pair)) / 32_768.0;
        print(&listener.push(&Vec::from_iter(bytes.as_chunks().0.iter().map(sample)))?);
        bytes.clear();
    }
    print(&listener.finish()?);
    Ok(())
}

fn print(events: &[Event]) {
    for Utterance { whole, .. } in Utterance::among(events) {
        if let Some(text) = whole.word {
            println!("{:.2} s: {text}", whole.start);
        }
    }
}
