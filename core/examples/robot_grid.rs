//! A robot wakes somewhere on a floor of 100 by 100 coloured tiles, wanders at random, and works
//! out where it is from an unreliable view of the tile beneath it.
//!
//! There are 10,000 states but only about 40,000 arcs, and a step costs only those.

use sayso_core::Result;
use sayso_core::emission::{Categorical, Emission};
use sayso_core::hmm::{Chain, Filter, Hmm, Transitions};
use sayso_core::rand::rngs::StdRng;
use sayso_core::rand::{RngExt, SeedableRng};

const SIDE: usize = 100;
const TILES: usize = SIDE * SIDE;
const COLOURS: usize = 16;
const STEPS: usize = 300;

/// A step in any of four directions. Walking into a wall goes nowhere.
fn wandering() -> Result<Transitions> {
    let arcs = (0..TILES).flat_map(|tile| {
        let (row, column) = (tile / SIDE, tile % SIDE);
        let (back, on) = (
            |x: usize| x.saturating_sub(1),
            |x: usize| (x + 1).min(SIDE - 1),
        );
        [
            (back(row), column),
            (on(row), column),
            (row, back(column)),
            (row, on(column)),
        ]
        .map(|(row, column)| (tile, row * SIDE + column, 0.25))
    });
    Transitions::from_arcs(TILES, arcs)
}

/// Random colours, seen rightly nine times in ten.
fn floor(rng: &mut StdRng) -> Result<Categorical> {
    Categorical::new((0..TILES).map(|_| {
        let mut seen = [0.1 / (COLOURS - 1) as f64; COLOURS];
        seen[rng.random_range(0..COLOURS)] = 0.9;
        seen
    }))
}

fn main() -> Result<()> {
    let mut rng = StdRng::seed_from_u64(1);
    let anywhere = vec![1.0 / TILES as f64; TILES];
    let world = Hmm::new(Chain::new(anywhere, wandering()?)?, floor(&mut rng)?)?;
    let (route, colours) = world.sample(STEPS, &mut rng)?;

    // Online: how strongly does the robot believe in the tile it is really on?
    let (mut filter, mut scores) = (Filter::new(world.chain()), vec![0.0; TILES]);
    let mut beliefs = Vec::new();
    for (colour, &tile) in colours.iter().zip(&route) {
        world.emission().score(colour, &mut scores)?;
        filter.update(&scores)?;
        beliefs.push(filter.probabilities()?[tile]);
    }
    for step in [0, 2, 5, 10, 20, 50] {
        println!(
            "step {step:2}: belief in the true tile {:.4}",
            beliefs[step]
        );
    }
    let settled = beliefs[50..].iter().sum::<f64>() / (STEPS - 50) as f64;
    println!("afterwards, {settled:.2} on average");
    assert!(beliefs[0] < 0.01 && settled > 0.6);

    // In hindsight it can also retrace the steps that it took while lost.
    let retraced = world.viterbi(&colours)?;
    let right = retraced
        .states()
        .iter()
        .zip(&route)
        .filter(|(a, b)| a == b)
        .count();
    println!("Viterbi retraces {right} of {STEPS} steps exactly");
    assert!(right > STEPS * 7 / 10);
    Ok(())
}

#[test]
fn runs() -> Result<()> {
    main()
}
