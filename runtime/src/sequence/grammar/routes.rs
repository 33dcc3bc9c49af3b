//! The ways through a grammar's phrases, forwards and backwards, without dead ends.

use std::collections::VecDeque;

use crate::sequence::network::Network;

/// The junction at which every sentence starts.
pub const FIRST: usize = 0;

pub struct Routes {
    /// Its words are phrases. Junctions lead only to slots that lie on some sentence.
    pub network: Network,
    /// For each slot, the junctions that lead to it. The first is nearest to the start.
    pub entries: Vec<Vec<usize>>,
    /// For each junction, the slots that lead to it. The first is nearest to the start.
    pub arrivals: Vec<Vec<usize>>,
    /// For each junction, the slot on the shortest way to an end, unless it is one.
    pub exits: Vec<Option<usize>>,
}

impl Routes {
    pub fn new(network: Network) -> Self {
        let mut routes = Self {
            network,
            entries: Vec::new(),
            arrivals: Vec::new(),
            exits: Vec::new(),
        };
        routes.link_backwards();
        let can_end = routes.find_exits();
        let Network {
            junctions, slots, ..
        } = &mut routes.network;
        for junction in junctions {
            junction
                .slots
                .retain(|&(slot, _)| can_end[slots[slot].junctions[0].0]);
        }
        routes.link_backwards();
        routes
    }

    /// The slots that lie on some sentence.
    pub fn slots(&self) -> impl Iterator<Item = usize> {
        (0..self.entries.len()).filter(|&slot| !self.entries[slot].is_empty())
    }

    pub fn phrase(&self, slot: usize) -> usize {
        self.network.slots[slot].word
    }

    /// The junction that `slot` leads to.
    pub fn after(&self, slot: usize) -> usize {
        self.network.slots[slot].junctions[0].0
    }

    /// Searches breadth first from the start.
    fn link_backwards(&mut self) {
        self.entries = vec![Vec::new(); self.network.slots.len()];
        self.arrivals = vec![Vec::new(); self.network.junctions.len()];
        let mut waiting = VecDeque::from([FIRST]);
        while let Some(junction) = waiting.pop_front() {
            for &(slot, _) in &self.network.junctions[junction].slots {
                if self.entries[slot].is_empty() {
                    let next = self.after(slot);
                    waiting.extend(self.arrivals[next].is_empty().then_some(next));
                    self.arrivals[next].push(slot);
                }
                self.entries[slot].push(junction);
            }
        }
    }

    /// Searches breadth first from the ends, and tells which junctions lead to one.
    fn find_exits(&mut self) -> Vec<bool> {
        let junctions = self.network.junctions.iter();
        let mut can_end: Vec<bool> = junctions.map(|junction| junction.end > 0.0).collect();
        let mut waiting: VecDeque<_> = (0..can_end.len()).filter(|&at| can_end[at]).collect();
        self.exits = vec![None; can_end.len()];
        while let Some(junction) = waiting.pop_front() {
            for &slot in &self.arrivals[junction] {
                for &before in &self.entries[slot] {
                    if !std::mem::replace(&mut can_end[before], true) {
                        self.exits[before] = Some(slot);
                        waiting.push_back(before);
                    }
                }
            }
        }
        can_end
    }
}
