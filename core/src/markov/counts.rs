//! How often each symbol followed each context, as a tree read from the latest symbol back.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// What stands before the first symbol of a sequence.
const BEGINNING: usize = usize::MAX;

/// The tree. Its root, the empty context, comes first.
#[derive(Clone, Debug)]
pub(super) struct Counts {
    contexts: Vec<Context>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Context {
    pub followers: BTreeMap<usize, f64>,
    pub total: f64,
    /// The contexts that reach one symbol further back.
    longer: BTreeMap<usize, usize>,
}

/// How often `next` followed `history`, which is shorter than the order only at a beginning.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Gram {
    pub history: Vec<usize>,
    pub next: usize,
    pub count: f64,
}

/// The last `order` symbols of a history from the latest back, marking where it begins.
fn backwards(history: &[usize], order: usize) -> impl Iterator<Item = usize> + Clone {
    history.iter().rev().copied().chain([BEGINNING]).take(order)
}

impl Counts {
    pub fn new(grams: &[Gram], order: usize) -> Self {
        let mut contexts = vec![Context::default()];
        for gram in grams {
            let (mut at, mut earlier) = (0, backwards(&gram.history, order));
            loop {
                *contexts[at].followers.entry(gram.next).or_default() += gram.count;
                contexts[at].total += gram.count;
                let Some(symbol) = earlier.next() else { break };
                let fresh = contexts.len();
                at = *contexts[at].longer.entry(symbol).or_insert(fresh);
                if at == fresh {
                    contexts.push(Context::default());
                }
            }
        }
        Self { contexts }
    }

    /// The ends of `history` that were seen, from the empty one to the longest.
    pub fn seen<'a>(
        &'a self,
        history: &'a [usize],
        order: usize,
    ) -> impl Iterator<Item = &'a Context> {
        let mut earlier = backwards(history, order);
        std::iter::successors(self.contexts.first(), move |context| {
            Some(&self.contexts[*context.longer.get(&earlier.next()?)?])
        })
    }

    /// The whole context of `history`, if it was seen.
    pub fn exact<'a>(&'a self, history: &'a [usize], order: usize) -> Option<&'a Context> {
        self.seen(history, order).nth(order.min(history.len() + 1))
    }
}

impl Context {
    pub fn count(&self, symbol: usize) -> f64 {
        self.followers.get(&symbol).copied().unwrap_or(0.0)
    }
}
