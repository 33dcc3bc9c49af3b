//! Forecasts of an autoregression, against a sum over every path of regimes.

use sayso_core::emission::{Covariance, Gaussian, Regression};
use sayso_core::family::{Autoregression, Lags};
use sayso_core::hmm::{Chain, Gaps, Lagged, Transitions};

use crate::support::*;

const START: [f64; 2] = [0.3, 0.7];
const TRANSITIONS: [[f64; 2]; 2] = [[0.8, 0.2], [0.4, 0.6]];
const INTERCEPTS: [f64; 2] = [-0.5, 1.0];
const VARIANCES: [f64; 2] = [0.5, 2.0];
/// Of the covariate, and of two lags.
const SLOPES: [[f64; 3]; 2] = [[0.7, 0.9, -0.3], [-0.2, -0.6, 0.4]];
/// The responses are known for the first five.
const X: [f64; 8] = [0.1, -1.0, 0.6, 0.3, 1.2, -0.4, 2.0, 0.5];
const Y: [f64; 5] = [0.2, 1.1, -0.3, 0.8, 1.5];

fn model(lags: Lags) -> sayso_core::Result<Autoregression> {
    let (means, variances) = (INTERCEPTS.map(|x| [x]), VARIANCES.map(|x| [x]));
    let noise = Gaussian::new(Covariance::Diagonal, means, variances)?;
    let chain = Chain::new(START.to_vec(), Transitions::dense(TRANSITIONS)?)?;
    Autoregression::new(
        chain,
        Regression::new(noise, SLOPES)?,
        lags.with_covariates(1),
    )
}

fn known_rows() -> Vec<f64> {
    X.into_iter().zip(Y).flat_map(<[f64; 2]>::from).collect()
}

fn sum_over_paths(is_adjusted: bool) -> Vec<f64> {
    let (mut total, mut sums) = (0.0, vec![0.0; X.len() - Y.len()]);
    let first = if is_adjusted { 0 } else { 2 };
    for path in strings(2, X.len()) {
        let moves = path[first..].windows(2).map(|s| TRANSITIONS[s[0]][s[1]]);
        let (mut weight, mut y) = (START[path[first]] * moves.product::<f64>(), Y.to_vec());
        let level = |t: usize| INTERCEPTS[path[t]] + SLOPES[path[t]][0] * X[t];
        for t in 2..X.len() {
            let lagged = |lag: usize| y[t - lag] - f64::from(is_adjusted) * level(t - lag);
            let mean = level(t) + SLOPES[path[t]][1] * lagged(1) + SLOPES[path[t]][2] * lagged(2);
            if t < Y.len() {
                let variance = VARIANCES[path[t]];
                weight *= (-0.5 * (y[t] - mean).powi(2) / variance).exp() / variance.sqrt();
            } else {
                y.push(mean);
            }
        }
        total += weight;
        (sums.iter_mut().zip(&y[Y.len()..])).for_each(|(sum, y)| *sum += weight * y);
    }
    sums.iter().map(|sum| sum / total).collect()
}

#[test]
fn a_forecast_is_the_mean_over_every_path() -> Outcome {
    let rows = known_rows();
    for (lags, is_adjusted) in [(Lags::new(2), false), (Lags::new(2).mean_adjusted(), true)] {
        let forecast = model(lags)?.forecast(Lagged::new(&rows, 2, 2)?, 3, &X[5..])?;
        assert_all_close(&forecast, &sum_over_paths(is_adjusted), 1e-12);
    }
    Ok(())
}

#[test]
fn a_forecast_needs_its_covariates_and_the_last_step() -> Outcome {
    let (model, rows) = (model(Lags::new(2))?, known_rows());
    let data = Lagged::new(&rows, 2, 2)?;
    for (missing, covariates, cause) in [
        (2, &[0.0][..], "last step"),
        (0, &[], "expected 1 values of the covariates"),
        (0, &[f64::NAN], "a covariate is NaN"),
    ] {
        let outcome = model.forecast(Gaps::new(data, [missing])?, 1, covariates);
        let message = outcome.unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    Ok(())
}
