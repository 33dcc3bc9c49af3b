//! Switching models against statsmodels, on numbers from `statsmodels_reference.py`.

use std::collections::BTreeMap;

use sayso_core::Result;
use sayso_core::emission::{Covariance, Gaussian, Logistic, Regression, Role};
use sayso_core::family::*;
use sayso_core::hmm::{BaumWelch, Chain, Lagged, Sequence, Stop, Transitions};
use serde::Deserialize;

use crate::support::*;

#[derive(Deserialize)]
struct Reference {
    #[serde(default)]
    rows: Vec<f64>,
    parameters: BTreeMap<String, f64>,
    log_likelihood: f64,
    #[serde(default)]
    filtered: Vec<f64>,
    #[serde(default)]
    smoothed: Vec<f64>,
}

/// Looks up a parameter by statsmodels' name.
type Parameters<'a> = &'a dyn Fn(&str) -> f64;

impl Reference {
    fn load(name: &str) -> Self {
        let mut all: BTreeMap<String, Self> =
            from_text(include_str!("statsmodels_reference.json")).unwrap();
        all.remove(name).unwrap()
    }

    /// Inference must agree at statsmodels' estimates, and a fit from elsewhere must reach them.
    fn check<M: Model>(
        &self,
        em: BaumWelch,
        data: impl Sequence<Observation = M::Observation> + Sync,
        build: &dyn Fn(Parameters) -> Result<M>,
    ) -> Outcome {
        let model = build(&|name| self.parameters[name])?;
        let (posterior, mut filter) = (model.smooth(&data)?, Filter::new(&model)?);
        assert_close(posterior.log_likelihood(), self.log_likelihood, 1e-12);
        assert_eq!(posterior.steps(), self.smoothed.len());
        for step in 0..data.len() {
            filter.update(data.get(step).unwrap())?;
            assert_close(filter.probabilities()?[0], self.filtered[step], 1e-10);
            assert_close(posterior.occupancy(step)[0], self.smoothed[step], 1e-10);
        }

        let filtered = Vec::from_iter(model.filtered(&data)?.iter().map(|step| step[0]));
        assert_all_close(&filtered, &self.filtered, 1e-10);

        let mut fitted = build(&|name| 0.7 * self.parameters[name] + 0.1)?;
        let report = fitted.fit(&em.with_tolerance(1e-13).with_max_passes(2000), &[&data])?;
        assert!(
            report.stop() == Stop::Converged
                && report.log_likelihoods()[0] < self.log_likelihood - 3.0
        );
        assert_close(report.log_likelihood(), self.log_likelihood, 1e-10);
        let posterior = fitted.smooth(&data)?;
        (0..data.len())
            .for_each(|step| assert_close(posterior.occupancy(step)[0], self.smoothed[step], 1e-4));
        Ok(())
    }
}

fn stationary(p: Parameters, regression: Regression, lags: Lags) -> Result<Autoregression> {
    let transitions = Transitions::dense([p("p[0->0]"), p("p[1->0]")].map(|p| [p, 1.0 - p]))?;
    Autoregression::new(Chain::new(vec![0.5; 2], transitions)?, regression, lags)?
        .with_stationary_start()
}

/// Everything switches, unless its name already has a regime in it.
fn switching(p: Parameters, slopes: &[&str]) -> Result<Regression> {
    let of = |name: &str, state: usize| {
        if name.contains('[') {
            p(name)
        } else {
            p(&format!("{name}[{state}]"))
        }
    };
    let noise = Gaussian::new(
        Covariance::Diagonal,
        [0, 1].map(|state| [of("const", state)]),
        [0, 1].map(|state| [of("sigma2", state)]),
    )?;
    Regression::new(
        noise,
        [0, 1].map(|state| Vec::from_iter(slopes.iter().map(|name| of(name, state)))),
    )
}

fn growth() -> Vec<f64> {
    let lines = include_str!("../../../examples/family/gnp.txt")
        .lines()
        .filter(|line| !line.starts_with('#'));
    lines
        .flat_map(str::split_whitespace)
        .flat_map(str::parse)
        .collect()
}

fn hamiltons_model(p: Parameters) -> Result<Autoregression> {
    let noise = Gaussian::new(
        Covariance::Tied,
        [[p("const[0]")], [p("const[1]")]],
        [[p("sigma2")]],
    )?;
    let regression = Regression::new(noise, [["ar.L1", "ar.L2", "ar.L3", "ar.L4"].map(p); 2])?;
    stationary(p, regression, Lags::new(4).mean_adjusted())?.with_lags(Role::Shared)
}

#[test]
fn hamilton() -> Outcome {
    let growth = growth();
    let data = Lagged::new(&growth, 1, 4)?;
    Reference::load("hamilton").check(BaumWelch::new(), data, &hamiltons_model)
}

/// statsmodels starts beside a saddle point, where a pass gains less than the default tolerance.
#[test]
fn a_slow_start_is_not_taken_for_convergence() -> Outcome {
    let (growth, start) = (growth(), Reference::load("hamilton_start"));
    let mut model = hamiltons_model(&|name| start.parameters[name])?;
    let report = model.fit(&BaumWelch::new(), &[Lagged::new(&growth, 1, 4)?])?;
    assert_close(report.log_likelihoods()[0], start.log_likelihood, 1e-12);
    assert_eq!(report.stop(), Stop::Converged);
    let best = Reference::load("hamilton").log_likelihood;
    assert_close(report.log_likelihood(), best, 1e-6);
    Ok(())
}

/// At this maximum one regime never lasts a second step.
#[test]
fn restarts_find_a_fleeting_regime() -> Outcome {
    let (growth, best) = (growth(), Reference::load("fleeting").log_likelihood);
    let data = [Lagged::new(&growth, 1, 1)?];
    for seed in 0..3 {
        let (_, report) =
            Autoregression::fit_restarts(&BaumWelch::new(), &data, 50, seed, |rng| {
                let lags = Lags::new(1).mean_adjusted();
                Autoregression::from_data(Covariance::Diagonal, 2, lags, &data, rng)?
                    .with_lags(Role::Shared)?
                    .with_stationary_start()
            })?;
        assert_close(report.log_likelihood(), best, 1e-5);
    }
    Ok(())
}

#[test]
fn both_forms_with_a_covariate() -> Outcome {
    let (case, lags) = (
        Reference::load("mean_adjusted"),
        Lags::new(1).with_covariates(1),
    );
    case.check(BaumWelch::new(), Lagged::new(&case.rows, 2, 1)?, &|p| {
        stationary(p, switching(p, &["x1", "ar.L1"])?, lags.mean_adjusted())
    })?;
    let case = Reference::load("shared_lag");
    case.check(BaumWelch::new(), Lagged::new(&case.rows, 2, 1)?, &|p| {
        stationary(p, switching(p, &["x1", "x2[1]"])?, lags)?.with_lags(Role::Shared)
    })
}

#[test]
fn time_varying_transition_probabilities() -> Outcome {
    let case = Reference::load("input_output");
    let data = Vec::from_iter(case.rows.chunks(2).map(|row| Driven {
        inputs: vec![row[0]],
        output: Some(vec![row[1]]),
    }));
    case.check(BaumWelch::new().hold_start(), data, &|p| {
        let odds = |from: usize| {
            [
                [0, 1].map(|input| p(&format!("p[{from}->0].tvtp{input}"))),
                [0.0; 2],
            ]
        };
        InputOutput::new(
            vec![0.5; 2],
            Logistic::new([odds(0), odds(1)])?,
            switching(p, &["x1"])?,
        )
    })
}
