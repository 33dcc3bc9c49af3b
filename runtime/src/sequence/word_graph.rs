//! A network in the form that the verifier searches.

use super::grammar::Nested;
use super::network::{Junction, Network};
use crate::verify::{Call, Node, Region, WordArc, WordGraph};
use crate::whisper::Language;

/// A node for the start, one for each junction of the sentences, and then those of each list.
pub(super) fn word_graph(nested: &Nested, words: &[String], language: Language) -> WordGraph {
    let mut nodes = vec![Node::default(); 1 + nested.sentences.junctions.len()];
    let mut list_starts = Vec::new();
    for (region, list) in &nested.lists {
        let first = nodes.len();
        list_starts.push(first);
        match region {
            Region::FreeText => nodes.extend(Node::free_text()),
            _ => nodes.extend(list.junctions.iter().map(|junction| Node {
                region: *region,
                ..node(list, junction, first, |_| None)
            })),
        }
    }
    let list_start = |word: usize| Some(list_starts[word.checked_sub(words.len())?]);
    for (place, junction) in nested.sentences.junctions.iter().enumerate() {
        nodes[1 + place] = node(&nested.sentences, junction, 1, list_start);
    }
    for &(junction, _) in &nested.sentences.start {
        let Node { arcs, calls, .. } = nodes[1 + junction].clone();
        nodes[0].arcs.extend(arcs);
        nodes[0].calls.extend(calls);
    }
    WordGraph::new(nodes, words.iter().map(String::as_str), language)
}

/// That of a junction of a network whose junctions become the nodes from `first` on. Its likeliest
/// way on costs nothing.
fn node(
    network: &Network,
    junction: &Junction,
    first: usize,
    list_start: impl Fn(usize) -> Option<usize>,
) -> Node {
    let likeliest = (junction.slots.iter().map(|link| link.1)).fold(junction.end, f64::max);
    let log_weight = |probability: f64| (probability / likeliest).ln() as f32;
    let mut node = Node {
        end: (junction.end > 0.0).then(|| log_weight(junction.end)),
        ..Node::default()
    };
    for &(slot, probability) in &junction.slots {
        let word = network.slots[slot].word;
        for &(next, onward) in &network.slots[slot].junctions {
            let (to, log_weight) = (first + next, log_weight(probability * onward));
            match list_start(word) {
                Some(first) => node.calls.push(Call {
                    first,
                    to,
                    log_weight,
                }),
                None => node.arcs.push(WordArc {
                    word,
                    to,
                    log_weight,
                }),
            }
        }
    }
    node
}
