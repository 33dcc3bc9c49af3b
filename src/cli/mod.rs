//! Arguments and printing. Each subcommand is a file, and a few calls of the library.
//!
//! It lies in the library so that the Python package can bring the command too.

mod adapt;
mod completions;
mod evaluate;
mod features;
mod inspect;
mod inspect_model;
mod listen;
mod options;
mod print;
mod reading;
mod recognize;
mod record;
mod serve;
mod train;
mod ui;

use std::ffi::OsString;

use clap::{Parser, Subcommand};

use self::print::{Failure, Printer};

/// Teach a computer your own spoken words, in any language, in seconds, offline
#[derive(Parser)]
#[command(
    name = "sayso",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  sayso ui my-words                          Teach and try words in your browser
  sayso record yes no stop -o my-words       Say each word a few times
  sayso train my-words -o my-words.sayso     Learn them
  sayso listen -m my-words.sayso             Hear them from the microphone
  sayso recognize clip.wav                   Try the built-in English commands"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print results as JSON, one object a line
    #[arg(long, global = true, help_heading = "Global options")]
    json: bool,
    /// Print no progress and no warnings
    #[arg(long, short, global = true, help_heading = "Global options")]
    quiet: bool,
    /// How many threads to use [default: one a core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), help_heading = "Global options")]
    threads: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    Train(train::Arguments),
    Recognize(recognize::Arguments),
    Listen(listen::Arguments),
    Serve(serve::Arguments),
    Record(record::Arguments),
    Ui(ui::Arguments),
    Evaluate(Box<evaluate::Arguments>),
    Adapt(adapt::Arguments),
    Inspect(inspect::Arguments),
    Features(features::Arguments),
    Completions(completions::Arguments),
}

/// Runs a command line, the program's name first, and gives its exit code. It takes over the
/// process: its signals and threads, and its exit on wrong usage.
pub fn main(arguments: Vec<OsString>) -> u8 {
    let Cli {
        command,
        json,
        quiet,
        threads,
    } = Cli::parse_from(arguments);
    let printer = Printer { json, quiet };
    match run(command, threads, printer) {
        Ok(()) => 0,
        Err(failure) => failure.report(printer),
    }
}

fn run(command: Command, threads: Option<u16>, printer: Printer) -> Result<(), Failure> {
    if let Some(threads) = threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
        // The page's work comes from other threads, and would wait for this one for ever.
        let pool = match command {
            Command::Ui(_) => pool.build_global(),
            _ => pool.use_current_thread().build_global(),
        };
        pool.map_err(|error| Failure::Message(format!("cannot start {threads} threads: {error}")))?;
    }
    match command {
        Command::Train(arguments) => train::run(arguments, printer),
        Command::Recognize(arguments) => recognize::run(arguments, printer),
        Command::Listen(arguments) => listen::run(arguments, printer),
        Command::Serve(arguments) => serve::run(arguments, printer),
        Command::Record(arguments) => record::run(arguments, printer),
        Command::Ui(arguments) => ui::run(arguments, printer),
        Command::Evaluate(arguments) => evaluate::run(*arguments, printer),
        Command::Adapt(arguments) => adapt::run(arguments, printer),
        Command::Inspect(arguments) => inspect::run(arguments, printer),
        Command::Features(arguments) => features::run(arguments, printer),
        Command::Completions(arguments) => completions::run(arguments),
    }
}
