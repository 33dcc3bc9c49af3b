//! Word error rate, on clips labelled with several words.

mod edits;
mod tables;

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;
use serde::Serialize;

pub use edits::WordErrors;

use super::overlap::was_learned;
use super::spelling::Spelling;
use super::text::{counted, listed};
use super::{EvaluateError, Evaluator, Overlap};
use crate::corpus::Clip;
use crate::sequence::Decoder;
use crate::{Audio, Corpus, Result, Skipped};

/// How well word sequences were decoded. It displays as text for a terminal.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SequenceReport {
    /// The clips that were scored.
    pub clips: usize,
    /// Those with no error.
    pub correct: usize,
    /// The errors as a share of the words said. `None` if none was.
    pub word_error_rate: Option<f64>,
    /// The errors in all clips.
    #[serde(flatten)]
    pub errors: WordErrors,
    /// The errors of each named speaker.
    pub speakers: BTreeMap<String, WordErrors>,
    /// The errors at each level of noise.
    pub noise: Vec<ErrorsInNoise>,
    /// What the model had met in training.
    pub overlap: Overlap,
    /// The clips that could not be scored, and are in no figure.
    pub skipped: Vec<Skipped>,
    /// What puts the figures in doubt, ready to print.
    pub warnings: Vec<String>,
    #[serde(skip)]
    transcripts: Vec<Transcript>,
}

/// The word errors with noise mixed in.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ErrorsInNoise {
    /// The signal-to-noise ratio, in decibels.
    pub snr: f64,
    /// The errors as a share of the words said.
    pub word_error_rate: Option<f64>,
    /// The errors.
    #[serde(flatten)]
    pub errors: WordErrors,
}

#[derive(Clone, Debug)]
struct Transcript {
    clip: Clip,
    said: Vec<String>,
    heard: Vec<String>,
    errors: WordErrors,
    in_noise: Vec<WordErrors>,
    was_learned: bool,
    warnings: Vec<String>,
}

impl Evaluator {
    /// Decodes every clip and compares it with its label, word by word. The words of a label are
    /// parted by spaces; `_unknown_` and `_silence_` should give none.
    ///
    /// # Errors
    /// If no clip can be scored.
    pub fn evaluate_sequences(&self, decoder: &Decoder, corpus: &Corpus) -> Result<SequenceReport> {
        let (clips, mut warnings) = Self::without_backgrounds(corpus);
        let model = decoder.recognizer().model();
        let spelling = Spelling::new(model.words().flat_map(str::split_whitespace));
        let advance = self.counter(clips.len());
        let outcomes = clips.par_iter().map(|clip| {
            let outcome = self.transcribe(decoder, &spelling, clip);
            advance();
            (clip.name(), outcome)
        });
        let (transcripts, skipped) = self.sift(outcomes.collect())?;
        if transcripts.is_empty() {
            return Err(EvaluateError::nothing_scored(&skipped).into());
        }

        let overlap = Overlap::of(
            transcripts
                .iter()
                .map(|one| (&one.clip, model, one.was_learned)),
        );
        warnings.extend(overlap.warning());
        warnings.extend(lacking_words(&transcripts, &spelling));
        warnings.extend(transcripts.iter().flat_map(|one| one.warnings.clone()));
        let mut speakers: BTreeMap<String, WordErrors> = BTreeMap::new();
        for transcript in &transcripts {
            if let Some(speaker) = transcript.clip.speaker() {
                let sum = speakers.entry(speaker.to_owned()).or_default();
                *sum = [*sum, transcript.errors].into_iter().sum();
            }
        }
        let in_noise = |(level, &snr): (usize, &f64)| {
            let errors: WordErrors = transcripts.iter().map(|one| one.in_noise[level]).sum();
            ErrorsInNoise {
                snr,
                word_error_rate: errors.rate(),
                errors,
            }
        };
        let errors: WordErrors = transcripts.iter().map(|one| one.errors).sum();
        Ok(SequenceReport {
            clips: transcripts.len(),
            correct: transcripts
                .iter()
                .filter(|one| one.errors.total() == 0)
                .count(),
            word_error_rate: errors.rate(),
            errors,
            speakers,
            noise: self.snrs_db().iter().enumerate().map(in_noise).collect(),
            overlap,
            skipped,
            warnings,
            transcripts,
        })
    }

    fn transcribe(
        &self,
        decoder: &Decoder,
        spelling: &Spelling,
        clip: &Clip,
    ) -> Result<Transcript> {
        let hear = |audio: &Audio| -> Result<Vec<String>> {
            let words = decoder.decode(audio)?;
            let parts = words.iter().flat_map(|word| word.word.split_whitespace());
            Ok(parts.map(str::to_owned).collect())
        };
        let audio = clip.load()?;
        let said = spelling.words_of(clip.label().word().unwrap_or_default());
        let heard = hear(&audio)?;
        let noisy = self.noisy_copies(&audio)?;
        let in_noise = noisy
            .iter()
            .map(|copy| Ok(WordErrors::between(&said, &hear(copy)?)));
        Ok(Transcript {
            clip: clip.clone(),
            errors: WordErrors::between(&said, &heard),
            in_noise: in_noise.collect::<Result<_>>()?,
            was_learned: was_learned(decoder.recognizer().model(), &audio),
            warnings: audio.warnings().to_vec(),
            said,
            heard,
        })
    }
}

fn lacking_words(transcripts: &[Transcript], spelling: &Spelling) -> Option<String> {
    let said = transcripts
        .iter()
        .flat_map(|one| &one.said)
        .map(String::as_str);
    let lacking: BTreeSet<&str> = said.filter(|word| spelling.find(word).is_none()).collect();
    (!lacking.is_empty()).then(|| {
        format!(
            "the model lacks {}, each an error wherever it is said: {}",
            counted(lacking.len(), "word"),
            listed(lacking.into_iter())
        )
    })
}
