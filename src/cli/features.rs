//! `sayso features`

use std::path::PathBuf;

use sayso::features::{Format, Mfcc};
use sayso::files::Output;
use sayso::tasks::open_encoder;
use sayso::{Audio, Model};

use super::print::{Failure, Printer, Terminal, counted, name_of};

/// Write an audio file's MFCCs: 13 cepstra with deltas and accelerations, every 10 ms
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  sayso features clip.wav -o clip.npy")]
pub struct Arguments {
    /// An audio file of up to an hour
    audio: PathBuf,
    /// The file to write, whose ending chooses the format
    #[arg(short, long, value_name = "FILE.npy|.csv|.htk")]
    output: PathBuf,
    /// Write an encoder's frames instead, one every 20 ms
    #[arg(long, value_name = "whisper-tiny|whisper-base|PATH")]
    encoder: Option<PathBuf>,
    /// Write the frames of this model's encoder, if it has one
    #[arg(short, long, conflicts_with = "encoder")]
    model: Option<PathBuf>,
    #[command(flatten)]
    raw: super::reading::Raw,
}

pub fn run(arguments: Arguments, printer: Printer) -> Result<(), Failure> {
    let name = name_of(&arguments.output);
    let format = Format::of_path(&arguments.output).ok_or_else(|| {
        Failure::Usage(format!("the output {name} must end in .npy, .csv or .htk"))
    })?;
    let output = Output::prepare(
        &arguments.output,
        [&arguments.audio]
            .into_iter()
            .chain(&arguments.encoder)
            .chain(&arguments.model),
    )?;
    let options = arguments.raw.options().with_max_duration(3_600.0);
    let audio = Audio::read_with(&arguments.audio, &options)?;
    printer.warn_of(audio.warnings());
    let encoder = match (&arguments.encoder, &arguments.model) {
        (Some(name), _) => Some(open_encoder(name, &Terminal::new(printer))?),
        (_, Some(model)) => Model::load(model)?.encoder().cloned(),
        _ => None,
    };
    let frames = (encoder.as_ref())
        .map_or_else(|| Mfcc::of(&audio), |encoder| encoder.frames(&audio))
        .map_err(|error| Failure::Message(error.naming(&name_of(&arguments.audio))))?;
    output.write_with(|writer| match encoder {
        Some(_) => format.write_encoded(&frames, writer),
        None => format.write(&frames, writer),
    })?;

    let summary = serde_json::json!({ "output": arguments.output.to_string_lossy(), "frames": frames.len(), "dimensions": frames.width() });
    printer.result(&summary, || {
        format!(
            "Wrote {} of {} values to {name}",
            counted(frames.len(), "frame"),
            frames.width()
        )
    })
}
