//! Training's settings and its result.

use std::ops::RangeInclusive;
use std::sync::Arc;

use rayon::prelude::*;
use serde::Serialize;

use super::progress::{Observer, Progress};
use super::{adapt, folds, pipeline};
use crate::acoustic::{MAX_CODES, MAX_STATES};
use crate::corpus::{Clip, Corpus};
use crate::{EmissionKind, Error, Model, Priors, Recognizer, Result};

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
    pub(super) emission: EmissionKind,
    pub(super) states: Option<usize>,
    pub(super) codes: Option<usize>,
    pub(super) streams: Option<usize>,
    pub(super) mixtures: Option<usize>,
    pub(super) passes: Option<usize>,
    pub(super) discriminative_passes: Option<usize>,
    pub(super) sample_rate: Option<u32>,
    pub(super) priors: Option<Priors>,
    pub(super) no_augment: bool,
    pub(super) strict: bool,
    pub(super) seed: u64,
    holdout: Option<f64>,
    pub(super) observer: Observer,
}

/// A new model, and what its user should know.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trained {
    /// The model.
    pub model: Model,
    /// The clips that could not be used.
    pub skipped: Vec<Skipped>,
    /// What was used but is in doubt, ready to print.
    pub warnings: Vec<String>,
    /// How the model did on the clips held out, if any were.
    pub holdout: Option<Holdout>,
}

/// A clip that could not be used.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Skipped {
    /// The clip's name.
    pub clip: String,
    /// Why, in a sentence that names the clip.
    pub reason: String,
}

/// Results, with no rejection, on clips of the vocabulary that the model did not learn from.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Holdout {
    /// How many were scored.
    pub clips: usize,
    /// How many were recognised as their word.
    pub correct: usize,
    /// The share that were.
    pub accuracy: f64,
    /// The speakers held out whole. If there are none, clips were held out one by one.
    pub speakers: Vec<String>,
}

impl Trainer {
    /// The default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// How states score a frame. The default is discrete.
    pub fn with_emission(self, emission: EmissionKind) -> Self {
        Self { emission, ..self }
    }

    /// States in each word, from 1 to 100. By default longer words get more.
    pub fn with_states(self, states: impl Into<Option<usize>>) -> Self {
        Self {
            states: states.into(),
            ..self
        }
    }

    /// Codes in each codebook of a discrete model, from 2 to 256.
    pub fn with_codes(self, codes: impl Into<Option<usize>>) -> Self {
        Self {
            codes: codes.into(),
            ..self
        }
    }

    /// Codebooks of a discrete model, from 1 to 24, each over its own slice of the frame.
    pub fn with_streams(self, streams: impl Into<Option<usize>>) -> Self {
        Self {
            streams: streams.into(),
            ..self
        }
    }

    /// The most Gaussians in a state of a Gaussian model, from 1 to 64.
    pub fn with_mixtures(self, mixtures: impl Into<Option<usize>>) -> Self {
        Self {
            mixtures: mixtures.into(),
            ..self
        }
    }

    /// Passes of Baum-Welch, from 1 to 100.
    pub fn with_passes(self, passes: impl Into<Option<usize>>) -> Self {
        Self {
            passes: passes.into(),
            ..self
        }
    }

    /// Passes of discriminative training after Baum-Welch, from 0 to 100.
    pub fn with_discriminative_passes(self, passes: impl Into<Option<usize>>) -> Self {
        Self {
            discriminative_passes: passes.into(),
            ..self
        }
    }

    /// The model's rate, 8,000 or 16,000. By default it is 16,000 if most clips have that or more.
    pub fn with_sample_rate(self, sample_rate: impl Into<Option<u32>>) -> Self {
        Self {
            sample_rate: sample_rate.into(),
            ..self
        }
    }

    /// The priors to store in the model. By default `train` stores uniform ones, and `adapt` keeps
    /// the model's and gives a new word the mean.
    pub fn with_priors(self, priors: Priors) -> Self {
        Self {
            priors: Some(priors),
            ..self
        }
    }

    /// Whether to learn from altered copies of the clips too. The default is to.
    pub fn with_augmentation(self, augment: bool) -> Self {
        Self {
            no_augment: !augment,
            ..self
        }
    }

    /// Whether a clip that cannot be used is an error. The default is to skip it.
    pub fn with_strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// The seed of every random choice. The default is 0.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Keeps about this share of the speakers, or else of the clips, out of the model, and
    /// measures its accuracy on them.
    pub fn with_holdout(self, share: impl Into<Option<f64>>) -> Self {
        Self {
            holdout: share.into(),
            ..self
        }
    }

    /// Calls `observer` after each step, from any thread.
    pub fn with_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self {
            observer: Observer(Some(Arc::new(observer))),
            ..self
        }
    }

    /// Learns every word of `corpus`.
    ///
    /// # Errors
    /// If a setting is out of range, or the corpus has no words, or a word has no usable clip.
    pub fn train(&self, corpus: &Corpus) -> Result<Trained> {
        self.holding_out(corpus, |clips| pipeline::train(self, clips))
    }

    /// A copy of `model` that suits the voices in `corpus` better, and knows its new words too.
    /// The corpus that `model` was trained on is not needed.
    ///
    /// The emission, rate, codebooks and mixtures stay as they are, whatever is set here.
    ///
    /// # Errors
    /// As [`train`](Self::train).
    pub fn adapt(&self, model: &Model, corpus: &Corpus) -> Result<Trained> {
        self.holding_out(corpus, |clips| adapt::adapt(self, model, clips))
    }

    fn holding_out(
        &self,
        corpus: &Corpus,
        learn: impl Fn(&[&Clip]) -> Result<Trained>,
    ) -> Result<Trained> {
        self.check()?;
        let clips: Vec<&Clip> = corpus.clips().iter().collect();
        let Some(share) = self.holdout.filter(|_| !corpus.words().is_empty()) else {
            return learn(&clips);
        };
        let (kept, held, speakers) = folds::hold_out(&clips, share, self.seed)?;
        let mut trained = learn(&kept)?;
        trained.holdout = self.score_holdout(&mut trained, &held, speakers)?;
        Ok(trained)
    }

    fn score_holdout(
        &self,
        trained: &mut Trained,
        held: &[&Clip],
        speakers: Vec<String>,
    ) -> Result<Option<Holdout>> {
        let recognizer = Recognizer::new(&trained.model).with_threshold(0.0)?;
        let is_right = |clip: &Clip| {
            Ok(recognizer.recognize(&clip.load()?)?.word.as_deref() == clip.label().word())
        };
        let words: Vec<&Clip> = held
            .iter()
            .copied()
            .filter(|clip| clip.label().word().is_some())
            .collect();
        let outcomes: Vec<Result<bool>> = words.par_iter().map(|clip| is_right(clip)).collect();
        let (mut clips, mut correct) = (0, 0);
        for (clip, outcome) in words.iter().zip(outcomes) {
            match outcome {
                Ok(right) => (clips, correct) = (clips + 1, correct + usize::from(right)),
                Err(error) => trained
                    .skipped
                    .push(self.skip(clip, error.naming(&clip.name()))?),
            }
        }
        if clips == 0 {
            trained
                .warnings
                .push("no held-out clip could be used, so accuracy was not measured".to_owned());
        }
        Ok((clips > 0).then(|| Holdout {
            clips,
            correct,
            accuracy: correct as f64 / clips as f64,
            speakers,
        }))
    }

    pub(super) fn priors(&self) -> &Priors {
        self.priors.as_ref().unwrap_or(&Priors::Uniform)
    }

    pub(super) fn skip(&self, clip: &Clip, reason: String) -> Result<Skipped> {
        if self.strict {
            Err(Error::UnusableClip { cause: reason })
        } else {
            Ok(Skipped {
                clip: clip.name(),
                reason,
            })
        }
    }

    fn check(&self) -> Result<()> {
        let within = |what, value: Option<usize>, range: RangeInclusive<usize>| match value {
            Some(value) if !range.contains(&value) => Err(Error::setting(
                what,
                value,
                format!("from {} to {}", range.start(), range.end()),
            )),
            _ => Ok(()),
        };
        within("the number of states", self.states, 1..=MAX_STATES)?;
        within("the number of codes", self.codes, 2..=MAX_CODES)?;
        within("the number of streams", self.streams, 1..=24)?;
        within("the number of mixtures", self.mixtures, 1..=64)?;
        within("the number of passes", self.passes, 1..=100)?;
        within(
            "the number of discriminative passes",
            self.discriminative_passes,
            0..=100,
        )?;
        self.sample_rate
            .map(crate::features::check_rate)
            .transpose()?;
        match self.holdout {
            Some(share) if !(share > 0.0 && share < 1.0) => Err(Error::setting(
                "the held-out share",
                share,
                "between 0 and 1",
            )),
            _ => Ok(()),
        }
    }
}
