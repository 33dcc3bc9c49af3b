//! Evaluation, and its reports.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use sayso::audio::ReadOptions;
use sayso::corpus::{MAX_NOISE_SECONDS, Purpose};
use sayso::evaluate::{Evaluation, Evaluator, IntentList};
use sayso::files::Output;
use sayso::tasks::{Observer, Part};

use crate::audio::Source;
use crate::corpus::Sources;
use crate::errors::{Failure, Result, unsigned};
use crate::recognizer::Recognizer;
use crate::to_json;
use crate::worker::{Job, Worker};

#[derive(FromPyObject)]
pub struct Trial {
    corpus: Sources,
    listen: bool,
    spot: bool,
    noise: Option<Source>,
    snr: Vec<f64>,
    false_accept_rate: Option<f64>,
    false_alarms_per_hour: Option<f64>,
    seed: i128,
}

#[pyfunction]
pub fn evaluate(
    py: Python<'_>,
    recognizer: &Recognizer,
    trial: Trial,
    other: Option<&Recognizer>,
    worker: Worker,
) -> Result<Report> {
    let (recognizer, other) = (recognizer.clone(), other.cloned());
    worker.run(py, move |job| trial.run(&recognizer, other.as_ref(), job))
}

impl Trial {
    fn run(
        &self,
        deciding: &Recognizer,
        other: Option<&Recognizer>,
        job: &Arc<Job>,
    ) -> Result<Report> {
        const OTHER: &str = "The other model";
        if other.is_some_and(|other| {
            !self.listen && (other.decoder.is_some() || deciding.decoder.is_some())
        }) {
            return Err(Failure::Setting(
                "compare is for single words, or needs listen".to_owned(),
            ));
        }
        self.check(deciding)?;
        let (evaluator, options) = (self.evaluator(job)?, ReadOptions::default());
        let (recognizer, decoder) = (&deciding.recognizer, deciding.decoder.as_ref());
        if let Some(decoder) = decoder.filter(|decoder| decoder.active_grammar().is_some())
            && !self.listen
            && self.corpus.paths.iter().any(IntentList::is_at)
        {
            if !self.corpus.clips.is_empty() || matches!(self.corpus.part()?, Some(Part::One(_))) {
                let message = "a list of intents goes with no split and no other clips";
                return Err(Failure::Setting(message.to_owned()));
            }
            let list = IntentList::open(&self.corpus.paths)?;
            let report = evaluator.evaluate_intents(decoder, &list, &options)?;
            return Report::of(report, list.files().map(Into::into).collect(), job);
        }
        let corpus = self.corpus.open(Purpose::Evaluation, &job.warnings)?;
        let inputs = corpus.files().into_iter().map(Into::into).collect();
        match decoder {
            _ if self.listen => {
                let hear = |own: &Recognizer| {
                    let listener_for = |sample_rate| own.listener(self.spot, sample_rate);
                    evaluator.evaluate_listening(&own.recognizer, listener_for, &corpus, &options)
                };
                let mut report = hear(deciding)?;
                if let Some(other) = other {
                    report.compare_with(OTHER, &hear(other)?)?;
                }
                Report::of(report, inputs, job)
            }
            Some(decoder) => {
                Report::of(evaluator.evaluate_sequences(decoder, &corpus)?, inputs, job)
            }
            None => {
                let mut report = evaluator.evaluate(recognizer, &corpus)?;
                if let Some(other) = other {
                    report.compare_with(OTHER, &evaluator.evaluate(&other.recognizer, &corpus)?)?;
                }
                Report::of(report, inputs, job)
            }
        }
    }

    /// Refuses a setting that would do nothing.
    fn check(&self, deciding: &Recognizer) -> Result<()> {
        let is_of_words = self.spot || deciding.decoder.is_none();
        let refusal = if self.spot && !self.listen {
            "spot needs listen"
        } else if self.false_alarms_per_hour.is_some() && !(self.listen && is_of_words) {
            "false_alarms_per_hour is for single words, with listen"
        } else if self.false_accept_rate.is_some() && (self.listen || !is_of_words) {
            "false_accept_rate is for single words, without listen"
        } else {
            return Ok(());
        };
        Err(Failure::Setting(refusal.to_owned()))
    }

    fn evaluator(&self, job: &Arc<Job>) -> Result<Evaluator> {
        let observer = Arc::clone(job);
        let mut evaluator = Evaluator::new()
            .with_seed(unsigned("the seed", self.seed)?)
            .with_strict(self.corpus.strict)
            .with_cancellation(Arc::clone(&job.cancelled))
            .with_progress(move |done, total| {
                observer.progress("Evaluating", done as u64, total as u64);
            });
        if let Some(rate) = self.false_accept_rate {
            evaluator = evaluator.with_false_accept_rate(rate)?;
        }
        if let Some(rate) = self.false_alarms_per_hour {
            evaluator = evaluator.with_false_alarms_per_hour(rate)?;
        }
        if let Some(noise) = &self.noise {
            let noise = noise.read(&noise.name("the noise"), MAX_NOISE_SECONDS)??;
            job.warnings.extend(noise.warnings());
            evaluator = evaluator.with_noise(noise, &*self.snr)?;
        }
        Ok(evaluator)
    }
}

#[pyclass(frozen, module = "sayso._native")]
pub struct Report {
    #[pyo3(get)]
    json: String,
    #[pyo3(get)]
    text: String,
    files: Box<dyn Files>,
    /// The files that no output may overwrite.
    inputs: Vec<PathBuf>,
}

/// An [`Evaluation`] behind a pointer, which that trait's generic methods rule out.
trait Files: Send + Sync {
    fn csv(&self, output: &Output) -> sayso::Result<()>;
    fn html(&self, output: &Output, title: &str) -> sayso::Result<()>;
}

impl<R: Evaluation + Send + Sync> Files for R {
    fn csv(&self, output: &Output) -> sayso::Result<()> {
        Ok(output.write_with(|writer| self.write_csv(writer))?)
    }

    fn html(&self, output: &Output, title: &str) -> sayso::Result<()> {
        Ok(output.write(self.to_html(title).as_bytes())?)
    }
}

impl Report {
    fn of(
        report: impl Evaluation + Send + Sync + 'static,
        inputs: Vec<PathBuf>,
        job: &Job,
    ) -> Result<Self> {
        job.warnings.extend(report.warnings());
        job.warnings.of_skipped(report.skipped());
        Ok(Self {
            json: to_json(&report)?,
            text: report.to_string(),
            files: Box::new(report),
            inputs,
        })
    }
}

#[pymethods]
impl Report {
    fn save_csv(&self, py: Python<'_>, path: PathBuf) -> Result<()> {
        Ok(py.detach(|| self.files.csv(&Output::prepare(path, &self.inputs)?))?)
    }

    fn save_html(&self, py: Python<'_>, path: PathBuf, title: &str) -> Result<()> {
        Ok(py.detach(|| (self.files).html(&Output::prepare(path, &self.inputs)?, title))?)
    }
}
