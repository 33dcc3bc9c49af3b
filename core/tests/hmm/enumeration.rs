//! Small random models, and every answer about them by listing all paths in log space.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rand::RngExt;
use rand::rngs::StdRng;
use sayso_core::hmm::{Chain, Scores, Transitions};

use crate::support::{NEVER, log_sum_exp, rng};

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Config::default()
    }
}

#[derive(Clone, Debug)]
pub struct Case {
    pub start: Vec<f64>,
    pub matrix: Vec<Vec<f64>>,
    pub end: Option<Vec<f64>>,
    pub frames: Vec<Vec<f64>>,
}

#[derive(Clone, Copy, Debug)]
enum Structure {
    Dense,
    LeftToRight,
    Sparse,
}

pub fn cases() -> impl Strategy<Value = Case> {
    let sizes = prop_oneof![
        (Just(Structure::Dense), 1..5usize, 1..6usize),
        (Just(Structure::Dense), 9..18usize, 1..4usize),
        (Just(Structure::LeftToRight), 1..20usize, 1..8usize),
        (Just(Structure::Sparse), 2..40usize, 1..6usize),
    ];
    let spread = prop::sample::select(vec![2.0, 300.0, 5000.0]);
    (sizes, spread, any::<u64>()).prop_map(|((structure, states, steps), spread, seed)| {
        Case::random(structure, states, steps, spread, &mut rng(seed))
    })
}

/// Weights on the allowed outcomes, a few zero or tiny, and never zero on `certain`.
fn distribution(
    outcomes: usize,
    certain: usize,
    allowed: impl Fn(usize) -> f64,
    rng: &mut StdRng,
) -> Vec<f64> {
    let mut weight = |outcome| match (outcome == certain, rng.random_bool(allowed(outcome))) {
        (false, false) => 0.0,
        (false, true) if rng.random_bool(0.05) => 1e-300,
        _ => rng.random_range(0.05..1.0),
    };
    let weights: Vec<f64> = (0..outcomes).map(&mut weight).collect();
    weights
        .iter()
        .map(|weight| weight / weights.iter().sum::<f64>())
        .collect()
}

impl Case {
    fn random(
        structure: Structure,
        states: usize,
        steps: usize,
        spread: f64,
        rng: &mut StdRng,
    ) -> Self {
        let mut row = |from: usize| match structure {
            Structure::Dense => distribution(states, from, |_| 0.85, rng),
            Structure::LeftToRight => distribution(
                states,
                from,
                |to| 0.9 * f64::from((from..from + 3).contains(&to)),
                rng,
            ),
            Structure::Sparse => distribution(
                states,
                rng.random_range(0..states),
                |_| 1.5 / states as f64,
                rng,
            ),
        };
        let matrix = (0..states).map(&mut row).collect();
        let start = distribution(states, 0, |_| 1.0 / (states as f64).sqrt(), rng);
        let end = rng.random_bool(0.5).then(|| {
            distribution(states, states - 1, |_| 0.4, rng)
                .iter()
                .map(|weight| 3.0 * weight)
                .collect()
        });
        let mut score = || {
            if rng.random_bool(0.05) {
                NEVER
            } else {
                spread * rng.random_range(-1.0..0.2)
            }
        };
        let frames = (0..steps)
            .map(|_| (0..states).map(|_| score()).collect())
            .collect();
        Self {
            start,
            matrix,
            end,
            frames,
        }
    }

    pub fn states(&self) -> usize {
        self.start.len()
    }

    pub fn chain(&self) -> Chain {
        let chain = Chain::new(
            self.start.clone(),
            Transitions::dense(&self.matrix).unwrap(),
        );
        self.end
            .clone()
            .into_iter()
            .try_fold(chain.unwrap(), Chain::with_end)
            .unwrap()
    }

    pub fn scores(&self) -> Scores {
        Scores::new(self.states(), self.frames.concat()).unwrap()
    }

    /// The first `steps` frames of a sequence that goes on.
    pub fn so_far(&self, steps: usize) -> Self {
        Self {
            end: None,
            frames: self.frames[..steps].to_vec(),
            ..self.clone()
        }
    }

    pub fn paths(&self) -> Paths {
        let mut paths = vec![(Vec::<usize>::new(), 0.0)];
        for frame in &self.frames {
            let mut longer = Vec::new();
            for (path, log) in &paths {
                for (state, probability) in path
                    .last()
                    .map_or(&self.start, |&last| &self.matrix[last])
                    .iter()
                    .enumerate()
                {
                    let log = log + probability.ln() + frame[state];
                    if log > NEVER {
                        longer.push(([&path[..], &[state]].concat(), log));
                    }
                }
            }
            paths = longer;
        }
        if let Some(end) = &self.end {
            paths
                .iter_mut()
                .for_each(|(path, log)| *log += end[path[path.len() - 1]].ln());
        }
        paths.retain(|path| path.1 > NEVER);
        paths.sort_by(|a, b| b.1.total_cmp(&a.1));
        Paths {
            log_likelihood: log_sum_exp(paths.iter().map(|path| path.1)),
            states: self.states(),
            all: paths,
        }
    }
}

pub struct Paths {
    /// Every possible path and its log probability, best first.
    pub all: Vec<(Vec<usize>, f64)>,
    pub log_likelihood: f64,
    states: usize,
}

impl Paths {
    pub fn log_joint(&self, event: impl Fn(&[usize]) -> bool) -> f64 {
        log_sum_exp(
            self.all
                .iter()
                .filter(|path| event(&path.0))
                .map(|path| path.1),
        )
    }

    pub fn posterior(&self, event: impl Fn(&[usize]) -> bool) -> f64 {
        (self.log_joint(event) - self.log_likelihood).exp()
    }

    pub fn occupancy(&self, step: usize) -> Vec<f64> {
        (0..self.states)
            .map(|state| self.posterior(|path| path[step] == state))
            .collect()
    }
}
