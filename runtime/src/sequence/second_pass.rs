//! The verifier's decision on a sentence, with or without one that the HMMs propose.

use std::ops::Range;

use super::grammar::Nested;
use super::word_graph::word_graph;
use super::{Candidate, Decision, Grammar, Intent};
use crate::features::MelSettings;
use crate::verify::{
    Ending, FREE_WORD, Hearing, Reading, Verdict, Verification, WordGraph, is_spellable,
};
use crate::{Audio, Recognizer, Result};

/// What a nat of a grammar's weights counts for. The decoder has a language model of its own.
const GRAMMAR_WEIGHT: f32 = 0.3;
/// How many nats likelier the decoder must find another sentence, to overrule the HMMs.
const PROPOSAL_NATS: f32 = 3.0;
/// A sentence that is less likely than this, beside the best, casts no doubt on it.
const LEAST_ODDS: f64 = 1e-4;

/// What a user would act on.
#[derive(PartialEq)]
enum Meaning {
    Intent(Intent),
    /// A grammar with no tags leaves it to its user to read the words.
    Words(Vec<String>),
}

pub(super) struct SecondPass {
    verification: Verification,
    graph: WordGraph,
    words: Vec<String>,
    /// What tells whether two sentences mean the same.
    grammar: Option<Grammar>,
    /// Those of the frames that words are timed in.
    frames: MelSettings,
    threshold: f64,
}

impl SecondPass {
    /// The `words` of the network are the model's, and then any new ones.
    pub fn new(
        recognizer: &Recognizer,
        verification: &Verification,
        (network, words): (&Nested, &[String]),
        grammar: Option<&Grammar>,
    ) -> Self {
        let has_digits = grammar.is_some_and(Grammar::has_numbers)
            || words
                .iter()
                .any(|word| word.contains(|own: char| own.is_ascii_digit()));
        let graph = word_graph(network, words, verification.language);
        Self {
            graph: graph.with_fillers(grammar.map_or(&[], Grammar::skip_words)),
            verification: match has_digits {
                true => verification.with_digits(),
                false => verification.clone(),
            },
            words: words.to_vec(),
            grammar: grammar.cloned(),
            frames: *recognizer.model().mel().settings(),
            threshold: recognizer.threshold(),
        }
    }

    /// The `proposal` has no words if there are no HMMs, or they found no sentence.
    pub fn decide(&self, audio: &Audio, proposal: Decision) -> Result<Decision> {
        if self.is_left_to_hmms(&proposal) {
            return Ok(proposal);
        }
        let judge = |hearing: &mut Hearing| self.judge(hearing, &proposal);
        let Some((verdict, mut hearing)) = self.verification.hear(audio, judge)? else {
            return Ok(Decision::default());
        };
        let is_rejected = verdict.confidence < self.threshold;
        let heard = is_rejected.then(|| hearing.transcribe()).flatten();
        Ok(Decision {
            confidence: verdict.confidence,
            is_unfinished: heard.is_some(),
            heard,
            ..verdict.finding
        })
    }

    /// Whether the decoder can judge none of a sentence's words, or cannot even spell it.
    fn is_left_to_hmms(&self, proposal: &Decision) -> bool {
        let words = Vec::from_iter(proposal.words.iter().map(|candidate| candidate.word));
        let is_spelled =
            |&word: &usize| is_spellable(&self.words[word], self.verification.language);
        let is_verified = |&word: &usize| self.allowance(word).is_some();
        !(words.is_empty() || words.iter().all(is_spelled) && words.iter().any(is_verified))
    }

    /// Free text fits any sound, and would crowd a rare name out of the beam. So it is tried only
    /// if no sentence without it is believed.
    fn judge(&self, hearing: &mut Hearing, proposal: &Decision) -> Result<Verdict<Decision>> {
        let proposed = Vec::from_iter(proposal.words.iter().map(|word| word.word));
        let readings = self.readings(hearing, &proposed);
        let fixed = self.choose(hearing, &readings, proposal)?;
        if fixed.confidence >= Recognizer::DEFAULT_THRESHOLD || !self.graph.has_free_text() {
            return Ok(fixed);
        }
        let readings = hearing.search_with_free_text(&self.graph, self.threshold == 0.0);
        let free = self.choose(hearing, &readings, proposal)?;
        let is_better = free.confidence > fixed.confidence || fixed.finding.words.is_empty();
        Ok(if is_better { free } else { fixed })
    }

    fn choose(
        &self,
        hearing: &mut Hearing,
        readings: &[Reading],
        proposal: &Decision,
    ) -> Result<Verdict<Decision>> {
        let proposed = Vec::from_iter(proposal.words.iter().map(|word| word.word));
        let score = |reading: &Reading| {
            let allowances = reading
                .words
                .iter()
                .filter_map(|&word| self.allowance(word));
            let favour = if reading.words == proposed {
                PROPOSAL_NATS
            } else {
                0.0
            };
            f64::from(
                reading.log_probability
                    + GRAMMAR_WEIGHT * reading.log_weight
                    + allowances.sum::<f32>()
                    + favour,
            )
        };
        let Some(best) = readings.iter().max_by(|a, b| score(a).total_cmp(&score(b))) else {
            return Ok(Verdict {
                finding: Decision {
                    words: proposal.words.clone(),
                    ..Decision::default()
                },
                confidence: 0.0,
            });
        };

        // "Lock" and "unlock" may both be plausible, and then neither is to be acted on.
        let meaning = (readings.len() > 1).then(|| self.meaning(best));
        let is_alike = |other: &&Reading| {
            (&other.words, &other.free_words) == (&best.words, &best.free_words)
                || other.is_written_as(best)
                || Some(self.meaning(other)) == meaning
        };
        let odds = |reading: &Reading| (score(reading) - score(best)).exp();
        let contenders = Vec::from_iter(readings.iter().filter(|own| odds(own) > LEAST_ODDS));
        let alike: f64 = contenders.iter().copied().filter(is_alike).map(odds).sum();
        let share = alike / contenders.into_iter().map(odds).sum::<f64>().max(1.0);

        let allowances = best
            .words
            .iter()
            .map(|&word| self.allowance(word).unwrap_or(f32::INFINITY));
        let confidences = best.surprisals.word_confidences(allowances.clone());
        // Free text is whatever was said, so a doubt about it is none about the sentence.
        let excused = |(&word, allowance)| {
            if word == FREE_WORD {
                f32::INFINITY
            } else {
                allowance
            }
        };
        let allowances = best.words.iter().zip(allowances).map(excused);
        let mut confidence =
            share * hearing.confidence_around(best) * hearing.confidence_of_words(best, allowances);
        let frames = match best.words == proposed {
            true => {
                // The HMMs believe the nearest sentence too readily for their belief to add
                // anything, but their doubt is worth heeding.
                confidence *= (proposal.confidence / Recognizer::DEFAULT_THRESHOLD).min(1.0);
                Vec::from_iter(proposal.words.iter().map(|word| word.frames.clone()))
            }
            false => Vec::from_iter(
                hearing
                    .times(best)?
                    .into_iter()
                    .map(|time| self.in_frames(time)),
            ),
        };
        let mut extra = self.words.len()..;
        let candidate = |((&word, frames), confidence)| Candidate {
            word: if word == FREE_WORD {
                extra.next().unwrap_or(word)
            } else {
                word
            },
            frames,
            confidence,
        };
        let words = best.words.iter().zip(frames).zip(confidences);
        Ok(Verdict {
            finding: Decision {
                words: words.map(candidate).collect(),
                extra_words: best.free_words.clone(),
                ..Decision::default()
            },
            confidence,
        })
    }

    /// The sentences to choose among, the `proposed` one included. The decoder is no judge of a
    /// word that is left to the HMMs, so it may neither put one in nor take one out.
    fn readings(&self, hearing: &mut Hearing, proposed: &[usize]) -> Vec<Reading> {
        let is_verified =
            |words: &[usize]| words.iter().all(|&word| self.allowance(word).is_some());
        let mut readings = match is_verified(proposed) {
            true => hearing.search(&self.graph, Ending::Closed, self.threshold == 0.0),
            false => Vec::new(),
        };
        readings.retain(|reading| is_verified(&reading.words));
        if !proposed.is_empty() && readings.iter().all(|reading| reading.words != proposed) {
            let names = Vec::from_iter(proposed.iter().map(|&word| &*self.words[word]));
            let sentence = WordGraph::sentence(&names, self.verification.language);
            let forced = hearing.search(&sentence, Ending::Closed, true).into_iter();
            readings.extend(forced.map(|reading| reading.with_words(proposed.to_vec())));
        }
        readings
    }

    /// A new word is forgiven nothing.
    fn allowance(&self, word: usize) -> Option<f32> {
        *self.verification.allowances.get(word).unwrap_or(&Some(0.0))
    }

    fn meaning(&self, reading: &Reading) -> Meaning {
        let mut free_words = reading.free_words.iter();
        let names = (reading.words.iter())
            .filter_map(|&word| self.words.get(word).or_else(|| free_words.next()));
        let names = Vec::from_iter(names.map(String::as_str));
        let Some(grammar) = &self.grammar else {
            return Meaning::Words(names.into_iter().map(String::from).collect());
        };
        match grammar.interpret(&names) {
            Some(intent) if !intent.slots.is_empty() || grammar.is_all_in_intents() => {
                Meaning::Intent(intent)
            }
            _ => Meaning::Words(grammar.in_digits(&names)),
        }
    }

    fn in_frames(&self, seconds: Range<f64>) -> Range<usize> {
        let frame = |seconds: f64| (seconds / self.frames.seconds(1)).round() as usize;
        frame(seconds.start)..frame(seconds.end)
    }
}
