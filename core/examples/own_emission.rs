//! An emission of one's own: exponential waiting times between events, such as requests to a
//! server that is sometimes busy. Filtering, decoding and training then come for free.

use sayso_core::emission::Emission;
use sayso_core::hmm::{BaumWelch, Chain, Hmm, Transitions};
use sayso_core::rand::rngs::StdRng;
use sayso_core::rand::{RngExt, SeedableRng};
use sayso_core::{Error, Result};

/// Each state's events a second.
#[derive(Clone, Debug)]
struct Exponential {
    rates: Vec<f64>,
}

/// All that one state needs to know about the waits that fall to it.
#[derive(Clone, Default)]
struct Waits {
    events: f64,
    seconds: f64,
}

impl Emission for Exponential {
    type Observation = f64;
    type Statistics = Vec<Waits>;

    fn states(&self) -> usize {
        self.rates.len()
    }

    fn score(&self, &wait: &f64, log_scores: &mut [f64]) -> Result<()> {
        if !wait.is_finite() || wait < 0.0 {
            return Err(Error::OutOfRange {
                what: "a wait",
                value: wait,
                allowed: "finite and not negative",
            });
        }
        for (score, rate) in log_scores.iter_mut().zip(&self.rates) {
            *score = rate.ln() - rate * wait;
        }
        Ok(())
    }

    fn statistics(&self) -> Vec<Waits> {
        vec![Waits::default(); self.states()]
    }

    fn accumulate(&self, statistics: &mut Vec<Waits>, wait: &f64, occupancy: &[f64]) {
        for (waits, share) in statistics.iter_mut().zip(occupancy) {
            waits.events += share;
            waits.seconds += share * wait;
        }
    }

    fn merge(&self, into: &mut Vec<Waits>, other: &Vec<Waits>) {
        for (into, other) in into.iter_mut().zip(other) {
            into.events += other.events;
            into.seconds += other.seconds;
        }
    }

    fn update(&mut self, statistics: &Vec<Waits>) -> Result<()> {
        for (rate, waits) in self.rates.iter_mut().zip(statistics) {
            // A state that was never visited keeps its rate.
            if waits.seconds > 0.0 {
                *rate = waits.events / waits.seconds;
            }
        }
        Ok(())
    }
}

fn main() -> Result<()> {
    let (true_rates, mut rng) = ([1.0, 20.0], StdRng::seed_from_u64(1));
    let moods = Chain::new(
        vec![1.0, 0.0],
        Transitions::dense([[0.95, 0.05], [0.02, 0.98]])?,
    )?;
    let states = moods.sample(20_000, &mut rng)?;
    let waits: Vec<f64> = states
        .iter()
        .map(|&state| -(1.0 - rng.random::<f64>()).ln() / true_rates[state])
        .collect();

    let mut server = Hmm::new(
        Chain::uniform(2)?,
        Exponential {
            rates: vec![2.0, 5.0],
        },
    )?;
    let report = BaumWelch::new().fit(&mut server, &[&waits])?;
    println!(
        "after {} passes: {:.2?}",
        report.passes(),
        server.emission()
    );
    for (fitted, truth) in server.emission().rates.iter().zip(true_rates) {
        assert!((fitted / truth - 1.0).abs() < 0.05);
    }

    let refusal = server.viterbi([0.5, -1.0]).unwrap_err();
    assert_eq!(
        refusal.to_string(),
        "step 1: a wait is -1.0, but must be finite and not negative"
    );
    Ok(())
}

#[test]
fn runs() -> Result<()> {
    main()
}
