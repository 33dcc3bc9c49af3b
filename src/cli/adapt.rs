//! `sayso adapt`

use std::path::PathBuf;

use sayso::corpus::Purpose;
use sayso::files::Output;

use super::options::{Learning, load_model};
use super::print::{Failure, Printer};
use super::reading::Reading;
use super::train::learn;

/// Fit a model to a voice from a few clips, or add words to it
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  sayso adapt -m digits.sayso my-digits -o mine.sayso
  sayso adapt my-words -o more-commands.sayso      Add words to the built-in model")]
pub struct Arguments {
    /// Clips of known words, of new words, or of both
    #[arg(required = true)]
    corpus: Vec<PathBuf>,
    /// The model to start from [default: the built-in English commands]
    #[arg(short, long)]
    model: Option<PathBuf>,
    /// The model file to write
    #[arg(short, long, value_name = "NEW")]
    output: PathBuf,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    learning: Learning,
}

pub fn run(arguments: Arguments, printer: Printer) -> Result<(), Failure> {
    let model = load_model(arguments.model.as_deref())?;
    let (purpose, strict) = (Some(Purpose::Training), arguments.learning.strict);
    let corpus = arguments
        .reading
        .open(&arguments.corpus, purpose, strict, printer)?;
    let output = Output::prepare(
        &arguments.output,
        corpus.files().into_iter().chain(arguments.model.as_deref()),
    )?;
    learn(
        arguments.learning.trainer(),
        |trainer| trainer.adapt(&model, &corpus),
        corpus.warnings(),
        &output,
        printer,
    )?;
    Ok(())
}
