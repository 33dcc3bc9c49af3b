//! Markov chains against counting, enumeration and closed forms.

use proptest::prelude::*;
use rand::seq::SliceRandom;
use sayso_core::Error;
use sayso_core::hmm::Transitions;
use sayso_core::markov::{MarkovChain, Smoothing};

use crate::enumeration::{cases, seeded};
use crate::support::*;

#[test]
fn smoothing_follows_its_formula() -> Outcome {
    let fit = |order, smoothing| {
        MarkovChain::fit(&[vec![0, 1, 0, 1, 1], vec![], vec![1]], 3, order, smoothing)
    };
    assert_close(
        fit(0, Smoothing::None)?.probability(&[2, 2], 1)?,
        4.0 / 6.0,
        1e-15,
    );
    assert_close(fit(1, Smoothing::None)?.probability(&[], 1)?, 0.5, 1e-15);
    assert_close(
        fit(1, Smoothing::None)?.probability(&[2], 1)?,
        4.0 / 6.0,
        1e-15,
    );
    assert_close(fit(2, Smoothing::None)?.probability(&[0], 1)?, 1.0, 1e-15);
    assert_close(
        fit(2, Smoothing::Additive(0.5))?.probability(&[0, 1], 2)?,
        0.5 / 3.5,
        1e-15,
    );
    assert_close(
        fit(2, Smoothing::Additive(0.5))?.probability(&[1, 1], 0)?,
        1.0 / 3.0,
        1e-15,
    );
    let unigram = (4.0 + 2.0 / 3.0) / (6.0 + 2.0);
    assert_close(
        fit(1, Smoothing::WittenBell)?.probability(&[0], 1)?,
        (2.0 + unigram) / 3.0,
        1e-15,
    );
    assert_eq!(fit(1, Smoothing::None)?.log_likelihood(&[0, 0])?, NEVER);

    assert!(fit(1, Smoothing::Additive(0.0)).is_err());
    assert!(
        fit(usize::MAX, Smoothing::WittenBell)?
            .log_likelihood(&[2, 0])?
            .is_finite()
    );
    assert!(fit(2, Smoothing::None)?.to_chain().is_err());
    assert!(MarkovChain::fit(&[[0; 0]], 2, 1, Smoothing::None).is_err());
    let error = MarkovChain::fit(&[[0, 5]], 2, 1, Smoothing::None).unwrap_err();
    assert_eq!(
        error.to_string(),
        "sequence 0: step 1: symbol 5 is out of range: it must be below 2"
    );
    Ok(())
}

fn fitted() -> impl Strategy<Value = MarkovChain> {
    let sequences = prop::collection::vec(prop::collection::vec(0..3usize, 1..12), 1..4);
    let smoothing = prop::sample::select(vec![
        Smoothing::None,
        Smoothing::Additive(0.3),
        Smoothing::WittenBell,
    ]);
    (sequences, 0..4usize, smoothing).prop_map(|(sequences, order, smoothing)| {
        MarkovChain::fit(&sequences, 3, order, smoothing).unwrap()
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn looking_ahead_equals_enumeration(chain in fitted(), history in prop::collection::vec(0..3usize, 0..4), steps in 1..5usize) {
        let mut expected = [0.0; 3];
        for future in strings(3, steps) {
            let whole = [&history[..], &future].concat();
            let each = (history.len()..whole.len()).map(|step| chain.probability(&whole[..step], whole[step]).unwrap());
            expected[future[steps - 1]] += each.product::<f64>();
        }
        assert_all_close(&chain.distribution_after(&history, steps)?, &expected, 1e-13);
        assert_close(chain.probability_in(&history, &[0, 2, 2], steps)?, expected[0] + expected[2], 1e-13);

        let rng = &mut rng(0);
        let zeros = (0..2000).filter(|_| chain.sample(&history, steps, rng).unwrap()[steps - 1] == 0);
        assert_close(zeros.count() as f64 / 2000.0, expected[0], 0.05);
    }

    #[test]
    fn likelihoods_sum_to_one(chain in fitted()) {
        let logs: Vec<f64> = strings(3, 5).map(|string| chain.log_likelihood(&string).unwrap()).collect();
        assert_close(log_sum_exp(logs.clone()), 0.0, 1e-13);
        if chain.order() <= 1 {
            let plain = chain.to_chain()?;
            strings(3, 5).zip(logs).for_each(|(string, log)| assert_close(plain.log_probability(&string).unwrap(), log, 1e-13));
        }
    }

    #[test]
    fn the_stationary_distribution_is_that_of_a_long_run(chain in fitted()) {
        let Ok(stationary) = chain.stationary() else { return Err(TestCaseError::reject("reducible")) };
        let run = chain.sample(&[], 20_000, &mut rng(0))?;
        let share = |symbol| run.iter().filter(|&&seen| seen == symbol).count() as f64 / run.len() as f64;
        assert_all_close(&stationary, &[0, 1, 2].map(share), 0.03);
    }

    #[test]
    fn matrix_powers_equal_repeated_products(case in cases(), steps in prop::sample::select(vec![0, 1, 3, 777])) {
        let (transitions, states) = (Transitions::dense(&case.matrix)?, case.states());
        let mut expected = case.start.clone();
        for _ in 0..steps {
            expected = (0..states).map(|to| (0..states).map(|from| expected[from] * case.matrix[from][to]).sum()).collect();
        }
        assert_all_close(&transitions.distribution_after(&case.start, steps)?, &expected, 1e-12);
        let even: Vec<usize> = (0..states).step_by(2).collect();
        let from_start = transitions.probability_in(&even, steps)?.iter().zip(&case.start).map(|(p, start)| p * start).sum();
        assert_close(from_start, expected.iter().step_by(2).sum(), 1e-12);

        match transitions.stationary() {
            Ok(stationary) => assert_all_close(&transitions.distribution_after(&stationary, 1)?, &stationary, 1e-14),
            Err(error) => assert!(matches!(error, Error::Reducible { closed_classes: 2.. })),
        }
    }
}

#[test]
fn periodic_and_reducible_chains() -> Outcome {
    let ring = Transitions::from_arcs(
        50_000,
        (0..50_000).map(|state| (state, (state + 1) % 50_000, 1.0)),
    )?;
    assert_all_close(&ring.stationary()?, &vec![2e-5; 50_000], 1e-18);

    let one_trap = Transitions::dense([[0.5, 0.5, 0.0], [0.0, 0.0, 1.0], [0.0, 1.0, 0.0]])?;
    assert_eq!(one_trap.stationary()?, [0.0, 0.5, 0.5]);

    let ruin = Transitions::dense([[1.0, 0.0, 0.0], [0.3, 0.4, 0.3], [0.0, 0.0, 1.0]])?;
    assert_eq!(ruin.closed_classes(), [[0], [2]]);
    assert_eq!(
        ruin.stationary(),
        Err(Error::Reducible { closed_classes: 2 })
    );
    assert_all_close(
        &ruin.probability_in(&[2], usize::MAX)?,
        &[0.0, 0.5, 1.0],
        1e-15,
    );
    Ok(())
}

#[test]
fn two_wells_share_evenly_across_a_barrier_beyond_floating_point() -> Outcome {
    // Each half drifts to its own end. Crossing has a probability of about 9^-1000.
    let up = |state| if state < 1000 { 0.1 } else { 0.9 };
    let arcs = (0..2000usize).flat_map(|state| {
        [
            (state, (state + 1).min(1999), up(state)),
            (state, state.saturating_sub(1), 1.0 - up(state)),
        ]
    });
    let stationary = Transitions::from_arcs(2000, arcs)?.stationary()?;
    assert_all_close(&[stationary[0], stationary[1999]], &[4.0 / 9.0; 2], 1e-10);
    Ok(())
}

#[test]
fn a_walk_on_a_graph_spends_its_time_by_degree() -> Outcome {
    // A grid is solved by elimination; a tangle fills the matrix, and is solved by iteration.
    let (mut order, mut edges): (Vec<usize>, _) = ((0..3000).collect(), Vec::new());
    for round in 0..4 {
        order.shuffle(&mut rng(round));
        edges.extend(
            order[700 * round as usize..]
                .windows(2)
                .flat_map(|pair| [(pair[0], pair[1]), (pair[1], pair[0])]),
        );
    }
    let grid = grid_walk(100)
        .arcs()
        .map(|(from, to, _)| (from, to))
        .collect();
    for (states, edges) in [(3000, edges), (10_000, grid)] {
        let mut degrees = vec![0.0; states];
        edges.iter().for_each(|edge| degrees[edge.0] += 1.0);
        let walk = Transitions::from_arcs(
            states,
            edges
                .iter()
                .map(|&(from, to)| (from, to, 1.0 / degrees[from])),
        )?;
        let expected: Vec<f64> = degrees
            .iter()
            .map(|degree| degree / edges.len() as f64)
            .collect();
        assert_all_close(&walk.stationary()?, &expected, 1e-13);
    }
    Ok(())
}
