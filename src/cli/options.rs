//! Arguments that several subcommands share, and the objects that they resolve into.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use sayso::tasks::{Choices, Lists, Observer, Plan, apply_priors, read_text};
use sayso::{EmissionKind, Model, Recognizer, Trainer};

use super::print::{Failure, Printer, Terminal};

/// A model, and how to decide with it.
#[derive(Args)]
pub struct Recognition {
    /// The model [default: the built-in English commands]
    #[arg(short, long)]
    pub model: Option<PathBuf>,
    /// Allow only these words as answers
    #[arg(long, value_delimiter = ',', value_name = "A,B")]
    pub words: Option<Vec<String>>,
    /// How likely each word is; FILE has rows of word,weight [default: the model's]
    #[arg(long, value_name = "uniform|corpus|FILE")]
    pub priors: Option<PathBuf>,
    /// Reject a word whose confidence is below this [default: 0.5, unless the model stores its own]
    #[arg(long, value_name = "0..1")]
    pub threshold: Option<f64>,
    /// Always give the best word, however unsure
    #[arg(long, conflicts_with = "threshold")]
    pub no_reject: bool,
}

impl Recognition {
    pub fn recognizer(&self, printer: Printer) -> Result<Recognizer, Failure> {
        self.recognizer_of(&load_model(self.model.as_deref())?, printer)
    }

    /// These settings on another model than the one they name.
    pub fn recognizer_of(&self, model: &Model, printer: Printer) -> Result<Recognizer, Failure> {
        let mut recognizer = Recognizer::new(model);
        if let Some(threshold) = self.no_reject.then_some(0.0).or(self.threshold) {
            recognizer = recognizer.with_threshold(threshold)?;
        }
        if let Some(choice) = &self.priors {
            recognizer = apply_priors(recognizer, choice, &printer).map_err(Failure::Message)?;
        }
        if let Some(words) = &self.words {
            recognizer = recognizer.with_words(words)?;
        }
        Ok(recognizer)
    }

    /// The files that no output may overwrite.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.model.iter().chain(&self.priors).map(PathBuf::as_path)
    }
}

pub fn load_model(path: Option<&Path>) -> sayso::Result<Model> {
    path.map_or_else(|| Ok(Model::builtin()), Model::load)
}

/// The value of `--list`.
#[derive(Clone)]
pub struct ListFile {
    name: String,
    pub path: PathBuf,
}

impl ListFile {
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        let parts = text
            .split_once('=')
            .filter(|(name, path)| !(name.is_empty() || path.is_empty()));
        let (name, path) = parts.ok_or("write a name and a file, as in rooms=rooms.txt")?;
        Ok(Self {
            name: name.to_owned(),
            path: path.into(),
        })
    }

    pub fn read_all(files: &[Self], observer: &dyn Observer) -> sayso::Result<Lists> {
        let mut lists = Lists::new();
        for Self { name, path } in files {
            let text = read_text(path, observer)?;
            if lists.iter().any(|(known, _)| known == name) {
                return Err(text
                    .error("is the second list of its name; join the two files")
                    .into());
            }
            lists.push((name.clone(), text));
        }
        Ok(lists)
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Emission {
    /// k-means codebooks and a table a state: the faster
    Discrete,
    /// A mixture of Gaussians a state: often the more accurate
    Gaussian,
}

/// The kind and size of a model, and how it learns.
#[derive(Args)]
#[command(next_help_heading = "Training options")]
pub struct Training {
    /// A pretrained encoder in place of MFCCs: far better from few clips. A name is downloaded once
    #[arg(long, value_name = "whisper-tiny|whisper-base|PATH")]
    pub encoder: Option<PathBuf>,
    /// A second pass that rejects what was not said [default: whisper-tiny for typed text]
    #[arg(long, value_name = "whisper-tiny|whisper-base|PATH|none")]
    pub verifier: Option<PathBuf>,
    /// The language of the words, such as de or pt-br [default: en, or the voice's]
    #[arg(long, value_name = "CODE")]
    pub language: Option<String>,
    /// How states score a frame
    #[arg(long, value_enum, default_value_t = Emission::Discrete)]
    emission: Emission,
    /// States in each word [default: by the word's length]
    #[arg(long, value_name = "N")]
    states: Option<usize>,
    /// Codes in each codebook [default: by the amount of data]
    #[arg(long, visible_alias = "codebook-size", value_name = "N")]
    codes: Option<usize>,
    /// Codebooks, each over a slice of the frame; 1 is the textbook's [default: 12]
    #[arg(long, value_name = "N")]
    streams: Option<usize>,
    /// The most Gaussians in a state [default: by the amount of data]
    #[arg(long, value_name = "N")]
    mixtures: Option<usize>,
    /// Passes of Baum-Welch [default: 4, or 7 for Gaussians]
    #[arg(long, value_name = "N")]
    passes: Option<usize>,
    /// Passes of discriminative training; 0 for none [default: 3]
    #[arg(long, value_name = "N")]
    discriminative_passes: Option<usize>,
    /// The model's sample rate [default: by the clips']
    #[arg(long, value_name = "8000|16000")]
    model_rate: Option<u32>,
    #[command(flatten)]
    pub learning: Learning,
}

impl Training {
    /// Gives `trainer` its networks. `choices` holds what is known from other arguments.
    pub fn plan(
        &self,
        trainer: Trainer,
        choices: Choices,
        printer: Printer,
    ) -> sayso::Result<Plan> {
        let choices = Choices {
            encoder: self.encoder.as_deref(),
            verifier: self.verifier.as_deref(),
            language: self.language.as_deref(),
            ..choices
        };
        choices.plan(trainer, &Terminal::new(printer))
    }

    /// The files that no output may overwrite.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.encoder
            .iter()
            .chain(&self.verifier)
            .map(PathBuf::as_path)
    }

    pub fn trainer(&self) -> Trainer {
        let emission = match self.emission {
            Emission::Discrete => EmissionKind::Discrete,
            Emission::Gaussian => EmissionKind::Gaussian,
        };
        self.learning
            .trainer()
            .with_emission(emission)
            .with_states(self.states)
            .with_codes(self.codes)
            .with_streams(self.streams)
            .with_mixtures(self.mixtures)
            .with_passes(self.passes)
            .with_discriminative_passes(self.discriminative_passes)
            .with_sample_rate(self.model_rate)
    }
}

/// What training and adapting have in common.
#[derive(Args)]
pub struct Learning {
    /// Learn from the clips as they are, with no altered copies
    #[arg(long)]
    no_augment: bool,
    /// Fail on a clip that cannot be used, instead of skipping it
    #[arg(long)]
    pub strict: bool,
    /// The seed of every random choice
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
}

impl Learning {
    pub fn trainer(&self) -> Trainer {
        Trainer::new()
            .with_augmentation(!self.no_augment)
            .with_strict(self.strict)
            .with_seed(self.seed)
    }
}
