//! Bayes' rule, alone and over models.

use sayso_core::Error;
use sayso_core::classifier::{Classifier, SequenceModel, rank};
use sayso_core::emission::{Covariance, Gaussian, GaussianMixture};
use sayso_core::hmm::{BaumWelch, Chain, Hmm, Rows};
use sayso_core::markov::{MarkovChain, Smoothing};

use crate::support::*;

#[test]
fn ranking_follows_bayes_rule() -> Outcome {
    let log_likelihoods = [0.2f64.ln() - 5000.0, 0.0, 0.1f64.ln() - 5000.0, NEVER];
    let ranked = rank(&log_likelihoods, &[1.0, 0.0, 6.0, 1.0])?;
    assert_eq!(
        ranked.iter().map(|entry| entry.class).collect::<Vec<_>>(),
        [2, 0, 3]
    );
    assert_all_close(
        &ranked
            .iter()
            .map(|entry| entry.probability)
            .collect::<Vec<_>>(),
        &[0.75, 0.25, 0.0],
        1e-12,
    );
    assert_eq!(ranked[0].log_likelihood, log_likelihoods[2]);
    assert_close(rank(&[-1e30; 2], &[1.0, 3.0])?[0].probability, 0.75, 1e-15);

    assert_eq!(rank(&[NEVER, 0.0], &[1.0, 0.0]), Err(Error::Impossible));
    assert!(rank(&[f64::NAN], &[1.0]).is_err());
    for priors in [&[0.0][..], &[-1.0], &[f64::NAN], &[0.5, 0.5]] {
        assert!(rank(&[0.0], priors).is_err());
    }
    Ok(())
}

#[test]
fn classes_may_have_different_kinds_of_model() -> Outcome {
    let uniform = MarkovChain::fit(&[[0, 1, 2]], 3, 0, Smoothing::None)?;
    let models: Vec<Box<dyn SequenceModel<[usize]>>> =
        vec![Box::new(two_dice()), Box::new(uniform)];
    let best = Classifier::new(models)?
        .with_priors(vec![1.0, 3.0])?
        .classify(&[1][..])?[0];
    assert_eq!(best.class, 1);
    assert_close(best.probability, 1.0 / (1.0 + 0.6 * 0.2 + 0.4 * 0.3), 1e-14);
    Ok(())
}

#[test]
fn only_an_hmm_tells_rising_from_falling() -> Outcome {
    let (rng, em) = (&mut rng(0), BaumWelch::new());
    let noise = Hmm::order_blind(Gaussian::new(Covariance::Diagonal, [[0.0]], [[1.0]])?)?;
    let mut examples = |class: usize| -> Vec<Vec<f64>> {
        let level =
            |(step, noise): (usize, &f64)| noise + 4.0 * f64::from((step < 10) == (class == 1));
        (0..100)
            .map(|_| {
                noise
                    .sample(20, rng)
                    .unwrap()
                    .1
                    .concat()
                    .iter()
                    .enumerate()
                    .map(level)
                    .collect()
            })
            .collect()
    };
    let (train, test) = ([examples(0), examples(1)], [examples(0), examples(1)]);

    let (mut ordered, mut blind) = (Vec::new(), Vec::new());
    for data in train.iter().map(|class| rows(class, 1)) {
        let flat = Gaussian::new(Covariance::Diagonal, [[2.0]; 2], [[5.0]; 2])?;
        ordered.push(
            em.fit_restarts(&data, 1, 0, |_| {
                Hmm::new(Chain::left_to_right(2, 1)?, flat.clone())
            })?
            .0,
        );
        blind.push(
            em.fit_restarts(&data, 1, 0, |rng| {
                Hmm::order_blind(GaussianMixture::from_data(1, 2, &data, rng)?)
            })?
            .0,
        );
    }
    let (ordered, blind) = (Classifier::new(ordered)?, Classifier::new(blind)?);
    let right = |decide: &dyn Fn(&Rows<f64>) -> usize| -> usize {
        (0..2)
            .map(|class| {
                rows(&test[class], 1)
                    .iter()
                    .filter(|rows| decide(rows) == class)
                    .count()
            })
            .sum()
    };
    assert_eq!(right(&|rows| ordered.classify(rows).unwrap()[0].class), 200);
    assert!((75..125).contains(&right(&|rows| blind.classify(rows).unwrap()[0].class)));
    Ok(())
}
