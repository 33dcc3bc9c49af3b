//! Prints the built-in English commands that the microphone hears, until "stop".
//!
//! `cargo run --release --example listen [DEVICE]`

use sayso::listen::{Input, Listener};
use sayso::{Model, Recognizer};

fn main() -> sayso::Result<()> {
    let mut input = Input::microphone(std::env::args().nth(1).as_deref())?;
    let mut listener = Listener::new(&Recognizer::new(&Model::builtin()), input.sample_rate())?;
    while let Some(samples) = input.next_chunk()? {
        for event in listener.push(samples)? {
            match event.word.as_deref() {
                Some("stop") => return Ok(()),
                Some(word) => println!("{word} at {:.2} s", event.start),
                None => println!("Pardon?"),
            }
        }
        for warning in input.take_warnings() {
            eprintln!("{warning}");
        }
    }
    Ok(())
}
