//! Agreement with the numbers that make_reference.py took from other libraries.

use nalgebra::{Dyn, dmatrix};
use sayso_core::kalman::{
    EmOptions, ExtendedKalmanFilter, InteractingModels, Parameter, SigmaPoints,
    UnscentedKalmanFilter,
};
use sayso_core::state_space::{Gaussian, LinearModel, Model};
use serde_json::Value;

use crate::common::*;

const TOLERANCE: f64 = 1e-8;

fn reference(name: &str) -> Value {
    serde_json::from_str::<Value>(include_str!("reference.json")).unwrap()[name].take()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn rows(value: &Value) -> Vec<Vec<f64>> {
    serde_json::from_value(value.clone()).unwrap()
}

fn vector(value: &Value) -> Vector {
    Vector::from_vec(list(value).iter().map(number).collect())
}

fn matrix(value: &Value) -> Matrix {
    let rows = rows(value);
    Matrix::from_row_slice(rows.len(), rows[0].len(), &rows.concat())
}

fn beliefs(value: &Value, angles: &[usize]) -> Vec<Belief> {
    let belief = |step: &Value| Gaussian::new(vector(&step["mean"]), matrix(&step["covariance"]));
    list(value)
        .iter()
        .map(|step| belief(step).unwrap().with_angles(angles).unwrap())
        .collect()
}

fn observations(case: &Value) -> Vec<Option<Vec<f64>>> {
    serde_json::from_value(case["observations"].clone()).unwrap()
}

fn prior(case: &Value) -> Belief {
    Gaussian::new(
        vector(&case["initial_state_mean"]),
        matrix(&case["initial_state_covariance"]),
    )
    .unwrap()
}

fn system(case: &Value) -> System {
    let model = |name: &str| {
        let part = |suffix: &str| &case[format!("{name}_{suffix}")];
        let model = Model::linear(matrix(part("matrices")), matrix(part("covariance"))).unwrap();
        model.with_offset(vector(part("offsets"))).unwrap()
    };
    System::new(prior(case), model("transition"), model("observation")).unwrap()
}

fn vehicle(case: &Value) -> (Belief, Curved, Curved) {
    (
        prior(case).with_angles(&[2]).unwrap(),
        drive(matrix(&case["transition_covariance"])),
        radar(matrix(&case["observation_covariance"])),
    )
}

#[test]
fn filter_and_smoother_match_filterpy() -> Outcome {
    let case = reference("linear");
    let (system, seen) = (system(&case), observations(&case));
    let filtered = kalman(&system).filter(system.motion(), system.sensor(), &seen)?;
    let smoothed = kalman(&system).smooth(system.motion(), system.sensor(), &seen)?;
    assert_same(
        filtered.beliefs(),
        &beliefs(&case["filtered"], &[]),
        TOLERANCE,
    );
    assert_same(
        smoothed.beliefs(),
        &beliefs(&case["smoothed"], &[]),
        TOLERANCE,
    );
    for (found, expected) in filtered.updates().iter().zip(list(&case["innovations"])) {
        if expected.is_null() {
            assert_eq!(
                (found.degrees_of_freedom(), found.log_likelihood()),
                (0, 0.0)
            );
            continue;
        }
        assert_close(
            found.residual().as_slice(),
            vector(&expected["residual"]).as_slice(),
            TOLERANCE,
        );
        assert_close(
            found.covariance().as_slice(),
            matrix(&expected["covariance"]).as_slice(),
            TOLERANCE,
        );
        assert_close(
            &[found.log_likelihood()],
            &[number(&expected["log_likelihood"])],
            TOLERANCE,
        );
    }
    Ok(())
}

#[test]
fn control_and_varying_noise_match_filterpy() -> Outcome {
    let case = reference("controlled");
    let system = system(&case);
    let scaled = |model: &LinearModel<Dyn>, scale: f64| {
        Model::linear(model.matrix().clone(), model.noise_covariance() * scale)
    };
    let (mut filter, mut found) = (kalman(&system), Vec::new());
    for (step, observation) in observations(&case).iter().enumerate() {
        let (scale, control) = (
            number(&case["scales"][step]),
            vector(&case["controls"][step]),
        );
        filter.predict(
            &scaled(system.motion(), scale)?
                .controlled(&matrix(&case["control_matrix"]), &control)?,
        )?;
        filter.update(&scaled(system.sensor(), 1.0 / scale)?, observation)?;
        found.push(filter.belief().clone());
    }
    assert_same(&found, &beliefs(&case["filtered"], &[]), TOLERANCE);
    Ok(())
}

#[test]
fn extended_filter_matches_filterpy_with_given_and_numerical_jacobians() -> Outcome {
    let case = reference("nonlinear");
    let (prior, motion, sensor) = vehicle(&case);
    let (filter, seen) = (ExtendedKalmanFilter::new(prior), observations(&case));
    let expected = beliefs(&case["extended"], &[2]);
    assert_same(
        filter.filter(&motion, &sensor, &seen)?.beliefs(),
        &expected,
        TOLERANCE,
    );

    let motion: Curved = motion
        .with_jacobian(|s| dmatrix![1.0, 0.0, -s[2].sin(); 0.0, 1.0, s[2].cos(); 0.0, 0.0, 1.0]);
    let sensor: Curved = sensor.with_jacobian(|s| {
        let range = s[0].hypot(s[1]);
        dmatrix![s[0], s[1], 0.0; -s[1] / range, s[0] / range, 0.0] / range
    });
    assert_same(
        filter.filter(&motion, &sensor, &seen)?.beliefs(),
        &expected,
        1e-12,
    );
    Ok(())
}

#[test]
fn unscented_filter_and_smoother_match_filterpy() -> Outcome {
    let case = reference("nonlinear");
    let (prior, motion, sensor) = vehicle(&case);
    let filter =
        UnscentedKalmanFilter::new(prior).with_sigma_points(SigmaPoints::new(0.5, 2.0, 1.0)?);
    let filtered = filter.filter(&motion, &sensor, &observations(&case))?;
    let smoothed = filter.smooth(&motion, &sensor, &observations(&case))?;
    assert_same(
        filtered.beliefs(),
        &beliefs(&case["unscented"], &[2]),
        TOLERANCE,
    );
    assert_same(
        smoothed.beliefs(),
        &beliefs(&case["unscented_smoothed"], &[2]),
        TOLERANCE,
    );
    Ok(())
}

#[test]
fn multiple_models_match_filterpy() -> Outcome {
    let case = reference("multiple_models");
    let system = system(&case);
    let second = Model::linear(
        matrix(&case["second_transition"]),
        matrix(&case["second_noise"]),
    )?;
    let motions = [system.motion().clone(), second];
    let start = vector(&case["probabilities"]);
    let mut filter =
        InteractingModels::new(kalman(&system), start.as_slice(), &rows(&case["switching"]))?;
    filter.predict(&motions)?;
    let track = filter.filter(&motions, system.sensor(), &observations(&case))?;
    let found: Vec<Belief> = track
        .beliefs()
        .iter()
        .map(|step| step.belief().clone())
        .collect();
    assert_same(&found, &beliefs(&case["filtered"], &[]), TOLERANCE);
    for (found, expected) in track.beliefs().iter().zip(list(&case["filtered"])) {
        assert_close(
            found.probabilities(),
            vector(&expected["modes"]).as_slice(),
            TOLERANCE,
        );
    }
    Ok(())
}

#[test]
fn em_matches_pykalman() -> Outcome {
    let case = reference("em");
    let parameter = |name: &Value| match name.as_str().unwrap() {
        "initial_state_mean" => Parameter::PriorMean,
        "initial_state_covariance" => Parameter::PriorCovariance,
        "transition_matrices" => Parameter::MotionMatrix,
        "transition_offsets" => Parameter::MotionOffset,
        "transition_covariance" => Parameter::MotionNoise,
        "observation_matrices" => Parameter::SensorMatrix,
        "observation_offsets" => Parameter::SensorOffset,
        "observation_covariance" => Parameter::SensorNoise,
        other => panic!("pykalman has no {other}"),
    };
    for expected in list(&case["fits"]) {
        let free: Vec<Parameter> = list(&expected["free"]).iter().map(parameter).collect();
        let mut options = EmOptions::learning(&free);
        (options.max_passes, options.tolerance) = (5, 0.0);
        let fit = system(&case).fit(&[observations(&case)], &options)?;
        assert_close(
            &numbers_of(fit.model()),
            &numbers_of(&system(expected)),
            TOLERANCE,
        );
        assert_close(
            &fit.log_likelihoods()[5..],
            &[number(&expected["log_likelihood"])],
            TOLERANCE,
        );
    }
    Ok(())
}

#[test]
fn probabilistic_pca_matches_scikit_learn() -> Outcome {
    let case = reference("pca");
    let fit = System::probabilistic_pca(&rows(&case["rows"]), 2, &EmOptions::default())?;
    let found = kalman(fit.model()).predicted_observation(fit.model().sensor())?;
    assert_same(
        &[found],
        &beliefs(&Value::Array(vec![case]), &[]),
        TOLERANCE,
    );
    assert!(fit.converged() && fit.log_likelihoods().len() == 2);
    Ok(())
}

#[test]
fn damped_acceleration_matches_scipy() -> Outcome {
    for case in list(&reference("singer")) {
        let motion = Model::damped_acceleration(
            Dyn(6),
            number(&case["time_step"]),
            3.0,
            number(&case["damping"]),
        )?;
        let two_axes = |name: &str| matrix(&case[name]).kronecker(&Matrix::identity(2, 2));
        assert_close(
            motion.matrix().as_slice(),
            two_axes("matrix").as_slice(),
            1e-11,
        );
        assert_close(
            motion.noise_covariance().as_slice(),
            (two_axes("noise") * 3.0).as_slice(),
            1e-11,
        );
    }
    Ok(())
}
