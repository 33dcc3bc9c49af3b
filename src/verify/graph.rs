//! The sentences that are listened for, as an acceptor of their letters.
//!
//! Any tokens that spell a sentence are allowed, so the grammar never has to be tokenised.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::languages::{Fillers, fillers};
use super::letters::{Spelling, spellings};
use super::lexicon::{Lexicon, Piece, Prefix};
use crate::whisper::Language;

/// The most fillers in a sentence. A decoder that has lost its way would write them for ever.
const MOST_FILLERS: usize = 3;

/// Words lead from node to node. Every sentence starts at the first.
pub(crate) struct WordGraph {
    nodes: Vec<Node>,
    /// Those of each word, then those of the fillers that may be said anywhere, and of the closing ones.
    spellings: Vec<Vec<Spelling>>,
    /// How many words come before the fillers.
    words: usize,
}

/// A place between words.
#[derive(Clone, Default)]
pub(crate) struct Node {
    pub arcs: Vec<Arc>,
    /// The log weight of ending here, if a sentence may.
    pub end: Option<f32>,
}

#[derive(Clone, Copy)]
pub(crate) struct Arc {
    pub word: usize,
    pub to: usize,
    pub log_weight: f32,
}

/// How far some letters have come through the graph.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    /// The node that they have reached, or are on their way to.
    node: usize,
    /// The word that they end in the middle of.
    within: Option<Within>,
    fillers: usize,
}

/// So many bytes into one spelling of a word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Within {
    word: usize,
    spelling: usize,
    bytes: usize,
}

pub(super) type Places = BTreeSet<Place>;

/// Some letters, read as words.
#[derive(Clone, Default)]
pub(super) struct Parse {
    /// Each word with its bytes among the letters. Fillers are left out.
    pub words: Vec<(usize, Range<usize>)>,
    pub log_weight: f32,
    fillers: usize,
}

impl WordGraph {
    /// The arcs of `nodes` count through `words`. A word that is not
    /// [spellable](super::is_spellable) is never heard.
    pub fn new<'a>(
        nodes: Vec<Node>,
        words: impl IntoIterator<Item = &'a str>,
        language: Language,
    ) -> Self {
        let spell = |word: &str| spellings(word, language);
        let mut spellings = Vec::from_iter(words.into_iter().map(spell));
        let (words, Fillers { anywhere, closing }) = (spellings.len(), fillers(language));
        spellings
            .extend([anywhere, closing].map(|all| all.iter().copied().flat_map(spell).collect()));
        Self {
            nodes,
            spellings,
            words,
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

    pub(super) fn start() -> Places {
        Places::from([Place::default()])
    }

    pub(super) fn can_end(&self, places: &Places) -> bool {
        let is_end = |place: &Place| place.within.is_none() && self.nodes[place.node].end.is_some();
        places.iter().any(is_end)
    }

    /// Those of `places` at which punctuation may be written.
    pub(super) fn gaps(&self, places: &Places) -> Places {
        let is_gap = |within: Within| {
            (self.spellings[within.word][within.spelling].gaps).contains(&within.bytes)
        };
        let gaps = places
            .iter()
            .filter(|place| place.within.is_none_or(is_gap));
        gaps.copied().collect()
    }

    /// Each piece that can follow at any of `places`, and where it leads.
    pub(super) fn continuations(
        &self,
        places: &Places,
        lexicon: &Lexicon,
    ) -> BTreeMap<Piece, Places> {
        let mut found = BTreeMap::<Piece, Places>::new();
        // The graph and the lexicon are walked together, a byte at a time.
        let mut walks: Vec<(Prefix, Places)> = vec![(lexicon.root(), places.clone())];
        while let Some((prefix, places)) = walks.pop() {
            for (byte, places) in self.steps(&places) {
                if let Some(prefix) = lexicon.narrowed(&prefix, byte) {
                    found.extend(lexicon.whole(&prefix).map(|piece| (piece, places.clone())));
                    walks.push((prefix, places));
                }
            }
        }
        found
    }

    /// Each byte that can follow at any of `places`, and where it leads.
    fn steps(&self, places: &Places) -> BTreeMap<u8, Places> {
        let mut steps = BTreeMap::<u8, Places>::new();
        let mut step = |place: Place, within: Within| {
            let letters = &self.spellings[within.word][within.spelling].letters;
            let bytes = within.bytes + 1;
            let onward = (bytes < letters.len()).then_some(Within { bytes, ..within });
            let next = steps.entry(letters[within.bytes]).or_default();
            next.insert(Place {
                within: onward,
                ..place
            });
        };
        for &place in places {
            if let Some(within) = place.within {
                step(place, within);
                continue;
            }
            for Arc { word, to, .. } in self.arcs(place.node) {
                let fillers = place.fillers + usize::from(word >= self.words);
                for spelling in (0..self.spellings[word].len()).filter(|_| fillers <= MOST_FILLERS)
                {
                    let place = Place {
                        node: to,
                        fillers,
                        ..place
                    };
                    step(
                        place,
                        Within {
                            word,
                            spelling,
                            bytes: 0,
                        },
                    );
                }
            }
        }
        steps
    }

    /// The sentence of one word or more that `letters` spell, by Viterbi's algorithm: that with
    /// the fewest fillers, and then the greatest weight.
    pub(super) fn parse(&self, letters: &[u8]) -> Option<Parse> {
        let mut best = vec![BTreeMap::<usize, Parse>::new(); letters.len() + 1];
        best[0].insert(0, Parse::default());
        for start in 0..letters.len() {
            for (node, before) in std::mem::take(&mut best[start]) {
                for arc in self.arcs(node) {
                    let spellings = self.spellings[arc.word].iter().map(|own| &own.letters);
                    for spelling in spellings.filter(|own| letters[start..].starts_with(own)) {
                        let (mut parse, end) = (before.clone(), start + spelling.len());
                        parse.log_weight += arc.log_weight;
                        match arc.word >= self.words {
                            true => parse.fillers += 1,
                            false => parse.words.push((arc.word, start..end)),
                        }
                        if best[end]
                            .get(&arc.to)
                            .is_none_or(|known| parse.beats(known))
                        {
                            best[end].insert(arc.to, parse);
                        }
                    }
                }
            }
        }
        let ended = best.pop()?.into_iter().filter_map(|(node, mut parse)| {
            parse.log_weight += self.nodes[node].end?;
            (!parse.words.is_empty()).then_some(parse)
        });
        ended.reduce(|known, parse| if parse.beats(&known) { parse } else { known })
    }

    /// The node's own, and a loop for each kind of filler.
    fn arcs(&self, node: usize) -> impl Iterator<Item = Arc> {
        let Node { arcs, end } = &self.nodes[node];
        let fillers = (self.words..).take(1 + usize::from(end.is_some()));
        (arcs.iter().copied()).chain(fillers.map(move |filler| Arc::plain(filler, node)))
    }
}

impl Node {
    fn leading(arcs: Vec<Arc>) -> Self {
        Self { arcs, end: None }
    }

    fn last() -> Self {
        Self {
            arcs: Vec::new(),
            end: Some(0.0),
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

impl Parse {
    fn beats(&self, other: &Self) -> bool {
        (other.fillers, self.log_weight) > (self.fillers, other.log_weight)
    }
}
