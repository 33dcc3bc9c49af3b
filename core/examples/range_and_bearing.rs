//! A radar follows a boat that passes due west of it, where the bearing jumps from π to -π.
//!
//! `cargo run --release --example range_and_bearing [FILE.svg]`

mod figure;

use figure::{BLACK, BLUE, GREY, ORANGE, Panel, distance};
use sayso_core::kalman::{ExtendedKalmanFilter, UnscentedKalmanFilter};
use sayso_core::nalgebra::{self, Matrix4, U4, Vector4, matrix, vector};
use sayso_core::particle::{ParticleFilter, ParticleOptions};
use sayso_core::rand::{SeedableRng, rngs::Xoshiro256PlusPlus};
use sayso_core::state_space::{Gaussian, Model};

const STEPS: usize = 80;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let motion = Model::constant_velocity(U4, 1.0, 0.002)?;
    let look = |state: &Vector4<f64>| vector![state.x.hypot(state.y), state.y.atan2(state.x)];
    let naive_radar = Model::nonlinear(look, matrix![1.0, 0.0; 0.0, 0.001])?;
    let radar = naive_radar.clone().with_angles(&[1])?;

    // The boat heads east, drifting slowly across the line due west of the radar.
    let course = |step: usize| vector![-100.0 + step as f64, 12.0 - 0.3 * step as f64, 1.0, -0.3];
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let truth: Vec<[f64; 2]> = (0..STEPS).map(|step| course(step).xy().into()).collect();
    let seen = (0..STEPS)
        .map(|step| radar.sample(&course(step), &mut random))
        .collect::<Result<Vec<_>, _>>()?;
    assert!(
        seen.windows(2)
            .any(|pair| (pair[0][1] - pair[1][1]).abs() > 6.0),
        "the bearing should wrap"
    );

    let prior = Gaussian::new(
        vector![-98.0, 10.0, 0.8, 0.0],
        Matrix4::from_diagonal(&vector![9.0, 9.0, 0.1, 0.1]),
    )?;
    let extended = ExtendedKalmanFilter::new(prior.clone());
    let unscented = UnscentedKalmanFilter::new(prior.clone());
    let particles = ParticleFilter::new(&prior, ParticleOptions::new(5000, 1))?;

    let positions = |beliefs: &[Gaussian<U4>]| -> Vec<[f64; 2]> {
        beliefs
            .iter()
            .map(|belief| belief.mean().xy().into())
            .collect()
    };
    let sampled = particles.filter(&motion, &radar, &seen)?;
    let tracks = [
        (
            "extended",
            positions(extended.filter(&motion, &radar, &seen)?.beliefs()),
        ),
        (
            "unscented",
            positions(unscented.filter(&motion, &radar, &seen)?.beliefs()),
        ),
        (
            "particles",
            sampled
                .beliefs()
                .iter()
                .map(|belief| belief.mean().xy().into())
                .collect(),
        ),
        (
            "unscented smoother",
            positions(unscented.smooth(&motion, &radar, &seen)?.beliefs()),
        ),
    ];
    let plotted: Vec<[f64; 2]> = seen
        .iter()
        .map(|z| [z[0] * z[1].cos(), z[0] * z[1].sin()])
        .collect();
    let raw = distance(&plotted, &truth);
    println!("position error\n  radar alone: {raw:.2} m");
    for (name, track) in &tracks {
        let error = distance(track, &truth);
        println!("  {name}: {error:.2} m");
        assert!(error < 0.7 * raw, "{name} should beat the radar alone");
    }
    let naive = positions(extended.filter(&motion, &naive_radar, &seen)?.beliefs());
    println!(
        "  extended, without `with_angles`: {:.2} m",
        distance(&naive, &truth)
    );
    assert!(
        distance(&naive, &truth) > 3.0 * raw,
        "ignoring the wrap should lose the boat"
    );

    let mut map = Panel::map("Track, in metres", -110.0..5.0, -25.0..25.0);
    map.line("", GREY, [[-110.0, 0.0], [0.0, 0.0]]);
    map.dots("", BLACK, [[0.0, 0.0]]);
    map.dots("observed", GREY, plotted);
    map.line("true", BLACK, truth);
    map.line("bearing as a plain number", ORANGE, naive);
    map.line("bearing as an angle", BLUE, tracks[0].1.clone());
    let mut bearings = Panel::chart(
        "Bearing in radians, by second",
        0.0..STEPS as f64,
        -4.0..4.0,
    );
    bearings.dots(
        "observed",
        GREY,
        seen.iter().enumerate().map(|(step, z)| [step as f64, z[1]]),
    );
    Ok(figure::save("range_and_bearing.svg", &[map, bearings])?)
}
