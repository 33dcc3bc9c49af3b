//! A network of words, with their HMMs' states written out, as a graph to search.

use std::ops::Range;

use sayso_core::hmm::Chain;

use super::network::{Network, Slot};
use crate::acoustic::{SILENCE, own_states, word_chain};
use crate::decode::Graph;
use crate::model::AcousticModel;
use crate::recognize::FirstPass;

/// A word's states without its silences.
pub(super) struct Topology {
    /// The column of scores of each state.
    columns: Range<usize>,
    /// From, to and probability. An arc past the last state leaves the word.
    arcs: Vec<(usize, usize, f64)>,
}

/// How the network's probabilities weigh against the sound.
pub(super) struct Weighting {
    /// The probability that a pause goes on for another frame.
    pub pause: f64,
    /// The probability that a word runs straight into the next, with no pause.
    pub run_on: f64,
    /// The power that the network's probabilities are raised to.
    pub language: f64,
    /// What each word costs, in nats.
    pub word_penalty: f64,
}

impl Topology {
    /// A whole word in one frame, scored in a column of its own.
    pub fn single_state(column: usize) -> Self {
        Self {
            columns: column..column + 1,
            arcs: vec![(0, 1, 1.0)],
        }
    }

    /// Each word's states as they were trained.
    pub fn trained(model: &AcousticModel) -> Vec<Self> {
        let chains = model.hmms.words.iter().map(|word| &word.chain);
        Vec::from_iter((chains.enumerate()).map(|(word, chain)| Self::of(model, word, chain)))
    }

    /// Each word's states, each lasting about its share of the word. A trained chain's last state
    /// has seldom learned to end, since its examples end in it.
    pub fn evenly_timed(model: &AcousticModel) -> sayso_core::Result<Vec<Self>> {
        let words = model.hmms.words.iter().enumerate();
        words
            .map(|(word, hmm)| {
                let chain = word_chain(own_states(&hmm.chain), hmm.frames)?;
                Ok(Self::of(model, word, &chain))
            })
            .collect()
    }

    fn of(model: &AcousticModel, word: usize, chain: &Chain) -> Self {
        let own = 1..=own_states(chain);
        let arcs = (chain.transitions().arcs()).filter(|(from, ..)| own.contains(from));
        Self {
            columns: model.scorer.bank.emitting_states(word),
            arcs: arcs.map(|(from, to, p)| (from - 1, to - 1, p)).collect(),
        }
    }
}

/// A graph in which each word is a segment, labelled with its place in the vocabulary. Paths begin
/// and end with a pause, which is scored in the column of silence.
pub(super) fn compile(network: &Network, words: &[Topology], weighting: &Weighting) -> Graph {
    let weigh = |probability: f64| weighting.language * probability.ln();
    let mut graph = Graph::new();
    // A junction is three states: where words arrive, the pause, and where words set out.
    let junctions: Vec<[_; 3]> = (network.junctions.iter())
        .map(|_| std::array::from_fn(|_| graph.add_state()))
        .collect();
    let mut firsts = Vec::new();
    for slot in &network.slots {
        let Topology { columns, arcs } = &words[slot.word];
        let states = Vec::from_iter(columns.clone().map(|_| graph.add_state()));
        firsts.push((states[0], columns.start));
        for &(from, to, probability) in arcs {
            let (from, log_weight) = (states[from], probability.ln());
            if let Some(&state) = states.get(to) {
                graph.add_emitting(from, state, columns.start + to, log_weight);
                continue;
            }
            for &(junction, onward) in &slot.junctions {
                let onward = weigh(onward) - (Slot::MOST_JUNCTIONS as f64).ln();
                let [arrival, ..] = junctions[junction];
                graph.add_empty(from, arrival, Some(slot.word), log_weight + onward);
            }
        }
    }
    for (junction, &[arrival, pause, departure]) in network.junctions.iter().zip(&junctions) {
        graph.add_emitting(arrival, pause, SILENCE, (1.0 - weighting.run_on).ln());
        graph.add_empty(arrival, departure, None, weighting.run_on.ln());
        graph.add_emitting(pause, pause, SILENCE, weighting.pause.ln());
        graph.add_empty(pause, departure, None, (1.0 - weighting.pause).ln());
        if junction.end > 0.0 {
            graph.set_final(pause, weigh(junction.end));
        }
        for &(slot, probability) in &junction.slots {
            let (first, column) = firsts[slot];
            let log_weight = weigh(probability) - weighting.word_penalty;
            graph.add_emitting(departure, first, column, log_weight);
        }
    }
    for &(junction, probability) in &network.start {
        let [_, pause, _] = junctions[junction];
        graph.add_emitting(Graph::START, pause, SILENCE, weigh(probability));
    }
    graph
}

/// The allowed words in a loop, for scores whose column of silence stands for all other sound.
pub(crate) fn spotting_graph(
    FirstPass {
        acoustic, priors, ..
    }: &FirstPass,
) -> crate::Result<Graph> {
    let weighting = Weighting {
        pause: 0.9,
        run_on: 0.0,
        language: 1.0,
        word_penalty: 6.0,
    };
    let network = Network::free_loop(priors.len()).weighted_by(priors);
    let words = Topology::evenly_timed(acoustic)?;
    Ok(compile(&network, &words, &weighting))
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::decode::Search;

    #[test]
    fn words_that_run_on_are_parted_with_no_frame_between_even_if_they_are_the_same() {
        let word = |first: usize| Topology {
            columns: first..first + 2,
            arcs: vec![(0, 0, 0.5), (0, 1, 0.5), (1, 1, 0.5), (1, 2, 0.5)],
        };
        let weighting = Weighting {
            pause: 0.5,
            run_on: 0.5,
            language: 1.0,
            word_penalty: 0.0,
        };
        let graph = compile(&Network::free_loop(2), &[word(1), word(3)], &weighting);
        let mut search = Search::new(Arc::new(graph), f64::INFINITY);
        for said in [SILENCE, 1, 2, 1, 2, 2, 3, 4, SILENCE] {
            search.advance(&[0, 1, 2, 3, 4].map(|own| if own == said { 0.0 } else { -100.0 }));
        }
        let (_, words) = search.best_final_path().unwrap();
        let words = words.into_iter().map(|word| (word.label, word.frames));
        assert!(words.eq([(0, 1..3), (0, 3..6), (1, 6..8)]));
    }
}
