//! The sentences that are listened for: a graph of words, in which a list is there only once
//! however many sentences use it.

use super::languages::{Fillers, fillers};
use super::letters::{Spelling, in_digits, spellings};
use crate::whisper::Language;

/// Words lead from node to node. Every sentence starts at the first.
pub struct WordGraph {
    pub(super) nodes: Vec<Node>,
    /// Those of each word, then those of the fillers that may be said anywhere, and of the closing ones.
    pub(super) spellings: Vec<Vec<Spelling>>,
    /// How many words come before the fillers.
    pub(super) words: usize,
    language: Language,
}

/// A place between words.
#[derive(Clone, Default)]
pub struct Node {
    pub arcs: Vec<Arc>,
    pub calls: Vec<Call>,
    /// The log weight of ending here, if a sentence or a list's entry may.
    pub end: Option<f32>,
    pub region: Region,
}

/// What a node is a part of.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Region {
    #[default]
    Sentence,
    List,
    /// A list of numbers, whose numerals are spelled in digits.
    Numbers,
    /// Before any words at all. The next node is where they have begun.
    FreeTextStart,
    FreeText,
}

#[derive(Clone, Copy)]
pub struct Arc {
    pub word: usize,
    pub to: usize,
    pub log_weight: f32,
}

/// An arc that takes any entry of the list that starts at the node `first`. Lists make no calls.
#[derive(Clone, Copy)]
pub struct Call {
    pub first: usize,
    pub to: usize,
    pub log_weight: f32,
}

impl WordGraph {
    /// The arcs of `nodes` count through `words`. A word that is not
    /// [spellable](super::is_spellable) is never heard.
    pub fn new<'a>(
        nodes: Vec<Node>,
        words: impl IntoIterator<Item = &'a str>,
        language: Language,
    ) -> Self {
        let spell = |word: &str| [spellings(word, language), in_digits(word, language)].concat();
        let mut spellings = Vec::from_iter(words.into_iter().map(spell));
        let (words, Fillers { anywhere, closing }) = (spellings.len(), fillers(language));
        spellings
            .extend([anywhere, closing].map(|all| all.iter().copied().flat_map(spell).collect()));
        Self {
            nodes,
            spellings,
            words,
            language,
        }
    }

    /// Any one of `words`.
    pub fn any_of(words: &[&str], language: Language) -> Self {
        let arcs = (0..words.len()).map(|word| Arc::plain(word, 1));
        let nodes = vec![Node::leading(arcs.collect()), Node::last()];
        Self::new(nodes, words.iter().copied(), language)
    }

    /// All of `words`, in order.
    pub fn sentence(words: &[&str], language: Language) -> Self {
        let nodes = (0..words.len()).map(|word| Node::leading(vec![Arc::plain(word, word + 1)]));
        let nodes = nodes.chain([Node::last()]).collect();
        Self::new(nodes, words.iter().copied(), language)
    }

    /// Adds to the fillers that may be said anywhere.
    pub fn with_fillers(mut self, phrases: &[String]) -> Self {
        let more = phrases.iter().flat_map(|own| spellings(own, self.language));
        self.spellings[self.words].extend(more);
        self
    }

    pub fn has_free_text(&self) -> bool {
        (self.nodes.iter().rev()).any(|node| node.region == Region::FreeText)
    }

    /// The node's own, and in a sentence a loop for each kind of filler.
    pub(super) fn arcs(&self, node: usize) -> impl Iterator<Item = Arc> {
        let own = &self.nodes[node];
        let kinds = match own.region {
            Region::Sentence => 1 + usize::from(own.end.is_some()),
            _ => 0,
        };
        let fillers = (self.words..).take(kinds);
        (own.arcs.iter().copied()).chain(fillers.map(move |filler| Arc::plain(filler, node)))
    }

    /// The ways to spell an arc's word, each with its index. A list of numbers has words for them
    /// already, so there a numeral is only its digits.
    pub(super) fn spellings_of(&self, arc: Arc) -> impl Iterator<Item = (usize, &Spelling)> {
        let all = &self.spellings[arc.word];
        let wants_digits = self.nodes[arc.to].region == Region::Numbers
            && all.last().is_some_and(Spelling::is_in_digits);
        (all.iter().enumerate()).filter(move |(_, own)| own.is_in_digits() == wants_digits)
    }
}

impl Node {
    /// The two nodes of free text.
    pub fn free_text() -> [Self; 2] {
        let start = Self {
            region: Region::FreeTextStart,
            ..Self::default()
        };
        let begun = Self {
            region: Region::FreeText,
            ..Self::last()
        };
        [start, begun]
    }

    fn leading(arcs: Vec<Arc>) -> Self {
        Self {
            arcs,
            ..Self::default()
        }
    }

    fn last() -> Self {
        Self {
            end: Some(0.0),
            ..Self::default()
        }
    }
}

impl Arc {
    fn plain(word: usize, to: usize) -> Self {
        Self {
            word,
            to,
            log_weight: 0.0,
        }
    }
}
