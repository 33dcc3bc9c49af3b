//! Squared extrapolation (Varadhan and Roland's SQUAREM): where EM creeps, three successive models
//! show where it is heading.

use crate::Result;
use crate::emission::{Emission, Regression};
use crate::hmm::Chain;

/// A probability moves by no more than this many nats in one extrapolation, so that none is lost.
const FARTHEST: f64 = 10.0;

/// The value so many `strides` along the curve through three.
fn along([first, second, third]: [f64; 3], strides: f64) -> f64 {
    first
        + 2.0 * strides * (second - first)
        + strides * strides * ((third - second) - (second - first))
}

/// The logs of each arc's three probabilities, unless an arc has gone.
fn log_arcs(chains: [&Chain; 3]) -> Option<Vec<[f64; 3]>> {
    let arcs = chains.map(|chain| chain.transitions().probabilities());
    (arcs[0].len() == arcs[2].len()).then(|| {
        (0..arcs[2].len())
            .map(|arc| arcs.map(|arcs| arcs[arc].ln()))
            .collect()
    })
}

/// How many strides would end the creep. It is judged by the log probabilities and log variances,
/// which do not depend on the data's units.
pub(super) fn strides(chains: [&Chain; 3], regressions: [&Regression; 3]) -> Option<f64> {
    let noises = regressions.map(|regression| regression.baseline().noises());
    let peaks =
        (0..noises[0].len()).map(|state| noises.each_ref().map(|noises| noises[state].log_peak));
    let (mut speed, mut bend) = (0.0, 0.0);
    for [first, second, third] in log_arcs(chains)?.into_iter().chain(peaks) {
        speed += (second - first).powi(2);
        bend += ((third - second) - (second - first)).powi(2);
    }
    Some((speed / bend).sqrt()).filter(|&strides| strides > 1.0)
}

/// The last chain with its transitions moved on.
pub(super) fn chain(chains: [&Chain; 3], strides: f64) -> Result<Chain> {
    let weight = |logs: &[f64; 3]| {
        along(*logs, strides)
            .clamp(logs[2] - FARTHEST, logs[2] + FARTHEST)
            .exp()
    };
    let weights = log_arcs(chains).map(|arcs| Vec::from_iter(arcs.iter().map(weight)));
    chains[2].reestimated(None, weights.as_deref().zip(Some(0.0)))
}

/// What is held or shared in all three stays so, and the variance floor applies.
pub(super) fn regression(regressions: [&Regression; 3], strides: f64) -> Result<Regression> {
    let moved = |values: [&[f64]; 3]| {
        Vec::from_iter(
            (0..values[0].len()).map(|cell| along(values.map(|values| values[cell]), strides)),
        )
    };
    let (mut coefficients, mut covariances) = (Vec::new(), Vec::new());
    for state in 0..regressions[0].states() {
        coefficients.push(moved(
            regressions.map(|regression| &regression.coefficients()[state][..]),
        ));
        let matrices = regressions.map(|regression| regression.baseline().covariance_matrix(state));
        covariances.push((1.0, moved(matrices.each_ref().map(Vec::as_slice))));
    }
    regressions[2].refitted(&coefficients, &covariances)
}
