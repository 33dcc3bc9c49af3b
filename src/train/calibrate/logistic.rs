//! Logistic regression in which no weight may be negative.

use sayso_core::nalgebra::{DMatrix, DVector};

use crate::acoustic::Predictors;

/// Predictors, whether the word they were measured for was right, and how much the case counts.
#[derive(Clone, Copy)]
pub(super) struct Case {
    pub predictors: Predictors,
    pub is_right: bool,
    pub weight: f64,
}

/// The bias and weights that a fit is drawn towards, and how hard, in the units of the cases'
/// weights.
pub(super) struct Ridge {
    pub bias: f64,
    pub weights: Predictors,
    pub on_bias: f64,
    pub on_weights: f64,
}

impl Ridge {
    /// One that only holds back the weights that few cases support.
    pub(super) fn towards_zero(strength: f64) -> Self {
        Self {
            bias: 0.0,
            weights: Predictors::default(),
            on_bias: strength * 1e-3,
            on_weights: strength,
        }
    }

    fn log_odds(&self, predictors: &Predictors) -> f64 {
        self.bias
            + predictors
                .iter()
                .zip(self.weights)
                .map(|(predictor, weight)| predictor * weight)
                .sum::<f64>()
    }
}

/// The bias and weights that best predict which cases are right.
pub(super) fn fit(cases: &[Case], ridge: &Ridge) -> (f64, Predictors) {
    let total: f64 = cases.iter().map(|case| case.weight).sum();
    let average = |term: &dyn Fn(&Case) -> f64| {
        cases
            .iter()
            .map(|case| case.weight * term(case))
            .sum::<f64>()
            / total
    };
    let means: Predictors =
        std::array::from_fn(|predictor| average(&|case| case.predictors[predictor]));
    let deviations: Predictors = std::array::from_fn(|predictor| {
        average(&|case| (case.predictors[predictor] - means[predictor]).powi(2)).sqrt()
    });

    // A predictor that seems to count against itself is noise in the sample, and is dropped.
    let mut used: Vec<usize> = (0..means.len())
        .filter(|&predictor| deviations[predictor] > 1e-6)
        .collect();
    let solution = loop {
        let design = DMatrix::from_fn(used.len() + 1, cases.len(), |row, case| {
            used.get(row).map_or(1.0, |&predictor| {
                (cases[case].predictors[predictor] - means[predictor]) / deviations[predictor]
            })
        });
        let solution = newton(&design, cases, ridge);
        match (0..used.len())
            .filter(|&row| solution[row] < -ridge.weights[used[row]] * deviations[used[row]])
            .min_by(|&a, &b| solution[a].total_cmp(&solution[b]))
        {
            Some(row) => used.remove(row),
            None => break solution,
        };
    };

    let (mut bias, mut weights) = (ridge.bias + solution[used.len()], ridge.weights);
    for (&predictor, weight) in used.iter().zip(&solution) {
        let change = weight / deviations[predictor];
        weights[predictor] += change;
        bias -= change * means[predictor];
    }
    (bias, weights)
}

/// How far the solution lies from where the ridge draws it. `design` has a column for each case, whose last value is 1.
fn newton(design: &DMatrix<f64>, cases: &[Case], ridge: &Ridge) -> DVector<f64> {
    let size = design.nrows();
    let penalty = DVector::from_fn(size, |row, _| {
        if row + 1 < size {
            ridge.on_weights
        } else {
            ridge.on_bias
        }
    });
    let mut solution = DVector::zeros(size);
    for _ in 0..50 {
        let mut gradient = -penalty.component_mul(&solution);
        let mut curvature = DMatrix::from_diagonal(&penalty);
        for (column, case) in design.column_iter().zip(cases) {
            let predicted =
                1.0 / (1.0 + (-column.dot(&solution) - ridge.log_odds(&case.predictors)).exp());
            gradient.axpy(
                case.weight * (f64::from(u8::from(case.is_right)) - predicted),
                &column,
                1.0,
            );
            curvature.syger(
                case.weight * predicted * (1.0 - predicted),
                &column,
                &column,
                1.0,
            );
        }
        let Some(step) = curvature.cholesky().map(|factors| factors.solve(&gradient)) else {
            break;
        };
        // Full steps can overshoot when the cases are nearly separable.
        let length = step.norm();
        solution += step / length.max(1.0);
        if length < 1e-4 {
            break;
        }
    }
    solution
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Cases on a grid of two predictors, weighted by the exact odds of a known model.
    fn exact_cases(bias: f64, first: f64, second: f64) -> Vec<Case> {
        let grid = (0..49).map(|index| (f64::from(index % 7) - 1.0, f64::from(index / 7) * 0.5));
        let pair = |(a, b): (f64, f64)| {
            let mut predictors = Predictors::default();
            (predictors[0], predictors[2]) = (a, b);
            let right = 1.0 / (1.0 + (-bias - first * a - second * b).exp());
            [
                Case {
                    predictors,
                    is_right: true,
                    weight: right,
                },
                Case {
                    predictors,
                    is_right: false,
                    weight: 1.0 - right,
                },
            ]
        };
        grid.flat_map(pair).collect()
    }

    #[test]
    fn recovers_the_model_that_made_the_cases() {
        let (bias, weights) = fit(&exact_cases(-1.0, 0.7, 1.5), &Ridge::towards_zero(1e-9));
        assert!((bias + 1.0).abs() + (weights[0] - 0.7).abs() + (weights[2] - 1.5).abs() < 1e-5);
        assert_eq!(weights[1], 0.0);
    }

    #[test]
    fn a_ridge_holds_the_fit_as_firmly_as_it_is_told() {
        let ridge = |strength| Ridge {
            bias: 2.0,
            weights: [0.1; 7],
            on_bias: strength,
            on_weights: strength,
        };
        let cases = exact_cases(-1.0, 0.7, 1.5);
        let [loose, firm] = [1e-9, 1e9].map(|strength| fit(&cases, &ridge(strength)));
        assert!((loose.0 + 1.0).abs() + (loose.1[2] - 1.5).abs() < 1e-5);
        assert!((firm.0 - 2.0).abs() + (firm.1[2] - 0.1).abs() < 1e-5);
    }

    #[test]
    fn a_contrary_predictor_gets_no_weight() {
        let (_, weights) = fit(&exact_cases(0.5, 0.7, -1.0), &Ridge::towards_zero(1e-9));
        assert!(weights[0] > 0.5);
        assert_eq!(weights[2], 0.0);
    }
}
