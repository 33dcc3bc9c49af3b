//! Which word may follow which: the form that loops, grammars and bigrams all take.

/// Words lead to junctions, and junctions to words. Going through junctions keeps the arcs of a
/// free loop in proportion to the vocabulary, not to its square.
#[derive(Clone, Debug, Default)]
pub struct Network {
    pub start: Vec<Link>,
    pub junctions: Vec<Junction>,
    pub slots: Vec<Slot>,
}

/// The index of a junction or a slot, and the probability of going there.
pub(super) type Link = (usize, f64);

/// A place between words, where the speaker may pause.
#[derive(Clone, Debug, Default)]
pub struct Junction {
    /// Their probabilities add up to 1 or less.
    pub slots: Vec<Link>,
    /// The probability that the sentence ends here.
    pub end: f64,
}

/// One place at which a word of the model can be said.
#[derive(Clone, Debug)]
pub struct Slot {
    pub word: usize,
    /// At most [`Slot::MOST_JUNCTIONS`].
    pub junctions: Vec<Link>,
}

impl Slot {
    pub const MOST_JUNCTIONS: usize = 2;
}

impl Network {
    /// Any of `words` words, any number of times.
    pub fn free_loop(words: usize) -> Self {
        let slot = |word| Slot {
            word,
            junctions: vec![(0, 1.0)],
        };
        Self {
            start: vec![(0, 1.0)],
            junctions: vec![Junction {
                slots: (0..words).map(|slot| (slot, 1.0 / words as f64)).collect(),
                end: 1.0,
            }],
            slots: (0..words).map(slot).collect(),
        }
    }

    /// Any one of `words` words.
    pub fn any_one(words: usize) -> Self {
        let mut network = Self::free_loop(words);
        network.junctions[0].end = 0.0;
        network.junctions.push(Junction {
            slots: Vec::new(),
            end: 1.0,
        });
        (network.slots.iter_mut()).for_each(|slot| slot.junctions = vec![(1, 1.0)]);
        network
    }

    /// Makes each word less likely by as much as its prior falls short of the highest. A list, which
    /// is past the priors, stays as it is.
    pub fn weighted_by(mut self, priors: &[f64]) -> Self {
        let highest = priors.iter().copied().fold(0.0, f64::max);
        for junction in &mut self.junctions {
            for (slot, probability) in &mut junction.slots {
                *probability *= priors
                    .get(self.slots[*slot].word)
                    .map_or(1.0, |own| own / highest);
            }
            junction.slots.retain(|&(_, probability)| probability > 0.0);
        }
        self
    }

    /// Whether some sentence of one word or more leads from the start to an end.
    pub fn has_a_sentence(&self) -> bool {
        let mut seen = vec![false; self.slots.len()];
        let mut waiting: Vec<usize> = self.start.iter().map(|link| link.0).collect();
        let mut expanded = vec![false; self.junctions.len()];
        while let Some(junction) = waiting.pop() {
            if std::mem::replace(&mut expanded[junction], true) {
                continue;
            }
            for &(slot, _) in &self.junctions[junction].slots {
                seen[slot] = true;
                waiting.extend(self.slots[slot].junctions.iter().map(|link| link.0));
            }
        }
        let said = self.slots.iter().zip(seen).filter(|(_, seen)| *seen);
        said.flat_map(|(slot, _)| &slot.junctions)
            .any(|&(junction, _)| self.junctions[junction].end > 0.0)
    }
}

#[cfg(test)]
impl Network {
    /// The probability of the best path that spells `words`, straight from the definition.
    pub fn probability(&self, words: &[usize]) -> f64 {
        self.best_from(&self.start, words)
    }

    fn best_from(&self, junctions: &[Link], words: &[usize]) -> f64 {
        let onwards = |junction: &Junction| match words.split_first() {
            None => junction.end,
            Some((&word, rest)) => (junction.slots.iter())
                .filter(|link| self.slots[link.0].word == word)
                .map(|&(slot, chance)| chance * self.best_from(&self.slots[slot].junctions, rest))
                .fold(0.0, f64::max),
        };
        (junctions.iter())
            .map(|&(junction, chance)| chance * onwards(&self.junctions[junction]))
            .fold(0.0, f64::max)
    }
}
