//! Runs a recogniser over clips, or one for each fold.

use super::accumulator::Accumulator;
use super::folds::Folds;
use super::label_noise::LabelFit;
use super::report::Report;
use super::scored::Scored;
use crate::corpus::{Clip, Label};
use crate::evaluate::evaluator::{Evaluator, is_background};
use crate::evaluate::figures::Prediction;
use crate::evaluate::overlap::was_learned;
use crate::evaluate::spelling::Spelling;
use crate::{Corpus, Error, Recognition, Recognizer, Result};

impl Evaluator {
    /// Scores every clip of `corpus`, except for `_background_noise_`.
    ///
    /// # Errors
    /// If no clip can be scored, or none of them counts.
    pub fn evaluate(&self, recognizer: &Recognizer, corpus: &Corpus) -> Result<Report> {
        let (clips, mut accumulator) = self.begin(corpus);
        let advance = self.counter(clips.len());
        let numbered: Vec<_> = clips.into_iter().enumerate().collect();
        self.score_fold(recognizer, &numbered, &advance, &mut accumulator)?;
        accumulator.into_report(self.wanted_false_accepts)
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
        let (clips, mut accumulator) = self.begin(corpus);
        let advance = self.counter(clips.len());
        let assignment = folds.assign(&clips, self.seed)?;
        accumulator.warnings.extend(assignment.warning);
        let backgrounds = corpus.clips().iter().filter(|clip| is_background(clip));
        for fold in 0..assignment.count {
            let (held, kept): (Vec<_>, Vec<_>) = (clips.iter().copied().enumerate())
                .partition(|&(index, _)| assignment.folds[index] == fold);
            let kept = kept.into_iter().map(|(_, clip)| clip);
            let recognizer = learn(&kept.chain(backgrounds.clone()).cloned().collect())?;
            self.score_fold(&recognizer, &held, &advance, &mut accumulator)?;
        }
        Ok(accumulator.into_report(self.wanted_false_accepts)?)
    }

    fn begin<'a>(&self, corpus: &'a Corpus) -> (Vec<&'a Clip>, Accumulator) {
        let (clips, warnings) = Self::without_backgrounds(corpus);
        let accumulator = Accumulator {
            snrs_db: self.snrs_db().to_vec(),
            warnings,
            ..Accumulator::default()
        };
        (clips, accumulator)
    }

    fn score_fold(
        &self,
        recognizer: &Recognizer,
        clips: &[(usize, &Clip)],
        advance: &(impl Fn() + Sync),
        accumulator: &mut Accumulator,
    ) -> Result<()> {
        let fold = accumulator.models.len();
        let spelling = Spelling::new(recognizer.model().words());
        let (results, skipped) = self.score_each(
            clips,
            advance,
            |(_, clip)| clip.name(),
            |&(index, clip)| self.score(recognizer, &spelling, clip, index, fold),
        )?;
        for (scored, warnings) in results {
            accumulator.scored.push(scored);
            accumulator.warnings.extend(warnings);
        }
        accumulator.skipped.extend(skipped);
        accumulator.models.push(recognizer.model().clone());
        accumulator.threshold = recognizer.threshold();
        Ok(())
    }

    fn score(
        &self,
        recognizer: &Recognizer,
        spelling: &Spelling,
        clip: &Clip,
        index: usize,
        fold: usize,
    ) -> Result<(Scored, Vec<String>)> {
        let audio = clip.load()?;
        let label = match clip.label().word().and_then(|word| spelling.find(word)) {
            Some(word) => Label::Word(word.to_owned()),
            None => clip.label().clone(),
        };
        let recognition = recognizer.recognize(&audio)?;
        let mut warnings = audio.warnings().to_vec();
        let mut in_noise = Vec::new();
        for (noisy, snr_db) in self.noisy_copies(&audio)?.iter().zip(self.snrs_db()) {
            let outcome = recognizer.recognize(noisy).inspect_err(|error| {
                let reason = error.naming(&clip.name());
                warnings.push(format!("left out at {snr_db} dB: {reason}"));
            });
            in_noise.push(
                outcome
                    .ok()
                    .map(|heard| predict(recognizer, clip, &label, &heard)),
            );
        }
        let scored = Scored {
            clip: clip.clone(),
            index,
            fold,
            prediction: predict(recognizer, clip, &label, &recognition),
            in_noise,
            is_silent: audio.is_silent(),
            label_fit: LabelFit::of(label.as_str(), &recognition),
            doubt: None,
            was_learned: was_learned(recognizer.model(), &audio),
        };
        Ok((scored, warnings))
    }
}

fn predict(
    recognizer: &Recognizer,
    clip: &Clip,
    label: &Label,
    recognition: &Recognition,
) -> Prediction {
    let ranked = &recognition.alternatives;
    Prediction {
        label: label.clone(),
        speaker: clip.speaker().map(str::to_owned),
        best: ranked[0].word.clone(),
        confidence: recognition.confidence,
        own_threshold: recognizer.own_threshold(&ranked[0].word),
        rank: ranked.iter().position(|one| one.word == label.as_str()),
    }
}
