//! What errors and criteria tell their reader.

use sayso_core::emission::{Covariance, Gaussian};
use sayso_core::family::{Autoregression, Buried, Factorial, Lags, Model, Variational};
use sayso_core::hmm::{BaumWelch, Chain, Lagged, Rows};

use crate::support::*;

#[test]
fn a_value_that_is_not_finite_is_named_by_its_row() -> Outcome {
    let clean = Vec::from_iter((0..120).map(|n| f64::from(n).powi(2).sin()));
    let data = [Lagged::new(&clean, 2, 4)?];
    let start = |data: &[Lagged<f64>]| {
        Autoregression::from_data(Covariance::Diagonal, 2, Lags::new(4), data, &mut rng(0))
    };
    let (model, buried) = (
        start(&data)?,
        Buried::from_data(2, 4, 1, &data, &mut rng(0))?,
    );
    for (row, place) in [(50, "step 46: row 50: "), (2, "step 0: row 2: ")] {
        let mut values = clean.clone();
        values[2 * row + 1] = f64::NAN;
        let data = Lagged::new(&values, 2, 4)?;
        for error in [
            start(&[data]).unwrap_err(),
            model.smooth(data).unwrap_err(),
            model.filtered(data).unwrap_err(),
            model.forecast(data, 1, &[]).unwrap_err(),
            model.clone().fit(&BaumWelch::new(), &[data]).unwrap_err(),
            buried.viterbi(data).unwrap_err(),
        ] {
            assert!(error.to_string().contains(place), "{error}");
        }
    }
    Ok(())
}

#[test]
fn criteria_from_a_bound_say_so() -> Outcome {
    let noise = Gaussian::new(Covariance::Diagonal, [[0.0]], [[0.3]])?;
    let exact = Factorial::new(vec![Chain::uniform(2)?; 2], [[[0.0], [1.0]]; 2], noise)?;
    let data = [Rows::new(&[0.9, 1.1, 0.1, 2.0], 1)?];
    let truth = exact.criteria(&data)?;
    let bound = Variational::new(exact).criteria(&data)?;
    assert!(!truth.is_bound && bound.is_bound && bound.bic > truth.bic);
    Ok(())
}
