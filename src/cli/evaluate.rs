//! `sayso evaluate`

mod shared;

use std::path::{Path, PathBuf};

use sayso::audio::ReadOptions;
use sayso::corpus::MAX_NOISE_SECONDS;
use sayso::evaluate::{Evaluator, Folds, Report};
use sayso::files::Output;
use sayso::{Audio, Corpus, Error, Model, Skipped};

use self::shared::{Shared, needing_folds};
use super::options::{Reading, Recognition, Training};
use super::print::{Failure, Printer, counted, name_of};

/// Measure how well a model works, for whom it fails, and what to do next
#[derive(clap::Args)]
#[command(
    mut_args(needing_folds),
    after_help = "\
Examples:
  sayso evaluate -m my-words.sayso test-clips --html report.html
  sayso evaluate my-words --folds speakers
  sayso evaluate -m new.sayso test.csv --compare old.sayso --min-accuracy 0.95
  sayso evaluate -m my-words.sayso test.csv --noise fan.wav --snr 20,10,0"
)]
pub struct Arguments {
    /// Labelled clips, in any form that `sayso train` takes
    #[arg(required = true)]
    corpus: Vec<PathBuf>,
    #[command(flatten)]
    recognition: Recognition,
    /// Cross-validate: train on all folds but one and test on that, never splitting a speaker
    #[arg(long, value_name = "N|speakers", conflicts_with_all = ["model", "compare"])]
    folds: Option<Folds>,
    /// Also test with this noise mixed in
    #[arg(long, value_name = "FILE")]
    noise: Option<PathBuf>,
    /// The signal-to-noise ratios, in decibels over the whole clip
    #[arg(
        long,
        value_name = "DB,DB",
        value_delimiter = ',',
        default_value = "20,10,0",
        allow_hyphen_values = true,
        requires = "noise"
    )]
    snr: Vec<f64>,
    /// Set another model beside this one, and test whether they differ
    #[arg(long, value_name = "OTHER")]
    compare: Option<PathBuf>,
    /// Find the threshold that keeps false accepts within this share
    #[arg(long, value_name = "0..1", value_parser = parse_share, default_value_t = Evaluator::DEFAULT_FALSE_ACCEPT_RATE)]
    false_accept_rate: f64,
    /// Exit with 1 below this accuracy; a clip that cannot be scored counts as wrong
    #[arg(long, value_name = "0..1", value_parser = parse_share)]
    min_accuracy: Option<f64>,
    /// Write a table of every clip
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    shared: Shared,
    #[command(flatten)]
    training: Training,
}

fn parse_share(text: &str) -> Result<f64, &'static str> {
    let share = match text.strip_suffix('%') {
        Some(percent) => format!("{percent}e-2").parse(),
        None => text.parse(),
    };
    let share = share.ok().filter(|share| (0.0..=1.0).contains(share));
    share.ok_or("give a share from 0 to 1, such as 0.95, or a percentage, such as 95%")
}

pub fn run(arguments: Arguments, printer: Printer) -> Result<(), Failure> {
    let corpus = arguments.reading.open(&arguments.corpus, printer)?;
    let csv = arguments.prepare(arguments.csv.as_deref(), &corpus)?;
    let report = arguments.report(&corpus, printer)?;
    if let Some(csv) = csv {
        csv.write_with(|writer| report.write_csv(writer))?;
    }
    warn(printer, &report.warnings, &report.skipped);
    let printed = printer.result(&report, || &report);
    let summary = &report.figures.summary;
    // A closed pipe must not turn a failed check into success.
    arguments.check_accuracy(summary.correct, summary.clips, report.skipped.len())?;
    printed
}

fn warn(printer: Printer, warnings: &[String], skipped: &[Skipped]) {
    printer.warn_of(warnings);
    printer.warn_of(skipped.iter().map(|one| format!("skipped: {}", one.reason)));
}

impl Arguments {
    /// Checks an output before the work, and that it is none of the inputs.
    fn prepare(&self, path: Option<&Path>, corpus: &Corpus) -> Result<Option<Output>, Failure> {
        let Some(path) = path else { return Ok(None) };
        let named = self.noise.iter().chain(&self.compare).map(PathBuf::as_path);
        let inputs = named.chain(self.recognition.files()).chain(corpus.files());
        Ok(Some(Output::prepare(path, inputs)?))
    }

    fn evaluator(&self, printer: Printer) -> Result<Evaluator, Failure> {
        let mut evaluator = Evaluator::new()
            .with_seed(self.shared.seed)
            .with_strict(self.shared.strict)
            .with_false_accept_rate(self.false_accept_rate)?;
        if let Some(path) = &self.noise {
            let options = ReadOptions::default()
                .with_raw_rate(self.reading.rate)
                .with_max_duration(MAX_NOISE_SECONDS);
            let noise = Audio::read_with(path, &options)?;
            printer.warn_of(noise.warnings());
            evaluator = (evaluator.with_noise(noise, &*self.snr)).map_err(|error| match error {
                Error::Evaluate(_) => Failure::Message(error.naming(&name_of(path))),
                _ => error.into(),
            })?;
        }
        let bar = printer.progress_bar().with_message("Evaluating");
        Ok(evaluator.with_progress(move |done, total| {
            bar.set_length(total as u64);
            bar.set_position(done as u64);
        }))
    }

    fn report(&self, corpus: &Corpus, printer: Printer) -> Result<Report, Failure> {
        let evaluator = self.evaluator(printer)?;
        let recognizer_of = |model: &Model| self.recognition.recognizer_of(model, printer);
        if let Some(folds) = self.folds {
            let trainer = self.training.trainer();
            return evaluator.cross_validate(corpus, folds, |training| {
                recognizer_of(&trainer.train(training)?.model)
            });
        }
        let recognizer = self.recognition.recognizer(printer)?;
        let other = match &self.compare {
            Some(path) => Some((name_of(path), recognizer_of(&Model::load(path)?)?)),
            None => None,
        };
        let mut report = evaluator.evaluate(&recognizer, corpus)?;
        if let Some((name, other)) = other {
            let theirs = evaluator.evaluate(&other, corpus);
            let theirs = theirs.map_err(|error| Failure::Message(error.naming(&name)))?;
            report.compare_with(&name, &theirs)?;
        }
        Ok(report)
    }

    fn check_accuracy(&self, correct: usize, scored: usize, skipped: usize) -> Result<(), Failure> {
        let accuracy = correct as f64 / (scored + skipped) as f64;
        match self.min_accuracy {
            Some(least) if accuracy < least => {
                let caveat = match skipped {
                    0 => String::new(),
                    _ => format!(
                        ", with {} counted as wrong",
                        counted(skipped, "skipped clip")
                    ),
                };
                Err(Failure::Message(format!(
                    "the accuracy, {accuracy:.4}{caveat}, is below --min-accuracy {least}"
                )))
            }
            _ => Ok(()),
        }
    }
}
