//! `--say` and `--grammar`: a corpus from text.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use sayso::Corpus;
use sayso::sequence::GrammarSource;
use sayso::synthesis::SynthesisOptions;
use sayso::tasks::{self, read_text, with_lists};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag::{register, register_conditional_default};

use crate::cli::options::ListFile;
use crate::cli::print::{Failure, Printer, Terminal, counted, name_of};

#[derive(clap::Args)]
#[command(next_help_heading = "Teaching by typing")]
pub struct Typed {
    /// Learn this word or phrase from synthetic speech; may be repeated
    #[arg(long, value_name = "TEXT", group = "typed", allow_hyphen_values = true)]
    say: Vec<String>,
    /// Learn a grammar in JSGF or YAML, and keep it in the model
    #[arg(long, value_name = "FILE", group = "typed")]
    pub grammar: Option<PathBuf>,
    /// A list for the grammar, with one entry to a line; may be repeated
    #[arg(long, value_name = "NAME=FILE", value_parser = ListFile::parse, requires = "grammar")]
    pub list: Vec<ListFile>,
    /// Also speak with this Piper voice, such as en_US-john-medium; may be repeated
    #[arg(long, value_name = "NAME|PATH", requires = "typed")]
    pub voice: Vec<PathBuf>,
    /// Keep the synthetic clips in this folder, to hear how the text was pronounced
    #[arg(long, value_name = "FOLDER", requires = "typed")]
    pub save_synthetic: Option<PathBuf>,
}

impl Typed {
    /// `None` if nothing was typed.
    pub fn read(
        &self,
        language: Option<&str>,
        printer: Printer,
    ) -> sayso::Result<Option<tasks::Typed>> {
        Ok(match &self.grammar {
            Some(path) => {
                let source = GrammarSource::new(read_text(path, &printer)?);
                let source = with_lists(source, ListFile::read_all(&self.list, &printer)?);
                Some(tasks::Typed::of_source(source, language, &self.voice)?)
            }
            None => (!self.say.is_empty()).then(|| tasks::Typed::Words(self.say.clone())),
        })
    }

    pub fn synthesize(
        &self,
        typed: &tasks::Typed,
        language: Option<&str>,
        seed: u64,
        printer: Printer,
    ) -> Result<Corpus, Failure> {
        // The synthesisers have process groups of their own, and must be stopped before we are.
        let [cancelled, is_over] = [(); 2].map(|()| Arc::new(AtomicBool::new(false)));
        for signal in [SIGINT, SIGTERM] {
            // If this fails the signal still stops us, only less tidily.
            let _ = register_conditional_default(signal, is_over.clone())
                .and_then(|_| register(signal, cancelled.clone()));
        }
        let mut options = SynthesisOptions::new()
            .with_voices(&self.voice)
            .with_seed(seed)
            .with_cancellation(cancelled.clone());
        if let Some(language) = language {
            options = options.with_language(language);
        }
        let outcome = typed.synthesize(&options, &Terminal::new(printer));
        is_over.store(true, Relaxed);
        if cancelled.load(Relaxed) {
            return Err(sayso::Error::Cancelled.into());
        }
        let corpus = outcome?;
        if let Some(folder) = &self.save_synthetic {
            tasks::Typed::save(&corpus, folder)?;
            let clips = counted(corpus.clips().len(), "synthetic clip");
            printer.note(format_args!("Kept {clips} in {}", name_of(folder)));
        }
        Ok(corpus)
    }
}
