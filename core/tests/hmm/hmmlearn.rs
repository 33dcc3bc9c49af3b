//! Agreement with hmmlearn, on the numbers that `hmmlearn_reference.py` makes.

use std::collections::BTreeMap;

use sayso_core::emission::*;
use sayso_core::hmm::{BaumWelch, Chain, Hmm, Sequence, Transitions};
use serde::Deserialize;

use crate::support::{Outcome, assert_all_close, assert_close, rows};

const TOLERANCE: f64 = 1e-10;

type Tables = BTreeMap<String, Vec<Vec<f64>>>;

#[derive(Deserialize)]
struct Reference {
    before: Tables,
    after: Tables,
    sequences: Vec<Vec<f64>>,
    log_likelihoods: Vec<f64>,
    posterior: Vec<Vec<f64>>,
    best_path: Vec<usize>,
    best_log_probability: f64,
    criteria: [f64; 2],
    #[serde(skip)]
    em: BaumWelch,
}

impl Reference {
    fn load(name: &str) -> Self {
        let all: serde_json::Value =
            serde_json::from_str(include_str!("hmmlearn_reference.json")).unwrap();
        let passes = usize::deserialize(&all["passes"]).unwrap();
        Self {
            em: BaumWelch::new().with_max_passes(passes).with_tolerance(0.0),
            ..Self::deserialize(&all[name]).unwrap()
        }
    }

    fn data<T>(&self, convert: fn(f64) -> T) -> Vec<Vec<T>> {
        self.sequences
            .iter()
            .map(|values| values.iter().copied().map(convert).collect())
            .collect()
    }

    /// Checks inference and the trained chain, and returns the trained emission.
    fn check<E, S>(&self, emission: E, sequences: &[S]) -> sayso_core::Result<E>
    where
        E: Emission + FreeParameters + Clone,
        S: Sequence<Observation = E::Observation> + Sync,
    {
        let chain = Chain::new(
            self.before["start"].concat(),
            Transitions::dense(&self.before["transitions"])?,
        )?;
        let mut hmm = Hmm::new(chain, emission)?;
        for (sequence, &expected) in sequences.iter().zip(&self.log_likelihoods) {
            assert_close(hmm.log_likelihood(sequence)?, expected, TOLERANCE);
        }
        let posterior = hmm.smooth(&sequences[0])?;
        for (step, expected) in self.posterior.iter().enumerate() {
            assert_all_close(posterior.occupancy(step), expected, TOLERANCE);
        }
        let path = hmm.viterbi(&sequences[0])?;
        assert_eq!(path.states(), self.best_path);
        assert_close(path.log_probability(), self.best_log_probability, TOLERANCE);
        let criteria = hmm.criteria(sequences)?;
        assert_all_close(&[criteria.aic, criteria.bic], &self.criteria, TOLERANCE);

        self.em.fit(&mut hmm, sequences)?;
        let (chain, emission) = hmm.into_parts();
        self.check_trained("start", |_| chain.start().to_vec());
        self.check_trained("transitions", |from| {
            (0..chain.states())
                .map(|to| chain.transitions().probability(from, to))
                .collect()
        });
        Ok(emission)
    }

    #[track_caller]
    fn check_trained(&self, name: &str, row: impl Fn(usize) -> Vec<f64>) {
        for (state, expected) in self.after[name].iter().enumerate() {
            assert_all_close(&row(state), expected, TOLERANCE);
        }
    }
}

#[test]
fn categorical() -> Outcome {
    let case = Reference::load("categorical");
    let trained = case.check(
        Categorical::new(&case.before["emissionprob"])?,
        &case.data(|x| x as usize),
    )?;
    case.check_trained("emissionprob", |state| {
        trained.probabilities(state).to_vec()
    });
    Ok(())
}

#[test]
fn pseudo_counts_are_dirichlet_priors_less_one() -> Outcome {
    let mut case = Reference::load("pseudo_counts");
    case.em = case
        .em
        .with_start_pseudo_count(0.5)
        .with_transition_pseudo_count(2.0);
    let emission = Categorical::new(&case.before["emissionprob"])?.with_pseudo_count(1.0)?;
    let trained = case.check(emission, &case.data(|x| x as usize))?;
    case.check_trained("emissionprob", |state| {
        trained.probabilities(state).to_vec()
    });
    Ok(())
}

#[test]
fn binomial() -> Outcome {
    let case = Reference::load("binomial");
    let trials = |counts: &[u32]| Trials {
        successes: counts[0],
        trials: counts[0] + counts[1],
    };
    let sequences: Vec<Vec<_>> = case
        .data(|x| x as u32)
        .iter()
        .map(|counts| counts.chunks(2).map(trials).collect())
        .collect();
    let trained = case.check(
        Binomial::new(case.before["emissionprob"].iter().map(|row| row[0]))?,
        &sequences,
    )?;
    case.check_trained("emissionprob", |state| {
        vec![trained.probability(state), 1.0 - trained.probability(state)]
    });
    Ok(())
}

#[test]
fn multinomial() -> Outcome {
    let case = Reference::load("multinomial");
    let trained = case.check(
        Multinomial::new(&case.before["emissionprob"])?,
        &rows(&case.data(|x| x as u32), 4),
    )?;
    case.check_trained("emissionprob", |state| {
        trained.probabilities(state).to_vec()
    });
    Ok(())
}

#[test]
fn poisson() -> Outcome {
    let case = Reference::load("poisson");
    let trained = case.check(
        Poisson::new(&case.before["lambdas"])?,
        &rows(&case.data(|x| x as u32), 2),
    )?;
    case.check_trained("lambdas", |state| trained.rates(state).to_vec());
    Ok(())
}

#[test]
fn gaussians() -> Outcome {
    use Covariance::*;
    for (name, shape) in [
        ("spherical", Spherical),
        ("diag", Diagonal),
        ("full", Full),
        ("tied", Tied),
    ] {
        let case = Reference::load(name);
        let trained = case.check(
            Gaussian::new(shape, &case.before["means"], &case.before["covars"])?,
            &rows(&case.sequences, 2),
        )?;
        case.check_trained("means", |state| trained.mean(state).to_vec());
        case.check_trained("covars", |state| trained.covariance(state).to_vec());
    }
    Ok(())
}

#[test]
fn mixtures() -> Outcome {
    for name in ["mixture", "held_means", "held_variances"] {
        let case = Reference::load(name);
        let component = |state: usize, index: usize| Component {
            weight: case.before["weights"][state][index],
            mean: case.before["means"][state][2 * index..][..2].to_vec(),
            variance: case.before["covars"][state][2 * index..][..2].to_vec(),
        };
        let mixture = GaussianMixture::new(
            (0..3)
                .map(|state| vec![component(state, 0), component(state, 1)])
                .collect(),
        )?;
        let mixture = match name {
            "held_means" => mixture.hold_means(),
            "held_variances" => mixture.hold_variances(),
            _ => mixture,
        };
        let trained = case.check(mixture, &rows(&case.sequences, 2))?;
        let components = |state| trained.components(state).iter();
        case.check_trained("weights", |state| {
            components(state).map(|c| c.weight).collect()
        });
        case.check_trained("means", |state| {
            components(state).flat_map(|c| c.mean.clone()).collect()
        });
        case.check_trained("covars", |state| {
            components(state).flat_map(|c| c.variance.clone()).collect()
        });
    }
    Ok(())
}
