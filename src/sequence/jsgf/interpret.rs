//! A sentence to its intent: the cheapest path that spells it, and then the marks along that path.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, HashMap};

use super::automaton::{Automaton, END, Mark, START};
use super::rules::Phrase;
use super::variants::Variants;
use crate::sequence::intent::Intent;
use crate::sequence::vocabulary::tokens;

/// A node, and how many of the sentence's pieces have been read on reaching it.
type State = (usize, usize);
/// Words that are spelled otherwise, and then improbability in millionths of a nat.
type Cost = (usize, u64);

/// A word, or as much of one as lies between marks of punctuation.
struct Piece {
    /// Without case. It is empty for a word that is all punctuation.
    loose: String,
    word: String,
}

pub(super) fn intent(
    automaton: &Automaton,
    phrases: &[Phrase],
    variants: &Variants,
    sentence: &str,
) -> Option<Intent> {
    let sentence = Some(pieces(sentence, variants)).filter(|pieces| !pieces.is_empty())?;
    let (mut name, mut said) = (None, Vec::new());
    // Where each open tag began, in the phrases said and in the slots filled.
    let (mut open, mut filled) = (Vec::new(), Vec::<(&str, String)>::new());
    for node in cheapest_path(automaton, phrases, variants, &sentence)? {
        let node = &automaton.nodes[node];
        match &node.mark {
            Some(Mark::PublicRule(rule)) => name = Some(rule.clone()),
            Some(Mark::TagStart) => open.push((said.len(), filled.len())),
            Some(Mark::TagEnd { tags, is_on_null }) => {
                let (first_phrase, first_filled) = open.pop()?;
                let covered = Some(said[first_phrase..].join(" ")).filter(|text| !text.is_empty());
                let inner = first_filled..filled.len();
                for tag in tags.iter() {
                    let is_filled = filled[inner.clone()]
                        .iter()
                        .any(|(slot, _)| *slot == tag.slot);
                    if !is_filled && (covered.is_some() || *is_on_null) {
                        let value = tag.value.as_ref().or(covered.as_ref());
                        filled.extend(value.map(|value| (tag.slot.as_str(), value.clone())));
                    }
                }
            }
            None => {}
        }
        said.extend(
            node.slot
                .map(|slot| phrases[automaton.phrases[slot].0].text.as_str()),
        );
    }
    let mut slots = BTreeMap::<String, String>::new();
    for (slot, value) in filled {
        let values = slots.entry(slot.to_owned()).or_default();
        values.extend((!values.is_empty()).then_some(' '));
        values.push_str(&value);
    }
    Some(Intent { name: name?, slots })
}

/// Dijkstra's algorithm, which visits each state once. Of equal paths it keeps the one through
/// the earlier nodes, which is the alternative that was written first.
fn cheapest_path(
    automaton: &Automaton,
    phrases: &[Phrase],
    variants: &Variants,
    sentence: &[Piece],
) -> Option<Vec<usize>> {
    let (start, end) = ((START, 0), (END, sentence.len()));
    let mut best: HashMap<State, (Cost, State)> = HashMap::from([(start, ((0, 0), start))]);
    let mut waiting = BinaryHeap::from([Reverse(((0, 0), start))]);
    let mut spelled = HashMap::new();
    loop {
        let Reverse((cost, state @ (node, read))) = waiting.pop()?;
        if state == end {
            break;
        }
        if cost > best[&state].0 {
            continue;
        }
        let mut reach = |next: State, step: Cost| {
            let cost = (cost.0 + step.0, cost.1 + step.1);
            if best.get(&next).is_none_or(|known| cost < known.0) {
                best.insert(next, (cost, state));
                waiting.push(Reverse((cost, next)));
            }
        };
        for &(next, probability) in &automaton.nodes[node].empty_steps {
            let nats = -libm::log(probability.max(f64::MIN_POSITIVE));
            reach((next, read), (0, (1e6 * nats).round() as u64));
        }
        if let Some(slot) = automaton.nodes[node].slot {
            let (phrase, next) = automaton.phrases[slot];
            let phrase = spelled
                .entry(phrase)
                .or_insert_with(|| pieces(&phrases[phrase].text, variants));
            for (length, misspelled) in matches(phrase, &sentence[read..]) {
                reach((next, read + length), (misspelled, 0));
            }
        }
    }
    let back = |state: &State| (*state != start).then(|| best[state].1);
    let mut path: Vec<_> = std::iter::successors(Some(end), back)
        .map(|state| state.0)
        .collect();
    path.reverse();
    Some(path)
}

/// Each length at which `rest` starts with `phrase`, and how many words are then spelled otherwise.
/// There are several only if punctuation follows, which may be this phrase's or the next one's.
fn matches(phrase: &[Piece], rest: &[Piece]) -> Vec<(usize, usize)> {
    let is_spoken = |piece: &Piece| !piece.loose.is_empty();
    let mut shortest = 0;
    for piece in phrase.iter().filter(|piece| is_spoken(piece)) {
        match rest[shortest..].iter().position(is_spoken) {
            Some(gap) if rest[shortest + gap].loose == piece.loose => shortest += gap + 1,
            _ => return Vec::new(),
        }
    }
    let marks = rest[shortest..]
        .iter()
        .take_while(|piece| !is_spoken(piece));
    let misspelled = |length: usize| {
        let pairs = phrase.iter().zip(&rest[..length]);
        length.max(phrase.len()) - pairs.filter(|(a, b)| a.word == b.word).count()
    };
    (shortest..=shortest + marks.count())
        .map(|length| (length, misspelled(length)))
        .collect()
}

fn pieces(text: &str, variants: &Variants) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for word in tokens(text) {
        let mut parts = variants.parts(&word);
        parts.extend(parts.is_empty().then(String::new));
        pieces.extend(parts.into_iter().map(|loose| Piece {
            loose,
            word: word.clone(),
        }));
    }
    pieces
}
