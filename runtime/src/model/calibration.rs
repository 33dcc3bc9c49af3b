//! From predictors about a recognised word to the probability that it is right.

use crate::acoustic::Predictors;

/// A logistic regression, fitted on clips that the scored model had not learned from.
#[derive(Clone, Debug)]
pub struct Calibration {
    /// Neighbouring frames repeat each other's evidence. Log-likelihoods are multiplied by this
    /// so that they weigh fairly against priors.
    pub likelihood_scale: f64,
    pub bias: f64,
    pub weights: Predictors,
}

impl Calibration {
    pub fn confidence(&self, predictors: &Predictors) -> f64 {
        let log_odds = self.bias
            + predictors
                .iter()
                .zip(self.weights)
                .map(|(predictor, weight)| predictor * weight)
                .sum::<f64>();
        1.0 / (1.0 + (-log_odds).exp())
    }

    pub fn check(&self) -> Result<(), String> {
        let is_sane = self
            .weights
            .iter()
            .chain([&self.bias])
            .all(|weight| weight.abs() < 1e12);
        if is_sane && (1e-6..=1.0).contains(&self.likelihood_scale) {
            Ok(())
        } else {
            Err("its calibration is out of range".to_owned())
        }
    }
}
