//! What a listener would have reported in one recording at any threshold, from one pass.

use super::matching::{Pair, TimedWord, count_hits, pair_up};
use crate::listen::Event;

pub(super) struct Candidates {
    pub said: Vec<TimedWord>,
    pub seconds: f64,
    /// In the order of their starts, each with the highest threshold that accepts it.
    heard: Vec<(TimedWord, f64)>,
}

impl Candidates {
    /// From the events and near misses of a listener at `threshold`, where exactly its events
    /// are accepted.
    pub fn new(said: Vec<TimedWord>, events: Vec<Event>, seconds: f64, threshold: f64) -> Self {
        let candidate = |event: Event| {
            let (word, confidence) = match event.word {
                Some(word) => (word, event.confidence.max(threshold)),
                None if event.confidence < threshold => (event.best?, event.confidence),
                None => return None,
            };
            let (start, end) = (event.start, event.end);
            Some((TimedWord { word, start, end }, confidence))
        };
        let mut all: Vec<_> = events.into_iter().filter_map(candidate).collect();
        all.sort_by(|a, b| a.0.start.total_cmp(&b.0.start));
        Self {
            said,
            seconds,
            heard: without_shadowed(all, threshold),
        }
    }

    pub fn confidences(&self) -> impl Iterator<Item = f64> {
        self.heard.iter().map(|&(_, confidence)| confidence)
    }

    pub fn pairs_at(&self, threshold: f64) -> Vec<Pair> {
        pair_up(
            self.said.clone(),
            self.accepted(threshold).cloned().collect(),
        )
    }

    /// The misses and the false alarms.
    pub fn errors_at(&self, threshold: f64) -> (usize, usize) {
        let heard: Vec<&TimedWord> = self.accepted(threshold).collect();
        let hits = count_hits(&self.said, &heard);
        (self.said.len() - hits, heard.len() - hits)
    }

    fn accepted(&self, threshold: f64) -> impl Iterator<Item = &TimedWord> {
        let heard = self.heard.iter();
        heard.filter_map(move |(word, confidence)| (*confidence >= threshold).then_some(word))
    }
}

/// Drops each near miss that overlaps a surer candidate, since a listener reports one word for
/// one stretch of sound. Going from the surest down makes the choice the same at every threshold.
fn without_shadowed(all: Vec<(TimedWord, f64)>, threshold: f64) -> Vec<(TimedWord, f64)> {
    let longest = (all.iter()).fold(0.0, |most, (word, _)| (word.end - word.start).max(most));
    let starting_before = |time: f64| all.partition_point(|(word, _)| word.start < time);
    let mut surest_first: Vec<usize> = (0..all.len()).collect();
    surest_first.sort_by(|&a, &b| all[b].1.total_cmp(&all[a].1));
    let mut is_kept = vec![false; all.len()];
    for index in surest_first {
        let (word, confidence) = &all[index];
        let mut near = starting_before(word.start - longest)..starting_before(word.end);
        is_kept[index] = *confidence >= threshold
            || !near.any(|other| is_kept[other] && word.overlap(&all[other].0) > 0.0);
    }
    let flagged = all.into_iter().zip(is_kept);
    flagged
        .filter_map(|(one, is_kept)| is_kept.then_some(one))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_near_miss_counts_only_where_nothing_surer_is() {
        let event = |(start, confidence): (f64, f64)| {
            let mut event = Event::timed(Some("a".to_owned()), confidence, start..start + 1.0);
            event.word = event.word.filter(|_| confidence >= 0.5);
            event
        };
        // The third is under the first, and so does not shadow the fourth.
        let events = [
            (0.0, 0.9),
            (0.1, 0.6),
            (0.8, 0.4),
            (1.5, 0.2),
            (5.5, 0.3),
            (5.0, 0.1),
        ];
        let candidates = Candidates::new(Vec::new(), events.map(event).into(), 9.0, 0.5);
        assert_eq!(
            Vec::from_iter(candidates.confidences()),
            [0.9, 0.6, 0.2, 0.3]
        );
    }
}
