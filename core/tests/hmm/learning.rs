//! What training promises.

use proptest::prelude::*;
use rand::RngExt;
use sayso_core::emission::*;
use sayso_core::hmm::{BaumWelch, Chain, Gaps, Hmm, Sequence, Stop, Transitions};
use sayso_core::{Error, Result};

use crate::enumeration::{cases, seeded};
use crate::support::*;

fn assert_never_falls<E, S>(
    em: &BaumWelch,
    chain: &Chain,
    emission: E,
    sequences: &[S],
) -> Result<()>
where
    E: Emission + Clone,
    S: Sequence<Observation = E::Observation> + Sync,
{
    let mut hmm = Hmm::new(chain.clone(), emission)?;
    let report = em.fit(&mut hmm, sequences)?;
    assert_eq!(
        (report.stop(), report.passes()),
        (Stop::PassLimit, 12),
        "{report:?}"
    );
    assert!(
        report
            .objectives()
            .windows(2)
            .all(|pair| pair[1] >= pair[0] - 1e-9),
        "{report:?}"
    );
    assert!(
        hmm.chain()
            .transitions()
            .arcs()
            .all(|(from, to, _)| chain.transitions().probability(from, to) > 0.0)
    );
    assert!(
        hmm.chain()
            .start()
            .iter()
            .zip(chain.start())
            .all(|(&now, &before)| before > 0.0 || now == 0.0)
    );
    assert_eq!(hmm.chain().end(), chain.end());
    Ok(())
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn em_never_lowers_its_objective_and_keeps_zeros(
        case in cases(),
        seed in any::<u64>(),
        pseudo_count in prop::sample::select(vec![0.0, 0.7]),
        best_path_only in any::<bool>(),
    ) {
        let (chain, states, rng) = (case.chain(), case.states(), &mut rng(seed));
        prop_assume!(chain.sample(15, rng).is_ok());
        let em = BaumWelch::new().with_max_passes(12).with_tolerance(0.0).with_start_pseudo_count(pseudo_count).with_transition_pseudo_count(pseudo_count);
        let em = if best_path_only { em.viterbi_training() } else { em };

        let counts: Vec<Vec<u32>> = (0..3).map(|_| (0..30).map(|_| rng.random_range(0..5)).collect()).collect();
        let values: Vec<Vec<f64>> = (0..3).map(|_| (0..30).map(|_| rng.random_range(-3.0..3.0)).collect()).collect();
        let symbols: Vec<_> = counts.iter().map(|row| Gaps::new(row[..15].iter().map(|&x| x as usize).collect::<Vec<_>>(), [3]).unwrap()).collect();
        let trials: Vec<Vec<_>> = counts.iter().map(|row| row.chunks(2).map(|x| Trials { successes: x[0], trials: x[0] + x[1] }).collect()).collect();
        let (counts, vectors) = (rows(&counts, 2), rows(&values, 2));

        assert_never_falls(&em, &chain, Categorical::random(states, 5, rng)?.with_pseudo_count(pseudo_count)?, &symbols)?;
        assert_never_falls(&em, &chain, Multinomial::random(states, 2, rng)?.with_pseudo_count(pseudo_count)?, &counts)?;
        assert_never_falls(&em, &chain, Binomial::from_data(states, &trials, rng)?.with_pseudo_count(pseudo_count)?, &trials)?;
        assert_never_falls(&em, &chain, Poisson::from_data(states, &counts, rng)?.with_pseudo_count(pseudo_count)?, &counts)?;
        assert_never_falls(&em, &chain, GaussianMixture::from_data(states, 2, &vectors, rng)?, &vectors)?;
        for shape in [Covariance::Spherical, Covariance::Diagonal, Covariance::Full, Covariance::Tied] {
            let gaussian = Gaussian::from_data(shape, states, &vectors, rng)?;
            assert_never_falls(&em, &chain, gaussian.clone().with_variance_floor(vec![0.3, 0.05])?, &vectors)?;
            assert_never_falls(&em, &chain, gaussian.hold_means(), &vectors)?;
        }
    }
}

fn rolls(sequences: usize, steps: usize) -> Vec<Vec<usize>> {
    let mut rng = rng(3);
    (0..sequences)
        .map(|_| two_dice().sample(steps, &mut rng).unwrap().1)
        .collect()
}

#[test]
fn restarts_give_the_same_model_on_any_number_of_threads() -> Outcome {
    let data = rolls(100, 450);
    let fit = |threads, seed| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| {
            BaumWelch::new()
                .with_max_passes(3)
                .fit_restarts(&data, 3, seed, |rng| {
                    Hmm::new(Chain::random(2, rng)?, Categorical::random(2, 3, rng)?)
                })
        })
    };
    assert_eq!(fit(1, 0)?, fit(2, 0)?);
    assert_eq!(fit(1, 0)?, fit(5, 0)?);
    assert_ne!(fit(1, 0)?, fit(1, 1)?);
    Ok(())
}

#[test]
fn more_restarts_find_a_better_optimum() -> Outcome {
    let data = rolls(1, 200);
    let best_of = |restarts| {
        let fitted = BaumWelch::new()
            .with_max_passes(5)
            .fit_restarts(&data, restarts, 0, |rng| {
                Hmm::new(Chain::random(4, rng)?, Categorical::random(4, 3, rng)?)
            });
        fitted.map(|(_, report)| report.log_likelihood())
    };
    let best: Vec<f64> = (1..12).map(best_of).collect::<Result<_>>()?;
    assert!(best.is_sorted() && best[10] > best[0], "{best:?}");
    assert_eq!(best_of(0), Err(Error::Empty { what: "restarts" }));
    Ok(())
}

#[test]
fn the_report_describes_the_model_that_is_returned() -> Outcome {
    let (mut hmm, data) = (two_dice(), rolls(1, 500));
    let report = BaumWelch::new().fit(&mut hmm, &data)?;
    assert_eq!(
        (report.stop(), report.log_likelihoods().len()),
        (Stop::Converged, report.passes() + 1)
    );
    assert_close(
        report.log_likelihoods()[0],
        two_dice().log_likelihood(&data[0])?,
        1e-14,
    );
    assert_close(
        report.log_likelihood(),
        hmm.log_likelihood(&data[0])?,
        1e-14,
    );
    Ok(())
}

#[test]
fn held_parameters_stay_and_the_others_move() -> Outcome {
    let (before, em) = (two_dice(), BaumWelch::new().with_max_passes(2));
    let unchanged = |em: BaumWelch| {
        let mut hmm = before.clone();
        em.fit(&mut hmm, &rolls(3, 50)).unwrap();
        [
            hmm.chain().start() == before.chain().start(),
            hmm.chain().transitions() == before.chain().transitions(),
            hmm.emission() == before.emission(),
        ]
    };
    assert_eq!(unchanged(em.clone().hold_start()), [true, false, false]);
    assert_eq!(
        unchanged(em.clone().hold_transitions()),
        [false, true, false]
    );
    assert_eq!(unchanged(em.hold_emission()), [false, false, true]);
    Ok(())
}

/// Each update lowers every score by the same amount.
#[derive(Clone, Debug, PartialEq)]
struct Worsening {
    score: f64,
    loss: f64,
}

impl Emission for Worsening {
    type Observation = ();
    type Statistics = ();

    fn states(&self) -> usize {
        1
    }
    fn score(&self, (): &(), log_scores: &mut [f64]) -> Result<()> {
        log_scores.fill(self.score);
        Ok(())
    }
    fn statistics(&self) {}
    fn accumulate(&self, (): &mut (), (): &(), _: &[f64]) {}
    fn merge(&self, (): &mut (), (): &()) {}
    fn update(&mut self, (): &()) -> Result<()> {
        self.score -= self.loss;
        Ok(())
    }
}

#[test]
fn a_fall_is_undone_and_never_called_convergence() -> Outcome {
    // The second fall is well within the tolerance.
    for loss in [1.0, 1e-9] {
        let before = Hmm::order_blind(Worsening { score: -1.0, loss })?;
        let mut hmm = before.clone();
        let report = BaumWelch::new().fit(&mut hmm, &[[(); 10]])?;
        assert_eq!(
            (report.stop(), report.passes(), hmm),
            (Stop::Fell, 0, before)
        );
        assert_close(report.log_likelihood(), -10.0, 1e-14);
    }
    Ok(())
}

#[test]
fn labelled_states_are_counted() -> Outcome {
    let (mut hmm, em) = (two_dice(), BaumWelch::new());
    em.fit_labelled(
        &mut hmm,
        &[vec![0, 0, 1, 2], vec![2, 1]],
        &[vec![0, 0, 0, 1], vec![1, 0]],
    )?;
    let chain = Chain::new(
        vec![0.5, 0.5],
        Transitions::dense([[2.0 / 3.0, 1.0 / 3.0], [1.0, 0.0]])?,
    )?;
    let expected = Hmm::new(chain, Categorical::new([[0.5, 0.5, 0.0], [0.0, 0.0, 1.0]])?)?;
    assert_eq!(hmm, expected);

    let mut refusal = |symbols: [usize; 2], labels: &[usize]| {
        em.fit_labelled(&mut hmm, &[symbols], &[labels])
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        refusal([0, 0], &[0]),
        "sequence 0: expected 2 labels, found 1"
    );
    assert_eq!(
        refusal([0, 0], &[0, 2]),
        "sequence 0: step 1: state 2 is out of range: it must be below 2"
    );
    assert!(refusal([0, 3], &[0, 0]).contains("symbol 3"));
    assert!(refusal([2, 2], &[1, 1]).contains("impossible"));
    assert_eq!(hmm, expected);
    Ok(())
}

#[test]
fn viterbi_training_counts_the_best_paths() -> Outcome {
    let (mut trained, mut counted, data) = (two_dice(), two_dice(), rolls(4, 60));
    let labels: Vec<_> = data
        .iter()
        .map(|rolls| counted.viterbi(rolls).unwrap().states().to_vec())
        .collect();
    BaumWelch::new().fit_labelled(&mut counted, &data, &labels)?;
    BaumWelch::new()
        .viterbi_training()
        .with_max_passes(1)
        .fit(&mut trained, &data)?;
    assert_eq!(trained, counted);
    Ok(())
}

#[test]
fn bic_finds_the_number_of_states() -> Outcome {
    let truth = Hmm::new(
        Chain::random(3, &mut rng(0))?,
        Poisson::new([[1.0], [8.0], [25.0]])?,
    )?;
    let counts = [truth.sample(600, &mut rng(1))?.1.concat()];
    let data = rows(&counts, 1);
    let mut criteria = Vec::new();
    for states in 1..=5 {
        let (hmm, _) = BaumWelch::new().fit_restarts(&data, 3, 0, |rng| {
            Hmm::new(
                Chain::random(states, rng)?,
                Poisson::from_data(states, &data, rng)?,
            )
        })?;
        criteria.push(hmm.criteria(&data)?.bic);
    }
    assert!(
        criteria.iter().all(|&bic| bic >= criteria[2]),
        "{criteria:?}"
    );
    Ok(())
}
