//! `sayso evaluate`

mod outputs;
mod shared;

use std::path::{Path, PathBuf};

use sayso::audio::ReadOptions;
use sayso::corpus::{MAX_NOISE_SECONDS, Purpose};
use sayso::evaluate::{Evaluator, Folds, IntentList};
use sayso::files::Output;
use sayso::sequence::Decoder;
use sayso::tasks::{Choices, listener};
use sayso::{Audio, Corpus, Error, Model, Recognizer};

use self::outputs::{AnyReport, Outputs};
use self::shared::{Shared, needing_folds};
use super::options::{Recognition, Training};
use super::print::{Failure, Printer, listed, name_of};
use super::reading::Reading;
use super::recognize::{Sequences, only_for_single_words};

/// Measure how well a model works, for whom it fails, and what to do next
#[derive(clap::Args)]
#[command(
    mut_args(needing_folds),
    after_help = "\
Examples:
  sayso evaluate -m my-words.sayso test-clips --html report.html
  sayso evaluate my-words --folds speakers
  sayso evaluate -m new.sayso test.csv --compare old.sayso --min-accuracy 0.95
  sayso evaluate -m my-words.sayso test.csv --noise fan.wav --snr 20,10,0
  sayso evaluate -m digits.sayso numbers.csv --connected
  sayso evaluate -m orders.sayso intents.jsonl --grammar orders.jsgf
  sayso evaluate -m my-words.sayso labelled-recordings --listen
  sayso evaluate -m new.sayso recordings --listen --compare old.sayso
  sayso evaluate -m wake.sayso recordings --listen --spot --false-alarms-per-hour 0.5"
)]
pub struct Arguments {
    /// Labelled clips, in any form that `sayso train` takes, or JSON Lines of intents and slots
    #[arg(required = true)]
    corpus: Vec<PathBuf>,
    #[command(flatten)]
    recognition: Recognition,
    #[command(flatten)]
    sequences: Sequences,
    /// Hear each recording whole, as `sayso listen` does, and count misses and false alarms
    #[arg(long, conflicts_with_all = ["folds", "false_accept_rate"])]
    listen: bool,
    /// With --listen: count a word wherever it is said, as `sayso listen --spot` does
    #[arg(long, requires = "listen", conflicts_with_all = ["sequences", "folds", "false_accept_rate"])]
    spot: bool,
    /// With --listen: find the threshold that keeps false alarms within this rate
    #[arg(long, value_name = "N", default_value_t = Evaluator::DEFAULT_FALSE_ALARMS_PER_HOUR, requires = "listen", conflicts_with_all = ["sequences", "folds", "false_accept_rate"])]
    false_alarms_per_hour: f64,
    /// Cross-validate: train on all folds but one and test on that, never splitting a speaker
    #[arg(long, value_name = "N|speakers", conflicts_with_all = ["model", "compare", "sequences"])]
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
    #[arg(long, value_name = "OTHER", conflicts_with = "sequences")]
    compare: Option<PathBuf>,
    /// Find the threshold that keeps false accepts within this share
    #[arg(long, value_name = "0..1", value_parser = parse_share, default_value_t = Evaluator::DEFAULT_FALSE_ACCEPT_RATE, conflicts_with = "sequences")]
    false_accept_rate: f64,
    /// Exit with 1 below this accuracy; a clip that cannot be scored counts against it
    #[arg(long, value_name = "0..1", value_parser = parse_share)]
    min_accuracy: Option<f64>,
    /// Write a web page, with the worst mistakes to listen to
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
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
    let is_of_intents = arguments.corpus.iter().any(IntentList::is_at);
    let hears_clips = !arguments.listen && arguments.folds.is_none();
    if is_of_intents && hears_clips {
        let recognizer = arguments.recognition.recognizer(printer)?;
        let decoder = arguments.decoder(&recognizer, printer)?;
        if let Some(decoder) = decoder.filter(|decoder| decoder.active_grammar().is_some()) {
            return run_on_intents(&arguments, &decoder, printer);
        }
    }
    // Cross-validation trains on what it is given.
    let purpose = arguments
        .folds
        .map_or(Purpose::Evaluation, |_| Purpose::Training);
    let (paths, strict) = (&arguments.corpus, arguments.shared.strict);
    let corpus = arguments
        .reading
        .open(paths, Some(purpose), strict, printer);
    let corpus = corpus.map_err(|error| match is_of_intents {
        true => Failure::Message(format!(
            "{error}; to score intents, give --grammar, without --listen or --folds"
        )),
        false => error.into(),
    })?;
    let outputs = arguments.outputs(&Vec::from_iter(corpus.files()), printer)?;
    arguments.evaluate(&corpus, printer)?.write_to(&outputs)
}

fn run_on_intents(
    arguments: &Arguments,
    decoder: &Decoder,
    printer: Printer,
) -> Result<(), Failure> {
    if arguments.reading.chooses_a_part() {
        return Err(Failure::Usage(
            "a list of intents has no parts for --split to choose from".to_owned(),
        ));
    }
    let list = IntentList::open(&arguments.corpus)?;
    let outputs = arguments.outputs(&Vec::from_iter(list.files()), printer)?;
    let evaluator = arguments.evaluator(printer)?;
    let report = evaluator.evaluate_intents(decoder, &list, &arguments.read_options())?;
    // Its progress bar goes with it.
    drop(evaluator);
    report.write_to(&outputs)
}

/// Whether two paths, whose files may not exist yet, lead to one file.
fn is_same_place(first: &Path, second: &Path) -> bool {
    let resolved = |path: &Path| {
        path.canonicalize().ok().or_else(|| {
            let path = std::path::absolute(path).ok()?;
            Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
        })
    };
    resolved(first).is_some_and(|first| Some(first) == resolved(second))
}

impl Arguments {
    fn outputs(&self, corpus: &[&Path], printer: Printer) -> Result<Outputs, Failure> {
        let csv = self.prepare(self.csv.as_deref(), corpus)?;
        let html = self.prepare(self.html.as_deref(), corpus)?;
        if let (Some(csv), Some(html)) = (&csv, &html)
            && is_same_place(csv.path(), html.path())
        {
            let name = name_of(csv.path());
            return Err(Failure::Usage(format!("--csv and --html both name {name}")));
        }
        Ok(Outputs {
            csv,
            html,
            title: self.title(),
            min_accuracy: self.min_accuracy,
            printer,
        })
    }

    /// Checks an output before the work, and that it is none of the inputs.
    fn prepare(&self, path: Option<&Path>, corpus: &[&Path]) -> Result<Option<Output>, Failure> {
        let Some(path) = path else { return Ok(None) };
        let named = self.noise.iter().chain(&self.compare).map(PathBuf::as_path);
        let settings = self.recognition.files().chain(self.sequences.files());
        Ok(Some(Output::prepare(
            path,
            named
                .chain(settings)
                .chain(self.training.files())
                .chain(corpus.iter().copied()),
        )?))
    }

    fn title(&self) -> String {
        let corpora = listed(self.corpus.iter().map(|path| path.to_string_lossy()));
        match (&self.recognition.model, self.folds) {
            (Some(model), _) => format!("{} on {corpora}", name_of(model)),
            (None, Some(_)) => format!("Cross-validation of {corpora}"),
            (None, None) => format!("The built-in model on {corpora}"),
        }
    }

    fn read_options(&self) -> ReadOptions {
        self.reading.raw.options()
    }

    fn evaluator(&self, printer: Printer) -> Result<Evaluator, Failure> {
        let mut evaluator = Evaluator::new()
            .with_seed(self.shared.seed)
            .with_strict(self.shared.strict)
            .with_false_alarms_per_hour(self.false_alarms_per_hour)?
            .with_false_accept_rate(self.false_accept_rate)?;
        if let Some(path) = &self.noise {
            let options = self.read_options().with_max_duration(MAX_NOISE_SECONDS);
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

    fn decoder(
        &self,
        recognizer: &Recognizer,
        printer: Printer,
    ) -> Result<Option<Decoder>, Failure> {
        if self.spot {
            return Ok(None);
        }
        let decoder = self.sequences.decoder(recognizer, printer)?;
        let for_single_words = [
            ("--compare", self.compare.is_some() && !self.listen),
            (
                "--false-accept-rate",
                self.false_accept_rate != Evaluator::DEFAULT_FALSE_ACCEPT_RATE,
            ),
            (
                "--false-alarms-per-hour",
                self.false_alarms_per_hour != Evaluator::DEFAULT_FALSE_ALARMS_PER_HOUR,
            ),
        ];
        match for_single_words.iter().find(|(_, is_given)| *is_given) {
            Some((option, _)) if decoder.is_some() => Err(only_for_single_words(option)),
            _ => Ok(decoder),
        }
    }

    fn evaluate(&self, corpus: &Corpus, printer: Printer) -> Result<Box<dyn AnyReport>, Failure> {
        let evaluator = self.evaluator(printer)?;
        let recognizer_of = |model: &Model| self.recognition.recognizer_of(model, printer);
        if let Some(folds) = self.folds {
            let training = &self.training;
            let trainer = (training.plan(training.trainer(), Choices::default(), printer)?).trainer;
            let learn = |training: &Corpus| recognizer_of(&trainer.train(training)?.model);
            return Ok(Box::new(evaluator.cross_validate(corpus, folds, learn)?));
        }
        let recognizer = self.recognition.recognizer(printer)?;
        let decoder = self.decoder(&recognizer, printer)?;
        let other = match &self.compare {
            Some(path) => Some((name_of(path), recognizer_of(&Model::load(path)?)?)),
            None => None,
        };
        if self.listen {
            let hear = |recognizer: &Recognizer, decoder: Option<Decoder>| {
                let listener_for = |rate| listener(recognizer, decoder.as_ref(), self.spot, rate);
                evaluator.evaluate_listening(recognizer, listener_for, corpus, &self.read_options())
            };
            let mut report = hear(&recognizer, decoder)?;
            if let Some((name, other)) = other {
                let theirs = hear(&other, self.decoder(&other, printer)?);
                let theirs = theirs.map_err(|error| Failure::Message(error.naming(&name)))?;
                report.compare_with(&name, &theirs)?;
            }
            return Ok(Box::new(report));
        }
        if let Some(decoder) = decoder {
            return Ok(Box::new(evaluator.evaluate_sequences(&decoder, corpus)?));
        }
        let mut report = evaluator.evaluate(&recognizer, corpus)?;
        if let Some((name, other)) = other {
            let theirs = evaluator.evaluate(&other, corpus);
            let theirs = theirs.map_err(|error| Failure::Message(error.naming(&name)))?;
            report.compare_with(&name, &theirs)?;
        }
        Ok(Box::new(report))
    }
}
