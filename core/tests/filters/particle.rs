//! The particle filter against the Kalman filter, where that is exact, and against sampling theory.

use nalgebra::{Dyn, dmatrix};
use sayso_core::kalman::KalmanFilter;
use sayso_core::particle::{ParticleFilter, ParticleOptions, Particles, Random, Resampling};
use sayso_core::state_space::Model;

use crate::common::*;

const SCHEMES: [Resampling; 4] = [
    Resampling::Multinomial,
    Resampling::Systematic,
    Resampling::Stratified,
    Resampling::Residual,
];

fn level(sensor_variance: f64) -> System {
    let motion = Model::linear(dmatrix![0.9], dmatrix![0.5]).unwrap();
    let sensor = Model::position_sensor(Dyn(1), Dyn(1), sensor_variance).unwrap();
    System::new(independent(&[0.0], &[1.0]), motion, sensor).unwrap()
}

/// Asserts that the samples' mean is within four standard errors of `expected`.
#[track_caller]
fn assert_unbiased(samples: Vec<f64>, expected: f64) {
    let samples = Vector::from_vec(samples);
    let standard_error = (samples.variance() / samples.len() as f64).sqrt();
    assert_close(&[samples.mean()], &[expected], 4.0 * standard_error + 1e-9);
}

#[test]
fn error_falls_as_one_over_the_root_of_the_count() -> Outcome {
    let system = level(1.0);
    let seen = observe(&system, 10, &mut seeded(1));
    let exact = kalman(&system).filter(system.motion(), system.sensor(), &seen)?;
    let mut log_errors = Vec::new();
    for count in [50, 500, 5000] {
        let mut squares = 0.0;
        for seed in 0..40 {
            let filter = ParticleFilter::new(system.prior(), ParticleOptions::new(count, seed))?;
            let track = filter.filter(system.motion(), system.sensor(), &seen)?;
            let pairs = track.beliefs().iter().zip(exact.beliefs());
            squares += pairs
                .map(|(found, exact)| (found.mean() - exact.mean()).norm_squared())
                .sum::<f64>();
        }
        log_errors.push(squares.sqrt().log10());
    }
    assert_close(
        &[log_errors[1] - log_errors[0], log_errors[2] - log_errors[1]],
        &[-0.5, -0.5],
        0.1,
    );
    Ok(())
}

#[test]
fn every_resampler_is_unbiased() -> Outcome {
    let (weights, count) = ([0.0, 0.03, 1.1, 0.0, 0.37, 0.5, 0.0], 7);
    let mut variances = Vec::new();
    for scheme in SCHEMES {
        let random = &mut seeded(2);
        let draws = (0..20_000)
            .map(|_| scheme.draw(&weights, count, random))
            .collect::<Result<Vec<_>, _>>()?;
        assert!(draws.iter().all(|draw| draw.len() == count));
        let mut variance = 0.0;
        for (index, weight) in weights.iter().enumerate() {
            let expected = weight / 2.0 * count as f64;
            let copies: Vec<f64> = draws
                .iter()
                .map(|draw| draw.iter().filter(|&&i| i == index).count() as f64)
                .collect();
            assert!(copies.iter().all(|&copies| match scheme {
                _ if expected == 0.0 => copies == 0.0,
                Resampling::Systematic => (copies - expected).abs() < 1.0,
                Resampling::Residual => copies >= expected.floor(),
                _ => true,
            }));
            variance += Vector::from_row_slice(&copies).variance();
            assert_unbiased(copies, expected);
        }
        variances.push(variance);
    }
    let multinomial: f64 = weights
        .iter()
        .map(|weight| 7.0 * weight / 2.0 * (1.0 - weight / 2.0))
        .sum();
    assert_close(&variances[..1], &[multinomial], 0.1);
    assert!(
        variances[1..]
            .iter()
            .all(|&variance| variance < multinomial / 2.0)
    );
    Ok(())
}

#[test]
fn the_likelihood_estimate_is_unbiased_under_every_resampler() -> Outcome {
    let system = level(1.0);
    let random = &mut seeded(3);
    let seen = with_gaps(&observe(&system, 8, random), 0.2, random);
    let exact = kalman(&system)
        .filter(system.motion(), system.sensor(), &seen)?
        .log_likelihood();
    for scheme in SCHEMES {
        let mut ratios = Vec::new();
        for seed in 0..1000 {
            let mut options = ParticleOptions::new(20, seed);
            options.resampling = scheme;
            let track = ParticleFilter::new(system.prior(), options)?.filter(
                system.motion(),
                system.sensor(),
                &seen,
            )?;
            assert_close(
                &[track.beliefs()[7].log_evidence()],
                &[track.log_likelihood()],
                1e-10,
            );
            ratios.push((track.log_likelihood() - exact).exp());
        }
        assert_unbiased(ratios, 1.0);
    }
    Ok(())
}

#[test]
fn a_proposal_follows_a_sensor_too_sharp_for_the_dynamics() -> Outcome {
    let system = level(1e-8);
    let (motion, sensor) = (system.motion(), system.sensor());
    let mut exact = KalmanFilter::new(system.prior().clone());
    let mut guided = ParticleFilter::new(system.prior(), ParticleOptions::new(2000, 4))?;
    let mut blind = guided.clone();
    for observation in observe(&system, 10, &mut seeded(4)) {
        let near = independent(observation.as_slice(), &[2e-8]);
        guided.predict_with_proposal(motion, |_, random| {
            let next = near.sample(random);
            let log_density = near.log_density(&next).unwrap();
            (next, log_density)
        })?;
        exact.predict(motion)?;
        let expected = exact.update(sensor, &observation)?.log_likelihood();
        assert_close(&[guided.update(sensor, &observation)?], &[expected], 0.1);
        assert_same(
            &[guided.belief().gaussian()?],
            &[exact.belief().clone()],
            2e-5,
        );
        blind.predict(motion)?;
        blind.update(sensor, &observation)?;
        assert!(guided.belief().effective_size() > 500.0 && blind.belief().effective_size() < 5.0);
    }
    Ok(())
}

#[test]
fn backward_sampling_approaches_the_exact_smoother() -> Outcome {
    let system = level(1.0);
    let seen = observe(&system, 6, &mut seeded(5));
    let mut options = ParticleOptions::new(1000, 5);
    options.paths = 1000;
    let track = ParticleFilter::new(system.prior(), options)?.smooth(
        system.motion(),
        system.sensor(),
        &seen,
    )?;
    let found = track
        .beliefs()
        .iter()
        .map(Particles::gaussian)
        .collect::<Result<Vec<_>, _>>()?;
    let smoothed = kalman(&system).smooth(system.motion(), system.sensor(), &seen)?;
    assert_same(&found, smoothed.beliefs(), 0.1);

    // The filter would not pass that, and neither would particles shuffled between paths pass this.
    let filtered = kalman(&system).filter(system.motion(), system.sensor(), &seen)?;
    assert!((filtered.beliefs()[0].covariance() - smoothed.beliefs()[0].covariance())[0] > 0.1);
    let pairs = track.beliefs()[0]
        .states()
        .iter()
        .zip(track.beliefs()[1].states());
    let together = pairs.map(|(a, b)| a[0] * b[0]).sum::<f64>() / 1000.0
        - found[0].mean()[0] * found[1].mean()[0];
    let gain = 0.9 * 0.5 / (0.81 * 0.5 + 0.5);
    assert_close(
        &[together],
        &[gain * smoothed.beliefs()[1].covariance()[0]],
        0.05,
    );
    Ok(())
}

#[test]
fn a_seed_gives_the_same_result_at_any_thread_count() {
    let system = random_system(2, 2, &mut seeded(6));
    let seen = observe(&system, 8, &mut seeded(6));
    let run = |threads, seed| {
        on_threads(threads, || {
            let mut options = ParticleOptions::new(1500, seed);
            options.paths = 8;
            let filter = ParticleFilter::new(system.prior(), options).unwrap();
            [
                filter
                    .filter(system.motion(), system.sensor(), &seen)
                    .unwrap(),
                filter
                    .smooth(system.motion(), system.sensor(), &seen)
                    .unwrap(),
            ]
        })
    };
    let alone = run(1, 1);
    assert!(alone == run(2, 1) && alone == run(5, 1) && alone != run(1, 2));
}

#[test]
fn resampling_waits_until_the_effective_size_is_below_the_share() -> Outcome {
    let stay = |word: &&'static str, _: &mut Random| *word;
    let out = f64::NEG_INFINITY;
    // Effective sizes of 3, 1.8 and again 1.8, out of 4.
    for (weights, share, resamples) in [
        ([0.0, 0.0, 0.0, out], None, false),
        ([0.0, 2.0_f64.ln(), out, out], None, true),
        ([0.0, 2.0_f64.ln(), out, out], Some(0.4), false),
    ] {
        let mut options = ParticleOptions::new(4, 0);
        options.resample_below = share.unwrap_or(options.resample_below);
        let prior = Particles::weighted(vec!["a", "b", "c", "d"], weights.to_vec())?;
        let mut filter = ParticleFilter::from_particles(prior, options)?;
        filter.predict(&stay)?;
        assert_eq!(!filter.belief().states().contains(&"d"), resamples);
    }
    Ok(())
}

#[test]
fn importance_sampling_reaches_a_far_tail() -> Outcome {
    let (standard, shifted) = (independent(&[0.0], &[1.0]), independent(&[6.0], &[1.0]));
    let propose = |random: &mut Random| {
        let x = shifted.sample(random)[0];
        (x, shifted.log_density(&x).unwrap())
    };
    let tail = |x: &f64| {
        if *x > 6.0 {
            standard.log_density(x).unwrap()
        } else {
            f64::NEG_INFINITY
        }
    };
    let sample = Particles::importance_sample(50_000, 8, propose, tail)?;
    let probability = libm::erfc(6.0 / 2.0_f64.sqrt()) / 2.0;
    assert_close(&[sample.log_evidence()], &[probability.ln()], 0.04);
    assert_close(
        &[sample.expectation(|&x| x)],
        &[standard.log_density(&6.0)?.exp() / probability],
        0.01,
    );
    Ok(())
}
