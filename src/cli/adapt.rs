//! `sayso adapt`

use std::path::PathBuf;

use sayso::corpus::Purpose;
use sayso::files::Output;
use sayso::tasks;

use super::options::{Learning, load_model};
use super::print::{Failure, Printer};
use super::reading::Reading;
use super::train::learn;

/// Fit a model to a voice, add or remove words, or teach it its false alarms
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  sayso adapt -m digits.sayso my-digits -o mine.sayso
  sayso adapt my-words -o more-commands.sayso      Add words to the built-in model
  sayso adapt -m wake.sayso marked -o new.sayso    Refuse the sounds in marked/_unknown_
  sayso adapt --remove go --threshold stop=0.8 -o fewer.sayso")]
pub struct Arguments {
    /// Clips of known words, of new words, or of false alarms in _unknown_
    #[arg(required_unless_present_any = ["remove", "threshold"])]
    corpus: Vec<PathBuf>,
    /// Take this word out of the model, before any clips are learned; may be repeated
    #[arg(long, value_name = "WORD")]
    remove: Vec<String>,
    /// Store a threshold for the model, or for one word; may be repeated
    #[arg(long, value_name = "[WORD=]0..1", value_parser = word_and_threshold)]
    threshold: Vec<(Option<String>, f64)>,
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

fn word_and_threshold(text: &str) -> Result<(Option<String>, f64), String> {
    let (word, number) = match text.rsplit_once('=') {
        Some((word, number)) => (Some(word.to_owned()), number),
        None => (None, text),
    };
    let threshold = number.parse().ok().filter(|own| (0.0..=1.0).contains(own));
    let expected = "write a number from 0 to 1, as in 0.8 or stop=0.8";
    Ok((word, threshold.ok_or(expected)?))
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
    let changes = (&*arguments.remove, &*arguments.threshold);
    let work = |trainer| tasks::adapt(&trainer, &model, &corpus, changes);
    learn(
        arguments.learning.trainer(),
        work,
        corpus.warnings(),
        &output,
        printer,
    )?;
    Ok(())
}
