//! A sentence to its intent: the cheapest path that spells it, and then the marks along that path.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, HashMap, HashSet};
use std::ops::Range;

use super::automaton::{END, Mark, START};
use super::compiled::Compiled;
use super::list::{Entry, List};
use super::pieces::{Piece, pieces_of};
use crate::sequence::intent::Intent;
use crate::sequence::vocabulary::words_of_sentence;
use crate::verify::MOST_FREE_WORDS;

/// A node, and how many of the sentence's pieces have been read on reaching it.
type State = (usize, usize);
/// Pieces of free text, then words that are spelled otherwise, and then improbability in
/// millionths of a nat.
type Cost = [u64; 3];

/// What each piece costs as a fixed word and in a list's entry, so that of two readings that with
/// more fixed words wins. It costs nothing in a list that is preferred.
const FIXED_COST: u64 = 1_000;
const ENTRY_COST: u64 = 1_010;

pub(in crate::sequence) struct Interpretation {
    pub intent: Intent,
    /// The words that make up each number, and its digits.
    pub numbers: Vec<(Range<usize>, String)>,
}

impl Compiled {
    pub fn interpret(&self, words: &[&str]) -> Option<Interpretation> {
        let sentence = pieces_of(words.iter().copied(), Some(&self.variants));
        let bare = self.without_skip_words(&sentence);
        (self.interpret_pieces(&bare))
            .or_else(|| (bare.len() < sentence.len()).then(|| self.interpret_pieces(&sentence))?)
            .or_else(|| self.interpret_pieces(&self.parted_at_lists(&bare)?))
    }

    /// Parts each unknown word that is a list's word joined to a fixed one, as `{area}s` writes it.
    /// `None` if there is none.
    fn parted_at_lists(&self, sentence: &[Piece]) -> Option<Vec<Piece>> {
        let fixed =
            HashSet::<&str>::from_iter(self.phrase_pieces.iter().flatten().map(|own| &*own.loose));
        let forms = self.lists.iter().flat_map(|list| match list {
            List::Entries(entries) if !entries.are_numbers => Vec::from_iter(entries.forms()),
            _ => Vec::new(),
        });
        let listed =
            HashSet::<String>::from_iter(pieces_of(forms, None).into_iter().map(|own| own.loose));
        let is_joint = |&(first, second): &(&str, &str)| {
            listed.contains(first) && fixed.contains(second)
                || fixed.contains(first) && listed.contains(second)
        };
        let mut parted = Vec::new();
        for piece in sentence {
            let word = &*piece.loose;
            let mut cuts = word.char_indices().skip(1).map(|(at, _)| word.split_at(at));
            let is_known = fixed.contains(word) || listed.contains(word);
            match cuts.find(is_joint).filter(|_| !is_known) {
                Some((first, second)) => parted.extend(
                    [(first, piece.is_first), (second, false)].map(|(loose, is_first)| Piece {
                        loose: loose.to_owned(),
                        is_first,
                        ..piece.clone()
                    }),
                ),
                None => parted.push(piece.clone()),
            }
        }
        (parted.len() > sentence.len()).then_some(parted)
    }

    fn without_skip_words(&self, mut rest: &[Piece]) -> Vec<Piece> {
        let skipped = self.skip_words.iter();
        let skipped = Vec::from_iter(skipped.map(|own| pieces_of([&**own], Some(&self.variants))));
        let mut kept = Vec::new();
        while let Some(first) = rest.first() {
            let lengths = skipped.iter().flat_map(|phrase| matches(phrase, rest));
            let longest = lengths.map(|(length, _)| length).max().unwrap_or(0);
            kept.extend((longest == 0).then(|| first.clone()));
            rest = &rest[longest.max(1)..];
        }
        kept
    }

    fn interpret_pieces(&self, sentence: &[Piece]) -> Option<Interpretation> {
        if sentence.is_empty() {
            return None;
        }
        let (mut name, mut said, mut numbers) = (None, Vec::<String>::new(), Vec::new());
        // Where each open tag began, in the phrases said and in the slots filled.
        let (mut open, mut filled) = (Vec::new(), Vec::<(&str, String)>::new());
        for step in self.cheapest_path(sentence)?.windows(2) {
            let (node, read) = (&self.automaton.nodes[step[0].0], step[0].1..step[1].1);
            match &node.mark {
                Some(Mark::PublicRule(rule)) => name = Some(rule.clone()),
                Some(Mark::TagStart) => open.push((said.len(), filled.len())),
                Some(Mark::TagEnd { tags, is_on_null }) => {
                    let (first_phrase, first_filled) = open.pop()?;
                    let covered =
                        Some(said[first_phrase..].join(" ")).filter(|own| !own.is_empty());
                    let inner = first_filled..filled.len();
                    for tag in tags.iter() {
                        let is_filled = filled[inner.clone()].iter().any(|own| own.0 == tag.slot);
                        if !is_filled && (covered.is_some() || *is_on_null) {
                            let value = tag.value.as_ref().or(covered.as_ref());
                            filled.extend(value.map(|value| (tag.slot.as_str(), value.clone())));
                        }
                    }
                }
                None => {}
            }
            let Some(slot) = node.slot else { continue };
            let phrase = &self.phrases[self.automaton.phrases[slot].0];
            let pieces = &sentence[read.clone()];
            said.push(match phrase.list.map(|list| &self.lists[list]) {
                None => phrase.text.clone(),
                Some(List::FreeText) => free_text(pieces),
                Some(List::Entries(entries)) => {
                    let Entry { value, numeral, .. } = entries.matches(pieces).pop()?.1;
                    numbers.extend(whole_words(sentence, read).zip(numeral.clone()));
                    value.clone()
                }
            });
        }
        let mut slots = BTreeMap::<String, String>::new();
        for (slot, value) in filled {
            let values = slots.entry(slot.to_owned()).or_default();
            values.extend((!values.is_empty()).then_some(' '));
            values.push_str(&value);
        }
        let intent = Intent { name: name?, slots };
        Some(Interpretation { intent, numbers })
    }

    /// Dijkstra's algorithm, which visits each state once. Of equal paths it keeps the one through
    /// the earlier nodes, which is the alternative that was written first.
    fn cheapest_path(&self, sentence: &[Piece]) -> Option<Vec<State>> {
        let (start, end) = ((START, 0), (END, sentence.len()));
        let mut best: HashMap<State, (Cost, State)> = HashMap::from([(start, ([0; 3], start))]);
        let mut waiting = BinaryHeap::from([Reverse(([0; 3], start))]);
        let mut matched = HashMap::new();
        loop {
            let Reverse((cost, state @ (node, read))) = waiting.pop()?;
            if state == end {
                break;
            }
            if cost > best[&state].0 {
                continue;
            }
            let mut reach = |next: State, step: Cost| {
                let cost: Cost = std::array::from_fn(|place| cost[place] + step[place]);
                if best.get(&next).is_none_or(|known| cost < known.0) {
                    best.insert(next, (cost, state));
                    waiting.push(Reverse((cost, next)));
                }
            };
            for &(next, probability) in &self.automaton.nodes[node].empty_steps {
                let nats = -libm::log(probability.max(f64::MIN_POSITIVE));
                reach((next, read), [0, 0, (1e6 * nats).round() as u64]);
            }
            if let Some(slot) = self.automaton.nodes[node].slot {
                let (phrase, next) = self.automaton.phrases[slot];
                let steps = (matched.entry((phrase, read)))
                    .or_insert_with(|| self.steps_over(phrase, &sentence[read..]));
                for &(length, cost) in steps.iter() {
                    reach((next, read + length), cost);
                }
            }
        }
        let back = |state: &State| (*state != start).then(|| best[state].1);
        let mut path = Vec::from_iter(std::iter::successors(Some(end), back));
        path.reverse();
        Some(path)
    }

    /// Each number of pieces that a phrase can take from the start of `rest`, with its cost.
    fn steps_over(&self, phrase: usize, rest: &[Piece]) -> Vec<(usize, Cost)> {
        let own = &self.phrases[phrase];
        match own.list.map(|list| &self.lists[list]) {
            None => (matches(&self.phrase_pieces[phrase], rest).into_iter())
                .map(|(length, misspelled)| {
                    (length, [0, misspelled as u64, FIXED_COST * length as u64])
                })
                .collect(),
            Some(List::Entries(entries)) => (entries.matches(rest).into_iter())
                .map(|(length, _)| {
                    // "2 6" is two numbers if it can be.
                    let digits = rest[..length].iter().filter(|own| is_digit(own)).count();
                    let joined = digits.saturating_sub(1) as u64;
                    let each = if entries.is_preferred { 0 } else { ENTRY_COST };
                    (length, [0, joined, each * length as u64])
                })
                .collect(),
            Some(List::FreeText) if rest.first().is_some_and(|first| first.is_first) => {
                let is_word_end =
                    |&length: &usize| rest.get(length).is_none_or(|next| next.is_first);
                let lengths = (1..=rest.len()).filter(is_word_end).take(MOST_FREE_WORDS);
                lengths
                    .map(|length| (length, [length as u64, 0, 0]))
                    .collect()
            }
            Some(List::FreeText) => Vec::new(),
        }
    }
}

fn is_digit(piece: &Piece) -> bool {
    matches!(piece.loose.as_bytes(), [b'0'..=b'9'])
}

fn free_text(pieces: &[Piece]) -> String {
    let words = pieces.iter().filter(|piece| piece.is_first);
    Vec::from_iter(words.flat_map(|piece| words_of_sentence(&piece.word))).join(" ")
}

/// The given words that these pieces are from, unless one of them has other pieces too.
fn whole_words(sentence: &[Piece], pieces: Range<usize>) -> Option<Range<usize>> {
    let words = sentence[pieces.start].source..sentence[pieces.end - 1].source + 1;
    let all = sentence.iter().filter(|own| words.contains(&own.source));
    (all.count() == pieces.len()).then_some(words)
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
