//! Scores against their formulas, and samples against their parameters.

use std::f64::consts::TAU;

use rand::RngExt;
use sayso_core::emission::*;
use sayso_core::hmm::{BaumWelch, Hmm, Rows};

use crate::support::*;

fn log_density(components: &[Component], vector: &[f64]) -> f64 {
    log_sum_exp(components.iter().map(
        |Component {
             weight,
             mean,
             variance,
         }| {
            let term =
                |d: usize| (TAU * variance[d]).ln() + (vector[d] - mean[d]).powi(2) / variance[d];
            weight.ln() - 0.5 * (0..vector.len()).map(term).sum::<f64>()
        },
    ))
}

fn single(mean: f64, variance: f64) -> Vec<Component> {
    vec![Component {
        weight: 1.0,
        mean: vec![mean],
        variance: vec![variance],
    }]
}

#[test]
fn vectorised_mixtures_match_the_formula() -> Outcome {
    let rng = &mut rng(0);
    for (states, dimensions) in [(1, 1), (3, 7), (8, 16), (21, 50)] {
        let mut mixtures: Vec<Vec<Component>> = Vec::new();
        for _ in 0..states {
            let count = [1, 1, 2, 5, 17, 40][rng.random_range(0..6)];
            let mut vector = || {
                (0..dimensions)
                    .map(|_| rng.random_range(0.2..2.0))
                    .collect()
            };
            mixtures.push(
                (0..count)
                    .map(|_| Component {
                        weight: 1.0 / f64::from(count),
                        mean: vector(),
                        variance: vector(),
                    })
                    .collect(),
            );
        }
        let narrow: Vec<f32> = (0..6 * dimensions)
            .map(|index| rng.random_range(0.0..2.0) * 4f32.powi((index / dimensions) as i32))
            .collect();
        let values: Vec<f64> = narrow.iter().map(|&x| x.into()).collect();
        let mixture = GaussianMixture::new(mixtures.clone())?;
        let all = mixture.score_all(Rows::new(&values, dimensions)?)?;
        let all_narrow =
            GaussianMixture::new(mixtures.clone())?.score_all(Rows::new(&narrow, dimensions)?)?;

        for (step, vector) in values.chunks(dimensions).enumerate() {
            let expected: Vec<f64> = mixtures
                .iter()
                .map(|components| log_density(components, vector))
                .collect();
            let (mut frame, mut statistics) = (vec![0.0; states], mixture.statistics());
            mixture.score(vector, &mut frame)?;
            assert_all_close(&frame, &expected, 1e-14);
            assert_eq!(all.frame(step), frame);
            assert_all_close(all_narrow.frame(step), &expected, 2e-6);

            mixture.accumulate(&mut statistics, vector, &vec![0.5; states]);
            for (state, components) in mixtures.iter().enumerate() {
                for (component, moments) in components.chunks(1).zip(statistics.state(state)) {
                    assert_close(
                        moments.count(),
                        0.5 * (log_density(component, vector) - expected[state]).exp(),
                        1e-9,
                    );
                }
            }
        }
    }
    Ok(())
}

#[test]
fn a_point_out_of_all_reach_is_impossible() -> Outcome {
    let mut mixture = GaussianMixture::<f32>::new(vec![single(0.0, 1.0); 2])?;
    mixture.split(1)?;
    let mut frame = [0.0; 2];
    mixture.score(&[f32::MAX], &mut frame)?;
    assert_eq!(frame, [NEVER; 2]);
    Ok(())
}

#[test]
fn splitting_halves_the_heaviest_component() -> Outcome {
    let mut mixture = GaussianMixture::<f64>::new(vec![single(0.0, 1.0), single(10.0, 25.0)])?;
    mixture.split_each([1, 1])?;
    let found: Vec<_> = mixture
        .components(1)
        .iter()
        .map(|c| (c.weight, c.mean[0]))
        .collect();
    assert_eq!(found, [(0.25, 8.0), (0.5, 11.0), (0.25, 10.0)]);
    assert_eq!(mixture.components(0), single(0.0, 1.0));
    assert!(mixture.split(2).is_err());
    Ok(())
}

#[test]
fn a_starved_component_stays_valid_and_the_floor_holds() -> Outcome {
    let component = |mean| Component {
        weight: 0.5,
        mean: vec![mean],
        variance: vec![1.0],
    };
    let mixture = GaussianMixture::new(vec![vec![component(0.0), component(1e4)]])?;
    let mut hmm = Hmm::order_blind(mixture.with_variance_floor(vec![0.25])?)?;
    BaumWelch::new().fit(&mut hmm, &[Rows::new(&[1.0; 5], 1)?])?;
    let [fed, starved] = hmm.emission().components(0) else {
        unreachable!()
    };
    assert_eq!(
        [
            fed.mean[0],
            fed.variance[0],
            starved.mean[0],
            starved.variance[0]
        ],
        [1.0, 0.25, 1e4, 1.0]
    );
    assert!(starved.weight > 0.0 && starved.weight < 1e-9);
    Ok(())
}

#[test]
fn moments_pool_across_models_with_different_means() -> Outcome {
    let gather = |mean: f64, values: &[f64]| {
        let mixture = GaussianMixture::new(vec![single(mean, 1.0)]).unwrap();
        let mut statistics = mixture.statistics();
        values
            .chunks(1)
            .for_each(|value| mixture.accumulate(&mut statistics, value, &[1.0]));
        statistics.state(0)[0].clone()
    };
    let mut pooled = gather(-3.0, &[1.0, 2.0]);
    pooled.add_scaled(&gather(10.0, &[4.0]), 2.0)?;
    assert_eq!(
        (pooled.count(), pooled.sum(), pooled.sum_of_squares()),
        (4.0, vec![11.0], vec![37.0])
    );
    assert_eq!(
        (pooled.mean(), pooled.variance()),
        (Some(vec![2.75]), Some(vec![1.6875]))
    );
    assert_eq!(Moments::about(&[0.0]).mean(), None);
    assert!(pooled.add_scaled(&Moments::about(&[0.0; 2]), 1.0).is_err());
    Ok(())
}

/// The mean, and the covariance row by row, of many draws of a pair.
fn sample_moments(mut draw: impl FnMut() -> Vec<f64>) -> (Vec<f64>, Vec<f64>) {
    let draws: Vec<_> = (0..40_000).map(|_| draw()).collect();
    let average =
        |of: &dyn Fn(&Vec<f64>) -> f64| draws.iter().map(of).sum::<f64>() / draws.len() as f64;
    let mean = vec![average(&|x| x[0]), average(&|x| x[1])];
    let covariance = [(0, 0), (0, 1), (1, 0), (1, 1)]
        .map(|(i, j)| average(&|x| (x[i] - mean[i]) * (x[j] - mean[j])));
    (mean, covariance.to_vec())
}

#[test]
fn samples_have_the_right_moments() -> Outcome {
    let rng = &mut rng(0);
    let check = |(mean, covariance): (Vec<f64>, Vec<f64>),
                 expected_mean: &[f64],
                 expected_covariance: [f64; 4]| {
        assert_all_close(&mean, expected_mean, 0.04);
        assert_all_close(&covariance, &expected_covariance, 0.06);
    };
    let floats = |counts: Vec<u32>| counts.into_iter().map(f64::from).collect();

    let full = Gaussian::new(
        Covariance::Tied,
        [[0.0, 0.0], [1.0, -2.0]],
        [[2.0, -1.0, -1.0, 3.0]],
    )?;
    check(
        sample_moments(|| full.sample(1, rng)),
        &[1.0, -2.0],
        [2.0, -1.0, -1.0, 3.0],
    );
    let round = Gaussian::new(Covariance::Spherical, [[1.0, 2.0]], [[3.0]])?;
    check(
        sample_moments(|| round.sample(0, rng)),
        &round.expected(0),
        [3.0, 0.0, 0.0, 3.0],
    );
    let component = |weight, x| Component {
        weight,
        mean: vec![x, 0.0],
        variance: vec![1.0, 2.0],
    };
    let mixture = GaussianMixture::new(vec![vec![component(0.25, 4.0), component(0.75, 0.0)]])?;
    check(
        sample_moments(|| mixture.sample(0, rng)),
        &mixture.expected(0),
        [4.0, 0.0, 0.0, 2.0],
    );
    let poisson = Poisson::new([[3.0, 0.0]])?;
    check(
        sample_moments(|| floats(poisson.sample(0, rng))),
        &poisson.expected(0),
        [3.0, 0.0, 0.0, 0.0],
    );
    let bag = Multinomial::new([[0.2, 0.3, 0.0, 0.5]])?;
    check(
        sample_moments(|| floats(bag.sample(0, 10, rng))),
        &[2.0, 3.0],
        [1.6, -0.6, -0.6, 2.1],
    );
    let coins = Binomial::new([0.25, 1.0])?;
    check(
        sample_moments(|| {
            floats(
                [0, 1]
                    .map(|state| coins.sample(state, 8, rng).successes)
                    .into(),
            )
        }),
        &[2.0, 8.0],
        [1.5, 0.0, 0.0, 0.0],
    );
    Ok(())
}
