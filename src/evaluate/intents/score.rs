//! Runs a grammar's decoder over a list of intents.

use std::collections::BTreeSet;

use super::list::{IntentList, Labelled};
use super::outcome::Outcome;
use super::report::{IntentReport, Scored};
use crate::audio::ReadOptions;
use crate::evaluate::error::EvaluateError;
use crate::evaluate::evaluator::Evaluator;
use crate::evaluate::overlap::was_learned;
use crate::evaluate::wording::{counted, listed};
use crate::files::printable_path;
use crate::sequence::{Decoder, Grammar, Sentence};
use crate::{Audio, Error, Result};

impl Evaluator {
    /// Decodes every clip, and compares its intent and slots with the list's.
    ///
    /// # Errors
    /// If the decoder has no grammar, or no clip can be scored.
    pub fn evaluate_intents(
        &self,
        decoder: &Decoder,
        list: &IntentList,
        options: &ReadOptions,
    ) -> Result<IntentReport> {
        let grammar = decoder.active_grammar().ok_or(EvaluateError::NoGrammar)?;
        if let Some(line) = list.bad_lines.first().filter(|_| self.strict) {
            return Err(Error::UnusableClip {
                cause: line.reason.clone(),
            });
        }
        let (scored, unread) = self.score_each(
            &list.clips,
            &self.counter(list.clips.len()),
            |clip| printable_path(&clip.path),
            |clip| self.understand(decoder, clip, options),
        )?;
        let skipped = [list.bad_lines.clone(), unread].concat();
        if scored.is_empty() {
            return Err(EvaluateError::nothing_scored(&skipped).into());
        }
        let warnings = [list.warnings.clone(), lacking_names(grammar, list)].concat();
        Ok(IntentReport::new(scored, self.snrs_db(), skipped, warnings))
    }

    fn understand(
        &self,
        decoder: &Decoder,
        clip: &Labelled,
        options: &ReadOptions,
    ) -> Result<Scored> {
        let audio = Audio::read_with(&clip.path, options)?;
        let Sentence {
            words,
            intent,
            heard,
            ..
        } = decoder.hear(&audio)?;
        let outcome_of = |copy: &Audio| {
            let heard = decoder.hear(copy)?.intent;
            Ok(Outcome::of(clip.intent.as_ref(), heard.as_ref()))
        };
        Ok(Scored {
            file: clip.path.to_string_lossy().into_owned(),
            meant: clip.intent.clone(),
            heard: intent,
            heard_instead: heard,
            words: Vec::from_iter(words.iter().map(|word| &*word.word)).join(" "),
            in_noise: self
                .noisy_copies(&audio)?
                .iter()
                .map(outcome_of)
                .collect::<Result<_>>()?,
            was_learned: was_learned(decoder.recognizer().model(), &audio),
            warnings: audio.warnings().to_vec(),
        })
    }
}

fn lacking_names(grammar: &Grammar, list: &IntentList) -> Vec<String> {
    let meant = || list.clips.iter().filter_map(|clip| clip.intent.as_ref());
    let intents: BTreeSet<_> = meant().map(|intent| &*intent.name).collect();
    let slots: BTreeSet<_> = meant()
        .flat_map(|intent| intent.slots.keys())
        .map(String::as_str)
        .collect();
    let (own_intents, own_slots) = grammar.names();
    let lacking = [
        ("intent", &intents - &own_intents),
        ("slot", &slots - &own_slots),
    ];
    let lacking = lacking.into_iter().filter(|(_, names)| !names.is_empty());
    let warning = |(kind, names): (&str, BTreeSet<&str>)| {
        format!(
            "the grammar lacks {} of the list, each an error wherever it stands: {}",
            counted(names.len(), kind),
            listed(names.into_iter())
        )
    };
    lacking.map(warning).collect()
}
