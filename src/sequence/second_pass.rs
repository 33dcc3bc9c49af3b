//! The verifier's decision on a sentence, with or without one that the HMMs propose.

use std::ops::Range;

use super::network::{Junction, Network};
use super::{Candidate, Decision, Grammar};
use crate::features::MelSettings;
use crate::verify::{
    Ending, Hearing, Node, Reading, Verdict, Verification, WordArc, WordGraph, is_spellable,
};
use crate::{Audio, Recognizer, Result};

/// What a nat of a grammar's weights counts for. The decoder has a language model of its own.
const GRAMMAR_WEIGHT: f32 = 0.3;
/// How many nats likelier the decoder must find another sentence, to overrule the HMMs.
const PROPOSAL_NATS: f32 = 3.0;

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
        (network, words): (&Network, &[String]),
        grammar: Option<&Grammar>,
    ) -> Self {
        Self {
            graph: word_graph(network, words, verification),
            verification: verification.clone(),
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
            words: verdict.finding,
            confidence: verdict.confidence,
            is_unfinished: heard.is_some(),
            heard,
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

    fn judge(&self, hearing: &mut Hearing, proposal: &Decision) -> Result<Verdict<Vec<Candidate>>> {
        let proposed = Vec::from_iter(proposal.words.iter().map(|word| word.word));
        let readings = self.readings(hearing, &proposed);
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
                finding: proposal.words.clone(),
                confidence: 0.0,
            });
        };

        // "Lock" and "unlock" may both be plausible, and then neither is to be acted on.
        let rivals = readings
            .iter()
            .filter(|other| !self.mean_the_same(best, other));
        let alike = readings
            .iter()
            .filter(|other| self.mean_the_same(best, other));
        let odds = |reading: &Reading| (score(reading) - score(best)).exp();
        let share = 1.0 / (1.0 + rivals.map(odds).sum::<f64>() / alike.map(odds).sum::<f64>());

        let allowances = best
            .words
            .iter()
            .map(|&word| self.allowance(word).unwrap_or(f32::INFINITY));
        let confidences = best.surprisals.word_confidences(allowances.clone());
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
        let candidate = |((&word, frames), confidence)| Candidate {
            word,
            frames,
            confidence,
        };
        let words = best.words.iter().zip(frames).zip(confidences);
        Ok(Verdict {
            finding: words.map(candidate).collect(),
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

    fn mean_the_same(&self, first: &Reading, second: &Reading) -> bool {
        let meaning = |grammar: &Grammar, reading: &Reading| {
            grammar.interpret(reading.words.iter().map(|&word| &self.words[word]))
        };
        // A grammar with no tags leaves it to its user to read the words.
        let is_alike = |grammar| {
            let intent = meaning(grammar, first).filter(|intent| !intent.slots.is_empty());
            intent.is_some() && intent == meaning(grammar, second)
        };
        first.words == second.words
            || first.is_written_as(second)
            || self.grammar.as_ref().is_some_and(is_alike)
    }

    fn in_frames(&self, seconds: Range<f64>) -> Range<usize> {
        let frame = |seconds: f64| (seconds / self.frames.seconds(1)).round() as usize;
        frame(seconds.start)..frame(seconds.end)
    }
}

/// A node for the start, and then one for each junction.
fn word_graph(network: &Network, words: &[String], verification: &Verification) -> WordGraph {
    let node = |junction: &Junction| {
        let likeliest = (junction.slots.iter().map(|link| link.1)).fold(junction.end, f64::max);
        let log_weight = |probability: f64| (probability / likeliest).ln() as f32;
        let arcs = junction.slots.iter().flat_map(|&(slot, probability)| {
            let slot = &network.slots[slot];
            (slot.junctions.iter()).map(move |&(junction, onward)| WordArc {
                word: slot.word,
                to: 1 + junction,
                log_weight: log_weight(probability * onward),
            })
        });
        Node {
            arcs: arcs.collect(),
            end: (junction.end > 0.0).then(|| log_weight(junction.end)),
        }
    };
    let mut nodes = vec![Node::default()];
    nodes.extend(network.junctions.iter().map(node));
    let first = network
        .start
        .iter()
        .flat_map(|&(junction, _)| nodes[1 + junction].arcs.clone());
    nodes[0].arcs = first.collect();
    WordGraph::new(
        nodes,
        words.iter().map(String::as_str),
        verification.language,
    )
}
