//! The histogram filter against the Kalman filter, which a fine grid must reproduce.

use std::f64::consts::PI;

use nalgebra::{Dyn, dmatrix, dvector};
use sayso_core::hmm::Transitions;
use sayso_core::kalman::KalmanFilter;
use sayso_core::particle::{HistogramFilter, Particles};
use sayso_core::state_space::{Error, Model};

use crate::common::*;

#[test]
fn a_grid_over_a_line_and_a_circle_equals_the_kalman_filter_and_smoother() -> Outcome {
    let prior = independent(&[0.2, 3.0], &[0.1, 0.1]).with_angles(&[1])?;
    let motion = Model::linear(
        dmatrix![0.5, 0.0; 0.2, 1.0],
        dmatrix![0.09, 0.01; 0.01, 0.08],
    )?;
    let motion = motion.with_offset(dvector![0.0, 0.3])?.with_angles(&[1])?;
    let sensor = Model::position_sensor(Dyn(2), Dyn(2), 0.1)?.with_angles(&[1])?;
    let random = &mut seeded(1);
    let seen = with_gaps(
        &simulate(&prior, &motion, &sensor, 8, random).1,
        0.2,
        random,
    );

    let cells = Particles::grid(Dyn(2), &[(-2.5..2.5, 30), (-PI..PI, 36)])?;
    let log_weights = cells
        .states()
        .iter()
        .map(|cell| prior.log_density(cell))
        .collect::<Result<_, _>>()?;
    let grid = HistogramFilter::new(
        Particles::weighted(cells.states().to_vec(), log_weights)?.with_angles(&[1])?,
    );
    let (transitions, kalman) = (grid.discretize(&motion)?, KalmanFilter::new(prior));
    for (found, expected) in [
        (
            grid.filter(&transitions, &sensor, &seen)?,
            kalman.filter(&motion, &sensor, &seen)?,
        ),
        (
            grid.smooth(&transitions, &sensor, &seen)?,
            kalman.smooth(&motion, &sensor, &seen)?,
        ),
    ] {
        let moments = found
            .beliefs()
            .iter()
            .map(Particles::gaussian)
            .collect::<Result<Vec<_>, _>>()?;
        assert_same(&moments, expected.beliefs(), 1e-6);
        assert_close(
            &[found.log_likelihood()],
            &[expected.log_likelihood()],
            1e-6,
        );
    }
    Ok(())
}

#[test]
fn a_faint_cell_survives_and_bad_steps_change_nothing() -> Outcome {
    let swap = Transitions::dense([[0.0, 1.0], [1.0, 0.0]])?;
    let mut filter = HistogramFilter::new(Particles::weighted(
        vec!["hall", "attic"],
        vec![0.0, -5000.0],
    )?);
    filter.predict(&swap)?;
    let only = |room: &&str, named: &str| f64::from(*room == named).ln();
    assert_close(&[filter.update(&only, "hall")?], &[-5000.0], 1e-9);

    let before = filter.clone();
    assert_eq!(filter.update(&only, "attic"), Err(Error::ZeroWeights));
    assert!(matches!(
        filter.predict(&Transitions::dense([[1.0]])?),
        Err(Error::SizeMismatch { .. })
    ));
    assert_eq!(filter, before);
    for axis in [
        (1.0..1.0, 4),
        (0.0..f64::NAN, 4),
        (0.0..1.0, 0),
        (0.0..1.0, usize::MAX),
    ] {
        let grid = Particles::grid(Dyn(2), &[axis.clone(), axis]);
        assert!(matches!(grid, Err(Error::OutOfRange { .. })));
    }
    Ok(())
}
