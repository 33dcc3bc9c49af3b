//! Cases with a known answer, and cases too large to enumerate.

use rand::RngExt;
use sayso_core::emission::Categorical;
use sayso_core::hmm::{BaumWelch, Chain, Filter, Gaps, Hmm, Scores, Transitions};

use crate::support::*;

#[test]
fn white_white_black_comes_from_urns_3_3_4() -> Outcome {
    let (left, right) = ([0.2, 0.6, 0.15, 0.05], [0.05, 0.15, 0.6, 0.2]);
    let (white, black) = ([1.0, 0.0], [0.0, 1.0]);
    let chain = Chain::new(
        vec![0.125, 0.375, 0.375, 0.125],
        Transitions::dense([left, left, right, right])?,
    )?;
    let path =
        Hmm::new(chain, Categorical::new([white, black, white, black])?)?.viterbi([0, 0, 1])?;
    assert_eq!(path.states(), [2, 2, 3]);
    assert_close(path.log_probability().exp(), 0.045, 1e-15);
    Ok(())
}

#[test]
fn a_state_far_behind_an_unreachable_one_is_kept() -> Outcome {
    let chain = Chain::left_to_right(3, 1)?.with_end(vec![0.0, 0.0, 1.0])?;
    // The only path is 0, 1, 2, and at each step another state scores far better.
    let scores = Scores::new(
        3,
        vec![-5000.0, 0.0, 0.0, 0.0, -5000.0, 0.0, 0.0, 0.0, -5000.0],
    )?;
    let posterior = chain.smooth(&scores)?;
    assert_close(posterior.log_likelihood(), 0.25f64.ln() - 15_000.0, 1e-15);
    assert_all_close(posterior.occupancy(1), &[0.0, 1.0, 0.0], 1e-15);
    Ok(())
}

#[test]
fn tabulated_symbols_give_the_same_as_their_scores() -> Outcome {
    for states in [1, 7, 16, 17, 49, 70] {
        let rng = &mut rng(0);
        let mut row = |state| {
            let (rare, common) = (
                [0.0, 1e-320, 0.1][(state + 2) % 3],
                rng.random_range(0.1..0.8),
            );
            [rare, common, 1.0 - rare - common]
        };
        let emission = Categorical::new((0..states).map(&mut row))?;
        for chain in [
            Chain::random(states, rng)?,
            Chain::left_to_right(states, 2)?,
        ] {
            let (hmm, symbols) = (Hmm::new(chain, emission.clone())?, [1, 2, 0, 1, 0, 0, 2]);
            let (direct, by_scores) = (hmm.filter(symbols)?, hmm.scores(symbols)?);
            let mut filter = Filter::new(hmm.chain());
            (0..symbols.len()).try_for_each(|step| filter.update(by_scores.frame(step)))?;
            (0..states).for_each(|state| {
                assert_close(direct.log_joint(state), filter.log_joint(state), 1e-13)
            });
        }
    }
    Ok(())
}

#[test]
fn ties_go_to_the_lower_state() -> Outcome {
    for states in [2, 16, 21, 64] {
        let scores = Scores::new(states, vec![0.0; 3 * states])?;
        assert_eq!(Chain::uniform(states)?.viterbi(&scores)?.states(), [0; 3]);
    }
    Ok(())
}

#[test]
fn a_missing_observation_is_the_sum_over_all_it_could_be() -> Outcome {
    let hmm = two_dice();
    let filled =
        strings(3, 2).map(|hidden| hmm.log_likelihood([hidden[0], 2, hidden[1], 0]).unwrap());
    let gaps = Gaps::new([99, 2, 99, 0], [0, 2])?;
    assert_close(
        hmm.log_likelihood(&gaps)?,
        log_sum_exp(filled.collect::<Vec<_>>()),
        1e-14,
    );

    let counts = BaumWelch::new().expect(&hmm, &[gaps])?;
    let by_symbol: Vec<f64> = (0..3)
        .map(|symbol| counts.emission().state(0)[symbol] + counts.emission().state(1)[symbol])
        .collect();
    assert_all_close(&by_symbol, &[1.0, 0.0, 1.0], 1e-14);
    assert_close(counts.transition_counts().iter().sum(), 3.0, 1e-14);
    Ok(())
}

#[test]
fn a_forecast_of_symbols_is_a_ratio_of_likelihoods() -> Outcome {
    let hmm = two_dice();
    let forecast = hmm.forecast(&hmm.filter([0, 2])?, 2)?;
    let mut rng = rng(0);
    for (symbol, found) in forecast.expected().into_iter().enumerate() {
        let expected = (hmm.log_likelihood(Gaps::new([0, 2, 0, symbol], [2])?)?
            - hmm.log_likelihood([0, 2])?)
        .exp();
        assert_close(found, expected, 1e-14);
        assert_close(
            (0..10_000)
                .filter(|_| forecast.sample(&mut rng) == symbol)
                .count() as f64
                / 1e4,
            expected,
            0.02,
        );
    }
    Ok(())
}

#[test]
fn a_million_steps_do_not_underflow() -> Outcome {
    // Both states show the same, so the observations say nothing and all has a closed form.
    let steps = 1_000_000;
    let hmm = Hmm::new(sticky_pair(), Categorical::new([[0.25, 0.75]; 2])?)?;
    let (sequence, emitted) = (vec![0; steps], steps as f64 * 0.25f64.ln());
    assert_close(hmm.log_likelihood(&sequence)?, emitted, 1e-13);

    let posterior = hmm.smooth(&sequence)?;
    assert_all_close(posterior.occupancy(0), &[0.6, 0.4], 1e-9);
    assert_all_close(
        posterior.occupancy(steps / 2),
        &[2.0 / 3.0, 1.0 / 3.0],
        1e-9,
    );

    let best = emitted + 0.6f64.ln() + (steps - 1) as f64 * 0.9f64.ln();
    assert_close(hmm.viterbi(&sequence)?.log_probability(), best, 1e-10);
    Ok(())
}

#[test]
fn a_grid_of_ten_thousand_states_matches_a_log_space_forward_pass() -> Outcome {
    let (states, steps, mut rng) = (10_000, 20, rng(0));
    let chain = Chain::new(vec![1.0 / states as f64; states], grid_walk(100))?;
    let scores = Scores::new(
        states,
        (0..states * steps)
            .map(|_| rng.random_range(-400.0..0.0))
            .collect(),
    )?;

    let mut filter = Filter::new(&chain);
    let mut predicted: Vec<f64> = chain.start().iter().map(|start| start.ln()).collect();
    for frame in (0..steps).map(|step| scores.frame(step)) {
        filter.update(frame)?;
        let forward: Vec<f64> = predicted
            .iter()
            .zip(frame)
            .map(|(prior, score)| prior + score)
            .collect();
        (0..states).for_each(|state| assert_close(filter.log_joint(state), forward[state], 1e-12));
        predicted.fill(NEVER);
        for (from, to, probability) in chain.transitions().arcs() {
            predicted[to] = log_sum_exp([predicted[to], forward[from] + probability.ln()]);
        }
    }
    let posterior = chain.smooth(&scores)?;
    assert_close(posterior.log_likelihood(), log_sum_exp(predicted), 1e-12);
    assert_close(posterior.occupancy(0).iter().sum(), 1.0, 1e-12);
    Ok(())
}
