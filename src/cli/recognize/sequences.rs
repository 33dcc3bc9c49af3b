//! The arguments that ask for several words in a row.

use std::path::{Path, PathBuf};

use sayso::Recognizer;
use sayso::sequence::{Decoder, GrammarSource};
use sayso::tasks::{self, Observer, read_text, with_lists};

use crate::cli::options::ListFile;
use crate::cli::print::{Failure, Printer};

/// Which sequences of words to decode, if any.
#[derive(clap::Args)]
#[group(id = "sequences", multiple = true)]
pub struct Sequences {
    /// Decode any string of words, with or without pauses
    #[arg(long, conflicts_with_all = ["grammar", "bigram", "list"])]
    connected: bool,
    /// Decode the sentences of a grammar in JSGF or YAML, and give their intents [default: the model's]
    #[arg(long, value_name = "FILE")]
    grammar: Option<PathBuf>,
    /// A list for the grammar, with one entry to a line; may be repeated
    #[arg(long, value_name = "NAME=FILE", value_parser = ListFile::parse)]
    list: Vec<ListFile>,
    /// Decode any string of words, favouring those like the example sentences in FILE
    #[arg(long, value_name = "FILE", conflicts_with_all = ["grammar", "list"])]
    bigram: Option<PathBuf>,
}

impl Sequences {
    /// The decoder that was asked for, or else the model's own. `None` for single words.
    pub fn decoder(
        &self,
        recognizer: &Recognizer,
        printer: Printer,
    ) -> Result<Option<Decoder>, Failure> {
        Ok(self.read(&printer)?.decoder(recognizer)?)
    }

    pub fn read(&self, observer: &dyn Observer) -> sayso::Result<tasks::Sequences> {
        let lists = ListFile::read_all(&self.list, observer)?;
        Ok(match (&self.grammar, &self.bigram) {
            (Some(path), _) => {
                let source = GrammarSource::new(read_text(path, observer)?);
                tasks::Sequences::Grammar(with_lists(source, lists))
            }
            (_, Some(path)) => tasks::Sequences::Bigram(read_text(path, observer)?),
            _ if self.connected => tasks::Sequences::Connected,
            _ => tasks::Sequences::OfModel(lists),
        })
    }

    /// The files that no output may overwrite.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.grammar
            .iter()
            .chain(&self.bigram)
            .chain(self.list.iter().map(|list| &list.path))
            .map(PathBuf::as_path)
    }
}

/// What the parser of arguments cannot refuse, since only the model tells that it has sentences.
pub fn only_for_single_words(option: &str) -> Failure {
    Failure::Usage(format!(
        "{option} is for single words, and this model decodes sentences"
    ))
}
