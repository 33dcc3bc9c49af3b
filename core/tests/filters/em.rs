//! EM beyond what pykalman does: many sequences, partial gaps, offsets with matrices, noise shapes.

use nalgebra::{Dyn, dmatrix, dvector};
use sayso_core::kalman::{EmOptions, NoiseShape, Parameter};
use sayso_core::state_space::{LinearModel, Model};

use crate::common::*;

type Gappy = Vec<Vec<Option<f64>>>;

fn gappy_sequences(system: &System, lengths: &[usize], seed: u64) -> Vec<Gappy> {
    let random = &mut seeded(seed);
    lengths
        .iter()
        .map(|&steps| with_gaps(&observe(system, steps, random), 0.25, random))
        .collect()
}

fn log_likelihood(system: &System, sequences: &[Gappy]) -> f64 {
    let track = |seen: &Gappy| {
        kalman(system)
            .filter(system.motion(), system.sensor(), seen)
            .unwrap()
    };
    sequences
        .iter()
        .map(|seen| track(seen).log_likelihood())
        .sum()
}

fn limited(mut options: EmOptions, passes: usize, tolerance: f64) -> EmOptions {
    (options.max_passes, options.tolerance) = (passes, tolerance);
    options
}

#[test]
fn every_pass_gains_and_threads_make_no_difference() -> Outcome {
    for (seed, shape) in (0..).zip([
        NoiseShape::Full,
        NoiseShape::Diagonal,
        NoiseShape::Isotropic,
    ]) {
        let random = &mut seeded(seed);
        let sequences = gappy_sequences(&random_system(2, 3, random), &[30, 0, 1, 12, 25, 7], seed);
        let mut options = limited(EmOptions::default(), 15, 0.0);
        (options.motion_noise, options.sensor_noise) = (shape, shape);
        let guess = random_system(2, 3, random);
        let fit = on_threads(1, || guess.fit(&sequences, &options))?;
        assert_eq!(fit, on_threads(3, || guess.fit(&sequences, &options))?);
        // The guess itself need not have the shape.
        assert!(fit.log_likelihoods()[1..].is_sorted_by(|a, b| a < b));
        assert_close(
            &fit.log_likelihoods()[15..],
            &[log_likelihood(fit.model(), &sequences)],
            1e-9,
        );
        let noise = fit.model().sensor().noise_covariance();
        assert_eq!(noise[(0, 1)] == 0.0, shape != NoiseShape::Full);
        assert_eq!(
            noise[(0, 0)] == noise[(1, 1)],
            shape == NoiseShape::Isotropic
        );
    }
    Ok(())
}

#[test]
fn with_partial_gaps_the_fit_is_a_maximum_of_the_likelihood() -> Outcome {
    let truth = random_system(1, 2, &mut seeded(11));
    let sequences = gappy_sequences(&truth, &[60, 40, 50], 12);
    let free = [
        Parameter::SensorMatrix,
        Parameter::SensorOffset,
        Parameter::SensorNoise,
    ];
    let fit = truth.fit(
        &sequences,
        &limited(EmOptions::learning(&free), 3000, 1e-12),
    )?;
    assert!(fit.converged());
    assert_eq!(
        (fit.model().prior(), fit.model().motion()),
        (truth.prior(), truth.motion())
    );

    let best = fit.model().sensor();
    for parameter in 0..7 {
        let nudged = |step: f64| {
            let by = |index: usize| if index == parameter { step } else { 0.0 };
            let noise = best.noise_covariance() + dmatrix![by(4), by(5); by(5), by(6)];
            let sensor: LinearModel<Dyn> =
                Model::linear(best.matrix() + dmatrix![by(0); by(1)], noise).unwrap();
            let sensor = sensor
                .with_offset(best.offset() + dvector![by(2), by(3)])
                .unwrap();
            log_likelihood(
                &System::new(truth.prior().clone(), truth.motion().clone(), sensor).unwrap(),
                &sequences,
            )
        };
        assert_close(&[(nudged(1e-5) - nudged(-1e-5)) / 2e-5], &[0.0], 0.01);
    }
    Ok(())
}

#[test]
fn many_short_sequences_recover_the_motion_and_the_prior() -> Outcome {
    let sensor = Model::position_sensor(Dyn(2), Dyn(2), 0.05)?;
    let source = random_system(2, 2, &mut seeded(13));
    let truth = System::new(
        source.prior().clone(),
        source.motion().clone(),
        sensor.clone(),
    )?;
    let guess = System::new(
        independent(&[0.0; 2], &[1.0; 2]),
        Model::brownian(Dyn(2), 1.0, 1.0)?,
        sensor,
    )?;
    let mut options = limited(EmOptions::default(), 12, 1e-4);
    options.fixed = vec![
        Parameter::SensorMatrix,
        Parameter::SensorOffset,
        Parameter::SensorNoise,
    ];
    let fit = guess.fit(&gappy_sequences(&truth, &[4; 2000], 14), &options)?;
    assert_close(&numbers_of(fit.model()), &numbers_of(&truth), 0.15);
    Ok(())
}

#[test]
fn small_noise_is_found_beside_huge_positions() -> Outcome {
    let prior = independent(&[1e7, 1e3], &[1.0, 1.0]);
    let motion = Model::constant_velocity(Dyn(2), 1.0, 1e-9)?;
    let system = |variance| {
        System::new(
            prior.clone(),
            motion.clone(),
            Model::position_sensor(Dyn(2), Dyn(1), variance)?,
        )
    };
    let seen = observe(&system(1e-6)?, 1000, &mut seeded(15));
    let fit = system(1e-4)?.fit(&[seen], &EmOptions::learning(&[Parameter::SensorNoise]))?;
    assert_close(
        fit.model().sensor().noise_covariance().as_slice(),
        &[1e-6],
        1.5e-7,
    );
    Ok(())
}

#[test]
fn em_without_dynamics_reaches_the_pca_solution_and_handles_gaps() -> Outcome {
    let random = &mut seeded(16);
    let still = Model::linear(dmatrix![0.0], dmatrix![1.0])?;
    let system = |loadings, variance| {
        System::new(
            independent(&[0.0], &[1.0]),
            still.clone(),
            Model::linear(loadings, diagonal(&[variance; 3]))?,
        )
    };
    let rows = observe(&system(dmatrix![2.0; -1.0; 0.5], 0.5)?, 300, random);
    let closed = System::probabilistic_pca(&rows, 1, &EmOptions::default())?;

    let free = [
        Parameter::SensorMatrix,
        Parameter::SensorOffset,
        Parameter::SensorNoise,
    ];
    let mut options = limited(EmOptions::learning(&free), 500, 1e-12);
    options.sensor_noise = NoiseShape::Isotropic;
    let climbed = system(dmatrix![1.0; 0.0; 0.0], 1.0)?.fit(&[&rows], &options)?;
    assert_close(
        &numbers_of(climbed.model()),
        &numbers_of(closed.model()),
        1e-4,
    );

    let gappy =
        System::probabilistic_pca(&with_gaps(&rows, 0.25, random), 1, &EmOptions::default())?;
    assert_close(
        &numbers_of(gappy.model()),
        &numbers_of(closed.model()),
        0.12,
    );
    Ok(())
}
