//! Where the wrap falls must make no difference.

use std::f64::consts::PI;

use nalgebra::{Dyn, dmatrix, dvector};
use sayso_core::kalman::{
    ExtendedKalmanFilter, InteractingModels, KalmanFilter, UnscentedKalmanFilter,
};
use sayso_core::particle::{ParticleFilter, ParticleOptions};
use sayso_core::state_space::{Error, Model, wrap_angle};

use crate::common::*;

#[test]
fn wrapping_lands_in_the_half_open_interval() {
    for (angle, expected) in [
        (PI, -PI),
        (-PI, -PI),
        (3.0 * PI + 0.5, 0.5 - PI),
        (-7.0, 2.0 * PI - 7.0),
    ] {
        assert_close(&[wrap_angle(angle)], &[expected], 1e-14);
    }
    for angle in [(-PI).next_down(), PI.next_down(), 1e300, -1e300] {
        assert!((-PI..PI).contains(&wrap_angle(angle)));
    }
}

/// A wheel makes several turns. Every filter must find on the circle what it finds on the line.
#[test]
fn every_filter_and_smoother_gives_the_unwrapped_answer() -> Outcome {
    let prior = independent(&[3.1, 0.7], &[0.05, 0.01]);
    let motion = Model::constant_velocity(Dyn(2), 1.0, 0.02)?;
    let sensor = Model::position_sensor(Dyn(2), Dyn(1), 0.04)?;
    let (_, seen) = simulate(&prior, &motion, &sensor, 30, &mut seeded(5));
    assert!((seen[29][0] - seen[0][0]).abs() > 4.0 * PI);

    let run = |angles: &[usize], seen: &[Vector]| {
        let prior = prior.clone().with_angles(angles)?;
        let (motion, sensor) = (
            disguised(&motion).with_angles(angles)?,
            disguised(&sensor).with_angles(angles)?,
        );
        let (extended, unscented) = (
            ExtendedKalmanFilter::new(prior.clone()),
            UnscentedKalmanFilter::new(prior.clone()),
        );
        let mut beliefs = extended.filter(&motion, &sensor, seen)?.into_beliefs();
        beliefs.extend(extended.smooth(&motion, &sensor, seen)?.into_beliefs());
        beliefs.extend(unscented.filter(&motion, &sensor, seen)?.into_beliefs());
        beliefs.extend(unscented.smooth(&motion, &sensor, seen)?.into_beliefs());

        let mut options = ParticleOptions::new(300, 1);
        options.paths = 10;
        let particles = ParticleFilter::new(&prior, options)?;
        for track in [
            particles.filter(&motion, &sensor, seen)?,
            particles.smooth(&motion, &sensor, seen)?,
        ] {
            beliefs.extend(
                track
                    .beliefs()
                    .iter()
                    .map(|belief| belief.gaussian().unwrap()),
            );
        }

        let jerky = disguised(&Model::constant_velocity(Dyn(2), 1.0, 0.5)?).with_angles(angles)?;
        let modes = InteractingModels::new(extended, &[0.5, 0.5], &[[0.9, 0.1], [0.1, 0.9]])?;
        let track = modes.filter(&[motion, jerky], &sensor, seen)?;
        beliefs.extend(track.beliefs().iter().map(|step| step.belief().clone()));
        Ok::<_, Error>(beliefs)
    };
    let on_line: Vec<Belief> = run(&[], &seen)?
        .into_iter()
        .map(|belief| belief.with_angles(&[0]))
        .collect::<Result<_, _>>()?;
    let wrapped: Vec<Vector> = seen.iter().map(|value| value.map(wrap_angle)).collect();
    assert_same(&run(&[0], &wrapped)?, &on_line, 1e-7);
    Ok(())
}

#[test]
fn sigma_points_beyond_half_a_turn_keep_their_variance() -> Outcome {
    let motion = Model::constant_velocity(Dyn(2), 1.0, 0.1)?.with_angles(&[0])?;
    for variances in [[9.0, 0.01], [0.01, 20.0], [1e6, 1e6]] {
        let prior = independent(&[3.0, 0.0], &variances).with_angles(&[0])?;
        let (mut exact, mut unscented) = (
            KalmanFilter::new(prior.clone()),
            UnscentedKalmanFilter::new(prior),
        );
        exact.predict(&motion)?;
        unscented.predict(&motion)?;
        assert_same(
            &[unscented.belief().clone()],
            &[exact.belief().clone()],
            1e-7,
        );
    }
    Ok(())
}

#[test]
fn numerical_jacobians_work_on_the_wrap_and_at_any_scale() -> Outcome {
    // A target due west of a station, 10 units away, in tiny units and in map coordinates.
    for (station, unit) in [(0.0, 1.0), (0.0, 1e-9), (6e6, 1.0)] {
        let bearing =
            move |state: &Vector| dvector![(state[1] - station).atan2(state[0] - station)];
        let sensor = curved(bearing, dmatrix![0.0]).with_angles(&[0])?;
        let prior = independent(&[station - 10.0 * unit, station], &[unit * unit; 2]);
        let expected = ExtendedKalmanFilter::new(prior).predicted_observation(&sensor)?;
        assert_close(expected.standard_deviations().as_slice(), &[0.1], 1e-5);
    }
    Ok(())
}
