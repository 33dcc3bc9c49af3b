//! Large, extreme and invalid cases.

use sayso_core::Error;
use sayso_core::emission::*;
use sayso_core::family::Child::{Call, Emit};
use sayso_core::family::*;
use sayso_core::hmm::{BaumWelch, Chain, Gaps, Lagged, Rows, Stop};

use super::models::*;
use crate::awkward_data::assert_refused;
use crate::support::*;

#[test]
fn impossible_steps_are_named_and_can_be_passed() -> Outcome {
    let sure = Categorical::new([[1.0, 0.0], [0.0, 1.0]])?;
    let mut pairs = SemiMarkov::uniform(vec![Sojourn::tabulated([0.0, 1.0])?; 2], sure.clone())?;
    let (good, bad) = (vec![0, 0, 1, 1], vec![0, 0, 0, 1]);
    assert_eq!(pairs.log_likelihood(&bad)?, NEVER);
    assert_refused(pairs.log_likelihood(vec![0, 1, 7]), "step 2: symbol 7");
    assert_refused(
        pairs.smooth(&bad),
        "step 2: the observations are impossible",
    );
    assert_refused(
        pairs.filter(&bad),
        "step 2: the observations are impossible",
    );
    assert_refused(
        pairs.clone().uncensored()?.viterbi(vec![0, 0, 1]),
        "step 2: the observations are impossible",
    );
    assert_refused(pairs.viterbi(Vec::new()), "no observations");
    let data = [good, bad.clone()];
    assert_refused(pairs.fit(&BaumWelch::new(), &data), "sequence 1: step 2");
    assert_eq!(
        pairs
            .fit(&BaumWelch::new().skip_impossible(), &data)?
            .skipped(),
        [1]
    );

    let mut filter = Filter::new(&pairs)?;
    assert_eq!(
        bad.iter()
            .map(|symbol| filter.update_or_skip(symbol))
            .collect::<Result<Vec<_>, _>>()?,
        [true, true, false, true]
    );
    assert_eq!(
        (filter.steps(), filter.probabilities_of(0)?),
        (4, vec![0.0, 1.0])
    );

    let flips = HigherOrder::new(
        2,
        |history| {
            vec![
                f64::from(history.last() != Some(&0)),
                f64::from(history.last() == Some(&0)),
            ]
        },
        sure,
    )?;
    assert_refused(
        flips.viterbi(vec![0, 1, 1, 0]),
        "step 2: the observations are impossible",
    );
    let mut filter = flips.filter(vec![0])?;
    assert_eq!(
        filter.update(&0).unwrap_err().root_cause(),
        &Error::Impossible
    );
    assert!(!filter.update_or_skip(&0)? && filter.update_or_skip(&0)?);
    Ok(())
}

#[test]
fn a_stay_of_tiny_probability_is_not_lost() -> Outcome {
    let model = SemiMarkov::uniform(
        vec![Sojourn::poisson(2001.0, 4000)?; 2],
        Categorical::new([[1.0, 0.0], [0.0, 1.0]])?,
    )?;
    assert_close(
        model.log_likelihood(vec![0, 1, 0])?,
        0.5f64.ln() - 4000.0,
        1e-10,
    );
    Ok(())
}

#[test]
fn a_wide_slice_costs_only_its_interface() -> Outcome {
    // Each alarm has two hidden causes of its own, all declared first: 2^121 joint values.
    let mut variables =
        vec![Variable::new("fault", &[], [[0.5; 2]])?.then(&["fault"], &[], table(2, 2, 1))?];
    for cause in 0..80 {
        variables.push(Variable::new(&format!("cause {cause}"), &[], [[0.5; 2]])?);
    }
    for alarm in 0..40 {
        let parents = [
            "fault",
            &format!("cause {alarm}"),
            &format!("cause {}", 79 - alarm),
        ];
        let rows = [0.0, 0.1, 0.1, 0.2, 0.1, 0.2, 0.2, 0.3].map(|p| [1.0 - p, p]);
        variables.push(Variable::new(&format!("alarm {alarm}"), &parents, rows)?);
    }
    let network = Network::new(variables)?;
    let seen = network.observation(&[("alarm 3", 1), ("alarm 30", 1)])?;
    assert_all_close(
        network.smooth(vec![seen])?.occupancy_of(0, 0),
        &[0.2, 0.8],
        1e-12,
    );
    Ok(())
}

#[test]
fn many_chains_need_the_approximation() -> Outcome {
    let on = (0..40).map(|chain| {
        [
            vec![0.0; 40],
            Vec::from_iter((0..40).map(|d| f64::from(d == chain) + 0.05)),
        ]
    });
    let model = Factorial::new(
        vec![sticky_pair(); 40],
        on,
        Gaussian::new(Covariance::Spherical, [[0.0; 40]], [[0.01]])?,
    )?;
    let (states, values) = model.sample(30, &mut rng(0))?;
    let values = values.concat();
    assert_refused(
        model.smooth(Rows::new(&values, 40)?),
        "exact inference would not fit",
    );
    assert_eq!(
        Variational::new(model)
            .viterbi(Rows::new(&values, 40)?)?
            .states(),
        states
    );
    Ok(())
}

#[test]
fn a_fit_is_the_same_on_any_number_of_threads() -> Outcome {
    let series = Vec::from_iter((0..6).map(|seed| numbers(2100, seed)));
    let data = Vec::from_iter(
        series
            .iter()
            .map(|values| Lagged::new(values, 1, 1).unwrap()),
    );
    let fit = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| {
                Autoregression::fit_restarts(
                    &BaumWelch::new().with_max_passes(3),
                    &data,
                    3,
                    0,
                    |rng| {
                        Autoregression::from_data(Covariance::Diagonal, 2, Lags::new(1), &data, rng)
                    },
                )
            })
    };
    assert_eq!(fit(1)?, fit(3)?);
    Ok(())
}

#[test]
fn regressions_survive_large_offsets_and_degenerate_series() -> Outcome {
    let fit = |values: &[f64], lags: Lags| -> sayso_core::Result<_> {
        let data = [Lagged::new(values, 1, 2)?];
        let mut model =
            Autoregression::from_data(Covariance::Diagonal, 2, lags, &data, &mut rng(0))?;
        let report = model.fit(
            &BaumWelch::new().with_tolerance(0.0).with_max_passes(25),
            &data,
        )?;
        assert_eq!(
            report.stop(),
            Stop::PassLimit,
            "{lags:?} {:?}",
            &values[..4]
        );
        Ok(report)
    };
    let levels = Vec::from_iter(
        numbers(200, 1)
            .iter()
            .enumerate()
            .map(|(step, noise)| noise + 3.0 * (step / 20 % 2) as f64),
    );
    for lags in [Lags::new(2), Lags::new(2).mean_adjusted()] {
        let plain = fit(&levels, lags)?.log_likelihood();
        for (scale, offset) in [(1e-100, 0.0), (1e100, 0.0), (1.0, 1e8)] {
            let moved = Vec::from_iter(levels.iter().map(|value| scale * value + offset));
            assert_close(
                fit(&moved, lags)?.log_likelihood() + 198.0 * f64::ln(scale),
                plain,
                1e-5,
            );
        }
        for exact in [
            vec![3.0; 30],
            Vec::from_iter((0..30).map(f64::from)),
            vec![1.0, 2.0, 4.0, 3.0],
        ] {
            assert!(!fit(&exact, lags)?.floored_states().is_empty());
        }
        assert_refused(
            fit(&[1.0, 2.0, 3.0, f64::NAN], lags),
            "step 1: row 3: an observed value is NaN",
        );
    }
    Ok(())
}

#[test]
fn invalid_models_are_refused() -> Outcome {
    assert_refused(Lagged::new(&[1.0, 2.0], 1, 2), "no rows after the lags");
    assert_refused(Sojourn::poisson(0.5, 10), "the mean stay is 0.5");
    assert_refused(Sojourn::poisson(5.0, usize::MAX), "the longest stay");
    assert_refused(Sojourn::negative_binomial(5.0, 0.0, 10), "the shape is 0.0");
    assert_refused(
        SemiMarkov::new(sticky_pair().with_end(vec![1.0; 2])?, vec![], dice(2)),
        "end weights",
    );
    assert_refused(HigherOrder::new(2, |_| vec![0.5; 3], dice(3)), "sum to 1.5");
    let regression = Regression::new(correlated(2), [[0.0; 160]; 2])?;
    assert_refused(
        Autoregression::new(sticky_pair(), regression.clone(), Lags::new(3)),
        "expected 6 covariates and lagged",
    );
    assert_refused(
        Autoregression::new(
            sticky_pair(),
            regression.clone(),
            Lags::new(40).mean_adjusted(),
        ),
        "memory",
    );
    assert_refused(
        Buried::new(
            Autoregression::new(sticky_pair(), regression, Lags::new(40))?,
            1,
            0.0,
        ),
        "diagonal",
    );

    let subchain = |child| Subchain::new(Chain::uniform(1).unwrap(), [child], [0.5]).unwrap();
    assert_refused(
        Hierarchical::new(vec![subchain(Call(0))], dice(1)),
        "subchain 0: a subchain may call only",
    );
    assert_refused(
        Hierarchical::new(vec![subchain(Emit(0)); 2], dice(1)),
        "subchain 1: no subchain calls it",
    );
    assert_refused(
        Coupled::random(vec![(vec![0], dice(2))], &mut rng(0)),
        "chain 0: its neighbours",
    );
    assert_refused(
        Coupled::random(vec![(vec![], dice(2)); 70], &mut rng(0)),
        "memory",
    );

    let variable = |name, parent| Variable::new(name, &[parent], [[0.5; 2]; 2]).unwrap();
    assert_refused(
        Network::new(vec![variable("a", "b"), variable("b", "a")]),
        "\"a\": it is its own ancestor",
    );
    assert_refused(
        Network::new(vec![variable("a", "c")]),
        "\"a\": variable \"c\": the network has none",
    );
    assert_refused(
        network()?.smooth(vec![network()?.observation(&[("wear", 3)])?]),
        "step 0: variable \"wear\": value 3",
    );

    let logistic = Logistic::from_probabilities([[0.5; 2]; 2], 1)?;
    let driven = InputOutput::new(vec![0.5; 2], logistic.clone(), logistic)?;
    let step = |input| Driven {
        inputs: vec![input],
        output: Some(0),
    };
    assert_refused(
        driven.smooth(vec![step(0.0), step(f64::NAN)]),
        "step 1: an input is NaN",
    );
    assert_refused(
        driven.smooth(Gaps::new(vec![step(0.0); 2], [1])?),
        "step 1: the model cannot move without inputs",
    );
    assert_refused(
        TimeVarying::new(vec![0.5; 2], vec![], dice(2))?.smooth(vec![0, 1]),
        "step 1: no transitions were given",
    );
    Ok(())
}
