//! `sayso train`

mod typed;

use std::path::PathBuf;
use std::time::Instant;

use sayso::corpus::Purpose;
use sayso::files::Output;
use sayso::tasks::{Choices, Plan, read_priors, summary};
use sayso::{Holdout, Model, Trained, Trainer};

use self::typed::Typed;
use super::options::Training;
use super::print::{Failure, Printer, counted, listed, name_of};
use super::reading::Reading;

/// Learn words from recordings of them, or from typed text
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  sayso train my-words -o my-words.sayso
  sayso train my-words -o my-words.sayso --encoder whisper-tiny
  sayso train my-words -o my-words.sayso --verifier whisper-tiny --language de
  sayso train recordings -o digits.sayso --holdout 0.2
  sayso train --say 'hey computer' -o wake.sayso
  sayso train --grammar orders.jsgf -o orders.sayso
  sayso train list.csv more-words -o words.sayso --emission gaussian")]
pub struct Arguments {
    /// A folder of word folders or of word_speaker_take.wav, a CSV or TSV list, or another tool's export
    #[arg(required_unless_present = "typed")]
    corpus: Vec<PathBuf>,
    /// The model file to write
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,
    /// Each label is a string of words, to be learned one by one
    #[arg(long)]
    sentences: bool,
    /// Keep this share of the speakers (else of the clips) out, and report accuracy on them
    #[arg(long, value_name = "SHARE")]
    holdout: Option<f64>,
    /// The priors to store; FILE has rows of word,weight
    #[arg(long, value_name = "uniform|corpus|FILE", default_value = "uniform")]
    priors: PathBuf,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    training: Training,
    #[command(flatten)]
    typed: Typed,
}

pub fn run(arguments: Arguments, printer: Printer) -> Result<(), Failure> {
    let (purpose, strict) = (Some(Purpose::Training), arguments.training.learning.strict);
    let mut corpus = arguments
        .reading
        .open(&arguments.corpus, purpose, strict, printer)?;
    let priors = read_priors(&arguments.priors, &printer)?;
    let priors_file =
        matches!(priors, sayso::Priors::Weights(_)).then_some(arguments.priors.as_path());
    let output = Output::prepare(
        &arguments.output,
        corpus
            .files()
            .into_iter()
            .chain(priors_file)
            .chain(arguments.typed.grammar.as_deref())
            .chain(arguments.typed.list.iter().map(|list| list.path.as_path()))
            .chain(arguments.training.files()),
    )?;
    let typed = arguments
        .typed
        .read(arguments.training.language.as_deref(), printer)?;
    let choices = Choices {
        typed: typed.as_ref(),
        voices: &arguments.typed.voice,
        wants_hmms: !arguments.corpus.is_empty() || arguments.typed.save_synthetic.is_some(),
        ..Choices::default()
    };
    let trainer = (arguments.training.trainer())
        .with_priors(priors)
        .with_sentences(arguments.sentences)
        .with_holdout(arguments.holdout);
    let Plan {
        trainer,
        synthesizes,
    } = arguments.training.plan(trainer, choices, printer)?;
    let corpus_warnings = corpus.warnings().to_vec();
    if let Some(typed) = typed.filter(|_| synthesizes) {
        let training = &arguments.training;
        let (language, seed) = (training.language.as_deref(), training.learning.seed);
        corpus.merge(
            arguments
                .typed
                .synthesize(&typed, language, seed, printer)?,
        );
    }
    let work = |trainer: Trainer| trainer.train(&corpus);
    let model = learn(trainer, work, &corpus_warnings, &output, printer)?;
    if model.encoder().is_none() && is_for_few_voices(&model) {
        printer.note(
            "From so few clips or voices, --encoder whisper-tiny makes far fewer errors on \
             other people's voices.",
        );
    }
    Ok(())
}

fn is_for_few_voices(model: &Model) -> bool {
    const FEW_CLIPS_A_WORD: usize = 30;
    const FEW_SPEAKERS: usize = 10;
    let record = model.training();
    record.clips < FEW_CLIPS_A_WORD * model.words().len()
        || (1..FEW_SPEAKERS).contains(&record.speakers.len())
}

/// Does the `work` with a progress bar, saves its model and says how it went.
pub fn learn(
    trainer: Trainer,
    work: impl FnOnce(Trainer) -> sayso::Result<Trained>,
    corpus_warnings: &[String],
    output: &Output,
    printer: Printer,
) -> Result<Model, Failure> {
    let started = Instant::now();
    let bar = printer.progress_bar();
    let trained = work(trainer.with_progress(move |progress| {
        if progress.done == 0 {
            bar.set_message(progress.stage.to_string());
            bar.set_length(progress.total as u64);
        }
        bar.set_position(progress.done as u64);
    }))?;
    let mut summary = summary(&trained, corpus_warnings);
    let Trained {
        model,
        skipped,
        warnings,
        holdout,
    } = trained;
    output.write(&model.to_bytes())?;
    let elapsed = started.elapsed().as_secs_f64();

    printer.warn_of(
        skipped
            .iter()
            .map(|skipped| format!("skipped: {}", skipped.reason)),
    );
    printer.warn_of(&warnings);
    let record = model.training();
    summary["model"] = output.path().to_string_lossy().into();
    summary["elapsed"] = elapsed.into();
    printer.result(&summary, || {
        let speakers = match record.speakers.len() {
            0 => String::new(),
            count => format!(" by {}", counted(count, "speaker")),
        };
        let synthetic = match record.synthetic_clips {
            0 => String::new(),
            count => format!(" ({count} synthetic)"),
        };
        let words = counted(model.words().len(), "word");
        let mut lines = vec![format!("Learned {words}: {}", listed(model.words()))];
        if model.has_hmms() {
            lines.push(format!(
                "From {}{synthetic}{speakers}, {:.0} s of audio; {} skipped",
                counted(record.clips, "clip"),
                record.seconds,
                skipped.len()
            ));
        }
        if model.counterexamples() > 0 {
            let sounds = counted(model.counterexamples(), "sound");
            lines.push(format!("It remembers {sounds} marked as no word"));
        }
        let (name, kind) = (name_of(output.path()), describe_kind(&model));
        lines.push(format!("Wrote {name} ({kind}) after {elapsed:.1} s"));
        lines.extend(holdout.as_ref().map(describe_holdout));
        lines.join("\n")
    })?;
    Ok(model)
}

fn describe_kind(model: &Model) -> String {
    let mut parts = Vec::new();
    if model.has_hmms() {
        parts.extend(model.encoder().map(|encoder| encoder.name().to_owned()));
        parts.push(model.emission().to_string());
    }
    parts.push(format!("{} Hz", model.sample_rate()));
    parts.extend((model.verifier()).map(|verifier| format!("verified by {}", verifier.name())));
    parts.join(", ")
}

fn describe_holdout(holdout: &Holdout) -> String {
    let Holdout {
        clips,
        correct,
        accuracy,
        speakers,
        ..
    } = holdout;
    let source = match speakers.len() {
        0 => "held out one by one, so their speakers were heard in training".to_owned(),
        count => format!(
            "by {} never heard: {}",
            counted(count, "speaker"),
            listed(speakers.iter())
        ),
    };
    let voices = if holdout.synthetic > 0 {
        " on synthetic voices"
    } else {
        ""
    };
    format!(
        "Held-out accuracy{voices}: {:.1}% ({correct} of {clips} clips {source})",
        100.0 * accuracy
    )
}
