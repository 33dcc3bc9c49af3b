//! Every inference result equals the enumeration of all paths.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use sayso_core::emission::Emission;
use sayso_core::hmm::{BaumWelch, Filter, FixedLagSmoother, Hmm};
use sayso_core::{Error, Result};

use crate::enumeration::{cases, seeded};
use crate::support::{NEVER, assert_all_close, assert_close, rng};

/// Scores of thousands of nats are themselves only this precise.
const TOLERANCE: f64 = 1e-10;

/// An emission whose observations are their own scores, and which sums the occupancy.
struct Given(usize);

impl Emission for Given {
    type Observation = Vec<f64>;
    type Statistics = Vec<f64>;

    fn states(&self) -> usize {
        self.0
    }
    fn score(&self, frame: &Vec<f64>, log_scores: &mut [f64]) -> Result<()> {
        log_scores.copy_from_slice(frame);
        Ok(())
    }
    fn statistics(&self) -> Vec<f64> {
        vec![0.0; self.0]
    }
    fn accumulate(&self, sums: &mut Vec<f64>, _: &Vec<f64>, occupancy: &[f64]) {
        sums.iter_mut()
            .zip(occupancy)
            .for_each(|(sum, share)| *sum += share);
    }
    fn merge(&self, into: &mut Vec<f64>, other: &Vec<f64>) {
        self.accumulate(into, other, other);
    }
    fn update(&mut self, _: &Vec<f64>) -> Result<()> {
        Ok(())
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn likelihood_and_impossibility(case in cases()) {
        let (chain, scores, paths) = (case.chain(), case.scores(), case.paths());
        assert_close(chain.log_likelihood(&scores)?, paths.log_likelihood, 1e-13);
        let expected = paths.all.is_empty().then_some(Error::Impossible);
        assert_eq!(chain.smooth(&scores).err(), expected);
        assert_eq!(chain.viterbi(&scores).err(), expected);
        assert_eq!(chain.best_paths(&scores, 3).err(), expected);
    }

    #[test]
    fn filtering(case in cases()) {
        let mut filter = Filter::new(&case.chain());
        filter.update(&case.frames[0])?;
        filter.reset();
        assert_all_close(&filter.probabilities()?, &case.start, 1e-15);
        for (step, frame) in case.frames.iter().enumerate() {
            filter.update(frame)?;
            let paths = case.so_far(step + 1).paths();
            assert_close(filter.log_likelihood(), paths.log_likelihood, 1e-12);
            for state in 0..case.states() {
                assert_close(filter.log_joint(state), paths.log_joint(|path| path[step] == state), 1e-12);
            }
            match filter.probabilities() {
                Ok(found) => assert_all_close(&found, &paths.occupancy(step), TOLERANCE),
                Err(error) => assert_eq!((error, paths.log_likelihood), (Error::Impossible, NEVER)),
            }
        }
    }

    #[test]
    fn prediction(case in cases(), ahead in 0..3usize) {
        let seen = case.frames.len().saturating_sub(ahead).max(1);
        let mut future = case.so_far(seen);
        future.frames.resize(seen + ahead, vec![0.0; case.states()]);
        let paths = future.paths();
        prop_assume!(!paths.all.is_empty());

        let hmm = Hmm::new(case.chain(), Given(case.states()))?;
        let forecast = hmm.forecast(&hmm.filter(&case.frames[..seen])?, ahead)?;
        assert_all_close(forecast.states(), &paths.occupancy(seen + ahead - 1), TOLERANCE);

        let observation: Vec<f64> = (0..case.states()).map(|state| -(state as f64)).collect();
        future.frames[seen + ahead - 1].iter_mut().zip(&observation).for_each(|(score, more)| *score += more);
        assert_close(forecast.log_probability(&observation)?, future.paths().log_likelihood - paths.log_likelihood, TOLERANCE);
    }

    #[test]
    fn smoothing(case in cases()) {
        let paths = case.paths();
        prop_assume!(!paths.all.is_empty());
        let posterior = case.chain().smooth(&case.scores())?;
        assert_close(posterior.log_likelihood(), paths.log_likelihood, 1e-13);
        for (step, likeliest) in posterior.likeliest_states().into_iter().enumerate() {
            let expected = paths.occupancy(step);
            assert_all_close(posterior.occupancy(step), &expected, TOLERANCE);
            assert!(expected.iter().all(|&other| other <= expected[likeliest] + TOLERANCE));
        }
        for step in 0..case.frames.len() - 1 {
            for (from, to, found) in posterior.pairwise(step)? {
                assert_close(found, paths.posterior(|path| path[step..step + 2] == [from, to]), TOLERANCE);
            }
        }
        assert!(posterior.pairwise(case.frames.len() - 1).is_err());
    }

    #[test]
    fn fixed_lag_smoothing(case in cases(), lag in 0..5usize) {
        let (whole, steps) = (case.paths(), case.frames.len());
        prop_assume!(!whole.all.is_empty());
        let mut smoother = FixedLagSmoother::new(&case.chain(), lag);
        for (step, frame) in case.frames.iter().enumerate() {
            assert_eq!(smoother.update(&vec![NEVER; case.states()]), Err(Error::Impossible));
            let found = smoother.update(frame)?;
            assert_eq!(found.is_some(), step >= lag);
            if let Some(found) = found {
                assert_all_close(found, &case.so_far(step + 1).paths().occupancy(step - lag), TOLERANCE);
            }
        }
        let expected: Vec<_> = (steps.saturating_sub(lag)..steps).flat_map(|step| whole.occupancy(step)).collect();
        assert_all_close(&smoother.finish()?.concat(), &expected, TOLERANCE);
    }

    #[test]
    fn best_paths(case in cases(), count in 0..40usize) {
        let paths = case.paths();
        prop_assume!(!paths.all.is_empty());
        let best = case.chain().viterbi(&case.scores())?;
        assert_close(best.log_probability(), paths.all[0].1, 1e-12);
        assert_close(paths.log_joint(|path| path == best.states()), paths.all[0].1, 1e-12);

        let found = case.chain().best_paths(&case.scores(), count)?;
        let distinct: BTreeSet<_> = found.iter().map(|path| path.states()).collect();
        assert_eq!((found.len(), distinct.len()), (count.min(paths.all.len()), found.len()));
        for (found, (_, expected)) in found.iter().zip(&paths.all) {
            assert_close(found.log_probability(), *expected, 1e-11);
            assert_close(paths.log_joint(|path| path == found.states()), *expected, 1e-11);
        }
    }

    #[test]
    fn expected_counts(case in cases()) {
        let (paths, steps) = (case.paths(), case.frames.len());
        prop_assume!(!paths.all.is_empty());
        let hmm = Hmm::new(case.chain(), Given(case.states()))?;
        let counts = BaumWelch::new().expect(&hmm, &[&case.frames, &case.frames])?;
        let twice = |at_step: &dyn Fn(usize) -> f64, steps| 2.0 * (0..steps).map(at_step).sum::<f64>();
        assert_close(counts.log_likelihood(), 2.0 * paths.log_likelihood, 1e-12);
        for state in 0..case.states() {
            let occupancy = |step: usize| paths.posterior(|path| path[step] == state);
            assert_close(counts.start_counts()[state], twice(&occupancy, 1), TOLERANCE);
            assert_close(counts.emission()[state], twice(&occupancy, steps), TOLERANCE);
        }
        for ((from, to, _), &found) in hmm.chain().transitions().arcs().zip(counts.transition_counts()) {
            let taken = |step: usize| paths.posterior(|path| path[step..step + 2] == [from, to]);
            assert_close(found, twice(&taken, steps - 1), TOLERANCE);
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn sampling(mut case in cases(), from_posterior in any::<bool>()) {
        const DRAWS: usize = 3000;
        if !from_posterior {
            case.frames.iter_mut().for_each(|frame| frame.fill(0.0));
        }
        let (chain, paths, mut rng) = (case.chain(), case.paths(), rng(1));
        prop_assume!(!paths.all.is_empty());
        let posterior = chain.smooth(&case.scores())?;
        let mut shares = BTreeMap::new();
        for _ in 0..DRAWS {
            let path = if from_posterior { posterior.sample_path(&mut rng) } else { chain.sample(case.frames.len(), &mut rng)? };
            *shares.entry(path).or_insert(0.0) += 1.0 / DRAWS as f64;
        }
        for (path, log) in &paths.all {
            let expected = (log - paths.log_likelihood).exp();
            let allowance = 5.0 * (expected / DRAWS as f64).sqrt() + 2.0 / DRAWS as f64;
            assert_close(shares.remove(path).unwrap_or(0.0), expected, allowance);
            if !from_posterior {
                assert_close(chain.log_probability(path)?, *log, 1e-12);
            }
        }
        assert!(shares.is_empty(), "impossible paths were drawn: {shares:?}");
    }
}

#[test]
fn each_filtered_step_is_the_end_of_smoothing_up_to_it() -> Result<()> {
    let (hmm, rolls) = (crate::support::two_dice(), [2, 0, 1, 2, 2, 0]);
    let filtered = hmm.filtered(rolls)?;
    assert_eq!(filtered.len(), rolls.len());
    for (step, probabilities) in filtered.iter().enumerate() {
        let smoothed = hmm.smooth(&rolls[..=step])?;
        assert_all_close(probabilities, smoothed.occupancy(step), TOLERANCE);
    }
    Ok(())
}
