//! The recursions and mixture scoring, on one thread.
//!
//! `forward`, `viterbi` and `em_pass` do the same work, on the same numbers, as
//! `benches/peers/hmm_peer.py` in the workspace gives to hmmlearn.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, Throughput};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use sayso_core::Result;
use sayso_core::emission::{Categorical, Component, Emission, GaussianMixture};
use sayso_core::hmm::{BaumWelch, Chain, Filter, Hmm, Rows, Scores, Transitions};

const SEQUENCES: usize = 10;
const STEPS: usize = 2000;
const SYMBOLS: usize = 32;

/// Uneven probabilities from a formula, so that the peer can have the same.
fn stochastic_rows(rows: usize, columns: usize) -> Vec<Vec<f64>> {
    let row = |row: usize| {
        let weights = (0..columns)
            .map(move |column| (1 + (row * 31 + column * 17 + row * column) % 97) as f64);
        let sum: f64 = weights.clone().sum();
        weights.map(|weight| weight / sum).collect()
    };
    (0..rows).map(row).collect()
}

fn symbol_sequences() -> Vec<Vec<usize>> {
    let mut state = 1u64;
    let mut symbol = move || {
        state = state * 48_271 % 2_147_483_647;
        state as usize % SYMBOLS
    };
    (0..SEQUENCES)
        .map(|_| (0..STEPS).map(|_| symbol()).collect())
        .collect()
}

/// Times one call of `work`, which handles `elements` of whatever the figure is per.
fn time<T>(
    criterion: &mut Criterion,
    (name, size): (&str, usize),
    elements: usize,
    mut work: impl FnMut() -> Result<T>,
) {
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(elements as u64));
    group.bench_function(BenchmarkId::from_parameter(size), |bencher| {
        bencher.iter(|| work().expect("the benchmark's input is valid"));
    });
}

/// Per step.
fn dense(criterion: &mut Criterion, states: usize) -> Result<()> {
    let chain = Chain::new(
        vec![1.0 / states as f64; states],
        Transitions::dense(stochastic_rows(states, states))?,
    )?;
    let hmm = Hmm::new(chain, Categorical::new(stochastic_rows(states, SYMBOLS))?)?;
    let (sequences, steps) = (symbol_sequences(), SEQUENCES * STEPS);
    time(criterion, ("forward", states), steps, || {
        sequences
            .iter()
            .map(|sequence| hmm.log_likelihood(sequence))
            .sum::<Result<f64>>()
    });
    let tables = sequences
        .iter()
        .map(|sequence| hmm.scores(sequence))
        .collect::<Result<Vec<_>>>()?;
    time(criterion, ("forward_from_scores", states), steps, || {
        tables
            .iter()
            .map(|scores| hmm.chain().log_likelihood(scores))
            .sum::<Result<f64>>()
    });
    time(criterion, ("viterbi", states), steps, || {
        sequences
            .iter()
            .map(|sequence| hmm.viterbi(sequence))
            .collect::<Result<Vec<_>>>()
    });
    time(criterion, ("em_pass", states), steps, || {
        let (em, mut next) = (BaumWelch::new(), hmm.clone());
        em.maximize(&mut next, &em.expect(&hmm, &sequences)?)
            .map(|()| next)
    });
    Ok(())
}

/// Scores that differ by hundreds of nats a frame, as those of speech do.
fn wild_scores(states: usize, frames: usize) -> Result<Scores> {
    let mut rng = StdRng::seed_from_u64(0);
    Scores::new(
        states,
        (0..states * frames)
            .map(|_| rng.random_range(-300.0..0.0))
            .collect(),
    )
}

/// Many left-to-right words of 15 states side by side, per state and frame.
fn banded_filter(criterion: &mut Criterion, states: usize) -> Result<()> {
    const WORD: usize = 15;
    let word = Chain::left_to_right(WORD, 2)?;
    let arcs = (0..states).step_by(WORD).flat_map(|first| {
        word.transitions()
            .arcs()
            .map(move |(from, to, p)| (first + from, first + to, p))
    });
    let start = (0..states).map(|state| word.start()[state % WORD] * WORD as f64 / states as f64);
    let mut filter = Filter::new(&Chain::new(
        start.collect(),
        Transitions::from_arcs(states, arcs)?,
    )?);
    let (scores, frames) = (wild_scores(states, 4)?, 100);
    time(
        criterion,
        ("banded_filter", states),
        states * frames,
        || {
            filter.reset();
            (0..frames).try_for_each(|step| filter.update(scores.frame(step % scores.frames())))?;
            Ok(filter.log_joint(states - 1))
        },
    );
    Ok(())
}

/// Forward-backward on one word, per frame.
fn banded_smooth(criterion: &mut Criterion, states: usize) -> Result<()> {
    let end = (0..states)
        .map(|state| f64::from(state + 2 >= states))
        .collect();
    let (chain, scores) = (
        Chain::left_to_right(states, 2)?.with_end(end)?,
        wild_scores(states, 80)?,
    );
    time(
        criterion,
        ("banded_smooth", states),
        scores.frames(),
        || chain.smooth(&scores),
    );
    Ok(())
}

/// Mixtures of 8 components in 50 dimensions of `f32`, per component and frame.
fn mixture(criterion: &mut Criterion, states: usize) -> Result<()> {
    let (components, dimensions, frames) = (8, 50, 50);
    let mut rng = StdRng::seed_from_u64(0);
    let mut vector = || {
        (0..dimensions)
            .map(|_| rng.random_range(0.5..2.0))
            .collect::<Vec<f64>>()
    };
    let mut component = || Component {
        weight: 1.0 / components as f64,
        mean: vector(),
        variance: vector(),
    };
    let mixture = GaussianMixture::<f32>::new(
        (0..states)
            .map(|_| (0..components).map(|_| component()).collect())
            .collect(),
    )?;
    let values: Vec<f32> = (0..frames)
        .flat_map(|_| vector())
        .map(|value| value as f32)
        .collect();
    let (rows, mut frame) = (Rows::new(&values, dimensions)?, vec![0.0; states]);

    let elements = states * components * frames;
    time(criterion, ("mixture_score", states), elements, || {
        rows.iter()
            .try_for_each(|row| mixture.score(row, black_box(&mut frame)))
    });
    time(criterion, ("mixture_score_all", states), elements, || {
        mixture.score_all(rows)
    });
    let (mut statistics, occupancy) = (mixture.statistics(), vec![1.0 / states as f64; states]);
    time(criterion, ("mixture_accumulate", states), elements, || {
        rows.iter()
            .for_each(|row| mixture.accumulate(black_box(&mut statistics), row, &occupancy));
        Ok(())
    });
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .use_current_thread()
        .build_global()?;
    let criterion = &mut Criterion::default().configure_from_args();
    [16, 64]
        .into_iter()
        .try_for_each(|states| dense(criterion, states))?;
    [150, 15_000]
        .into_iter()
        .try_for_each(|states| banded_filter(criterion, states))?;
    banded_smooth(criterion, 14)?;
    [16, 600]
        .into_iter()
        .try_for_each(|states| mixture(criterion, states))?;
    criterion.final_summary();
    Ok(())
}
