//! Training, learning from marks and measuring, by the calls that the command line makes.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use super::fault::{Fault, Outcome};
use super::folder::{Folder, GRAMMAR, MODEL, PREVIOUS_MODEL, REPORT};
use super::jobs::Job;
use super::listing::Listing;
use super::settings::Settings;
use crate::corpus::Label;
use crate::evaluate::{Evaluator, Folds};
use crate::files::{Text, quoted};
use crate::sequence::{Decoder, GrammarSource};
use crate::synthesis::SynthesisOptions;
use crate::tasks::{Choices, Observer, Plan, Typed};
use crate::{Corpus, Error, Recognizer, Trained, Trainer};

const ENCODER: &str = "whisper-tiny";

/// All that a training depends on.
pub struct Recipe {
    pub listing: Arc<Listing>,
    pub settings: Settings,
    pub grammar: Option<Text>,
}

impl Recipe {
    pub fn read(folder: &Folder) -> Outcome<Self> {
        Ok(Self {
            listing: folder.listing()?,
            settings: Settings::read(folder)?,
            grammar: folder.grammar()?,
        })
    }

    /// The words that have takes or are typed.
    pub fn words(&self) -> BTreeSet<String> {
        let recorded = self
            .listing
            .takes
            .iter()
            .filter_map(|take| take.1.label().word());
        recorded
            .map(String::from)
            .chain(self.settings.typed_words())
            .collect()
    }

    /// The command that trains the same model, quoted for a POSIX shell.
    pub fn command(&self, folder: &Folder) -> String {
        let path = |name: &str| folder.root().join(name).to_string_lossy().into_owned();
        let mut words = vec!["sayso".to_owned(), "train".to_owned()];
        if !self.listing.takes.is_empty() {
            words.push(folder.root().to_string_lossy().into_owned());
        }
        let mut options = vec![("-o", path(MODEL))];
        match self.grammar {
            Some(_) => options.push(("--grammar", path(GRAMMAR))),
            None => options.extend(
                self.settings
                    .typed_words()
                    .into_iter()
                    .map(|word| ("--say", word)),
            ),
        }
        options.extend(self.encoder().map(|name| ("--encoder", name.to_owned())));
        options.extend(self.language().map(|code| ("--language", code.to_owned())));
        words.extend(
            options
                .into_iter()
                .flat_map(|(flag, value)| [flag.to_owned(), value]),
        );
        // Only a NUL cannot be quoted, and no path or word holds one.
        shlex::try_join(words.iter().map(String::as_str)).unwrap_or_default()
    }

    fn is_typed(&self) -> bool {
        self.grammar.is_some() || !self.settings.typed_words().is_empty()
    }

    /// Typed text chooses its own.
    fn encoder(&self) -> Option<&'static str> {
        (self.settings.encoder && !self.is_typed()).then_some(ENCODER)
    }

    fn language(&self) -> Option<&str> {
        self.settings.language().filter(|_| self.is_typed())
    }

    fn typed(&self) -> Outcome<Option<Typed>> {
        Ok(match &self.grammar {
            Some(text) => Some(Typed::of_source(
                GrammarSource::new(text.clone()),
                self.language(),
                &[],
            )?),
            None => self
                .is_typed()
                .then(|| Typed::Words(self.settings.typed_words())),
        })
    }

    fn plan(&self, typed: Option<&Typed>, job: &Job) -> Outcome<Plan> {
        let choices = Choices {
            typed,
            encoder: self.encoder().map(Path::new),
            language: self.language(),
            wants_hmms: !self.listing.takes.is_empty(),
            ..Choices::default()
        };
        Ok(choices.plan(Trainer::new().with_cancellation(job.cancelled.clone()), job)?)
    }
}

/// `sayso train`
pub fn train(folder: &Folder, job: &Arc<Job>) -> Outcome<String> {
    folder.forget_listing();
    let recipe = Recipe::read(folder)?;
    let (typed, words) = (recipe.typed()?, recipe.words());
    if typed.is_none() && words.is_empty() {
        return Err(Fault::refused(
            "there is nothing to learn yet; add a word and record it",
        ));
    }
    for (word, own) in &recipe.settings.words {
        if recipe.grammar.is_some() && own.typed {
            job.warn(&format!(
                "{} is not synthesised on its own, since there is a grammar",
                quoted(word)
            ));
        } else if !words.contains(word) && Label::of(word.clone()).word().is_some() {
            job.warn(&format!("{} has no takes, and was left out", quoted(word)));
        }
    }
    let Plan {
        trainer,
        synthesizes,
    } = recipe.plan(typed.as_ref(), job)?;
    let mut corpus = recipe.listing.corpus();
    if let Some(typed) = typed.filter(|_| synthesizes) {
        let mut options = SynthesisOptions::new().with_cancellation(job.cancelled.clone());
        if let Some(language) = recipe.language() {
            options = options.with_language(language);
        }
        corpus.merge(typed.synthesize(&options, &**job)?);
    }
    let trained = watched(trainer, job).train(&corpus)?;
    save(folder, job, &trained, &recipe.settings.marks)?;
    Ok(match trained.model.words().len() {
        1 => "Learned 1 word.".to_owned(),
        count => format!("Learned {count} words."),
    })
}

/// `sayso adapt`, on the takes that came from marks.
pub fn learn_marks(folder: &Folder, job: &Arc<Job>) -> Outcome<String> {
    let (listing, marks) = (folder.listing()?, Settings::read(folder)?.marks);
    let corpus: Corpus = marks
        .iter()
        .filter_map(|id| listing.find(id))
        .cloned()
        .collect();
    if corpus.clips().is_empty() {
        return Err(Fault::refused("there are no new marks to learn from"));
    }
    let trained_at = folder.version(MODEL).map(|own| own.0);
    let is_newer = |path: &Path| folder.version(path).map(|own| own.0) > trained_at;
    let mut others = listing.takes.iter().filter(|take| !marks.contains(&take.0));
    if others.any(|take| take.1.path().is_some_and(is_newer)) {
        job.warn("other takes are new too, and only Train learns those");
    }
    let trainer = Trainer::new().with_cancellation(job.cancelled.clone());
    let trained = watched(trainer, job).adapt(&folder.trained_model()?, &corpus)?;
    save(folder, job, &trained, &marks)?;
    Ok("Learned from the marks.".to_owned())
}

/// `sayso evaluate --html`: by cross-validation, unless the model comes from typed text.
pub fn report(folder: &Folder, job: &Arc<Job>) -> Outcome<String> {
    const MOST_FOLDS: usize = 5;
    let recipe = Recipe::read(folder)?;
    let corpus = recipe.listing.corpus();
    if corpus.words().is_empty() {
        return Err(Fault::refused(
            "accuracy is measured on takes; record some, or mark what was heard",
        ));
    }
    let own = Arc::clone(job);
    let evaluator = (Evaluator::new().with_cancellation(job.cancelled.clone())).with_progress(
        move |done, total| own.progress("Measuring accuracy", done as u64, total as u64),
    );
    let name = folder
        .root()
        .file_name()
        .unwrap_or_default()
        .to_string_lossy();
    let page = if recipe.is_typed() {
        let (recognizer, title) = (folder.recognizer()?, format!("{MODEL} on {name}"));
        match Decoder::for_model(&recognizer)? {
            Some(decoder) => evaluator
                .evaluate_sequences(&decoder, &corpus)?
                .to_html(&title),
            None => evaluator.evaluate(&recognizer, &corpus)?.to_html(&title),
        }
    } else {
        let trainer = recipe.plan(None, job)?.trainer;
        let threshold = recipe
            .settings
            .threshold
            .unwrap_or(Recognizer::DEFAULT_THRESHOLD);
        let learn =
            |part: &Corpus| Recognizer::new(&trainer.train(part)?.model).with_threshold(threshold);
        let folds = match corpus.speakers().len() {
            speakers @ 2.. => speakers,
            _ => corpus.clips().len().max(2),
        };
        let report =
            evaluator.cross_validate(&corpus, Folds::Count(folds.min(MOST_FOLDS)), learn)?;
        report.to_html(&format!("Cross-validation of {name}"))
    };
    folder.write(REPORT, page.as_bytes())?;
    Ok("The accuracy report is ready.".to_owned())
}

fn watched(trainer: Trainer, job: &Arc<Job>) -> Trainer {
    let job = Arc::clone(job);
    trainer.with_progress(move |own| {
        job.progress(&own.stage.to_string(), own.done as u64, own.total as u64)
    })
}

/// Replaces the model, which has now learned these `marks`. The one before is kept.
fn save(folder: &Folder, job: &Job, trained: &Trained, marks: &BTreeSet<String>) -> Outcome<()> {
    if job.cancelled.load(Relaxed) {
        return Err(Error::Cancelled.into());
    }
    let skipped = trained
        .skipped
        .iter()
        .map(|own| format!("skipped: {}", own.reason));
    skipped
        .chain(trained.warnings.iter().cloned())
        .for_each(|warning| job.warn(&warning));
    let _edit = folder.edit();
    if let Some(previous) = folder.read(MODEL)? {
        folder.write(PREVIOUS_MODEL, &previous)?;
    }
    folder.write(MODEL, &trained.model.to_bytes())?;
    Settings::update(folder, |settings| {
        settings.marks.retain(|id| !marks.contains(id))
    })
}
