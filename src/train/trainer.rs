//! The public face of training.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::allowances::add_verifier;
use super::data::UtteranceCache;
use super::false_alarms::{add_counterexamples, is_marked};
use super::holdout::with_holdout;
use super::language::add_language;
use super::settings::Settings;
use super::{Progress, Trained, adapt, pipeline, typed};
use crate::{Audio, Corpus, EmissionKind, Encoder, Error, Model, Priors, Result, Verifier};

/// Learns words from a corpus.
///
/// Every size follows the data unless it is set. The same corpus, settings and seed give the same
/// model, on any number of [rayon]'s threads.
///
/// ```no_run
/// use sayso::{Corpus, Trainer};
///
/// let trained = Trainer::new().train(&Corpus::open("my-words")?)?;
/// trained.model.save("my-words.sayso")?;
/// # Ok::<(), sayso::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Trainer {
    settings: Settings,
}

impl Trainer {
    /// The default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Puts a pretrained encoder in place of the MFCCs. The model will hold it, and work at 16 kHz.
    ///
    /// The trainer and its clones keep the frames of their last trainings, about 20 kB for each
    /// second of speech, so that cross-validation does not encode a clip again for each fold.
    pub fn with_encoder(mut self, encoder: impl Into<Option<Encoder>>) -> Self {
        self.settings.encoder = encoder.into();
        self.settings.cache = UtteranceCache::default();
        self
    }

    /// Adds a second pass, which the model will hold. It is tried on each word's own clips, and a
    /// word that it does not accept there is left to the HMMs, with a warning.
    ///
    /// With a verifier and a [grammar](Self::with_grammar), the corpus may be empty. The model then
    /// has no HMMs, which suits a language that Whisper [knows well](Verifier::knows_well).
    pub fn with_verifier(mut self, verifier: impl Into<Option<Verifier>>) -> Self {
        self.settings.verifier = verifier.into();
        self
    }

    /// The language of the words, such as `de` or `pt-br`, which the model [keeps](sayso_runtime::Model::language).
    /// A verifier listens for English unless it is given another.
    pub fn with_language(mut self, language: impl Into<Option<String>>) -> Self {
        self.settings.language = language.into();
        self
    }

    /// How states score a frame. The default is discrete.
    pub fn with_emission(mut self, emission: EmissionKind) -> Self {
        self.settings.emission = emission;
        self
    }

    /// States in each word, from 1 to 100. By default longer words get more.
    pub fn with_states(mut self, states: impl Into<Option<usize>>) -> Self {
        self.settings.states = states.into();
        self
    }

    /// Codes in each codebook of a discrete model, from 2 to 256.
    pub fn with_codes(mut self, codes: impl Into<Option<usize>>) -> Self {
        self.settings.codes = codes.into();
        self
    }

    /// Codebooks of a discrete model, from 1 to 24, each over its own slice of the frame.
    pub fn with_streams(mut self, streams: impl Into<Option<usize>>) -> Self {
        self.settings.streams = streams.into();
        self
    }

    /// The most Gaussians in a state of a Gaussian model, from 1 to 64.
    pub fn with_mixtures(mut self, mixtures: impl Into<Option<usize>>) -> Self {
        self.settings.mixtures = mixtures.into();
        self
    }

    /// Passes of Baum-Welch, from 1 to 100.
    pub fn with_passes(mut self, passes: impl Into<Option<usize>>) -> Self {
        self.settings.passes = passes.into();
        self
    }

    /// Passes of discriminative training after Baum-Welch, from 0 to 100.
    pub fn with_discriminative_passes(mut self, passes: impl Into<Option<usize>>) -> Self {
        self.settings.discriminative_passes = passes.into();
        self
    }

    /// The model's rate, 8,000 or 16,000. By default it is 16,000 if most clips have that or more.
    pub fn with_sample_rate(mut self, sample_rate: impl Into<Option<u32>>) -> Self {
        self.settings.sample_rate = sample_rate.into();
        self
    }

    /// The priors to store in the model. By default `train` stores uniform ones, and `adapt` keeps
    /// the model's and gives a new word the mean.
    pub fn with_priors(mut self, priors: Priors) -> Self {
        self.settings.priors = Some(priors);
        self
    }

    /// Whether each label is a string of words, to be learned one by one. The default is to take a
    /// label as one word or phrase.
    pub fn with_sentences(mut self, sentences: bool) -> Self {
        self.settings.sentences = sentences;
        self
    }

    /// A grammar for the model to [keep](Model::grammar). Training fails unless the model
    /// that it makes can decode it.
    pub fn with_grammar(mut self, source: impl Into<Option<String>>) -> Self {
        self.settings.grammar = source.into();
        self
    }

    /// The text of a [list](crate::sequence::GrammarSource) that the grammar uses, which the model
    /// keeps too.
    pub fn with_list(mut self, name: impl Into<String>, entries: impl Into<String>) -> Self {
        self.settings.lists.insert(name.into(), entries.into());
        self
    }

    /// Whether to learn from altered copies of the clips too. The default is to.
    pub fn with_augmentation(mut self, augment: bool) -> Self {
        self.settings.no_augment = !augment;
        self
    }

    /// Whether a clip that cannot be used is an error. The default is to skip it.
    pub fn with_strict(mut self, strict: bool) -> Self {
        self.settings.strict = strict;
        self
    }

    /// The seed of every random choice. The default is 0.
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Keeps about this share of the speakers, or else of the clips, out of the model, and
    /// measures its accuracy on them.
    pub fn with_holdout(mut self, share: impl Into<Option<f64>>) -> Self {
        self.settings.holdout = share.into();
        self
    }

    /// Calls `observer` after each step, from any thread.
    pub fn with_progress(mut self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.settings.monitor.observer = Some(Arc::new(observer));
        self
    }

    /// Ends training with [`Error::Cancelled`](crate::Error::Cancelled) at its next step, once
    /// `cancelled` has been set, from any thread or from the [observer](Self::with_progress).
    pub fn with_cancellation(mut self, cancelled: Arc<AtomicBool>) -> Self {
        self.settings.monitor.cancelled = cancelled;
        self
    }

    /// Whether it was given any setting that means something only to HMMs.
    pub(crate) fn has_hmm_settings(&self) -> bool {
        let settings = &self.settings;
        let sizes = [
            settings.states,
            settings.codes,
            settings.streams,
            settings.mixtures,
            settings.passes,
            settings.discriminative_passes,
        ];
        sizes.iter().any(Option::is_some)
            || settings.sample_rate.is_some()
            || settings.holdout.is_some()
            || settings.emission != EmissionKind::default()
    }

    /// Learns every word of `corpus`.
    ///
    /// # Errors
    /// If a setting is out of range, or the corpus has no words, or a word has no usable clip.
    pub fn train(&self, corpus: &Corpus) -> Result<Trained> {
        let (settings, verifier) = (&self.settings, self.settings.verifier()?);
        with_holdout(
            settings,
            corpus,
            &|clips| match (clips, &settings.grammar, verifier.clone()) {
                ([], Some(grammar), Some(verifier)) => typed::train(settings, grammar, verifier),
                (.., verifier) => {
                    let trained = pipeline::train(settings, clips)?;
                    let trained = add_counterexamples(settings, trained, clips)?;
                    let trained = add_language(trained, settings.language.as_deref())?;
                    add_verifier(settings, trained, verifier, None, clips)
                }
            },
        )
    }

    /// The bytes of `models/*.reference`: how `words` vary, and what ordinary `talk` is like, to
    /// this trainer's encoder. `examples/measure_reference.rs` calls it.
    #[doc(hidden)]
    pub fn measure_reference(&self, words: &Corpus, talk: &[Audio]) -> Result<Vec<u8>> {
        pipeline::measure_reference(&self.settings, words, talk)
    }

    /// A copy of `model` that suits the voices in `corpus` better, and knows its new words too.
    /// The corpus that `model` was trained on is not needed.
    ///
    /// The features, emission, rate, codebooks and mixtures stay as they are, whatever is set here.
    /// So does a verifier that the model has. A model with no HMMs first gets them from synthetic
    /// speech of its grammar, which needs eSpeak NG.
    ///
    /// The corpus may hold `_unknown_` clips alone, such as false alarms. The model then refuses
    /// those sounds, and its words stay exactly as they are.
    ///
    /// # Errors
    /// As [`train`](Self::train).
    pub fn adapt(&self, model: &Model, corpus: &Corpus) -> Result<Trained> {
        if corpus.words().is_empty() && corpus.clips().iter().any(is_marked) {
            return self.learn_false_alarms(model, corpus);
        }
        let Some(acoustic) = model.acoustic() else {
            return self.adapt(&self.with_synthetic_hmms(model)?, corpus);
        };
        let verifier = match model.verification() {
            Some(own) => Some((Verifier::wrap(own.verifier.clone()), own.language)),
            None => self.settings.verifier()?,
        };
        // The model's encoder need not be the one whose frames this trainer keeps.
        let settings = Settings {
            cache: UtteranceCache::default(),
            sentences: self.settings.sentences || model.training().on_sentences,
            ..self.settings.clone()
        };
        with_holdout(&settings, corpus, &|clips| {
            let adapted = adapt::adapt(&settings, model, acoustic, clips)?;
            let adapted = add_counterexamples(&settings, adapted, clips)?;
            let adapted = add_language(adapted, model.language().or(settings.language.as_deref()))?;
            add_verifier(&settings, adapted, verifier.clone(), Some(model), clips)
        })
    }

    fn learn_false_alarms(&self, model: &Model, corpus: &Corpus) -> Result<Trained> {
        self.settings.check()?;
        if !model.has_hmms() {
            return Err(Error::FalseAlarmsWithoutHmms);
        }
        let mut contents = model.contents().clone();
        contents.training.adaptations = contents.training.adaptations.saturating_add(1);
        let unchanged = Model::new(Ok(contents))?.into();
        let clips = Vec::from_iter(corpus.clips().iter().filter(|clip| is_marked(clip)));
        let trained = add_counterexamples(&self.settings, unchanged, &clips)?;
        match trained.skipped.get(clips.len() - 1) {
            Some(last) => Err(Error::UnusableClip {
                cause: last.reason.clone(),
            }),
            None => Ok(trained),
        }
    }

    fn with_synthetic_hmms(&self, model: &Model) -> Result<Model> {
        let mut trainer = (self.clone().with_holdout(None))
            .with_priors(Priors::Uniform)
            .with_sentences(true)
            .with_grammar(model.grammar().map(String::from))
            .with_encoder(model.encoder().cloned())
            .with_verifier(model.verifier().cloned())
            .with_language(model.language().map(String::from));
        trainer.settings.lists = model.contents().lists.clone();
        let corpus = typed::synthesize(&self.settings, model)?;
        let mut contents = trainer.train(&corpus)?.model.contents().clone();
        // Training joins words that differ only in case, whose priors then have no one place.
        if contents
            .words
            .iter()
            .map(|word| &*word.name)
            .eq(model.words())
        {
            let pairs = contents.words.iter_mut().zip(&model.contents().words);
            pairs.for_each(|(new, old)| new.prior = old.prior);
        }
        let before = &model.contents().thresholds;
        contents.thresholds = before.clone();
        let is_word = |word: &String| contents.words.iter().any(|own| own.name == *word);
        contents.thresholds.by_word.retain(|word, _| is_word(word));
        Model::new(Ok(contents))
    }
}
