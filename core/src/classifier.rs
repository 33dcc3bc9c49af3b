//! Choosing among classes by Bayes' rule.
//!
//! A [`Classifier`] holds a model and a prior for each class. [`rank`] is the decision alone,
//! for log-likelihoods that were computed some other way.
//!
//! ```
//! use sayso_core::classifier::Classifier;
//! use sayso_core::markov::{MarkovChain, Smoothing};
//!
//! let fit = |tosses| MarkovChain::fit(&[tosses], 2, 1, Smoothing::Additive(1.0));
//! let sticky = fit([0, 0, 0, 0, 1, 1, 1, 1])?;
//! let restless = fit([0, 1, 0, 1, 0, 1, 0, 1])?;
//!
//! let ranked = Classifier::new(vec![sticky, restless])?.classify(&[1, 0, 1, 0, 1])?;
//! assert_eq!(ranked[0].class, 1);
//! assert!(ranked[0].probability > 0.95);
//! # Ok::<(), sayso_core::Error>(())
//! ```

use serde::{Deserialize, Serialize};

use crate::emission::Emission;
use crate::hmm::{Hmm, Sequence};
use crate::markov::MarkovChain;
use crate::{Error, Result, check, distribution};

/// Anything that gives sequences of type `S` a likelihood.
///
/// Box the models as `dyn SequenceModel<S>` to give classes different kinds.
pub trait SequenceModel<S: ?Sized> {
    /// The log probability of the sequence; `-inf` if it is impossible.
    ///
    /// # Errors
    /// If the sequence is not of the kind modelled.
    fn log_likelihood(&self, sequence: &S) -> Result<f64>;
}

impl<E: Emission, S: Sequence<Observation = E::Observation> + ?Sized> SequenceModel<S> for Hmm<E> {
    fn log_likelihood(&self, sequence: &S) -> Result<f64> {
        Hmm::log_likelihood(self, sequence)
    }
}

impl<S: AsRef<[usize]> + ?Sized> SequenceModel<S> for MarkovChain {
    fn log_likelihood(&self, sequence: &S) -> Result<f64> {
        MarkovChain::log_likelihood(self, sequence.as_ref())
    }
}

impl<S: ?Sized, M: SequenceModel<S> + ?Sized> SequenceModel<S> for Box<M> {
    fn log_likelihood(&self, sequence: &S) -> Result<f64> {
        M::log_likelihood(self, sequence)
    }
}

/// One class in a ranking.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ranked {
    /// The position of the class.
    pub class: usize,
    /// The log probability of the sequence given the class.
    pub log_likelihood: f64,
    /// The probability of the class given the sequence.
    pub probability: f64,
}

/// Ranks classes by posterior probability, best first, with ties in their given order.
///
/// Priors are weights and need not sum to one. Classes with a prior of zero are left out.
///
/// # Errors
/// [`Error::Impossible`] if every remaining class has a log-likelihood of `-inf`. Also if the
/// lengths differ, a number is NaN, or no prior is positive.
pub fn rank(log_likelihoods: &[f64], priors: &[f64]) -> Result<Vec<Ranked>> {
    check_priors(log_likelihoods.len(), priors)?;
    let mut classes: Vec<usize> = (0..priors.len())
        .filter(|&class| priors[class] > 0.0)
        .collect();
    for &class in &classes {
        check::log_scores(&log_likelihoods[class..=class])
            .map_err(|error| error.at("class", class))?;
    }
    let best = classes
        .iter()
        .map(|&class| log_likelihoods[class])
        .fold(f64::NEG_INFINITY, f64::max);
    if best == f64::NEG_INFINITY {
        return Err(Error::Impossible);
    }
    // Shifting first keeps huge log-likelihoods from rounding the priors away.
    let log_joints: Vec<f64> = log_likelihoods
        .iter()
        .zip(priors)
        .map(|(score, prior)| score - best + prior.ln())
        .collect();
    classes.sort_by(|&a, &b| log_joints[b].total_cmp(&log_joints[a]));
    let mut posterior: Vec<f64> = classes
        .iter()
        .map(|&class| (log_joints[class] - log_joints[classes[0]]).exp())
        .collect();
    distribution::normalize(&mut posterior);
    let ranked = |(class, probability)| Ranked {
        class,
        log_likelihood: log_likelihoods[class],
        probability,
    };
    Ok(classes.into_iter().zip(posterior).map(ranked).collect())
}

fn check_priors(classes: usize, priors: &[f64]) -> Result<()> {
    check::not_empty("classes", classes)?;
    check::size("priors", classes, priors.len())?;
    priors
        .iter()
        .try_for_each(|&prior| check::non_negative("a prior", prior))?;
    check::not_empty(
        "positive priors",
        priors.iter().filter(|&&prior| prior > 0.0).count(),
    )
}

/// A model and a prior for each class.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked<M>")]
pub struct Classifier<M> {
    models: Vec<M>,
    priors: Vec<f64>,
}

#[derive(Deserialize)]
struct Unchecked<M> {
    models: Vec<M>,
    priors: Vec<f64>,
}

impl<M> Classifier<M> {
    /// A classifier whose classes are equally likely beforehand.
    ///
    /// # Errors
    /// If there are no models.
    pub fn new(models: Vec<M>) -> Result<Self> {
        check::not_empty("classes", models.len())?;
        Ok(Self {
            priors: vec![1.0 / models.len() as f64; models.len()],
            models,
        })
    }

    /// Sets a weight for each class, such as its number of examples. Zero excludes a class.
    ///
    /// # Errors
    /// If there is not one weight for each class, one is negative, or all are zero.
    pub fn with_priors(self, priors: Vec<f64>) -> Result<Self> {
        check_priors(self.models.len(), &priors)?;
        Ok(Self { priors, ..self })
    }

    /// Each class's model.
    pub fn models(&self) -> &[M] {
        &self.models
    }

    /// Each class's prior weight.
    pub fn priors(&self) -> &[f64] {
        &self.priors
    }

    /// Ranks the classes for a sequence, as [`rank`] does. The ranking is never empty.
    ///
    /// # Errors
    /// If a model refuses the sequence, or it is impossible in every class.
    pub fn classify<S: ?Sized>(&self, sequence: &S) -> Result<Vec<Ranked>>
    where
        M: SequenceModel<S>,
    {
        let mut log_likelihoods = vec![f64::NEG_INFINITY; self.models.len()];
        for (class, model) in self.models.iter().enumerate() {
            if self.priors[class] > 0.0 {
                log_likelihoods[class] = model
                    .log_likelihood(sequence)
                    .map_err(|error| error.at("class", class))?;
            }
        }
        rank(&log_likelihoods, &self.priors)
    }
}

impl<M> TryFrom<Unchecked<M>> for Classifier<M> {
    type Error = Error;
    fn try_from(parts: Unchecked<M>) -> Result<Self> {
        Self::new(parts.models)?.with_priors(parts.priors)
    }
}
