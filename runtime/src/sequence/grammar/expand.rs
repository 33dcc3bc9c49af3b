//! Rules to an automaton, by Thompson's construction.

use std::collections::HashMap;
use std::iter::successors;

use super::automaton::{Automaton, END, Mark, Node, START};
use super::rules::{Expansion, Rules, rule_name};
use crate::sequence::MAX_GRAMMAR_DEPTH;
use crate::text::{FileError, Text};

/// A bound on the work, for rules that multiply.
pub(super) const MOST_PARTS: usize = 500_000;
/// A bound on the stack. One bracket makes up to eight levels of parts.
const DEEPEST_PART: usize = 8 * MAX_GRAMMAR_DEPTH;

pub(super) fn automaton(text: &Text, rules: &Rules) -> Result<Automaton, FileError> {
    let mut public: Vec<_> = rules.iter().filter(|(_, rule)| rule.is_public).collect();
    if public.is_empty() {
        return Err(
            text.error("has no public rule; write one such as `public <answer> = yes | no;`")
        );
    }
    public.sort_by_key(|(_, rule)| rule.line);
    let mut builder = Builder {
        text,
        rules,
        nodes: vec![Node::default(), Node::default()],
        phrases: Vec::new(),
        open_rules: Vec::new(),
        tag_exits: HashMap::new(),
        parts: 0,
    };
    for (name, rule) in &public {
        let entry = builder.branch(START, 1.0 / public.len() as f64);
        builder.nodes[entry].mark = Some(Mark::PublicRule((*name).clone()));
        let from = builder.branch(entry, 1.0);
        builder.add_rule(name, rule.line, (from, END), 0)?;
    }
    Ok(Automaton {
        nodes: builder.nodes,
        phrases: builder.phrases,
    })
}

struct Builder<'a> {
    text: &'a Text,
    rules: &'a Rules,
    nodes: Vec<Node>,
    phrases: Vec<(usize, usize)>,
    /// The rules being written out, outermost first.
    open_rules: Vec<OpenRule<'a>>,
    /// Where the node that ends each tag leads.
    tag_exits: HashMap<usize, usize>,
    parts: usize,
}

struct OpenRule<'a> {
    name: &'a str,
    /// Where it was referred to.
    line: usize,
    ends: Ends,
}

/// The nodes that a part leads from and to.
type Ends = (usize, usize);

impl<'a> Builder<'a> {
    fn add(
        &mut self,
        part: &'a Expansion,
        (from, to): Ends,
        depth: usize,
    ) -> Result<(), FileError> {
        self.parts += 1;
        if self.parts > MOST_PARTS {
            return Err(self.too_large());
        }
        match part {
            &Expansion::Phrase(phrase) => {
                self.nodes[from].slot = Some(self.phrases.len());
                self.phrases.push((phrase, to));
            }
            Expansion::Tagged(body, tags) => {
                // A loop may come back to `first`, which must not start the tag again.
                let start = self.branch(from, 1.0);
                let (first, end) = (self.branch(start, 1.0), self.node());
                self.nodes[start].mark = Some(Mark::TagStart);
                self.nodes[end].mark = Some(Mark::TagEnd {
                    tags: tags.clone(),
                    is_on_null: body.is_null(),
                });
                self.tag_exits.insert(end, to);
                self.add(body, (first, end), depth + 1)?;
                self.step(end, to, 1.0);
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
            Some(open) if self.only_tags_end_between(ends.1, open.ends.1) => format!(
                "a tag covers the place where the rule {} refers to itself, which is not supported; move the tag onto the words, or repeat with * or +",
                rule_name(name)
            ),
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

    fn only_tags_end_between(&self, from: usize, to: usize) -> bool {
        successors(Some(from), |node| self.tag_exits.get(node).copied()).any(|node| node == to)
    }

    fn too_large(&self) -> FileError {
        let OpenRule { name, line, .. } = self.open_rules[0];
        let cause = format!(
            "with {} written out in full, the grammar has more than {MOST_PARTS} parts",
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
}
