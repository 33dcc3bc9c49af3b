//! Arguments that several subcommands share, and the objects that they resolve into.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use sayso::tasks::apply_priors;
use sayso::{EmissionKind, Encoder, Model, Recognizer, Trainer};

use super::print::{Failure, Printer};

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
    /// Reject a word whose confidence is below this
    #[arg(long, value_name = "0..1", default_value_t = Recognizer::DEFAULT_THRESHOLD)]
    pub threshold: f64,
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
        let mut recognizer = Recognizer::new(model).with_threshold(if self.no_reject {
            0.0
        } else {
            self.threshold
        })?;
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

pub fn open_encoder(name: &Path, printer: Printer) -> sayso::Result<Encoder> {
    let mut bar = None;
    Ok(Encoder::open_with_progress(name, |done, total| {
        let bar = bar.get_or_insert_with(|| {
            let megabytes = total as f64 / 1e6;
            printer.note(format_args!(
                "Downloading {} once: {megabytes:.0} MB",
                name.display()
            ));
            printer.progress_bar().with_message("Downloading")
        });
        bar.set_length(total);
        bar.set_position(done);
    })?)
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
    pub fn trainer(&self, printer: Printer) -> sayso::Result<Trainer> {
        let encoder = self
            .encoder
            .as_deref()
            .map(|name| open_encoder(name, printer));
        let emission = match self.emission {
            Emission::Discrete => EmissionKind::Discrete,
            Emission::Gaussian => EmissionKind::Gaussian,
        };
        Ok(self
            .learning
            .trainer()
            .with_encoder(encoder.transpose()?)
            .with_emission(emission)
            .with_states(self.states)
            .with_codes(self.codes)
            .with_streams(self.streams)
            .with_mixtures(self.mixtures)
            .with_passes(self.passes)
            .with_discriminative_passes(self.discriminative_passes)
            .with_sample_rate(self.model_rate))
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
