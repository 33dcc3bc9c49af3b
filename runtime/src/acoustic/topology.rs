//! The shape of a word's HMM.
//!
//! A word of `n` states is a chain of `n + 2`: silence, its own states from left to right, and
//! silence again. Either silence may be passed by.

use sayso_core::hmm::{Chain, Transitions};

/// The most states that a word may have.
pub const MAX_STATES: usize = 100;

/// The emitting state that every word's silences share. The words' own follow, in order.
pub const SILENCE: usize = 0;

/// An untrained chain for a word of `states` states that lasts about `frames` frames.
pub fn word_chain(states: usize, frames: f64) -> sayso_core::Result<Chain> {
    const SILENCE_STAYS: f64 = 0.85;
    const SKIP: f64 = 0.03;
    const CLIPPED: f64 = 0.02;
    let stay = (1.0 - states as f64 / frames).clamp(0.3, 0.9);
    let after = states + 1;

    let mut arcs = vec![
        (0, 0, SILENCE_STAYS),
        (0, 1, 1.0 - SILENCE_STAYS),
        (after, after, 1.0),
    ];
    for state in 1..=states {
        let skip = if state < states { SKIP } else { 0.0 };
        arcs.extend([(state, state, stay), (state, state + 1, 1.0 - stay - skip)]);
        if skip > 0.0 {
            arcs.push((state, state + 2, skip));
        }
    }

    // A recording may have lost the very start or end of its word.
    let (mut start, mut end) = (vec![0.0; after + 1], vec![0.0; after + 1]);
    (start[0], start[1]) = (0.5, 0.5);
    (end[states], end[after]) = (1.0, 1.0);
    let lost = states / 4;
    for step in 1..=lost {
        start[1 + step] = CLIPPED / lost as f64;
        start[1] -= start[1 + step];
        end[states - step] = CLIPPED / lost as f64;
    }
    Chain::new(start, Transitions::from_arcs(after + 1, arcs)?)?.with_end(end)
}

/// A word chain that skips no state, and to which all paths of one length are alike.
pub(super) fn strict_chain(states: usize) -> sayso_core::Result<Chain> {
    // The last silence leaks into a state that no path may end in, so that it too costs a half.
    let (after, sink) = (states + 1, states + 2);
    let arcs = (0..=after).flat_map(|state| [(state, state, 0.5), (state, state + 1, 0.5)]);
    let transitions = Transitions::from_arcs(sink + 1, arcs.chain([(sink, sink, 1.0)]))?;
    let (mut start, mut end) = (vec![0.0; sink + 1], vec![0.0; sink + 1]);
    (start[0], start[1]) = (0.5, 0.5);
    (end[states], end[after]) = (1.0, 1.0);
    Chain::new(start, transitions)?.with_end(end)
}

/// The number of a word chain's states that are not silence.
pub fn own_states(chain: &Chain) -> usize {
    chain.states() - 2
}

/// Says what is wrong, unless `chain` has the shape that [`word_chain`] gives.
pub(crate) fn check_word_chain(chain: &Chain) -> Result<(), String> {
    let (states, transitions) = (chain.states(), chain.transitions());
    let is_sound = (3..=MAX_STATES + 2).contains(&states)
        && chain.start()[1] > 0.0
        && chain
            .end()
            .is_some_and(|end| end[states - 2] > 0.0 && end.iter().all(|&weight| weight <= 1.0))
        && transitions
            .arcs()
            .all(|(from, to, _)| (from..=from + 2).contains(&to))
        && (1..states - 1).all(|state| {
            transitions.probability(state, state) > 0.0
                && transitions.probability(state, state + 1) > 0.0
        });
    if is_sound {
        Ok(())
    } else {
        Err("a word's states do not run from left to right".to_owned())
    }
}
