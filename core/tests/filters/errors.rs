//! Bad input gives a typed error, and leaves the filter as it was.

use nalgebra::{Dyn, dmatrix, dvector};
use sayso_core::kalman::{
    EmOptions, InteractingModels, KalmanFilter, SigmaPoints, Smoother, UnscentedKalmanFilter,
};
use sayso_core::particle::{ParticleFilter, ParticleOptions, Particles, Random, Resampling};
use sayso_core::state_space::Error::*;
use sayso_core::state_space::{Gaussian, Model};

use crate::common::*;

macro_rules! refused {
    ($result:expr, $pattern:pat) => {
        match $result {
            Err($pattern) => {}
            Err(other) => panic!("wrong error: {other:?}"),
            Ok(_) => panic!("accepted"),
        }
    };
}

/// The faults that every filter over two components must refuse.
macro_rules! refuses_bad_steps {
    ($filter:expr) => {{
        let mut filter = $filter;
        let before = format!("{filter:?}");
        let sensor = Model::position_sensor(Dyn(2), Dyn(2), 1.0)?;
        refused!(
            filter.update(&sensor, &vec![1.0, f64::NAN]),
            NotFinite { .. }
        );
        refused!(
            filter.update(&sensor, &vec![f64::INFINITY, 0.0]),
            NotFinite { .. }
        );
        refused!(
            filter.update(&sensor, &vec![1.0]),
            SizeMismatch {
                expected: 2,
                found: 1,
                ..
            }
        );
        refused!(
            filter.update(&Model::position_sensor(Dyn(3), Dyn(1), 1.0)?, &vec![1.0]),
            SizeMismatch { .. }
        );
        refused!(
            filter.predict(&Model::brownian(Dyn(3), 1.0, 1.0)?),
            SizeMismatch { .. }
        );
        refused!(
            filter.predict(&Model::position_sensor(Dyn(3), Dyn(2), 1.0)?),
            SizeMismatch { .. }
        );
        refused!(
            filter.predict(&sensor.with_angles(&[1])?),
            AngleMismatch { component: 1 }
        );
        refused!(
            filter.predict(&curved(|state| state * f64::NAN, diagonal(&[1.0; 2]))),
            NotFinite { .. }
        );
        refused!(
            filter.predict(&curved(|_| dvector![0.0], diagonal(&[1.0; 2]))),
            SizeMismatch { .. }
        );
        assert_eq!(format!("{filter:?}"), before);
    }};
}

fn prior() -> Belief {
    Gaussian::new(dvector![1.0, 2.0], dmatrix![2.0, 0.3; 0.3, 1.0]).unwrap()
}

#[test]
fn every_filter_refuses_nan_and_mismatches() -> Outcome {
    refuses_bad_steps!(KalmanFilter::new(prior()));
    refuses_bad_steps!(UnscentedKalmanFilter::new(prior()));
    refuses_bad_steps!(Smoother::new(KalmanFilter::new(prior())));
    refuses_bad_steps!(ParticleFilter::new(&prior(), ParticleOptions::new(20, 0))?);
    Ok(())
}

#[test]
fn a_singular_innovation_is_refused_even_when_rounding_blurs_it() -> Outcome {
    macro_rules! check {
        ($filter:expr, $row:expr) => {{
            let mut filter = $filter;
            let before = filter.clone();
            let twice = Model::linear(dmatrix![1.0; 0.7] * $row, Matrix::zeros(2, 2))?;
            refused!(filter.update(&twice, &[1.0, 0.7]), SingularInnovation { component: 1 });
            assert_eq!(filter, before);
            filter.update(&twice, &[Some(1e-3), None])?;
            refused!(filter.update(&twice, &[None, Some(0.9)]), SingularInnovation { component: 1 });
        }};
    }
    for seed in 0..200 {
        let system = random_system(3, 1, &mut seeded(seed));
        check!(kalman(&system), system.sensor().matrix());
        check!(
            UnscentedKalmanFilter::new(system.prior().clone()),
            system.sensor().matrix()
        );
    }
    Ok(())
}

#[test]
fn overflow_is_refused() -> Outcome {
    let mut filter = KalmanFilter::new(prior());
    let explosive = Model::linear(diagonal(&[1e200, 1.0]), diagonal(&[1.0; 2]))?;
    refused!(filter.predict(&explosive), NotFinite { .. });
    refused!(filter.update(&explosive, &[0.0, 0.0]), NotFinite { .. });
    assert_eq!(filter.belief(), &prior());
    Ok(())
}

#[test]
fn bad_models_are_refused() -> Outcome {
    let gaussian = |covariance: Matrix| Gaussian::new(dvector![0.0, 0.0], covariance);
    refused!(
        gaussian(dmatrix![1.0, 0.5; 0.1, 1.0]),
        NotSymmetric { row: 1, column: 0 }
    );
    refused!(gaussian(dmatrix![1.0, 1.1; 1.1, 1.0]), NotPositive { .. });
    refused!(gaussian(dmatrix![0.0, 0.1; 0.1, 1.0]), NotPositive { .. });
    refused!(
        gaussian(diagonal(&[1.0, -1e-30])),
        NotPositive { component: 1 }
    );
    refused!(gaussian(diagonal(&[1.0, f64::NAN])), NotFinite { .. });
    refused!(gaussian(Matrix::zeros(2, 3)), SizeMismatch { .. });
    refused!(
        gaussian(diagonal(&[1.0, 0.0]))?.log_density(&[0.0, 0.0]),
        SingularCovariance { component: 1 }
    );
    refused!(
        Gaussian::new(Vector::zeros(0), Matrix::zeros(0, 0)),
        OutOfRange { .. }
    );
    refused!(prior().with_angles(&[2]), OutOfRange { .. });
    refused!(
        Model::constant_velocity(Dyn(3), 1.0, 1.0),
        OutOfRange { .. }
    );
    refused!(
        Model::constant_velocity(Dyn(2), -1.0, 1.0),
        OutOfRange { .. }
    );
    refused!(
        Model::damped_acceleration(Dyn(3), 1.0, 1.0, f64::INFINITY),
        OutOfRange { .. }
    );
    refused!(
        Model::damped_acceleration(Dyn(3), 1e300, 1.0, 0.0),
        NotFinite { .. }
    );
    refused!(
        Model::position_sensor(Dyn(2), Dyn(3), 1.0),
        OutOfRange { .. }
    );

    let motion = Model::brownian(Dyn(2), 1.0, 1.0)?;
    refused!(
        motion.controlled(&Matrix::zeros(2, 1), &dvector![1.0, 1.0]),
        SizeMismatch { .. }
    );
    refused!(
        motion.controlled(&Matrix::zeros(2, 1), &dvector![f64::NAN]),
        NotFinite { .. }
    );
    let misshapen: Curved = disguised(&motion).with_jacobian(|_| Matrix::zeros(2, 1));
    refused!(
        KalmanFilter::new(prior()).predict(&misshapen),
        SizeMismatch { .. }
    );
    refused!(SigmaPoints::new(0.0, 2.0, 0.0), OutOfRange { .. });
    for points in [
        SigmaPoints::new(1.0, 2.0, -2.0)?,
        SigmaPoints::new(1.0, 0.0, -1.0)?,
    ] {
        refused!(
            UnscentedKalmanFilter::new(prior())
                .with_sigma_points(points)
                .predict(&motion),
            OutOfRange { .. }
        );
    }
    Ok(())
}

#[test]
fn sequences_name_the_place_of_a_fault() {
    let system = random_system(2, 1, &mut seeded(0));
    let error = system
        .fit(
            &[vec![1.0], vec![1.0, 2.0, f64::NAN]],
            &EmOptions::default(),
        )
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "sequence 1: step 2: the observation holds NaN, but must be finite"
    );
    refused!(
        system.fit(&[vec![None::<f64>]], &EmOptions::default()),
        OutOfRange { .. }
    );

    let wander = Model::brownian(Dyn(1), 1.0, 1.0).unwrap();
    let level = System::new(independent(&[0.0], &[1.0]), wander.clone(), wander).unwrap();
    refused!(
        level.fit(&[vec![3.0; 20]], &EmOptions::default()),
        Collapsed { .. }
    );

    let pca = |rows: &[Vec<f64>], components| {
        System::probabilistic_pca(rows, components, &EmOptions::default())
    };
    refused!(pca(&[], 1), OutOfRange { .. });
    refused!(pca(&[vec![1.0, 2.0], vec![1.0]], 1), SizeMismatch { .. });
    refused!(
        pca(&[vec![1.0, 2.0], vec![1.0, f64::NAN]], 1),
        NotFinite { .. }
    );
    refused!(pca(&[vec![1.0, 2.0], vec![2.0, 4.0]], 1), OutOfRange { .. });
    refused!(
        pca(&[vec![1.0, 2.0], vec![2.0, 3.0], vec![0.0, 9.0]], 2),
        OutOfRange { .. }
    );
}

#[test]
fn multiple_models_fail_as_a_whole() -> Outcome {
    let start = |probabilities: &[f64], row| {
        InteractingModels::new(KalmanFilter::new(prior()), probabilities, &[row; 2])
    };
    refused!(start(&[0.5, 0.6], [0.5, 0.5]), Markov(_));
    refused!(start(&[0.5, 0.5], [1.5, -0.5]), Markov(_));
    refused!(start(&[1.0], [0.5, 0.5]), Markov(_));
    let mut filter = start(&[0.5, 0.5], [0.5, 0.5])?;
    let before = filter.clone();
    let motions = [
        Model::brownian(Dyn(2), 1.0, 1.0)?,
        Model::brownian(Dyn(3), 1.0, 1.0)?,
    ];
    refused!(filter.predict(&motions), SizeMismatch { .. });
    refused!(filter.predict(&motions[..1]), SizeMismatch { .. });
    assert_eq!(filter, before);
    // So far out that both likelihoods underflow, but not their logarithms.
    filter.update(&motions[0], &[1e4, 1e4])?;
    assert_close(filter.probabilities(), &[0.5, 0.5], 1e-12);
    Ok(())
}

#[test]
fn particles_without_weight_are_refused() -> Outcome {
    let mut filter = ParticleFilter::from_fn(|_| 0_u8, ParticleOptions::new(10, 0))?;
    let before = filter.clone();
    let given = |_: &u8, log_likelihood: &f64| *log_likelihood;
    refused!(filter.update(&given, &f64::NEG_INFINITY), ZeroWeights);
    refused!(filter.update(&given, &f64::NAN), OutOfRange { .. });
    refused!(filter.update(&given, &f64::INFINITY), OutOfRange { .. });
    refused!(
        filter.filter(
            &|state: &u8, _: &mut Random| *state,
            &given,
            &[0.0, f64::NAN]
        ),
        At { index: 1, .. }
    );
    assert_eq!(filter, before);
    assert_close(&[filter.update(&given, &-1e300)?], &[-1e300], 0.0);
    assert_close(&filter.belief().weights(), &[0.1; 10], 1e-15);

    refused!(
        ParticleFilter::from_fn(|_| 0_u8, ParticleOptions::new(0, 0)),
        OutOfRange { .. }
    );
    refused!(
        ParticleFilter::from_fn(|_| 0_u8, ParticleOptions::new(usize::MAX, 0)),
        OutOfRange { .. }
    );
    refused!(
        Particles::weighted(vec![0_u8], vec![0.0, 0.0]),
        SizeMismatch { .. }
    );
    refused!(
        Particles::new(vec![dvector![0.0, 1.0], dvector![0.0]])?.gaussian(),
        SizeMismatch { .. }
    );
    refused!(
        Resampling::Residual.draw(&[0.0, 0.0], 2, &mut seeded(0)),
        ZeroWeights
    );
    refused!(
        Resampling::Residual.draw(&[2.0, -1.0], 2, &mut seeded(0)),
        OutOfRange { .. }
    );
    Ok(())
}
