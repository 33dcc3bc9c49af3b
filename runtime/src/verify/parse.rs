//! The words of a graph that some letters spell, by Viterbi's algorithm.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use super::graph::{Region, WordGraph};

/// Stands for any word of free text.
pub(crate) const FREE_WORD: usize = usize::MAX;
/// The most words in one stretch of free text.
pub(crate) const MOST_FREE_WORDS: usize = 20;

/// What the decoder has written.
#[derive(Clone, Copy)]
pub(super) struct Written<'a> {
    pub letters: &'a [u8],
    /// The bytes before which it has put a space, in order.
    pub word_starts: &'a [usize],
    pub allows_free_text: bool,
}

/// Some letters, read as words.
#[derive(Clone, Default)]
pub(super) struct Parse {
    /// Each word with its bytes among the letters. Fillers are left out.
    pub words: Vec<(usize, Range<usize>)>,
    pub log_weight: f32,
    free_words: usize,
    fillers: usize,
    /// How many numerals begin or end elsewhere than where the decoder has spaces.
    recut_numerals: usize,
}

impl WordGraph {
    /// The sentence of one word or more that a `text` spells: that with the least free text, the
    /// fewest fillers and the numerals most as they were written, and then the greatest weight.
    pub(super) fn parse(&self, text: Written) -> Option<Parse> {
        let paths = self.paths(text, 0, 0).into_iter();
        let whole = paths.filter(|(end, _)| *end == text.letters.len());
        (whole.map(|(_, parse)| parse))
            .reduce(|known, parse| if parse.beats(&known) { parse } else { known })
    }

    /// The best way to each end, from the node `first` at the byte `from`, with the byte it reaches.
    fn paths(&self, text: Written, first: usize, from: usize) -> Vec<(usize, Parse)> {
        if self.nodes[first].region == Region::FreeTextStart {
            return text.free_paths(from);
        }
        let (mut ended, mut of_lists) = (Vec::new(), HashMap::new());
        let mut best = BTreeMap::from([((from, first), Parse::default())]);
        while let Some(((start, node), before)) = best.pop_first() {
            let mut reach = |state: (usize, usize), step: &Parse, log_weight: f32| {
                let parse = before.then(step, log_weight);
                if best.get(&state).is_none_or(|known| parse.beats(known)) {
                    best.insert(state, parse);
                }
            };
            for arc in self.arcs(node) {
                for (_, spelling) in self.spellings_of(arc) {
                    if !text.letters[start..].starts_with(&spelling.letters) {
                        continue;
                    }
                    let bytes = start..start + spelling.letters.len();
                    let is_filler = arc.word >= self.words;
                    let step = Parse {
                        words: Vec::from_iter((!is_filler).then(|| (arc.word, bytes.clone()))),
                        fillers: usize::from(is_filler),
                        recut_numerals: usize::from(
                            spelling.is_in_digits() && !text.is_one_word(&bytes),
                        ),
                        ..Parse::default()
                    };
                    reach((bytes.end, arc.to), &step, arc.log_weight);
                }
            }
            for call in &self.nodes[node].calls {
                let entries = (of_lists.entry((call.first, start)))
                    .or_insert_with(|| self.paths(text, call.first, start));
                for (end, entry) in entries {
                    reach((*end, call.to), entry, call.log_weight);
                }
            }
            if let Some(log_weight) = self.nodes[node].end.filter(|_| !before.words.is_empty()) {
                ended.push((start, before.then(&Parse::default(), log_weight)));
            }
        }
        ended
    }
}

impl Written<'_> {
    /// Each run of whole words from the byte `from`.
    fn free_paths(&self, from: usize) -> Vec<(usize, Parse)> {
        let (Ok(first), true) = (self.word_starts.binary_search(&from), self.allows_free_text)
        else {
            return Vec::new();
        };
        let ends = self.word_starts[first + 1..].iter().copied();
        let ends = ends.chain([self.letters.len()]).take(MOST_FREE_WORDS);
        let mut parse = Parse::default();
        let longer = |(&start, end): (&usize, usize)| {
            parse.words.push((FREE_WORD, start..end));
            parse.free_words += 1;
            (end, parse.clone())
        };
        self.word_starts[first..]
            .iter()
            .zip(ends)
            .map(longer)
            .collect()
    }

    fn is_one_word(&self, bytes: &Range<usize>) -> bool {
        let mut inside = self
            .word_starts
            .iter()
            .filter(|start| bytes.contains(start));
        inside.next() == Some(&bytes.start) && inside.next().is_none()
    }
}

impl Parse {
    fn then(&self, next: &Self, log_weight: f32) -> Self {
        Self {
            words: [&self.words[..], &next.words].concat(),
            log_weight: self.log_weight + log_weight + next.log_weight,
            free_words: self.free_words + next.free_words,
            fillers: self.fillers + next.fillers,
            recut_numerals: self.recut_numerals + next.recut_numerals,
        }
    }

    fn beats(&self, other: &Self) -> bool {
        let faults = |own: &Self| (own.free_words, own.fillers, own.recut_numerals);
        (faults(other), self.log_weight) > (faults(self), other.log_weight)
    }
}
