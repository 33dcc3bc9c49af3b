//! A robot drives down one of two corridors that look the same until one of them ends in an alcove.
//! Particles keep both hypotheses until then. A Gaussian has one peak, and puts it inside the wall.
//!
//! `cargo run --release --example corridors [FILE.svg]`

mod figure;

use std::f64::consts::TAU;

use figure::{BLACK, BLUE, GREY, ORANGE, Panel};
use sayso_core::kalman::UnscentedKalmanFilter;
use sayso_core::nalgebra::{self, Matrix2, U2, Vector2, matrix, vector};
use sayso_core::particle::{ParticleFilter, ParticleOptions, Particles, Resampling};
use sayso_core::rand::{SeedableRng, rngs::Xoshiro256PlusPlus};
use sayso_core::state_space::{Gaussian, Model};

type Place = Vector2<f64>;

/// The corridors lie between these distances north and south of the centre line.
const INNER_WALL: f64 = 1.0;
const OUTER_WALL: f64 = 3.0;
/// From here on eastwards, the north corridor is a metre wider.
const ALCOVE: f64 = 20.0;

/// The distances to the nearer and the farther side wall. The sonar cannot tell left from right.
fn sonar(place: &Place) -> Vector2<f64> {
    let outer_wall = OUTER_WALL + f64::from(place.y > 0.0 && place.x > ALCOVE);
    let (inner, outer) = (place.y.abs() - INNER_WALL, outer_wall - place.y.abs());
    vector![inner.min(outer), inner.max(outer)]
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let motion = Model::brownian(U2, 1.0, 0.01)?.with_offset(vector![1.0, 0.0])?;
    let sensor = Model::nonlinear(sonar, Matrix2::identity() * 0.04)?;
    let prior = Gaussian::new(vector![2.0, 0.0], matrix![0.25, 0.0; 0.0, 4.0])?;
    let route: Vec<Place> = (2..27).map(|x| vector![f64::from(x), 2.0]).collect();
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let seen = route
        .iter()
        .map(|place| sensor.sample(place, &mut random))
        .collect::<Result<Vec<_>, _>>()?;

    let sampled = ParticleFilter::new(&prior, ParticleOptions::new(20_000, 1))?
        .filter(&motion, &sensor, &seen)?;
    let gaussian = UnscentedKalmanFilter::new(prior).filter(&motion, &sensor, &seen)?;

    let (undecided, last) = (13, route.len() - 1);
    let north = |belief: &Particles<Place>| belief.expectation(|place| f64::from(place.y > 0.0));
    let in_wall =
        sampled.beliefs()[undecided].expectation(|place| f64::from(place.y.abs() < INNER_WALL));
    let [before, after] = [undecided, last].map(|step| north(&sampled.beliefs()[step]));
    let peak = gaussian.beliefs()[undecided].mean().y;
    println!("particles in the north corridor: {before:.2} before the alcove, {after:.2} after");
    println!("before the alcove, the Gaussian peaks {peak:.2} m from the middle of the wall");
    assert!(
        (0.35..0.65).contains(&before) && in_wall < 0.01,
        "particles should fill both corridors"
    );
    assert!(after > 0.99, "the alcove should settle it");
    assert!(
        peak.abs() < INNER_WALL,
        "a Gaussian should fall between the corridors"
    );

    let mut map = floor_plan();
    map.line("true", GREY, route.iter().map(|&place| place.into()));
    for (index, step) in [2, 8, undecided, last].into_iter().enumerate() {
        let label = |text| if index == 0 { text } else { "" };
        let belief = &sampled.beliefs()[step];
        let shown = Resampling::Systematic.draw(&belief.weights(), 200, &mut random)?;
        map.dots(
            label("particles"),
            BLUE,
            shown.iter().map(|&i| belief.states()[i].into()),
        );
        map.line(
            label("Gaussian, one standard deviation"),
            ORANGE,
            ellipse(&gaussian.beliefs()[step]),
        );
    }
    let mut shares = Panel::chart(
        "Probability of the north corridor, by metre",
        0.0..28.0,
        0.0..1.1,
    );
    shares.line(
        "particles",
        BLUE,
        route
            .iter()
            .zip(sampled.beliefs())
            .map(|(place, belief)| [place.x, north(belief)]),
    );
    Ok(figure::save("corridors.svg", &[map, shares])?)
}

fn floor_plan() -> Panel {
    let mut map = Panel::map("Beliefs at four moments, in metres", 0.0..28.0, -5.0..5.0);
    for y in [-OUTER_WALL, -INNER_WALL, INNER_WALL] {
        map.line("", BLACK, [[0.0, y], [28.0, y]]);
    }
    let wider = OUTER_WALL + 1.0;
    map.line(
        "walls",
        BLACK,
        [
            [0.0, OUTER_WALL],
            [ALCOVE, OUTER_WALL],
            [ALCOVE, wider],
            [28.0, wider],
        ],
    );
    map
}

fn ellipse(belief: &Gaussian<U2>) -> impl Iterator<Item = [f64; 2]> {
    (0..=60).map(|point| {
        let (sin, cos) = (TAU * f64::from(point) / 60.0).sin_cos();
        (belief.mean() + belief.covariance_root() * vector![cos, sin]).into()
    })
}
