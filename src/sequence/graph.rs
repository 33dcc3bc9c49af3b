//! A network of words as one hidden Markov chain.

use std::ops::Range;

use sayso_core::Result;
use sayso_core::hmm::{Chain, Transitions};

use super::network::{Link, Network, Slot};
use crate::acoustic::{own_states, word_chain};
use crate::model::WordHmm;

/// Arcs between words grow as the square of the vocabulary. Past so many there are only junctions.
const MOST_RUN_ONS: usize = 50_000;

/// The junctions' states, then each slot's, then a sink. A chain's rows must add up to 1, so the
/// sink, which no frame suits, takes what weights and penalties leave over.
pub(super) struct Graph {
    pub chain: Chain,
    /// What each state but the sink stands for.
    pub places: Vec<Place>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Junction,
    /// One of a word's own states, counted from 0.
    Word {
        word: usize,
        state: usize,
    },
}

/// A word's states without its silences.
pub(super) struct Shape {
    states: usize,
    entries: Vec<Link>,
    arcs: Vec<(usize, usize, f64)>,
    exits: Vec<Link>,
}

/// How the network's probabilities weigh against the sound.
pub(super) struct Weighting {
    /// The probability of staying at a junction for another step.
    pub pause: f64,
    /// The probability that a word runs straight into the next, with no step at a junction.
    pub run_on: f64,
    /// The power that the network's probabilities are raised to; 1 or more.
    pub language: f64,
    /// What each word costs, in nats.
    pub word_penalty: f64,
}

impl Shape {
    /// A whole word in one step.
    pub fn single_step() -> Self {
        Self {
            states: 1,
            entries: vec![(0, 1.0)],
            arcs: Vec::new(),
            exits: vec![(0, 1.0)],
        }
    }

    /// A word's states, each lasting about its share of the word. A trained chain's last state
    /// has seldom learned to end, since its examples end in it.
    pub fn evenly_timed(word: &WordHmm) -> Result<Self> {
        Ok(Self::of(&word_chain(own_states(&word.chain), word.frames)?))
    }

    pub fn of(chain: &Chain) -> Self {
        let states = own_states(chain);
        let own = 1..=states;
        let (arcs, exits): (Vec<_>, Vec<_>) = (chain.transitions().arcs())
            .filter(|(from, ..)| own.contains(from))
            .map(|(from, to, probability)| (from - 1, to - 1, probability))
            .partition(|&(_, to, _)| to < states);
        Self {
            states,
            entries: vec![(0, 1.0)],
            arcs,
            exits: exits.iter().map(|arc| (arc.0, arc.2)).collect(),
        }
    }
}

impl Graph {
    /// `shapes` has one for each word of the model.
    pub fn new(network: &Network, shapes: &[Shape], weighting: &Weighting) -> Result<Self> {
        // The floor keeps what is merely unlikely from becoming impossible.
        let weigh = |probability: f64| match probability {
            0.0 => 0.0,
            _ => probability.powf(weighting.language).max(1e-200),
        };
        let mut places = vec![Place::Junction; network.junctions.len()];
        let (mut arcs, mut firsts) = (Vec::new(), Vec::new());
        let mut exits = vec![Vec::new(); network.junctions.len()];
        for &Slot {
            word,
            ref junctions,
        } in &network.slots
        {
            let (first, shape) = (places.len(), &shapes[word]);
            firsts.push(first);
            places.extend((0..shape.states).map(|state| Place::Word { word, state }));
            arcs.extend((shape.arcs.iter()).map(|&(from, to, p)| (first + from, first + to, p)));
            for &(junction, onward) in junctions {
                let onward = weigh(onward) / Slot::MOST_JUNCTIONS as f64;
                exits[junction]
                    .extend((shape.exits.iter()).map(|&(from, p)| (first + from, p * onward)));
            }
        }
        let pairs = (network.junctions.iter().zip(&exits))
            .map(|(junction, exits)| junction.slots.len() * exits.len());
        let run_on = if pairs.sum::<usize>() <= MOST_RUN_ONS {
            weighting.run_on
        } else {
            0.0
        };
        let penalty = (-weighting.word_penalty).exp();
        for (index, (junction, exits)) in network.junctions.iter().zip(&exits).enumerate() {
            arcs.push((index, index, weighting.pause));
            arcs.extend((exits.iter()).map(|&(from, p)| (from, index, p * (1.0 - run_on))));
            let mut sources = vec![(index, 1.0 - weighting.pause)];
            if run_on > 0.0 {
                sources.extend(exits.iter().map(|&(from, p)| (from, p * run_on)));
            }
            for &(slot, probability) in &junction.slots {
                for &(state, entry) in &shapes[network.slots[slot].word].entries {
                    let (to, enter) = (firsts[slot] + state, weigh(probability) * entry);
                    arcs.extend((sources.iter()).map(|&(from, p)| (from, to, p * penalty * enter)));
                }
            }
        }

        let sink = places.len();
        let mut left_over = vec![1.0; sink + 1];
        arcs.iter().for_each(|&(from, _, p)| left_over[from] -= p);
        let leaking = (0..=sink).filter(|&state| left_over[state] > 1e-12);
        arcs.extend(leaking.map(|state| (state, sink, left_over[state])));

        let (mut start, mut end) = (vec![0.0; sink + 1], vec![0.0; sink + 1]);
        let total: f64 = network.start.iter().map(|link| weigh(link.1)).sum();
        for &(junction, probability) in &network.start {
            start[junction] = weigh(probability) / total;
        }
        for (end, junction) in end.iter_mut().zip(&network.junctions) {
            *end = weigh(junction.end);
        }
        let chain = Chain::new(start, Transitions::from_arcs(sink + 1, arcs)?)?.with_end(end)?;
        Ok(Self { chain, places })
    }

    /// Each word of a path, with its steps.
    pub fn words_along(&self, states: &[usize]) -> impl Iterator<Item = (usize, Range<usize>)> {
        let goes_on = |&from: &usize, &to: &usize| match (self.places[from], self.places[to]) {
            // A slot's states are numbered in a row, and a word never turns back.
            (Place::Word { state: was, .. }, Place::Word { state, .. }) => {
                state >= was && to + was == from + state
            }
            (from, to) => from == to,
        };
        let mut end = 0;
        states.chunk_by(goes_on).filter_map(move |run| {
            end += run.len();
            match self.places[run[0]] {
                Place::Junction => None,
                Place::Word { word, .. } => Some((word, end - run.len()..end)),
            }
        })
    }

    /// Appends one step's score for every state.
    pub fn push_scores(&self, scores: &mut Vec<f64>, score: impl Fn(Place) -> f64) {
        scores.extend(self.places.iter().map(|&place| score(place)));
        scores.push(f64::NEG_INFINITY);
    }
}

#[cfg(test)]
mod tests {
    use sayso_core::hmm::Scores;

    use super::*;

    #[test]
    fn words_that_run_on_are_parted_with_no_step_between_even_if_they_are_the_same() {
        let shape = || Shape::of(&word_chain(2, 4.0).unwrap());
        let weighting = Weighting {
            pause: 0.5,
            run_on: 0.5,
            language: 1.0,
            word_penalty: 0.0,
        };
        let graph = Graph::new(&Network::free_loop(2), &[shape(), shape()], &weighting).unwrap();
        let spoken = [(0, 0), (0, 1), (0, 0), (0, 1), (0, 1), (1, 0), (1, 1)]
            .map(|(word, state)| Place::Word { word, state });
        let mut scores = Vec::new();
        for said in [&[Place::Junction][..], &spoken, &[Place::Junction]].concat() {
            graph.push_scores(
                &mut scores,
                |place| if place == said { 0.0 } else { -100.0 },
            );
        }
        let scores = Scores::new(graph.chain.states(), scores).unwrap();
        let path = graph.chain.viterbi(&scores).unwrap();
        assert!(
            graph
                .words_along(path.states())
                .eq([(0, 1..3), (0, 3..6), (1, 6..8)])
        );
    }
}
