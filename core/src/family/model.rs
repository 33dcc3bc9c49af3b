//! The verbs that every model has.

use rand::rngs::StdRng;

use super::filter::Filter;
use super::results::{Path, Posterior};
use super::structure::{Algorithms, Steps};
use crate::emission::FreeParameters;
use crate::hmm::climb::{Objective, batches, best_of};
use crate::hmm::{BaumWelch, Criteria, Report, Sequence};
use crate::{Error, Result, check, parallel};

/// Inference and fitting for every model of the [family](super), as an [`Hmm`](crate::hmm::Hmm)
/// has them. Each model also has its own `sample`.
///
/// `Self::Observation` is what the model sees at one step, as its page says. Every method that
/// takes a sequence fails if it is empty or an observation is invalid, and names the step. Only
/// this crate implements the trait.
pub trait Model: Algorithms {
    /// The log probability of a sequence; `-inf` if it is impossible.
    fn log_likelihood(
        &self,
        sequence: impl Sequence<Observation = Self::Observation>,
    ) -> Result<f64> {
        self.evidence(&sequence)
    }

    /// A filter that has taken in the sequence, ready to predict or to take in more.
    ///
    /// # Errors
    /// [`Error::Impossible`], at the step where the sequence becomes so.
    fn filter(
        &self,
        sequence: impl Sequence<Observation = Self::Observation>,
    ) -> Result<Filter<'_, Self>> {
        Filter::after(self, &sequence)
    }

    /// The [filter's probabilities](Filter::probabilities) after each step: the distribution of the
    /// hidden variables given the observations up to then.
    ///
    /// # Errors
    /// [`Error::Impossible`], at the step where the sequence becomes so.
    fn filtered(
        &self,
        sequence: impl Sequence<Observation = Self::Observation>,
    ) -> Result<Vec<Vec<f64>>> {
        Filter::probabilities_along(self, &sequence)
    }

    /// The distribution of the hidden variables given the whole sequence.
    ///
    /// # Errors
    /// [`Error::Impossible`], at the step where the sequence becomes so.
    fn smooth(
        &self,
        sequence: impl Sequence<Observation = Self::Observation>,
    ) -> Result<Posterior> {
        self.posterior(&sequence)
    }

    /// The most probable path of all the hidden variables together.
    ///
    /// # Errors
    /// [`Error::Impossible`], at the step where the sequence becomes so.
    fn viterbi(&self, sequence: impl Sequence<Observation = Self::Observation>) -> Result<Path> {
        self.best_path(&sequence)
    }

    /// Improves the model by EM, as [`BaumWelch::fit`] does an `Hmm`.
    ///
    /// # Errors
    /// If there are no sequences, or one is impossible. The model is then as the last whole pass
    /// left it.
    fn fit<S>(&mut self, settings: &BaumWelch, sequences: &[S]) -> Result<Report>
    where
        S: Sequence<Observation = Self::Observation> + Sync,
    {
        let sequences: Vec<Shared<Self::Observation>> =
            sequences.iter().map(|sequence| sequence as _).collect();
        fit(self, settings, &sequences)
    }

    /// Fits from several starts and keeps the best, as [`BaumWelch::fit_restarts`] does.
    ///
    /// # Errors
    /// If there are no restarts, or all of them fail: then with the error of the first.
    fn fit_restarts<S>(
        settings: &BaumWelch,
        sequences: &[S],
        restarts: usize,
        seed: u64,
        start: impl Fn(&mut StdRng) -> Result<Self> + Sync,
    ) -> Result<(Self, Report)>
    where
        S: Sequence<Observation = Self::Observation> + Sync,
    {
        best_of(restarts, seed, &|rng| {
            let mut model = start(rng)?;
            model.fit(settings, sequences).map(|report| (model, report))
        })
    }

    /// AIC and BIC on the sequences that the model was fitted to. A [`Variational`](super::Variational)
    /// model's come from its lower bound, and have [`Criteria::is_bound`] set.
    ///
    /// # Errors
    /// If nothing was observed.
    fn criteria<S: Sequence<Observation = Self::Observation>>(
        &self,
        sequences: &[S],
    ) -> Result<Criteria>
    where
        Self: FreeParameters,
    {
        let criteria = Criteria::of(sequences, self.free_parameters(), |sequence| {
            self.evidence(sequence)
        })?;
        Ok(Criteria {
            is_bound: Self::GIVES_BOUNDS,
            ..criteria
        })
    }
}

type Shared<'a, O> = &'a (dyn Sequence<Observation = O> + Sync);

/// The counts of some sequences, and for each its log-likelihood and hint unless it was skipped.
type Gathered<M> = (<M as Algorithms>::Counts, Vec<Option<(f64, Vec<f64>)>>);

fn fit<M: Algorithms>(
    model: &mut M,
    settings: &BaumWelch,
    sequences: &[Shared<M::Observation>],
) -> Result<Report> {
    check::not_empty("sequences", sequences.len())?;
    let lengths: Vec<usize> = sequences.iter().map(Sequence::len).collect();
    let batches = batches(&lengths);
    let expect = |model: &M, previous: Option<&Gathered<M>>| {
        let earlier = previous.map_or(&[][..], |previous| &previous.1);
        let gather = |batch: usize| -> Result<Gathered<M>> {
            let (mut counts, mut outcomes) = (model.no_counts()?, Vec::new());
            for index in batches[batch].clone() {
                let hint = earlier
                    .get(index)
                    .and_then(Option::as_ref)
                    .map_or(&[][..], |outcome| &outcome.1);
                let sequence: Steps<M::Observation> = sequences[index];
                outcomes.push(
                    match model.count(&mut counts, sequence, hint, settings.paths) {
                        Err(error)
                            if settings.skip_impossible
                                && *error.root_cause() == Error::Impossible =>
                        {
                            None
                        }
                        outcome => Some(outcome.map_err(|error| error.at("sequence", index))?),
                    },
                );
            }
            Ok((counts, outcomes))
        };
        let mut total: Option<Gathered<M>> = None;
        parallel::in_waves(batches.len(), &gather, &mut |part| {
            match (&mut total, part?) {
                (None, part) => total = Some(part),
                (Some(total), (counts, outcomes)) => {
                    model.merge_counts(&mut total.0, &counts);
                    total.1.extend(outcomes);
                }
            }
            Ok(())
        })?;
        let (counts, outcomes) = total
            .filter(|total| total.1.iter().any(Option::is_some))
            .ok_or(Error::Impossible)?;
        let objective = Objective {
            log_likelihood: outcomes.iter().flatten().map(|outcome| outcome.0).sum(),
            skipped: (0..outcomes.len())
                .filter(|&index| outcomes[index].is_none())
                .collect(),
            ..model.review(&counts, settings)
        };
        Ok(((counts, outcomes), objective))
    };
    let maximize = |model: &M, gathered: &Gathered<M>| model.learn(&gathered.0, settings);
    let extrapolate = |models: [&M; 3], longest| M::extrapolate(models, longest, settings);
    let mut report = settings.climb(
        model,
        lengths.iter().sum(),
        &expect,
        &maximize,
        &extrapolate,
    )?;
    report.floored = model.resting_on_floor();
    Ok(report)
}
