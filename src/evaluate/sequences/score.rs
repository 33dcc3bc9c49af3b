//! Runs a decoder over clips, and counts its errors.

use std::collections::{BTreeMap, BTreeSet};

use super::edits::WordErrors;
use super::report::{Decoded, ErrorsInNoise, SequenceReport};
use crate::corpus::Clip;
use crate::evaluate::error::EvaluateError;
use crate::evaluate::evaluator::Evaluator;
use crate::evaluate::intents::{IntentCounts, Outcome};
use crate::evaluate::overlap::{Overlap, was_learned};
use crate::evaluate::spelling::{Spelling, respelling_note};
use crate::evaluate::wording::{counted, listed};
use crate::sequence::{Decoder, Intent};
use crate::verify::without_fillers;
use crate::{Audio, Corpus, Result};

impl Evaluator {
    /// Decodes every clip and compares it with its label, word by word. The words of a label are
    /// parted by spaces; `_unknown_` and `_silence_` should give none.
    ///
    /// # Errors
    /// If no clip can be scored.
    pub fn evaluate_sequences(&self, decoder: &Decoder, corpus: &Corpus) -> Result<SequenceReport> {
        let (clips, mut warnings) = Self::without_backgrounds(corpus);
        let model = decoder.recognizer().model();
        let spelling = Spelling::new(decoder.words().flat_map(str::split_whitespace));
        let (decoded, skipped) = self.score_each(
            &clips,
            &self.counter(clips.len()),
            |clip| clip.name(),
            |clip| self.decode(decoder, &spelling, clip),
        )?;
        if decoded.is_empty() {
            return Err(EvaluateError::nothing_scored(&skipped).into());
        }

        let overlap = Overlap::of(
            decoded
                .iter()
                .map(|one| (&one.clip, model, one.was_learned)),
        );
        warnings.extend(overlap.warning());
        let labels = decoded.iter().filter_map(|one| one.clip.label().word());
        let tokens = labels.flat_map(str::split_whitespace);
        warnings.extend(respelling_note(spelling.matches(tokens)));
        warnings.extend(lacking_words(&decoded, &spelling));
        warnings.extend(decoded.iter().flat_map(|one| one.warnings.clone()));
        let mut speakers: BTreeMap<String, WordErrors> = BTreeMap::new();
        for one in &decoded {
            if let Some(speaker) = one.clip.speaker() {
                let sum = speakers.entry(speaker.to_owned()).or_default();
                *sum = [*sum, one.errors].into_iter().sum();
            }
        }
        let in_noise = |(level, &snr): (usize, &f64)| {
            let errors: WordErrors = decoded.iter().map(|one| one.in_noise[level]).sum();
            ErrorsInNoise {
                snr,
                word_error_rate: errors.rate(),
                errors,
            }
        };
        let errors: WordErrors = decoded.iter().map(|one| one.errors).sum();
        Ok(SequenceReport {
            clips: decoded.len(),
            correct: decoded.iter().filter(|one| one.errors.total() == 0).count(),
            word_error_rate: errors.rate(),
            errors,
            intents: (decoder.active_grammar())
                .map(|_| IntentCounts::of(decoded.iter().map(|one| one.outcome))),
            speakers,
            noise: self.snrs_db().iter().enumerate().map(in_noise).collect(),
            overlap,
            skipped,
            warnings,
            decoded,
        })
    }

    fn decode(&self, decoder: &Decoder, spelling: &Spelling, clip: &Clip) -> Result<Decoded> {
        let hear = |audio: &Audio| -> Result<Vec<String>> {
            let words = decoder.decode(audio)?;
            let parts = words.iter().flat_map(|word| word.word.split_whitespace());
            Ok(parts.map(str::to_owned).collect())
        };
        let audio = clip.load()?;
        let said = spelling.words_of(clip.label().word().unwrap_or_default());
        let said = match decoder.active_grammar() {
            Some(grammar) => grammar.in_digits(&Vec::from_iter(said.iter().map(String::as_str))),
            None => said,
        };
        let heard = hear(&audio)?;
        let noisy = self.noisy_copies(&audio)?;
        let in_noise = noisy
            .iter()
            .map(|copy| Ok(WordErrors::between(&said, &hear(copy)?)));
        let understood = (decoder.active_grammar()).and_then(|grammar| grammar.interpret(&heard));
        Ok(Decoded {
            outcome: Outcome::of(meaning(decoder, &said).as_ref(), understood.as_ref()),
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

/// What the words of a label ask for. A verifier lets fillers stand around them.
fn meaning(decoder: &Decoder, said: &[String]) -> Option<Intent> {
    let (grammar, words) = (
        decoder.active_grammar()?,
        Vec::from_iter(said.iter().map(String::as_str)),
    );
    grammar.interpret(&words).or_else(|| {
        let language = decoder.recognizer().model().verification()?.language;
        grammar.interpret(without_fillers(&words, language))
    })
}

fn lacking_words(decoded: &[Decoded], spelling: &Spelling) -> Option<String> {
    let said = decoded.iter().flat_map(|one| &one.said).map(String::as_str);
    let lacking: BTreeSet<&str> = said.filter(|word| spelling.find(word).is_none()).collect();
    (!lacking.is_empty()).then(|| {
        format!(
            "the model lacks {}, each an error wherever it is said: {}",
            counted(lacking.len(), "word"),
            listed(lacking.into_iter())
        )
    })
}
