//! The expected course of a switching autoregression.
//!
//! The lags and the regimes depend on each other, so one expected window is not enough. Each context
//! of regimes carries its own, times its probability, and that obeys a linear recursion.

use super::lags::Contexts;
use crate::hmm::Chain;
use crate::linear::dot;
use crate::{Result, check};

/// `probabilities` are those of the contexts, the states of `chain`, at the last `window`.
pub(super) fn expected_responses(
    contexts: Contexts,
    chain: &Chain,
    mut probabilities: Vec<f64>,
    window: &[f64],
    steps: usize,
    covariates: &[f64],
) -> Result<Vec<f64>> {
    let (responses, each) = (contexts.regression.responses(), contexts.lags.covariates);
    let (columns, width) = (contexts.columns(), each + responses);
    let regressors = &columns[..columns.len() - responses];
    let regimes = contexts.regression.coefficients();
    let weighted = |probability: &f64| Vec::from_iter(window.iter().map(|x| probability * x));
    let mut windows: Vec<Vec<f64>> = probabilities.iter().map(weighted).collect();
    let mut forecast = check::zeros("forecast", steps, responses)?;
    for (step, expected) in forecast.chunks_exact_mut(responses).enumerate() {
        let mut moved = vec![(0.0, vec![0.0; window.len() - width]); chain.states()];
        for (from, to, transition) in chain.transitions().arcs() {
            let (probability, history) = &mut moved[to];
            *probability += transition * probabilities[from];
            for (sum, value) in history.iter_mut().zip(&windows[from][width..]) {
                *sum += transition * value;
            }
        }
        (probabilities, windows) = moved.into_iter().unzip();

        for (context, (rows, probability)) in windows.iter_mut().zip(&probabilities).enumerate() {
            let given = &covariates[step * each..][..each];
            rows.extend(given.iter().map(|x| probability * x));
            let known = Vec::from_iter(regressors.iter().map(|&column| rows[column]));
            let coefficients = contexts.coefficients(regimes, context);
            let equations = coefficients.chunks_exact(known.len() + 1);
            for (expected, equation) in expected.iter_mut().zip(equations) {
                let response = probability * equation[0] + dot(&equation[1..], &known);
                rows.push(response);
                *expected += response;
            }
        }
        check::all_finite("a forecast value", expected).map_err(|error| error.at("step", step))?;
    }
    Ok(forecast)
}
