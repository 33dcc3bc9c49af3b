//! Two words of two states on one-valued frames, small enough to enumerate every path.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::acoustic::Codebook;
use crate::features::Frames;
use crate::train::data::Transcript;
use crate::train::emission::{DiscreteStates, GaussianStates};
use crate::train::estimate::word_set::WordModel;

const FRAMES: usize = 5;
const CODES: usize = 4;
/// A word's two, and a silence on each side.
const STATES: usize = 4;

fn discrete() -> DiscreteStates {
    let codebook = Codebook {
        columns: vec![0],
        scales: vec![1.0],
        centroids: (0..CODES).map(|code| code as f32).collect(),
    };
    DiscreteStates::blank(vec![codebook], |_| 1.0)
}

/// Twenty of each of two words that overlap much: the first rises, and the second stays level.
fn examples<S: States>(blank: &S) -> Vec<Example<S::Value>> {
    let mut rng = StdRng::seed_from_u64(0);
    let example = |index: usize| {
        let slope = [0.3, 0.0][index % 2];
        let value = |step: usize| 1.5 + slope * (step as f32 - 2.0) + rng.random_range(-1.5..1.5);
        Example {
            frames: blank.observe(Frames::from_values(1, (0..FRAMES).map(value).collect())),
            speech: 0..FRAMES,
            transcript: Transcript::of(index % 2),
        }
    };
    (0..40).map(example).collect()
}

fn trained<'a, S: States>(
    blank: &S,
    examples: &'a [Example<S::Value>],
) -> (WordSet<S>, Vec<NBest<'a, S::Value>>) {
    let by_class = [0, 1].map(|class| examples.iter().skip(class).step_by(2).collect());
    let set = WordSet::flat_start(blank, &[2, 2], &by_class).unwrap();
    let set = set.reestimate(&by_class, 0).unwrap().0;
    let lists = set.n_best_lists(&by_class, 2).unwrap();
    (set, lists)
}

/// Every path through a word, with its joint probability with the example.
fn paths<S: States>(word: &WordModel<S>, example: &Example<S::Value>) -> Vec<(Vec<usize>, f64)> {
    let scores = word.scores(example).unwrap();
    let path = |number: usize| {
        let states: Vec<usize> = (0..FRAMES as u32)
            .map(|step| number / STATES.pow(step) % STATES)
            .collect();
        let emitted: f64 = (0..FRAMES)
            .map(|step| scores.frame(step)[states[step]])
            .sum();
        let probability = (word.chain().log_probability(&states).unwrap() + emitted).exp();
        (states, probability)
    };
    (0..STATES.pow(FRAMES as u32)).map(path).collect()
}

/// The boosted posterior probability of the example's own word.
fn true_posterior<S: States>(set: &WordSet<S>, example: &Example<S::Value>) -> f64 {
    let class = example.transcript.single().unwrap();
    let [own, rival] = [class, 1 - class].map(|class| {
        let likelihood: f64 = paths(&set.words[class], example)
            .iter()
            .map(|path| path.1)
            .sum();
        likelihood.powf(S::EFFECTIVE_FRAMES / FRAMES as f64)
    });
    own / (own + rival * BOOST.exp())
}

#[test]
fn the_statistics_are_those_of_enumerating_every_path() {
    let examples = examples(&discrete());
    let (set, lists) = trained(&discrete(), &examples);

    // By class, numerator or denominator, code and state.
    let mut expected = [[[[0.0; 2]; CODES]; 2]; 2];
    for example in &examples {
        let lost = 1.0 - true_posterior(&set, example);
        for class in (0..2).filter(|_| lost > LEAST_POSTERIOR) {
            let side = usize::from(example.transcript.single() != Some(class));
            let paths = paths(&set.words[class], example);
            let total: f64 = paths.iter().map(|path| path.1).sum();
            for (states, probability) in paths {
                for (&state, &code) in states.iter().zip(example.frames.values()) {
                    if let 1 | 2 = state {
                        expected[class][side][usize::from(code)][state - 1] +=
                            lost * probability / total;
                    }
                }
            }
        }
    }

    let models = set.flattened().unwrap();
    let posteriors = all_posteriors(&models, &lists).unwrap();
    let statistics = set.mmi_statistics(&models, &lists, &posteriors).unwrap();
    let found = statistics
        .iter()
        .flatten()
        .flat_map(|table| table.rows().flatten());
    let found: Vec<&f32> = found.collect();
    let expected = expected.as_flattened().as_flattened().as_flattened();
    assert_eq!(found.len(), expected.len());
    for (&found, expected) in found.into_iter().zip(expected) {
        assert!(
            *expected > 0.1 && (f64::from(found) - expected).abs() < 1e-3,
            "{found} {expected}"
        );
    }
}

#[test]
fn each_pass_raises_the_objective() {
    fn check<S: States>(blank: &S) {
        let examples = examples(blank);
        let (mut set, mut lists) = trained(blank, &examples);
        let objective = |set: &WordSet<S>| -> f64 {
            examples
                .iter()
                .map(|example| true_posterior(set, example).ln())
                .sum()
        };
        for pass in 0..3 {
            let before = objective(&set);
            (set, lists) = set.mmi_pass(&lists).unwrap();
            assert!(
                objective(&set) > before,
                "pass {pass}: {before} to {}",
                objective(&set)
            );
        }
    }
    check(&discrete());
    check(&GaussianStates::blank(&Frames::from_values(1, vec![0.5, 2.5])).unwrap());
}
