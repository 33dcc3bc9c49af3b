//! Long runs and nearly exact sensors.

use nalgebra::{Dyn, Matrix6, SMatrix, U2, U6, Vector6, dmatrix};
use sayso_core::kalman::{KalmanFilter, UnscentedKalmanFilter};
use sayso_core::state_space::{Gaussian, LinearModel, Model};

use crate::common::*;

#[test]
fn a_million_steps_with_a_nearly_exact_sensor_stay_symmetric_and_positive() -> Outcome {
    let motion = Model::damped_acceleration(U6, 0.1, 1.0, 0.5)?;
    let sensor = Model::position_sensor(U6, U2, 1e-18)?;
    let mut filter =
        KalmanFilter::new(Gaussian::new(Vector6::zeros(), Matrix6::identity() * 1e12)?);
    let mut settled = Matrix6::zeros();
    for step in 0..1_000_000 {
        filter.predict(&motion)?;
        filter.update(&sensor, &[(f64::from(step) / 100.0).sin(), 1.0])?;
        let covariance = filter.belief().covariance();
        assert_eq!(covariance, covariance.transpose());
        assert!(covariance.cholesky().is_some(), "step {step}");
        if step == 1000 {
            settled = covariance;
        }
    }
    assert_close(
        filter.belief().covariance().as_slice(),
        settled.as_slice(),
        1e-14,
    );
    assert_close(&[settled[(0, 0)] * 1e18], &[1.0], 1e-6);
    Ok(())
}

/// With no process noise this is a least-squares line, whose covariance is known. A filter that
/// keeps the covariance itself loses all of it to rounding at the second point.
#[test]
fn a_vague_prior_and_a_sharp_sensor_give_the_least_squares_line() -> Outcome {
    let (variance, count) = (1e-9, 50.0);
    let prior = independent(&[0.0, 0.0], &[1e9, 1e9]);
    let motion = Model::constant_velocity(Dyn(2), 1.0, 0.0)?;
    let sensor = Model::position_sensor(Dyn(2), Dyn(1), variance)?;
    let seen: Vec<f64> = (0..50).map(|step| 3.0 + 0.5 * f64::from(step)).collect();
    let end = (4.0 * count - 2.0) / (count * (count + 1.0));
    let slope = 12.0 / (count * (count * count - 1.0));
    for track in [
        KalmanFilter::new(prior.clone()).smooth(&motion, &sensor, &seen)?,
        UnscentedKalmanFilter::new(prior).smooth(&motion, &sensor, &seen)?,
    ] {
        for step in [0, 49] {
            let belief = &track.beliefs()[step];
            assert_close(belief.mean().as_slice(), &[seen[step], 0.5], 1e-8);
            let found = belief.covariance().diagonal() / variance;
            assert_close(&[found[0] / end, found[1] / slope], &[1.0, 1.0], 1e-5);
        }
    }
    Ok(())
}

/// The classic ill-conditioned update, in which `1 + gap²` rounds to 1.
#[test]
fn two_sharp_and_nearly_equal_sensors_are_told_apart() -> Outcome {
    let gap = 1e-9;
    let sensor = Model::linear(
        dmatrix![1.0, 1.0, 1.0; 1.0, 1.0, 1.0 + gap],
        diagonal(&[gap * gap; 2]),
    )?;
    let mut filter = KalmanFilter::new(independent(&[0.0; 3], &[1.0; 3]));
    filter.update(&sensor, &[0.0, 0.0])?;
    let limit = dmatrix![5.0, -3.0, -2.0; -3.0, 5.0, -2.0; -2.0, -2.0, 4.0] / 8.0;
    assert_close(
        filter.belief().covariance().as_slice(),
        limit.as_slice(),
        1e-6,
    );
    Ok(())
}

#[test]
fn covariances_of_any_rank_and_mixed_units_are_kept() -> Outcome {
    for seed in 0..500 {
        let spread = random_system(1 + seed % 6, 6, &mut seeded(seed as u64))
            .sensor()
            .matrix()
            .clone();
        let correlated = &spread * spread.transpose();
        let units = diagonal(&[1e-9, 1.0, 1e9, 1e-3, 1e30, 1.0]);
        let kept = Gaussian::new(Vector::zeros(6), &units * &correlated * &units)?.covariance();
        let undo = Matrix::from_diagonal(&units.diagonal().map(f64::recip));
        assert_close(
            (&undo * kept * &undo).as_slice(),
            correlated.as_slice(),
            1e-12,
        );
    }
    Ok(())
}

/// Fixed sizes take a tuned path that run-time sizes never do.
#[test]
fn fixed_and_run_time_sizes_agree() -> Outcome {
    fn fixed<const R: usize, const C: usize>(values: &[f64]) -> SMatrix<f64, R, C> {
        SMatrix::from_column_slice(values)
    }
    for (seed, noise_scale) in (0..).zip([1.0, 1e-2, 1e-4, 1e-8, 0.0]) {
        let random = &mut seeded(seed);
        let system = random_system(6, 2, random);
        let seen = with_gaps(&observe(&system, 30, random), 0.2, random);
        let (prior, sensor) = (system.prior(), system.sensor());
        let (transition, noise) = (
            system.motion().matrix().clone().qr().q(),
            system.motion().noise_covariance() * noise_scale,
        );
        let found = KalmanFilter::new(Gaussian::<U6>::new(
            fixed(prior.mean().as_slice()),
            fixed(prior.covariance().as_slice()),
        )?)
        .smooth(
            &LinearModel::<U6>::linear(fixed(transition.as_slice()), fixed(noise.as_slice()))?,
            &LinearModel::<U6, U2>::linear(
                fixed(sensor.matrix().as_slice()),
                fixed(sensor.noise_covariance().as_slice()),
            )?
            .with_offset(fixed(sensor.offset().as_slice()))?,
            &seen,
        )?;
        let expected = kalman(&system).smooth(&Model::linear(transition, noise)?, sensor, &seen)?;
        for (a, b) in found.beliefs().iter().zip(expected.beliefs()) {
            assert_close(a.mean().as_slice(), b.mean().as_slice(), 1e-11);
            assert_close(a.covariance().as_slice(), b.covariance().as_slice(), 1e-11);
        }
    }
    Ok(())
}
