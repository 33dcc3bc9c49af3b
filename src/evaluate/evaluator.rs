//! The settings and the scoring loop that every kind of evaluation shares.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use crate::parallel;

use super::noise::Noise;
use super::wording::counted;
use crate::corpus::{Clip, Label};
use crate::{Audio, Corpus, Error, Result, Skipped};

/// Measures recognisers on labelled clips. The results are the same on any number of threads.
///
/// ```no_run
/// use sayso::evaluate::Evaluator;
/// use sayso::{Corpus, Model, Recognizer};
///
/// let recognizer = Recognizer::new(&Model::load("my-words.sayso")?);
/// let report = Evaluator::new().evaluate(&recognizer, &Corpus::open("test-clips")?)?;
/// println!("{:.1}% right", 100.0 * report.figures.summary.accuracy);
/// # Ok::<(), sayso::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Evaluator {
    pub(super) seed: u64,
    pub(super) strict: bool,
    pub(super) wanted_false_accepts: f64,
    pub(super) wanted_false_alarms_per_hour: f64,
    noise: Option<Arc<Noise>>,
    observer: Option<Arc<dyn Fn(usize, usize) + Send + Sync>>,
    cancelled: Arc<AtomicBool>,
}

impl Evaluator {
    /// The false-accept rate that a threshold is sought for, unless another is set.
    pub const DEFAULT_FALSE_ACCEPT_RATE: f64 = 0.05;

    /// The false alarms an hour that a threshold is sought for, unless another rate is set.
    pub const DEFAULT_FALSE_ALARMS_PER_HOUR: f64 = 1.0;

    /// The default settings.
    pub fn new() -> Self {
        Self {
            seed: 0,
            strict: false,
            wanted_false_accepts: Self::DEFAULT_FALSE_ACCEPT_RATE,
            wanted_false_alarms_per_hour: Self::DEFAULT_FALSE_ALARMS_PER_HOUR,
            noise: None,
            observer: None,
            cancelled: Arc::default(),
        }
    }

    /// The seed of the folds and of the stretches of noise. The default is 0.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Whether a clip that cannot be scored is an error. The default is to skip it.
    pub fn with_strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// The false-accept rate to find a threshold for.
    ///
    /// # Errors
    /// Unless it is from 0 to 1.
    pub fn with_false_accept_rate(mut self, rate: f64) -> Result<Self> {
        if !(0.0..=1.0).contains(&rate) {
            return Err(Error::setting("the false-accept rate", rate, "from 0 to 1"));
        }
        self.wanted_false_accepts = rate;
        Ok(self)
    }

    /// The false alarms an hour to find a threshold for, when listening.
    ///
    /// # Errors
    /// Unless it is finite, and 0 or more.
    pub fn with_false_alarms_per_hour(mut self, rate: f64) -> Result<Self> {
        if !(0.0..f64::INFINITY).contains(&rate) {
            return Err(Error::setting(
                "the false alarms an hour",
                rate,
                "a number from 0 up",
            ));
        }
        self.wanted_false_alarms_per_hour = rate;
        Ok(self)
    }

    /// Also scores each clip with `noise` mixed in, at each ratio of the whole clip's power to
    /// the noise's, in decibels.
    ///
    /// # Errors
    /// If the noise is silent, or a ratio is not from -100 to 100.
    pub fn with_noise(mut self, noise: Audio, snrs_db: impl Into<Vec<f64>>) -> Result<Self> {
        self.noise = Some(Arc::new(Noise::new(noise, snrs_db.into())?));
        Ok(self)
    }

    /// Calls `observer` with the work done and the work in all, from any thread.
    pub fn with_progress(
        mut self,
        observer: impl Fn(usize, usize) + Send + Sync + 'static,
    ) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// Ends with [`Error::Cancelled`] after the clips in hand, once `cancelled` has been set. It is
    /// for Ctrl-C in the Python package.
    #[doc(hidden)]
    pub fn with_cancellation(self, cancelled: Arc<AtomicBool>) -> Self {
        Self { cancelled, ..self }
    }

    /// The clips to score, and a warning if that is not all of them.
    pub(super) fn without_backgrounds(corpus: &Corpus) -> (Vec<&Clip>, Vec<String>) {
        let (backgrounds, clips): (Vec<_>, Vec<_>) =
            corpus.clips().iter().partition(|clip| is_background(clip));
        let warning = (!backgrounds.is_empty()).then(|| {
            format!(
                "left out {} of _background_noise_; --listen counts false alarms in those",
                counted(backgrounds.len(), "recording")
            )
        });
        (clips, Vec::from_iter(warning))
    }

    pub(super) fn snrs_db(&self) -> &[f64] {
        self.noise.as_ref().map_or(&[], |noise| &noise.snrs_db)
    }

    /// The clip at each of [`snrs_db`](Self::snrs_db).
    pub(super) fn noisy_copies(&self, audio: &Audio) -> Result<Vec<Audio>> {
        (self.noise.as_ref()).map_or(Ok(Vec::new()), |noise| noise.mix(audio, self.seed))
    }

    /// A function to call after each of `total` steps.
    pub(super) fn counter(&self, total: usize) -> impl Fn() + Sync {
        let done = AtomicUsize::new(0);
        move || {
            if let Some(observe) = &self.observer {
                observe(done.fetch_add(1, Ordering::Relaxed) + 1, total);
            }
        }
    }

    /// Scores `items` in parallel. One that fails is skipped under its name, or is an error if
    /// strict.
    pub(super) fn score_each<I: Sync, T: Send>(
        &self,
        items: &[I],
        advance: &(impl Fn() + Sync),
        name_of: impl Fn(&I) -> String,
        score: impl Fn(&I) -> Result<T> + Sync,
    ) -> Result<(Vec<T>, Vec<Skipped>)> {
        let outcomes = parallel::map(items, |item| {
            let outcome = (!self.cancelled.load(Ordering::Relaxed)).then(|| score(item));
            advance();
            outcome
        });
        let outcomes: Option<Vec<_>> = outcomes.into_iter().collect();
        let outcomes = outcomes.ok_or(Error::Cancelled)?;
        let (mut results, mut skipped) = (Vec::new(), Vec::new());
        for (clip, outcome) in items.iter().map(name_of).zip(outcomes) {
            match outcome.map_err(|error| error.naming(&clip)) {
                Ok(result) => results.push(result),
                Err(cause) if self.strict => return Err(Error::UnusableClip { cause }),
                Err(reason) => skipped.push(Skipped { clip, reason }),
            }
        }
        Ok((results, skipped))
    }
}

pub(super) fn is_background(clip: &Clip) -> bool {
    *clip.label() == Label::BackgroundNoise
}

impl Default for Evaluator {
    fn default() -> Self {
        Self::new()
    }
}

impl std::fmt::Debug for Evaluator {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter
            .debug_struct("Evaluator")
            .field("seed", &self.seed)
            .field("strict", &self.strict)
            .finish_non_exhaustive()
    }
}
