//! `sayso recognize`

mod sequences;

use std::path::PathBuf;

use rayon::prelude::*;
use sayso::files::printable;
use sayso::sequence::Intent;
use sayso::tasks::{Meaning, Sentence, explain, warnings_of_word};
use sayso::{Audio, Recognition};
use serde::Serialize;

pub use self::sequences::{Sequences, only_for_single_words};
use super::options;
use super::print::{Failure, Printer, name_of};

/// Tell which word, or which words, each audio file holds
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  sayso recognize clip.wav
  sayso recognize -m digits.sayso *.flac --top 3
  sayso recognize answer.ogg --words yes,no --json
  sayso recognize -m digits.sayso number.wav --connected
  sayso recognize order.wav --grammar orders.jsgf")]
pub struct Arguments {
    /// Audio files, in any common format
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    recognition: options::Recognition,
    #[command(flatten)]
    sequences: Sequences,
    /// Show the N best words [default: 1, and 5 in JSON]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..), conflicts_with = "sequences")]
    top: Option<u32>,
    #[command(flatten)]
    raw: super::reading::Raw,
}

pub fn run(arguments: Arguments, printer: Printer) -> Result<(), Failure> {
    let recognizer = arguments.recognition.recognizer(printer)?;
    if let Some(decoder) = arguments.sequences.decoder(&recognizer, printer)? {
        if arguments.top.is_some() {
            return Err(only_for_single_words("--top"));
        }
        let decode = |audio: &Audio| Sentence::decode(&decoder, audio);
        let warnings = |audio: &Audio, _: &str| audio.warnings().to_vec();
        return for_each_file(&arguments, printer, warnings, decode, describe_sentence);
    }
    let top = arguments.top.unwrap_or(if printer.json { 5 } else { 1 }) as usize;
    let recognize = |audio: &Audio| {
        let mut recognition = recognizer.recognize(audio)?;
        recognition.alternatives.truncate(top);
        Ok(recognition)
    };
    let warnings = |audio: &Audio, name: &str| warnings_of_word(&recognizer, audio, name);
    for_each_file(&arguments, printer, warnings, recognize, describe)
}

#[derive(Serialize)]
struct Line<'a, T> {
    file: &'a str,
    #[serde(flatten)]
    result: T,
}

/// Works on the files in parallel, and prints their results in order.
fn for_each_file<T: Serialize + Send>(
    arguments: &Arguments,
    printer: Printer,
    warnings_of: impl Fn(&Audio, &str) -> Vec<String> + Sync,
    work: impl Fn(&Audio) -> sayso::Result<T> + Sync,
    describe: impl Fn(&T) -> String,
) -> Result<(), Failure> {
    const BATCH: usize = 256;
    let options = arguments.raw.options();
    let process = |path: &PathBuf| {
        let audio = Audio::read_with(path, &options)?;
        Ok((work(&audio)?, warnings_of(&audio, &name_of(path))))
    };
    let mut failed = false;
    for batch in arguments.files.chunks(BATCH) {
        // One file is not worth starting threads for.
        let outcomes: Vec<sayso::Result<_>> = match batch {
            [path] => vec![process(path)],
            _ => batch.par_iter().map(process).collect(),
        };
        for (path, outcome) in batch.iter().zip(outcomes) {
            let file = &path.to_string_lossy();
            match outcome {
                Ok((result, warnings)) => {
                    printer.warn_of(warnings);
                    printer.result(
                        &Line {
                            file,
                            result: &result,
                        },
                        || format!("{}: {}", name_of(path), describe(&result)),
                    )?;
                }
                Err(error) => {
                    failed = true;
                    let message = explain(&error, &name_of(path));
                    printer.error(&message);
                    if printer.json {
                        printer.result(
                            &Line {
                                file,
                                result: serde_json::json!({ "error": message }),
                            },
                            || "",
                        )?;
                    }
                }
            }
        }
    }
    if failed {
        Err(Failure::Reported)
    } else {
        Ok(())
    }
}

fn describe(recognition: &Recognition) -> String {
    let mut text = match &recognition.word {
        Some(word) => format!(
            "{} (confidence {:.2})",
            printable(word),
            recognition.confidence
        ),
        None => describe_rejection(recognition.heard.as_deref()),
    };
    if recognition.alternatives.len() > 1 {
        for alternative in &recognition.alternatives {
            text += &format!(
                "\n  {:5.1}%  {}",
                100.0 * alternative.probability,
                printable(&alternative.word)
            );
        }
    }
    text
}

fn describe_sentence(
    Sentence {
        words,
        meaning,
        heard,
        ..
    }: &Sentence,
) -> String {
    if words.is_empty() {
        return describe_rejection(heard.as_deref());
    }
    let names: Vec<String> = words.iter().map(|word| printable(&word.word)).collect();
    let mut text = names.join(" ");
    for word in words {
        text += &format!(
            "\n{}",
            timed(&word.word, word.start, word.end, word.confidence)
        );
    }
    if let Some(Meaning::Understood(intent)) = meaning {
        text += &describe_intent(intent);
    }
    text
}

/// With what a verifier `heard` instead, if anything.
pub fn describe_rejection(heard: Option<&str>) -> String {
    match heard {
        Some(heard) => format!("not recognised; heard \"{}\"", printable(heard)),
        None => "not recognised".to_owned(),
    }
}

/// The lines that follow a sentence's words, each after a line break.
pub fn describe_intent(intent: &Intent) -> String {
    let mut text = format!("\n  intent: {}", printable(&intent.name));
    for (slot, value) in &intent.slots {
        text += &format!("\n    {}: {}", printable(slot), printable(value));
    }
    text
}

/// A word with its times, as a line of a table.
pub fn timed(word: &str, start: f64, end: f64, confidence: f64) -> String {
    format!(
        "{start:7.2} to {end:7.2} s  {} (confidence {confidence:.2})",
        printable(word)
    )
}
