//! On simulated tracks, the errors are as large as the filters say they are.

use nalgebra::Dyn;
use sayso_core::kalman::{ExtendedKalmanFilter, KalmanFilter, UnscentedKalmanFilter};
use sayso_core::state_space::{Innovation, Model, Track};

use crate::common::*;

const RUNS: u64 = 300;
const STEPS: usize = 25;

type Run = (Vec<Vector>, Track<Belief, Innovation<Dyn>>);

/// The central 99.99% of chi-squared, by Wilson and Hilferty's cube. That wide, because several
/// hundred sums are held to it.
fn within_bounds(sum: f64, freedom: usize) -> bool {
    let spread = 2.0 / (9.0 * freedom as f64);
    let bound =
        |deviations: f64| freedom as f64 * (1.0 - spread + deviations * spread.sqrt()).powi(3);
    (bound(-3.89)..bound(3.89)).contains(&sum)
}

/// Whether the normalised estimation errors and innovations, summed over the runs, are within
/// bounds at every step.
fn is_consistent(run: impl Fn(u64) -> Run) -> bool {
    let runs: Vec<Run> = (0..RUNS).map(run).collect();
    (0..STEPS).all(|step| {
        let (mut errors, mut states, mut innovations, mut values) = (0.0, 0, 0.0, 0);
        for (truth, track) in &runs {
            errors += track.beliefs()[step]
                .mahalanobis_squared(&truth[step])
                .unwrap();
            states += truth[step].len();
            innovations += track.updates()[step].mahalanobis_squared();
            values += track.updates()[step].degrees_of_freedom();
        }
        within_bounds(errors, states) && within_bounds(innovations, values)
    })
}

#[test]
fn kalman_filter_and_smoother_are_consistent_unless_mistuned() -> Outcome {
    let prior = independent(&[0.0; 6], &[4.0, 4.0, 1.0, 1.0, 0.5, 0.5]);
    let motion = Model::damped_acceleration(Dyn(6), 0.5, 1.0, 0.2)?;
    let mistuned = Model::damped_acceleration(Dyn(6), 0.5, 0.6, 0.2)?;
    let sensor = Model::position_sensor(Dyn(6), Dyn(2), 2.0)?;
    let filter = KalmanFilter::new(prior.clone());
    for (assumed, smooths, expected) in [
        (&motion, false, true),
        (&motion, true, true),
        (&mistuned, false, false),
    ] {
        let consistent = is_consistent(|seed| {
            let random = &mut seeded(seed);
            let (truth, seen) = simulate(&prior, &motion, &sensor, STEPS, random);
            let seen = with_gaps(&seen, 0.1, random);
            let track = if smooths {
                filter.smooth(assumed, &sensor, &seen)
            } else {
                filter.filter(assumed, &sensor, &seen)
            };
            (truth, track.unwrap())
        });
        assert_eq!(consistent, expected);
    }
    Ok(())
}

#[test]
fn nonlinear_filters_and_smoothers_are_consistent_across_the_wrap() -> Outcome {
    let prior = independent(&[-30.0, -1.0, 2.5], &[0.2, 0.2, 0.01]).with_angles(&[2])?;
    let (motion, sensor) = (
        drive(diagonal(&[0.02, 0.02, 0.001])),
        radar(diagonal(&[0.1, 1e-4])),
    );
    let (extended, unscented) = (
        ExtendedKalmanFilter::new(prior.clone()),
        UnscentedKalmanFilter::new(prior.clone()),
    );
    for method in 0..4 {
        let consistent = is_consistent(|seed| {
            let (truth, seen) = simulate(&prior, &motion, &sensor, STEPS, &mut seeded(seed));
            let track = match method {
                0 => extended.filter(&motion, &sensor, &seen),
                1 => extended.smooth(&motion, &sensor, &seen),
                2 => unscented.filter(&motion, &sensor, &seen),
                _ => unscented.smooth(&motion, &sensor, &seen),
            };
            (truth, track.unwrap())
        });
        assert!(consistent, "method {method}");
    }
    Ok(())
}
