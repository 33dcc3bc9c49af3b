//! Learns the words of a corpus and recognises audio files with them.
//!
//! `cargo run --release --example teach -- training-data training-data/seven/*.flac`

use sayso::{Audio, Corpus, Recognizer, Trainer};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut paths = std::env::args_os().skip(1);
    let corpus = Corpus::open(paths.next().ok_or("give a corpus, and then audio files")?)?;
    let model = Trainer::new().train(&corpus)?.model;

    let recognizer = Recognizer::new(&model);
    for path in paths {
        let heard = recognizer.recognize(&Audio::read(&path)?)?;
        println!(
            "{path:?}: {:?}, confidence {:.2}",
            heard.word, heard.confidence
        );
    }
    Ok(())
}
