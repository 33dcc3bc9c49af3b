//! Runs a recogniser over a corpus.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::noise::Noise;
use super::overlap::was_learned;
use super::report::{Findings, Scored};
use super::text::counted;
use super::{Folds, Prediction, Report};
use crate::corpus::{Clip, Label};
use crate::{Audio, Corpus, Error, Recognizer, Result, Skipped};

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
    seed: u64,
    strict: bool,
    wanted_false_accepts: f64,
    noise: Option<Arc<Noise>>,
    observer: Option<Arc<dyn Fn(usize, usize) + Send + Sync>>,
}

impl Evaluator {
    /// The false-accept rate that a threshold is sought for, unless another is set.
    pub const DEFAULT_FALSE_ACCEPT_RATE: f64 = 0.05;

    /// The default settings.
    pub fn new() -> Self {
        Self {
            seed: 0,
            strict: false,
            wanted_false_accepts: Self::DEFAULT_FALSE_ACCEPT_RATE,
            noise: None,
            observer: None,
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

    /// Scores every clip of `corpus`, except for `_background_noise_`.
    ///
    /// # Errors
    /// If no clip can be scored, or none of them counts.
    pub fn evaluate(&self, recognizer: &Recognizer, corpus: &Corpus) -> Result<Report> {
        let (clips, mut findings) = self.begin(corpus);
        let advance = self.counter(clips.len());
        let numbered: Vec<_> = clips.into_iter().enumerate().collect();
        self.score_all(recognizer, &numbered, &advance, &mut findings)?;
        findings.into_report(self.wanted_false_accepts)
    }

    /// Scores each fold of `corpus` with the recogniser that `learn` makes from the other folds.
    /// All the recognisers should have the same threshold.
    ///
    /// # Errors
    /// If the corpus has too few speakers or clips for the folds, `learn` fails, or as for
    /// [`evaluate`](Self::evaluate).
    pub fn cross_validate<E: From<Error>>(
        &self,
        corpus: &Corpus,
        folds: Folds,
        mut learn: impl FnMut(&Corpus) -> Result<Recognizer, E>,
    ) -> Result<Report, E> {
        let (clips, mut findings) = self.begin(corpus);
        let advance = self.counter(clips.len());
        let division = folds.divide(&clips, self.seed)?;
        findings.warnings.extend(division.warning);
        let backgrounds = corpus.clips().iter().filter(|clip| is_background(clip));
        for fold in 0..division.count {
            let (held, kept): (Vec<_>, Vec<_>) = (clips.iter().copied().enumerate())
                .partition(|&(index, _)| division.folds[index] == fold);
            let kept = kept.into_iter().map(|(_, clip)| clip);
            let recognizer = learn(&kept.chain(backgrounds.clone()).cloned().collect())?;
            self.score_all(&recognizer, &held, &advance, &mut findings)?;
        }
        Ok(findings.into_report(self.wanted_false_accepts)?)
    }

    fn begin<'a>(&self, corpus: &'a Corpus) -> (Vec<&'a Clip>, Findings) {
        let (clips, warnings) = Self::without_backgrounds(corpus);
        let findings = Findings {
            snrs_db: self.snrs_db().to_vec(),
            warnings,
            ..Findings::default()
        };
        (clips, findings)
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

    /// Parts the outcomes for named clips into results and skips, or fails on a skip if strict.
    pub(super) fn sift<T>(
        &self,
        outcomes: Vec<(String, Result<T>)>,
    ) -> Result<(Vec<T>, Vec<Skipped>)> {
        let (mut results, mut skipped) = (Vec::new(), Vec::new());
        for (clip, outcome) in outcomes {
            match outcome.map_err(|error| error.naming(&clip)) {
                Ok(result) => results.push(result),
                Err(cause) if self.strict => return Err(Error::UnusableClip { cause }),
                Err(reason) => skipped.push(Skipped { clip, reason }),
            }
        }
        Ok((results, skipped))
    }

    fn score_all(
        &self,
        recognizer: &Recognizer,
        clips: &[(usize, &Clip)],
        advance: &(impl Fn() + Sync),
        findings: &mut Findings,
    ) -> Result<()> {
        let fold = findings.models.len();
        let score = |&(index, clip): &(usize, &Clip)| {
            let outcome = self.score(recognizer, clip, index, fold);
            advance();
            (clip.name(), outcome)
        };
        let (results, skipped) = self.sift(clips.par_iter().map(score).collect())?;
        for (scored, warnings) in results {
            findings.scored.push(scored);
            findings.warnings.extend(warnings);
        }
        findings.skipped.extend(skipped);
        findings.models.push(recognizer.model().clone());
        findings.threshold = recognizer.threshold();
        Ok(())
    }

    fn score(
        &self,
        recognizer: &Recognizer,
        clip: &Clip,
        index: usize,
        fold: usize,
    ) -> Result<(Scored, Vec<String>)> {
        let audio = clip.load()?;
        let prediction = predict(recognizer, clip, &audio)?;
        let mut warnings = audio.warnings().to_vec();
        let mut in_noise = Vec::new();
        for (noisy, snr_db) in self.noisy_copies(&audio)?.iter().zip(self.snrs_db()) {
            let outcome = predict(recognizer, clip, noisy).inspect_err(|error| {
                let reason = error.naming(&clip.name());
                warnings.push(format!("left out at {snr_db} dB: {reason}"));
            });
            in_noise.push(outcome.ok());
        }
        let scored = Scored {
            clip: clip.clone(),
            index,
            fold,
            prediction,
            in_noise,
            is_silent: audio.is_silent(),
            is_suspect: false,
            was_learned: was_learned(recognizer.model(), &audio),
        };
        Ok((scored, warnings))
    }
}

fn predict(recognizer: &Recognizer, clip: &Clip, audio: &Audio) -> Result<Prediction> {
    let recognition = recognizer.recognize(audio)?;
    let ranked = &recognition.alternatives;
    let label = clip.label();
    Ok(Prediction {
        label: label.clone(),
        speaker: clip.speaker().map(str::to_owned),
        best: ranked[0].word.clone(),
        confidence: recognition.confidence,
        rank: ranked.iter().position(|one| one.word == label.as_str()),
    })
}

fn is_background(clip: &Clip) -> bool {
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
