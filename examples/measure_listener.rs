//! Prints what the listener's built-in weights are fitted on. The scripts in `models/listener` run it.

use std::error::Error;
use std::io::{BufWriter, Write, stdout};

use sayso::audio::ReadOptions;
use sayso::{Audio, Model};
use sayso_runtime::internal::listen::measure;
use sayso_runtime::{Listener, Recognizer};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [kind, model, files @ ..] = &arguments[..] else {
        return Err("usage: measure_listener activity|commands|spotting MODEL FILE...".into());
    };
    let (model, mut output) = (Model::load(model)?, BufWriter::new(stdout()));
    for file in files {
        let audio = Audio::read_with(file, &ReadOptions::default().with_max_duration(3_600.0))?;
        if kind == "activity" {
            // For each file: its steps and their width, and then the values.
            let inputs = measure::activity_inputs(&model, &audio)?;
            let shape = [inputs.len(), inputs.first().map_or(0, Vec::len)].map(|own| own as f32);
            for value in shape.iter().chain(inputs.iter().flatten()) {
                output.write_all(&value.to_le_bytes())?;
            }
        } else {
            let listener = Listener::new(&Recognizer::new(&model), audio.sample_rate())?;
            let trials = measure::trials(listener.with_spotting(kind == "spotting"), &audio)?;
            writeln!(output, "{}", serde_json::to_string(&trials)?)?;
        }
    }
    Ok(output.flush()?)
}
