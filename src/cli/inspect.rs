//! `sayso inspect`

mod labels;
mod picture;

use std::path::{Path, PathBuf};

use sayso::audio::{AudioError, AudioInfo, ReadOptions};
use sayso::corpus::{CorpusError, Survey};
use sayso::files::{FileError, printable};
use sayso::{Error, Model, ModelError};
use serde::Serialize;

use self::labels::LabelCheck;
use super::inspect_model;
use super::print::{Failure, Printer, counted, listed, name_of};
use super::reading::Reading;

/// Describe a model, an audio file or a corpus
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  sayso inspect my-words.sayso
  sayso inspect my-words.sayso --clip clip.wav --html inside.html
  sayso inspect clip.wav
  sayso inspect my-words          Counts, speakers, and clips with something wrong")]
pub struct Arguments {
    /// What to describe, told by its content [default: the built-in model]
    #[arg(value_name = "MODEL|AUDIO|CORPUS")]
    path: Option<PathBuf>,
    /// Write a web page that draws the model's states and transitions
    #[arg(long, value_name = "OUT", conflicts_with = "split")]
    html: Option<PathBuf>,
    /// With --html: also draw how the model decides on this clip
    #[arg(long, value_name = "FILE", requires = "html")]
    clip: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Serialize)]
struct Findings {
    #[serde(flatten)]
    survey: Survey,
    #[serde(flatten)]
    labels: LabelCheck,
}

pub fn run(arguments: Arguments, printer: Printer) -> Result<(), Failure> {
    if let Some(html) = &arguments.html {
        let (model, clip) = (arguments.path.as_deref(), arguments.clip.as_deref());
        return picture::write(model, clip, html, &arguments.reading.raw.options(), printer);
    }
    let Some(path) = arguments.path else {
        return inspect_model::show(&Model::builtin(), printer);
    };
    // An empty file is the start of anything, so only its name can tell.
    let is_empty = path.metadata().is_ok_and(|metadata| metadata.len() == 0);
    // A pipe can be read only once, and is most likely audio.
    if path.is_file() && (!is_empty || has_extension(&path, &["sayso"])) {
        match Model::load(&path) {
            Err(Error::Model(ModelError::NotAModel { .. })) => {}
            outcome => return inspect_model::show(&outcome?, printer),
        }
    }
    // With --rate any bytes are audio, but beside a list it describes the list's files.
    let is_list = has_extension(&path, &["csv", "tsv", "txt", "jsonl", "scp", "labels"]);
    let mut not_audio = None;
    if !path.is_dir() {
        let options = if is_list {
            ReadOptions::default()
        } else {
            arguments.reading.raw.options()
        };
        match AudioInfo::read_with(&path, &options) {
            Err(AudioError::Empty { .. }) if is_list => {}
            Err(error @ AudioError::NotAudio { .. }) if path.is_file() => not_audio = Some(error),
            outcome => return show_audio(&outcome?, printer),
        }
    }
    let corpus = arguments
        .reading
        .open(std::slice::from_ref(&path), None, false, printer);
    match (corpus, not_audio) {
        (Err(Error::Corpus(CorpusError::Unlabelled { .. })), Some(error)) => Err(error.into()),
        (Err(Error::Corpus(CorpusError::File(FileError::NotText { advice: "", .. }))), Some(_)) => {
            Err(Failure::Message(format!(
                "{} is not a model, audio in a known format or a list of clips; if it is raw PCM, which has no header, give its sample rate with --rate",
                name_of(&path)
            )))
        }
        (corpus, _) => {
            let corpus = corpus?;
            let survey = Survey::of(&corpus);
            let labels = LabelCheck::of(&corpus, &survey, printer);
            let findings = Findings { survey, labels };
            printer.result(&findings, || describe_corpus(&findings))
        }
    }
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let own = path.extension().unwrap_or_default();
    extensions
        .iter()
        .any(|extension| own.eq_ignore_ascii_case(extension))
}

fn show_audio(info: &AudioInfo, printer: Printer) -> Result<(), Failure> {
    printer.warn_of(&info.warnings);
    let AudioInfo {
        format,
        sample_rate,
        channels,
        frames,
        duration,
        ..
    } = info;
    printer.result(info, || {
        format!(
            "{format}, {sample_rate} Hz, {}, {frames} frames, {duration:.3} s",
            counted(*channels, "channel")
        )
    })
}

fn describe_corpus(Findings { survey, labels }: &Findings) -> String {
    let Survey {
        duration,
        shortest,
        median,
        longest,
        ..
    } = survey;
    let rates = survey
        .sample_rates
        .iter()
        .map(|(rate, clips)| format!("{rate} Hz ({clips})"));
    let speakers = survey
        .speakers
        .iter()
        .map(|(speaker, clips)| format!("{speaker} ({clips})"));
    let mut lines = vec![
        format!(
            "{}, {duration:.0} s in all; shortest {shortest:.2} s, median {median:.2} s, longest {longest:.2} s",
            counted(survey.clips, "clip")
        ),
        format!("Rates: {}", listed(rates)),
        if survey.speakers.is_empty() {
            "No speakers are named".to_owned()
        } else {
            format!(
                "{}: {}",
                counted(survey.speakers.len(), "speaker"),
                listed(speakers)
            )
        },
        "\n clips  usable  speakers  word".to_owned(),
    ];
    for word in &survey.words {
        lines.push(format!(
            "{:6}  {:6}  {:8}  {}",
            word.clips,
            word.usable,
            word.speakers,
            printable(word.word.as_str())
        ));
    }
    let duplicates: Vec<String> = survey
        .duplicates
        .iter()
        .map(|group| group.join(" = "))
        .collect();
    let suspects = Vec::from_iter(labels.suspects.iter().map(|suspect| {
        let heard = printable(suspect.heard.as_deref().unwrap_or_default());
        format!(
            "{}: labelled {}, sounds like {heard}",
            suspect.clip,
            printable(&suspect.word)
        )
    }));
    lines.push(String::new());
    let faults = [
        ("Unreadable", &survey.unreadable),
        ("Silent", &survey.silent),
        ("Clipped", &survey.clipped),
        ("Duplicates", &duplicates),
    ];
    let mislabelled = (labels.labels_checked > 0).then_some(("Perhaps mislabelled", &suspects));
    for (fault, clips) in faults.into_iter().chain(mislabelled) {
        const SHOWN: usize = 20;
        lines.push(format!("{fault}: {}", clips.len()));
        lines.extend(clips.iter().take(SHOWN).map(|clip| format!("  {clip}")));
        if clips.len() > SHOWN {
            lines.push(format!(
                "  and {} more, which --json lists",
                clips.len() - SHOWN
            ));
        }
    }
    let of_words = survey
        .words
        .iter()
        .filter(|count| count.word.word().is_some());
    match (
        labels.labels_checked,
        of_words.map(|count| count.usable).sum(),
    ) {
        (0, _) => lines.push(
            "Labels were not checked: that takes two words with five short clips each".to_owned(),
        ),
        (checked, all) if checked < all => lines.push(format!(
            "{checked} of {all} labels were checked; `sayso evaluate --folds` checks them all"
        )),
        _ => {}
    }
    lines.join("\n")
}
