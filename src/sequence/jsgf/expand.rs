//! Rules to a network: Thompson's construction, and then the removal of its empty steps.

use std::collections::{BTreeMap, BinaryHeap, HashSet};

use super::lex::rule_name;
use super::parse::{Expansion, Rules};
use crate::files::{FileError, Text};
use crate::sequence::network::{Junction, Link, Network, Slot};
use crate::sequence::{MAX_GRAMMAR_DEPTH, MAX_GRAMMAR_WORDS, MAX_WORD_PAIRS};

const START: usize = 0;
const END: usize = 1;

/// Bounds on the work, for rules that multiply without adding words.
const MOST_PARTS: usize = 50 * MAX_GRAMMAR_WORDS;
const MOST_STEPS: usize = 10 * MAX_WORD_PAIRS;
/// A bound on the stack. One bracket makes up to five levels of parts.
const DEEPEST_PART: usize = 8 * MAX_GRAMMAR_DEPTH;

pub(super) fn network(text: &Text, rules: &Rules) -> Result<Network, FileError> {
    let public: Vec<_> = rules.iter().filter(|(_, rule)| rule.is_public).collect();
    if public.is_empty() {
        return Err(
            text.error("has no public rule; write one such as `public <answer> = yes | no;`")
        );
    }
    let mut automaton = Automaton {
        text,
        rules,
        nodes: vec![Node::default(), Node::default()],
        words: Vec::new(),
        open_rules: Vec::new(),
        parts: 0,
    };
    for (name, rule) in &public {
        let from = automaton.branch(START, 1.0 / public.len() as f64);
        automaton.add_rule(name, rule.line, (from, END), 0)?;
    }
    automaton.without_empty_steps()
}

struct Automaton<'a> {
    text: &'a Text,
    rules: &'a Rules,
    nodes: Vec<Node>,
    /// Each slot's word, and the node that it leads to.
    words: Vec<(usize, usize)>,
    /// The rules being written out, outermost first.
    open_rules: Vec<OpenRule<'a>>,
    parts: usize,
}

#[derive(Clone, Default)]
struct Node {
    slot: Option<usize>,
    empty_steps: Vec<Link>,
}

struct OpenRule<'a> {
    name: &'a str,
    /// Where it was referred to.
    line: usize,
    ends: Ends,
}

/// The nodes that a part leads from and to.
type Ends = (usize, usize);

impl<'a> Automaton<'a> {
    fn add(
        &mut self,
        part: &'a Expansion,
        (from, to): Ends,
        depth: usize,
    ) -> Result<(), FileError> {
        self.parts += 1;
        if self.parts > MOST_PARTS {
            return Err(self.too_large(&format!("{MOST_PARTS} parts")));
        }
        match part {
            Expansion::Word(_) if self.words.len() == MAX_GRAMMAR_WORDS => {
                return Err(self.too_large(&format!("{MAX_GRAMMAR_WORDS} words")));
            }
            &Expansion::Word(word) => {
                self.nodes[from].slot = Some(self.words.len());
                self.words.push((word, to));
            }
            Expansion::Rule { name, line } => self.add_rule(name, *line, (from, to), depth)?,
            Expansion::Sequence(items) if items.is_empty() => self.step(from, to, 1.0),
            Expansion::Sequence(items) => {
                let mut at = from;
                for (count, item) in (1..).zip(items) {
                    let next = if count == items.len() {
                        to
                    } else {
                        self.node()
                    };
                    self.add(item, (at, next), depth + 1)?;
                    at = next;
                }
            }
            Expansion::Choice(alternatives) => {
                for (probability, alternative) in alternatives {
                    let branch = self.branch(from, *probability);
                    self.add(alternative, (branch, to), depth + 1)?;
                }
            }
            Expansion::OnceOrMore(body) => {
                let after = self.node();
                self.add(body, (from, after), depth + 1)?;
                self.step(after, from, 0.5);
                self.step(after, to, 0.5);
            }
        }
        Ok(())
    }

    fn add_rule(
        &mut self,
        name: &'a str,
        line: usize,
        ends: Ends,
        depth: usize,
    ) -> Result<(), FileError> {
        let fault = match self.open_rules.iter().find(|open| open.name == name) {
            // With nothing left to say after it, recursion is a loop.
            Some(open) if open.ends.1 == ends.1 => {
                self.step(ends.0, open.ends.0, 1.0);
                return Ok(());
            }
            Some(_) => format!(
                "the rule {} refers to itself before its end; left and embedded recursion are not supported, so repeat with * or +",
                rule_name(name)
            ),
            None if self.open_rules.len() > MAX_GRAMMAR_DEPTH || depth > DEEPEST_PART => {
                format!("rules and brackets are nested more than {MAX_GRAMMAR_DEPTH} deep")
            }
            None => {
                self.open_rules.push(OpenRule { name, line, ends });
                self.add(&self.rules[name].body, ends, depth + 1)?;
                self.open_rules.pop();
                return Ok(());
            }
        };
        Err(self.text.error_at(line, fault))
    }

    fn too_large(&self, limit: &str) -> FileError {
        let OpenRule { name, line, .. } = self.open_rules[0];
        let cause = format!(
            "with {} written out in full, the grammar has more than {limit}",
            rule_name(name)
        );
        self.text.error_at(line, cause)
    }

    fn node(&mut self) -> usize {
        self.nodes.push(Node::default());
        self.nodes.len() - 1
    }

    fn step(&mut self, from: usize, to: usize, probability: f64) {
        self.nodes[from].empty_steps.push((to, probability));
    }

    fn branch(&mut self, from: usize, probability: f64) -> usize {
        let node = self.node();
        self.step(from, node, probability);
        node
    }

    /// The start, and each node that a word leads to, becomes a junction.
    fn without_empty_steps(&self) -> Result<Network, FileError> {
        let mut network = Network {
            start: vec![(0, 1.0)],
            ..Network::default()
        };
        let (mut nodes, mut junction_at) = (vec![START], BTreeMap::new());
        for &(word, node) in &self.words {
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
            let junction = self.junction(node, &mut steps);
            pairs += junction.slots.len();
            if pairs > MAX_WORD_PAIRS || steps > MOST_STEPS {
                return Err(self.text.error(format!(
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
            let Node { slot, empty_steps } = &self.nodes[node];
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
