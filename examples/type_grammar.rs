//! Makes a model of a grammar with no clips and no synthesiser, in any language that Whisper has.
//!
//! `cargo run --release --example type_grammar -- lights.jsgf en lights.sayso`

use sayso::{Corpus, Trainer, Verifier};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [grammar, language, model] = &Vec::from_iter(std::env::args().skip(1))[..] else {
        return Err("give a grammar, its language and the model file to write".into());
    };
    let trainer = Trainer::new()
        .with_grammar(sayso::files::read_text(grammar)?.as_str().to_owned())
        .with_verifier(Verifier::open("whisper-tiny")?)
        .with_language(language.clone());
    Ok(trainer
        .train(&Corpus::from_clips(Vec::new()))?
        .model
        .save(model)?)
}
