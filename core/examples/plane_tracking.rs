//! An object in the plane, with six states, tracked from noisy positions: filter against smoother.
//!
//! `cargo run --release --example plane_tracking [FILE.svg]`

mod figure;

use figure::{BLACK, BLUE, GREY, ORANGE, Panel, distance, span};
use sayso_core::kalman::KalmanFilter;
use sayso_core::nalgebra::{Matrix6, U2, U6, Vector6};
use sayso_core::rand::{SeedableRng, rngs::Xoshiro256PlusPlus};
use sayso_core::state_space::{Gaussian, Model};

const STEPS: usize = 200;
const SECONDS_A_STEP: f64 = 0.1;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let motion = Model::damped_acceleration(U6, SECONDS_A_STEP, 4.0, 1.0)?;
    let sensor = Model::position_sensor(U6, U2, 4.0)?;
    // Position, velocity and acceleration: it sets off eastwards.
    let prior = Gaussian::new(
        Vector6::new(0.0, 0.0, 7.0, 0.0, 0.0, 0.0),
        Matrix6::identity(),
    )?;

    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut state = prior.sample(&mut random);
    let (mut truth, mut seen) = (Vec::new(), Vec::<[f64; 2]>::new());
    for _ in 0..STEPS {
        truth.push([state.x, state.y]);
        seen.push(sensor.sample(&state, &mut random)?.into());
        state = motion.sample(&state, &mut random)?;
    }

    let kalman = KalmanFilter::new(prior);
    let position = |belief: &Gaussian<U6>| [belief.mean().x, belief.mean().y];
    let filtered: Vec<_> = kalman
        .filter(&motion, &sensor, &seen)?
        .beliefs()
        .iter()
        .map(position)
        .collect();
    let smoothed: Vec<_> = kalman
        .smooth(&motion, &sensor, &seen)?
        .beliefs()
        .iter()
        .map(position)
        .collect();

    let [raw, filter, smoother] =
        [&seen, &filtered, &smoothed].map(|track| distance(track, &truth));
    println!("position error: sensor {raw:.2} m, filter {filter:.2} m, smoother {smoother:.2} m");
    assert!(filter < 0.6 * raw, "the filter should beat the sensor");
    assert!(
        smoother < 0.75 * filter,
        "the smoother should beat the filter"
    );

    let [x, y] = [0, 1].map(|axis| span(seen.iter().map(|point| point[axis])));
    let mut map = Panel::map("Track, in metres", x, y);
    map.dots("observed", GREY, seen);
    map.line("true", BLACK, truth.clone());
    let mut errors = Panel::chart(
        "Error in metres, by second",
        0.0..STEPS as f64 * SECONDS_A_STEP,
        0.0..4.0,
    );
    for (label, colour, track) in [("filter", ORANGE, filtered), ("smoother", BLUE, smoothed)] {
        let error = |step: usize| {
            [
                step as f64 * SECONDS_A_STEP,
                distance(&[track[step]], &[truth[step]]),
            ]
        };
        errors.line(label, colour, (0..STEPS).map(error));
        map.line(label, colour, track);
    }
    Ok(figure::save("plane_tracking.svg", &[map, errors])?)
}
