//! A word graph as an acceptor of letters: which pieces of text may come next.
//!
//! Any tokens that spell a sentence are allowed, so the grammar never has to be tokenised.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::graph::{Region, WordGraph};
use super::lexicon::{Lexicon, Piece, Prefix};

/// The most fillers in a sentence. A decoder that has lost its way would write them for ever.
const MOST_FILLERS: usize = 3;

/// How far some letters have come through the graph.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    /// The node that they have reached, or are on their way to.
    node: usize,
    /// The word that they end in the middle of.
    within: Option<Within>,
    fillers: usize,
    /// In a list, the nodes at which the sentence may go on after it. All the calls that begin
    /// together share one place, so the work does not grow with their number.
    returns: Option<Rc<[usize]>>,
}

/// So many bytes into one spelling of a word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Within {
    word: usize,
    spelling: usize,
    bytes: usize,
}

/// Sorted and distinct.
pub(super) type Places = Vec<Place>;

pub(super) fn distinct(mut places: Places) -> Places {
    places.sort_unstable();
    places.dedup();
    places
}

impl WordGraph {
    pub(super) fn start() -> Places {
        vec![Place::default()]
    }

    pub(super) fn can_end(&self, places: &Places) -> bool {
        let is_end = |place: &Place| place.returns.is_none() && self.is_at_end(place);
        self.with_calls_and_returns(places).iter().any(is_end)
    }

    /// Those of `places` at which punctuation may be written.
    pub(super) fn gaps(&self, places: &Places) -> Places {
        let is_gap = |within: Within| {
            (self.spellings[within.word][within.spelling].gaps).contains(&within.bytes)
        };
        let gaps = places.iter().filter(|own| own.within.is_none_or(is_gap));
        gaps.cloned().collect()
    }

    pub(super) fn region(&self, place: &Place) -> Region {
        self.nodes[place.node].region
    }

    /// Where any piece at all leads, as a part of free text.
    pub(super) fn after_free_text(&self, places: &Places) -> Places {
        let onward = |place: Place| match self.nodes[place.node].region {
            Region::FreeTextStart => Some(Place {
                node: place.node + 1,
                ..place
            }),
            Region::FreeText => Some(place),
            _ => None,
        };
        let places = self.with_calls_and_returns(places).into_iter();
        distinct(places.filter_map(onward).collect())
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
            let mut narrowed = BTreeMap::new();
            self.for_each_step(&places, |byte, place| {
                let walk = (narrowed.entry(byte))
                    .or_insert_with(|| Some((lexicon.narrowed(&prefix, byte)?, Vec::new())));
                if let Some((_, places)) = walk {
                    places.push(place);
                }
            });
            for (prefix, places) in narrowed.into_values().flatten() {
                let places = distinct(places);
                found.extend(lexicon.whole(&prefix).map(|piece| (piece, places.clone())));
                if lexicon.goes_on(&prefix) {
                    walks.push((prefix, places));
                }
            }
        }
        found
    }

    /// Visits each byte that can follow at any of `places`, with where it leads.
    fn for_each_step(&self, places: &Places, mut visit: impl FnMut(u8, Place)) {
        let mut step = |place: Place, within: Within| {
            let letters = &self.spellings[within.word][within.spelling].letters;
            let bytes = within.bytes + 1;
            let within_after = (bytes < letters.len()).then_some(Within { bytes, ..within });
            let onward = Place {
                within: within_after,
                ..place
            };
            visit(letters[within.bytes], onward);
        };
        for place in self.with_calls_and_returns(places) {
            if let Some(within) = place.within {
                step(place, within);
                continue;
            }
            for arc in self.arcs(place.node) {
                let fillers = place.fillers + usize::from(arc.word >= self.words);
                for (spelling, _) in self.spellings_of(arc).filter(|_| fillers <= MOST_FILLERS) {
                    let onward = Place {
                        node: arc.to,
                        fillers,
                        ..place.clone()
                    };
                    let word = arc.word;
                    step(
                        onward,
                        Within {
                            word,
                            spelling,
                            bytes: 0,
                        },
                    );
                }
            }
        }
    }

    /// The `places`, and those that they lead to with no letter: out of a list, and then into one.
    fn with_calls_and_returns(&self, places: &Places) -> Places {
        let mut all = places.clone();
        for place in places.iter().filter(|place| self.is_at_end(place)) {
            all.extend(
                (place.returns.iter().flat_map(|own| &**own)).map(|&node| Place {
                    node,
                    fillers: place.fillers,
                    ..Place::default()
                }),
            );
        }
        if all.len() > places.len() {
            all = distinct(all);
        }
        let mut called = BTreeMap::<(usize, usize), Vec<usize>>::new();
        for place in all.iter().filter(|place| place.within.is_none()) {
            for call in &self.nodes[place.node].calls {
                called
                    .entry((call.first, place.fillers))
                    .or_default()
                    .push(call.to);
            }
        }
        all.extend(called.into_iter().map(|((node, fillers), returns)| Place {
            node,
            within: None,
            fillers,
            returns: Some(returns.into()),
        }));
        all
    }

    fn is_at_end(&self, place: &Place) -> bool {
        place.within.is_none() && self.nodes[place.node].end.is_some()
    }
}
