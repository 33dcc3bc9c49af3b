//! On linear models everything has a closed form.

use std::f64::consts::TAU;

use nalgebra::{Dyn, dmatrix, dvector};
use sayso_core::kalman::{
    ExtendedKalmanFilter, InteractingModels, KalmanFilter, Smoother, UnscentedKalmanFilter,
};
use sayso_core::state_space::{Gaussian, Model};

use crate::common::*;

/// Conditions the joint Gaussian of all states on all observed values at once. Returns each
/// state's mean and covariance, and the log-likelihood.
fn condition_directly(system: &System, seen: &[Vec<Option<f64>>]) -> (Vec<(Vector, Matrix)>, f64) {
    let (motion, sensor) = (system.motion(), system.sensor());
    let (steps, size) = (seen.len(), system.prior().mean().len());
    let each_step = |block: &Matrix| Matrix::identity(steps, steps).kronecker(block);
    let repeated = |part: &Vector| Vector::from_element(steps, 1.0).kronecker(part);

    // states = shift * states + shocks, where the first shock is the prior.
    let (mut shock_mean, mut shock_covariance) = (
        repeated(motion.offset()),
        each_step(&motion.noise_covariance()),
    );
    shock_mean
        .rows_mut(0, size)
        .copy_from(system.prior().mean());
    shock_covariance
        .view_mut((0, 0), (size, size))
        .copy_from(&system.prior().covariance());
    let shift =
        Matrix::from_fn(steps, steps, |i, j| f64::from(i == j + 1)).kronecker(motion.matrix());
    let response = (Matrix::identity(steps * size, steps * size) - shift)
        .try_inverse()
        .unwrap();
    let (mean, covariance) = (
        &response * shock_mean,
        &response * shock_covariance * response.transpose(),
    );

    let present = seen
        .iter()
        .flatten()
        .enumerate()
        .filter_map(|(i, value)| Some((i, (*value)?)));
    let (kept, values): (Vec<usize>, Vec<f64>) = present.unzip();
    let look = each_step(sensor.matrix()).select_rows(&kept);
    let noise = each_step(&sensor.noise_covariance())
        .select_rows(&kept)
        .select_columns(&kept);
    let residual =
        Vector::from_vec(values) - &look * &mean - repeated(sensor.offset()).select_rows(&kept);
    let spread = &look * &covariance * look.transpose() + noise;
    let precision = spread.clone().try_inverse().unwrap();
    let log_likelihood =
        -0.5 * (residual.dot(&(&precision * &residual)) + (spread * TAU).determinant().ln());
    let gain = &covariance * look.transpose() * precision;
    let (mean, covariance) = (
        mean + &gain * residual,
        &covariance - gain * look * &covariance,
    );
    let block = |at: usize| {
        (
            mean.rows(at, size).into(),
            covariance.view((at, at), (size, size)).into(),
        )
    };
    (
        (0..steps).map(|step| block(step * size)).collect(),
        log_likelihood,
    )
}

#[track_caller]
fn assert_smooths_exactly(system: &System, seen: &[Vec<Option<f64>>]) {
    let (expected, log_likelihood) = condition_directly(system, seen);
    let unscented = UnscentedKalmanFilter::new(system.prior().clone());
    for track in [
        kalman(system)
            .smooth(system.motion(), system.sensor(), seen)
            .unwrap(),
        unscented
            .smooth(system.motion(), system.sensor(), seen)
            .unwrap(),
    ] {
        assert_eq!(track.beliefs().len(), seen.len());
        for (found, (mean, covariance)) in track.beliefs().iter().zip(&expected) {
            assert_close(found.mean().as_slice(), mean.as_slice(), 1e-8);
            assert_close(found.covariance().as_slice(), covariance.as_slice(), 1e-8);
        }
        assert_close(&[track.log_likelihood()], &[log_likelihood], 1e-8);
    }
}

#[test]
fn smoother_equals_direct_conditioning_with_any_gaps() {
    for seed in 0..60 {
        let random = &mut seeded(seed);
        let system = random_system(1 + seed as usize % 5, 1 + seed as usize % 3, random);
        let seen = with_gaps(&observe(&system, 10, random), 0.3, random);
        assert_smooths_exactly(&system, &seen);
    }
}

#[test]
fn smoother_is_exact_with_singular_covariances() -> Outcome {
    for seed in 0..60 {
        let random = &mut seeded(seed);
        let full = random_system(3, 2, random);
        // Seen along random axes, so that rounding blurs every zero.
        let axes = full.motion().matrix().clone().qr().q();
        let turned = |matrix: Matrix| &axes * matrix * axes.transpose();
        // An autoregression beside a constant that is known exactly.
        let transition = turned(dmatrix![0.5, 0.3, 1.0; 1.0, 0.0, 0.0; 0.0, 0.0, 1.0]);
        let motion = Model::linear(transition, turned(diagonal(&[1.0, 0.0, 0.0])))?;
        let prior = Gaussian::new(
            full.prior().mean().clone(),
            turned(diagonal(&[1.0, 2.0, 0.0])),
        )?;
        let exact = Model::linear(dmatrix![1.0, 0.0, 0.0] * axes.transpose(), dmatrix![0.0])?;
        for sensor in [full.sensor().clone(), exact] {
            let system = System::new(prior.clone(), motion.clone(), sensor)?;
            assert_smooths_exactly(
                &system,
                &with_gaps(&observe(&system, 25, random), 0.2, random),
            );
        }
    }
    Ok(())
}

#[test]
fn extended_and_unscented_equal_kalman_on_a_linear_model() -> Outcome {
    for seed in 0..10 {
        let random = &mut seeded(seed);
        let system = random_system(4, 2, random);
        let seen = with_gaps(&observe(&system, 20, random), 0.2, random);
        let (motion, sensor) = (disguised(system.motion()), disguised(system.sensor()));
        let extended = ExtendedKalmanFilter::new(system.prior().clone());
        let unscented = UnscentedKalmanFilter::new(system.prior().clone());

        let filtered = kalman(&system).filter(system.motion(), system.sensor(), &seen)?;
        assert_same(
            extended.filter(&motion, &sensor, &seen)?.beliefs(),
            filtered.beliefs(),
            1e-8,
        );
        assert_same(
            unscented.filter(&motion, &sensor, &seen)?.beliefs(),
            filtered.beliefs(),
            1e-12,
        );
        let smoothed = kalman(&system).smooth(system.motion(), system.sensor(), &seen)?;
        assert_same(
            extended.smooth(&motion, &sensor, &seen)?.beliefs(),
            smoothed.beliefs(),
            1e-8,
        );
        assert_same(
            unscented.smooth(&motion, &sensor, &seen)?.beliefs(),
            smoothed.beliefs(),
            1e-12,
        );
    }
    Ok(())
}

#[test]
fn fixed_lag_equals_smoothing_what_has_been_seen() -> Outcome {
    let random = &mut seeded(1);
    let system = random_system(3, 2, random);
    let seen = with_gaps(&observe(&system, 12, random), 0.2, random);
    for lag in [0, 1, 4] {
        let mut smoother = Smoother::fixed_lag(kalman(&system), lag);
        for (step, observation) in seen.iter().enumerate() {
            smoother.update(system.sensor(), observation)?;
            let whole = kalman(&system).smooth(system.motion(), system.sensor(), &seen[..=step])?;
            let window = &whole.beliefs()[step.saturating_sub(lag)..];
            assert_same(&smoother.smooth()?, window, 1e-12);
            assert_same(
                smoother.lagged()?.as_slice(),
                &window[..usize::from(step >= lag)],
                1e-12,
            );
            smoother.predict(system.motion())?;
        }
    }
    Ok(())
}

#[test]
fn two_sensors_in_turn_equal_one_stacked_sensor() -> Outcome {
    let random = &mut seeded(2);
    let system = random_system(3, 2, random);
    let look = system.sensor().matrix();
    let stacked = Model::linear(look.clone(), diagonal(&[0.5, 2.0]))?;
    let first = Model::linear(look.rows(0, 1).into_owned(), dmatrix![0.5])?;
    let second = Model::linear(look.rows(1, 1).into_owned(), dmatrix![2.0])?;
    let seen = observe(&system, 6, random);

    let (mut smoother, mut log_likelihood) = (Smoother::new(kalman(&system)), 0.0);
    for observation in &seen {
        log_likelihood += smoother.update(&second, &observation[1])?.log_likelihood();
        log_likelihood += smoother.update(&first, &observation[0])?.log_likelihood();
        smoother.predict(system.motion())?;
    }
    let expected = kalman(&system).smooth(system.motion(), &stacked, &seen)?;
    assert_same(&smoother.smooth()?[..6], expected.beliefs(), 1e-12);
    assert_close(&[log_likelihood], &[expected.log_likelihood()], 1e-10);
    Ok(())
}

#[test]
fn forecasts_follow_the_closed_form() -> Outcome {
    let filter = KalmanFilter::new(independent(&[1.0, 2.0], &[0.0, 0.0]));
    let sensor = Model::position_sensor(Dyn(2), Dyn(1), 0.5)?;
    let forecast = filter.forecast(&Model::constant_velocity(Dyn(2), 0.5, 3.0)?, 8)?;
    assert_eq!(forecast.len(), 8);
    for (step, future) in forecast.iter().enumerate() {
        let time = 0.5 * (step + 1) as f64;
        let expected = independent(&[1.0 + 2.0 * time], &[time.powi(3) + 0.5]);
        assert_same(
            &[future.predicted_observation(&sensor)?],
            std::slice::from_ref(&expected),
            1e-12,
        );
        let found = future.innovation(&sensor, &3.0)?.log_likelihood();
        assert_close(&[found], &[expected.log_density(&3.0)?], 1e-12);
    }
    let wander = Model::brownian(Dyn(3), 0.5, 3.0)?;
    assert_eq!(wander.matrix(), &Matrix::identity(3, 3));
    assert_close(
        wander.noise_covariance().as_slice(),
        diagonal(&[1.5; 3]).as_slice(),
        1e-15,
    );
    Ok(())
}

#[test]
fn modes_that_never_switch_are_weighed_by_their_likelihoods() -> Outcome {
    let random = &mut seeded(3);
    let (one, other) = (random_system(2, 1, random), random_system(2, 1, random));
    let seen = observe(&one, 5, random);
    let motions = [
        one.motion().clone(),
        other.motion().clone(),
        other.motion().clone(),
    ];
    let sensors = [one.sensor(), other.sensor(), other.sensor()];
    let stay = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    let (mut filter, mut total) = (
        InteractingModels::new(kalman(&one), &[0.25, 0.75, 0.0], &stay)?,
        0.0,
    );
    for observation in &seen {
        total += filter.update_by_mode(&sensors, observation)?;
        filter.predict(&motions)?;
    }
    let alone = |mode: usize| {
        kalman(&one)
            .filter(&motions[mode], sensors[mode], &seen)
            .unwrap()
            .log_likelihood()
            .exp()
    };
    let joint = dvector![0.25 * alone(0), 0.75 * alone(1), 0.0];
    assert_close(
        filter.probabilities(),
        (&joint / joint.sum()).as_slice(),
        1e-12,
    );
    assert_close(&[total], &[joint.sum().ln()], 1e-10);
    Ok(())
}

#[test]
fn an_empty_sequence_gives_an_empty_track() -> Outcome {
    let system = random_system(2, 1, &mut seeded(4));
    let track = kalman(&system).smooth(system.motion(), system.sensor(), &Vec::<Vector>::new())?;
    assert!(track.beliefs().is_empty() && track.log_likelihood() == 0.0);
    Ok(())
}
