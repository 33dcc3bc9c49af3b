//! The arguments that ask for several words in a row.

use std::path::{Path, PathBuf};

use sayso::Recognizer;
use sayso::sequence::Decoder;
use sayso::tasks::{self, read_text};

use crate::cli::print::{Failure, Printer};

/// Which sequences of words to decode, if any.
#[derive(clap::Args)]
#[group(id = "sequences", multiple = false)]
pub struct Sequences {
    /// Decode any string of words, with or without pauses
    #[arg(long)]
    connected: bool,
    /// Decode the sentences of a JSGF grammar, and give their intents [default: the model's]
    #[arg(long, value_name = "FILE")]
    grammar: Option<PathBuf>,
    /// Decode any string of words, favouring those like the example sentences in FILE
    #[arg(long, value_name = "FILE")]
    bigram: Option<PathBuf>,
}

impl Sequences {
    /// The decoder that was asked for, or else the model's own. `None` for single words.
    pub fn decoder(
        &self,
        recognizer: &Recognizer,
        printer: Printer,
    ) -> Result<Option<Decoder>, Failure> {
        Ok(self.read(printer)?.decoder(recognizer)?)
    }

    pub fn read(&self, printer: Printer) -> sayso::Result<tasks::Sequences> {
        Ok(match (&self.grammar, &self.bigram) {
            (Some(path), _) => tasks::Sequences::Grammar(read_text(path, &printer)?),
            (_, Some(path)) => tasks::Sequences::Bigram(read_text(path, &printer)?),
            _ if self.connected => tasks::Sequences::Connected,
            _ => tasks::Sequences::OfModel,
        })
    }

    /// The files that no output may overwrite.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.grammar
            .iter()
            .chain(&self.bigram)
            .map(PathBuf::as_path)
    }
}

/// What the parser of arguments cannot refuse, since only the model tells that it has sentences.
pub fn only_for_single_words(option: &str) -> Failure {
    Failure::Usage(format!(
        "{option} is for single words, and this model decodes sentences"
    ))
}
