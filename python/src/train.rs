//! Training and adapting.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use sayso::corpus::Purpose;
use sayso::synthesis::SynthesisOptions;
use sayso::tasks::{self, Choices, Observer, Plan, Typed, summary};
use sayso::{EmissionKind, Trained, Trainer};

use crate::corpus::Sources;
use crate::errors::{Failure, Result, unsigned};
use crate::model::Model;
use crate::recognizer::{ListSources, PriorsChoice, TextSource};
use crate::worker::{Job, Worker};

/// What training and adapting have in common.
#[derive(FromPyObject)]
pub struct Learning {
    corpus: Sources,
    augment: bool,
    seed: i128,
}

impl Learning {
    fn seed(&self) -> Result<u64> {
        unsigned("the seed", self.seed)
    }

    fn trainer(&self, job: &Arc<Job>) -> Result<Trainer> {
        let observer = Arc::clone(job);
        Ok(Trainer::new()
            .with_augmentation(self.augment)
            .with_strict(self.corpus.strict)
            .with_seed(self.seed()?)
            .with_cancellation(Arc::clone(&job.cancelled))
            .with_progress(move |progress| {
                let stage = progress.stage.to_string();
                observer.progress(&stage, progress.done as u64, progress.total as u64);
            }))
    }
}

/// The kind and size of a model.
#[derive(FromPyObject)]
pub struct Training {
    encoder: Option<PathBuf>,
    verifier: Option<PathBuf>,
    emission: String,
    sentences: bool,
    priors: PriorsChoice,
    holdout: Option<f64>,
    states: Option<i128>,
    codes: Option<i128>,
    streams: Option<i128>,
    mixtures: Option<i128>,
    passes: Option<i128>,
    discriminative_passes: Option<i128>,
    model_rate: Option<i128>,
}

impl Training {
    /// `choices` holds what is known from other arguments.
    fn plan(self, trainer: Trainer, choices: Choices, job: &Job) -> Result<Plan> {
        let count = |what, value: Option<i128>| value.map(|it| unsigned(what, it)).transpose();
        let rate = self.model_rate.map(|rate| unsigned("model_rate", rate));
        let emission = match &*self.emission {
            "discrete" => EmissionKind::Discrete,
            "gaussian" => EmissionKind::Gaussian,
            other => {
                let expected = "\"discrete\" or \"gaussian\"";
                return Err(Failure::setting("emission", format!("{other:?}"), expected));
            }
        };
        let trainer = trainer
            .with_emission(emission)
            .with_sentences(self.sentences)
            .with_priors(self.priors.read(job)?)
            .with_holdout(self.holdout)
            .with_states(count("states", self.states)?)
            .with_codes(count("codes", self.codes)?)
            .with_streams(count("streams", self.streams)?)
            .with_mixtures(count("mixtures", self.mixtures)?)
            .with_passes(count("passes", self.passes)?)
            .with_discriminative_passes(count("discriminative_passes", self.discriminative_passes)?)
            .with_sample_rate(rate.transpose()?);
        let choices = Choices {
            encoder: self.encoder.as_deref(),
            verifier: self.verifier.as_deref(),
            ..choices
        };
        Ok(choices.plan(trainer, job)?)
    }
}

/// Text to learn from synthetic speech, and how to say it.
#[derive(FromPyObject)]
pub struct Typing {
    say: Vec<String>,
    grammar: Option<TextSource>,
    lists: ListSources,
    language: Option<String>,
    voices: Vec<PathBuf>,
    save_synthetic: Option<PathBuf>,
}

impl Typing {
    fn read(&self, job: &Job) -> Result<Option<Typed>> {
        let has_options = !self.voices.is_empty() || self.save_synthetic.is_some();
        let refusal = match (&self.say[..], &self.grammar) {
            (_, None) if !self.lists.is_empty() => "lists are for a grammar",
            ([], None) if has_options => "voices and save_synthetic need say or grammar",
            ([], None) => return Ok(None),
            ([], Some(grammar)) => {
                let (source, language) =
                    (grammar.grammar(&self.lists, job)?, self.language.as_deref());
                return Ok(Some(Typed::of_source(source, language, &self.voices)?));
            }
            (words, None) => return Ok(Some(Typed::Words(words.to_vec()))),
            (_, Some(_)) => "give either say or grammar, not both",
        };
        Err(Failure::Setting(refusal.to_owned()))
    }

    fn synthesize(&self, typed: &Typed, seed: u64, job: &Job) -> Result<sayso::Corpus> {
        let mut options = SynthesisOptions::new()
            .with_voices(&self.voices)
            .with_seed(seed)
            .with_cancellation(Arc::clone(&job.cancelled));
        if let Some(language) = &self.language {
            options = options.with_language(language);
        }
        let corpus = typed.synthesize(&options, job)?;
        if let Some(folder) = &self.save_synthetic {
            Typed::save(&corpus, folder)?;
        }
        Ok(corpus)
    }
}

/// Gives the model and its summary.
#[pyfunction]
pub fn train(
    py: Python<'_>,
    learning: Learning,
    training: Training,
    typing: Typing,
    worker: Worker,
) -> Result<(Model, String)> {
    worker.run(py, move |job| {
        let typed = typing.read(job)?;
        let mut corpus = learning.corpus.open(Purpose::Training, &job.warnings)?;
        let corpus_warnings = corpus.warnings().to_vec();
        let choices = Choices {
            typed: typed.as_ref(),
            language: typing.language.as_deref(),
            voices: &typing.voices,
            wants_hmms: !corpus.clips().is_empty() || typing.save_synthetic.is_some(),
            ..Choices::default()
        };
        let Plan {
            trainer,
            synthesizes,
        } = training.plan(learning.trainer(job)?, choices, job)?;
        if let Some(typed) = typed.filter(|_| synthesizes) {
            corpus.merge(typing.synthesize(&typed, learning.seed()?, job)?);
        }
        Ok(conclude(trainer.train(&corpus)?, &corpus_warnings, job))
    })
}

/// What adapting does besides learning from clips.
#[derive(FromPyObject)]
pub struct Changes {
    remove: Vec<String>,
    thresholds: Vec<(Option<String>, f64)>,
}

/// Gives the new model and its summary.
#[pyfunction]
pub fn adapt(
    py: Python<'_>,
    model: &Model,
    learning: Learning,
    changes: Changes,
    worker: Worker,
) -> Result<(Model, String)> {
    let model = model.0.clone();
    worker.run(py, move |job| {
        let corpus = learning.corpus.open(Purpose::Training, &job.warnings)?;
        let trained = tasks::adapt(
            &learning.trainer(job)?,
            &model,
            &corpus,
            (&changes.remove, &changes.thresholds),
        )?;
        Ok(conclude(trained, corpus.warnings(), job))
    })
}

fn conclude(trained: Trained, corpus_warnings: &[String], job: &Job) -> (Model, String) {
    job.warnings.of_skipped(&trained.skipped);
    job.warnings.extend(&trained.warnings);
    let summary = summary(&trained, corpus_warnings).to_string();
    (Model(trained.model), summary)
}
