//! A grammar written out as nodes, with steps between them that say a phrase or nothing.

use std::collections::{BTreeMap, BinaryHeap, HashSet};
use std::sync::Arc;

use super::tag::Tag;
use crate::sequence::MAX_WORD_PAIRS;
use crate::sequence::network::{Junction, Link, Network, Slot};
use crate::text::{FileError, Text};

pub(super) const START: usize = 0;
pub(super) const END: usize = 1;

/// A bound on the work, for empty steps that lead to few words.
const MOST_STEPS: usize = 10 * MAX_WORD_PAIRS;

#[derive(Clone)]
pub(super) struct Automaton {
    pub nodes: Vec<Node>,
    /// Each slot's phrase, and the node that it leads to.
    pub phrases: Vec<(usize, usize)>,
}

#[derive(Clone, Default)]
pub(super) struct Node {
    pub slot: Option<usize>,
    pub empty_steps: Vec<Link>,
    pub mark: Option<Mark>,
}

/// What it means that a sentence passes through a node.
#[derive(Clone)]
pub(super) enum Mark {
    PublicRule(String),
    TagStart,
    TagEnd {
        tags: Arc<[Tag]>,
        /// Whether the tags follow `<NULL>`, and so are meant to cover no words.
        is_on_null: bool,
    },
}

impl Automaton {
    /// The start, and each node that a phrase leads to, becomes a junction. The network's words
    /// are the phrases, and only those that `can_be_said` are reached.
    pub fn without_empty_steps(
        &self,
        text: &Text,
        can_be_said: impl Fn(usize) -> bool,
    ) -> Result<Network, FileError> {
        let mut network = Network {
            start: vec![(0, 1.0)],
            ..Network::default()
        };
        let (mut nodes, mut junction_at) = (vec![START], BTreeMap::new());
        for &(word, node) in &self.phrases {
            let junction = *junction_at.entry(node).or_insert_with(|| {
                nodes.push(node);
                nodes.len() - 1
            });
            network.slots.push(Slot {
                word,
                junctions: vec![(junction, 1.0)],
            });
        }
        let (mut pairs, mut steps) = (0, 0);
        for node in nodes {
            let mut junction = self.junction(node, &mut steps);
            (junction.slots).retain(|&(slot, _)| can_be_said(self.phrases[slot].0));
            pairs += junction.slots.len();
            if pairs > MAX_WORD_PAIRS || steps > MOST_STEPS {
                return Err(text.error(format!(
                    "has more than {MAX_WORD_PAIRS} ways to go from one word to the next; use fewer optional parts in a row"
                )));
            }
            network.junctions.push(junction);
        }
        Ok(network)
    }

    /// The likeliest way from `node` to each word and to the end, by Dijkstra's algorithm.
    fn junction(&self, node: usize, steps: &mut usize) -> Junction {
        let (mut junction, mut reached) = (Junction::default(), HashSet::new());
        // Positive doubles are in the order of their bits.
        let mut waiting = BinaryHeap::from([(1_f64.to_bits(), node)]);
        while let Some((bits, node)) = waiting.pop() {
            *steps += 1;
            if !reached.insert(node) {
                continue;
            }
            let probability = f64::from_bits(bits).max(f64::MIN_POSITIVE);
            if node == END {
                junction.end = probability;
            }
            let Node {
                slot, empty_steps, ..
            } = &self.nodes[node];
            junction.slots.extend(slot.map(|slot| (slot, probability)));
            waiting.extend(
                empty_steps
                    .iter()
                    .map(|&(next, step)| ((probability * step).to_bits(), next)),
            );
        }
        junction
    }
}
