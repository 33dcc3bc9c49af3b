//! Sentences to learn a grammar's words from.
//!
//! A word sounds different beside different words. So each phrase is first given a few sentences,
//! grown outwards from it, and the rest are walks from the start. Both favour new neighbours.

#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use sayso_runtime::internal::sequence::{FIRST, Phrase, Routes};

use crate::Result;
use crate::sequence::Grammar;

/// How many sentences each phrase is given, where the grammar has that many.
const SENTENCES_PER_PHRASE: usize = 4;
/// A walk takes this many steps by chance, and then the shortest way out.
const FREE_STEPS: usize = 12;
/// How many walks are tried for each sentence that is wanted.
const TRIES: usize = 10;

/// About `about` distinct sentences as the grammar spells them, with every word several times
/// and among different neighbours. There are more if that takes more, and all if there are
/// fewer. A number is said in its most usual way.
pub(crate) fn sample_sentences(grammar: &Grammar, about: usize, seed: u64) -> Result<Vec<String>> {
    let (routes, phrases) = &grammar.usual_routes()?;
    let mut sampler = Sampler {
        routes,
        phrases,
        rng: StdRng::seed_from_u64(seed),
        sentences: Vec::new(),
        seen: HashSet::new(),
        uses: HashMap::new(),
        pairs: HashMap::new(),
        longest: 0,
    };
    sampler.cover_phrases();
    sampler.add_walks(about);
    sampler.add_shortest(about);
    Ok(sampler.sentences)
}

struct Sampler<'a> {
    routes: &'a Routes,
    phrases: &'a [Phrase],
    rng: StdRng,
    sentences: Vec<String>,
    seen: HashSet<String>,
    /// How many sentences hold each phrase.
    uses: HashMap<&'a str, usize>,
    /// How often one phrase follows another. An empty one is the sentence's edge.
    pairs: HashMap<(&'a str, &'a str), usize>,
    /// The most phrases in a sentence so far.
    longest: usize,
}

/// A slot, or the edge of the sentence.
type Step = Option<usize>;

impl<'a> Sampler<'a> {
    fn cover_phrases(&mut self) {
        let mut places: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
        for slot in self.routes.slots() {
            places.entry(self.text(Some(slot))).or_default().push(slot);
        }
        // In rounds, so that a phrase is credited with the sentences made for others.
        for wanted in 1..=SENTENCES_PER_PHRASE {
            for (phrase, slots) in &places {
                for _ in 0..TRIES {
                    if self.uses.get(phrase).is_some_and(|&uses| uses >= wanted) {
                        break;
                    }
                    let slot = slots[self.rng.random_range(..slots.len())];
                    let before = self.walk_back(slot);
                    let sentence = self.walk_on(before);
                    self.keep(&sentence);
                }
            }
        }
    }

    fn add_walks(&mut self, about: usize) {
        let mut failures = 0;
        while self.sentences.len() < about && failures < TRIES {
            let sentence = self.walk_on(Vec::new());
            failures = if self.keep(&sentence) {
                0
            } else {
                failures + 1
            };
        }
    }

    /// Finds what chance has missed, breadth first. Each beginning is kept once, with every
    /// junction that it may lead to, so that an ambiguous grammar takes no longer.
    fn add_shortest(&mut self, about: usize) {
        let junctions = &self.routes.network.junctions;
        let mut beginnings = BTreeMap::from([(Vec::new(), BTreeSet::from([FIRST]))]);
        for _ in 0..self.longest + FREE_STEPS {
            let mut longer: BTreeMap<Vec<&str>, BTreeSet<usize>> = BTreeMap::new();
            for (beginning, places) in &beginnings {
                if self.sentences.len() >= about {
                    return;
                }
                if places.iter().any(|&place| junctions[place].end > 0.0) {
                    self.keep(beginning);
                }
                // Each beginning has an ending, so this many are enough.
                if longer.len() <= about {
                    for &(slot, _) in places.iter().flat_map(|&place| &junctions[place].slots) {
                        let words = [&beginning[..], &[self.text(Some(slot))]].concat();
                        longer
                            .entry(words)
                            .or_default()
                            .insert(self.routes.after(slot));
                    }
                }
            }
            beginnings = longer;
        }
    }

    /// A beginning that ends with the slot `last`.
    fn walk_back(&mut self, last: usize) -> Vec<usize> {
        let mut slots = Vec::new();
        let mut step = Some(last);
        while let Some(slot) = step {
            slots.push(slot);
            step = if slots.len() <= FREE_STEPS {
                let drawn = [self.draw_before(slot), self.draw_before(slot)];
                drawn
                    .into_iter()
                    .min_by_key(|&before| self.times(before, step))
                    .flatten()
            } else {
                self.routes.arrivals[self.routes.entries[slot][0]]
                    .first()
                    .copied()
            };
        }
        slots.reverse();
        slots
    }

    /// A sentence that begins with `slots`.
    fn walk_on(&mut self, mut slots: Vec<usize>) -> Vec<&'a str> {
        for taken in 0.. {
            let last = slots.last().copied();
            let junction = last.map_or(FIRST, |slot| self.routes.after(slot));
            let next = if taken < FREE_STEPS {
                let drawn = [self.draw_after(junction), self.draw_after(junction)];
                drawn
                    .into_iter()
                    .min_by_key(|&next| self.times(last, next))
                    .flatten()
            } else {
                self.routes.exits[junction]
            };
            let Some(next) = next else { break };
            slots.push(next);
        }
        slots.iter().map(|&slot| self.text(Some(slot))).collect()
    }

    fn draw_before(&mut self, slot: usize) -> Step {
        let junction = *self.routes.entries[slot].choose(&mut self.rng)?;
        self.routes.arrivals[junction]
            .choose(&mut self.rng)
            .copied()
    }

    /// Square roots flatten the grammar's probabilities: a rare word must be learned as well.
    fn draw_after(&mut self, junction: usize) -> Step {
        let junction = &self.routes.network.junctions[junction];
        let mut links = junction
            .slots
            .iter()
            .map(|&(slot, chance)| (slot, chance.sqrt()));
        let total = junction.end.sqrt() + links.clone().map(|link| link.1).sum::<f64>();
        let mut left = total * self.rng.random::<f64>();
        let drawn = links.find(|link| {
            left -= link.1;
            left < 0.0
        });
        match drawn {
            None if junction.end == 0.0 => junction.slots.last().map(|link| link.0),
            _ => drawn.map(|link| link.0),
        }
    }

    /// Whether the sentence is new.
    fn keep(&mut self, phrases: &[&'a str]) -> bool {
        let sentence = phrases.join(" ");
        let is_new = !phrases.is_empty() && self.seen.insert(sentence.clone());
        if !is_new {
            return false;
        }
        self.sentences.push(sentence);
        self.longest = self.longest.max(phrases.len());
        for &phrase in phrases.iter().collect::<BTreeSet<_>>() {
            *self.uses.entry(phrase).or_default() += 1;
        }
        for pair in [&[""], phrases, &[""]].concat().windows(2) {
            *self.pairs.entry((pair[0], pair[1])).or_default() += 1;
        }
        true
    }

    fn times(&self, first: Step, second: Step) -> usize {
        let pair = (self.text(first), self.text(second));
        self.pairs.get(&pair).copied().unwrap_or(0)
    }

    fn text(&self, step: Step) -> &'a str {
        step.map_or("", |slot| &self.phrases[self.routes.phrase(slot)].text)
    }
}
