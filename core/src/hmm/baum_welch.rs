//! Fitting a model by expectation-maximisation.

use super::expectations::Paths;
use super::{Chain, Expectations, Hmm, Sequence};
use crate::emission::Emission;
use crate::{Result, check, distribution};

/// Settings for fitting an [`Hmm`] to sequences.
///
/// Start and transition probabilities that are zero stay zero, and a state that is never
/// visited keeps what it had. Sequences are shared among [rayon]'s threads, with the same result
/// on any number of them. Options that concern one emission, such as a variance floor, are set
/// on that emission.
#[derive(Clone, Debug, PartialEq)]
pub struct BaumWelch {
    pub(super) max_passes: usize,
    pub(super) tolerance: f64,
    pub(crate) start_pseudo_count: f64,
    pub(crate) transition_pseudo_count: f64,
    hold_start: bool,
    hold_transitions: bool,
    pub(crate) hold_emission: bool,
    pub(crate) skip_impossible: bool,
    pub(crate) paths: Paths,
}

impl Default for BaumWelch {
    fn default() -> Self {
        Self::new()
    }
}

impl BaumWelch {
    /// Maximum likelihood for every parameter, in at most 100 passes.
    pub fn new() -> Self {
        Self {
            max_passes: 100,
            tolerance: 1e-6,
            start_pseudo_count: 0.0,
            transition_pseudo_count: 0.0,
            hold_start: false,
            hold_transitions: false,
            hold_emission: false,
            skip_impossible: false,
            paths: Paths::All,
        }
    }

    /// Stops after this many updates of the model.
    #[must_use]
    pub fn with_max_passes(self, max_passes: usize) -> Self {
        Self { max_passes, ..self }
    }

    /// Stops once the last three passes have gained less than this many nats a step, and their
    /// gains shrink so fast that less than that is still to come. The default is 1e-6, and with
    /// zero it never converges.
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// Adds this count to every state in which the model can start.
    #[must_use]
    pub fn with_start_pseudo_count(self, start_pseudo_count: f64) -> Self {
        Self {
            start_pseudo_count,
            ..self
        }
    }

    /// Adds this count to every arc, so that none is lost for want of data.
    #[must_use]
    pub fn with_transition_pseudo_count(self, transition_pseudo_count: f64) -> Self {
        Self {
            transition_pseudo_count,
            ..self
        }
    }

    /// Leaves the start probabilities as they are.
    #[must_use]
    pub fn hold_start(self) -> Self {
        Self {
            hold_start: true,
            ..self
        }
    }

    /// Leaves the transitions as they are.
    #[must_use]
    pub fn hold_transitions(self) -> Self {
        Self {
            hold_transitions: true,
            ..self
        }
    }

    /// Leaves the emission as it is.
    #[must_use]
    pub fn hold_emission(self) -> Self {
        Self {
            hold_emission: true,
            ..self
        }
    }

    /// Leaves out sequences of probability zero instead of failing, unless all are.
    #[must_use]
    pub fn skip_impossible(self) -> Self {
        Self {
            skip_impossible: true,
            ..self
        }
    }

    /// Counts only each sequence's best path: Viterbi training, or segmental k-means.
    #[must_use]
    pub fn viterbi_training(self) -> Self {
        Self {
            paths: Paths::Best,
            ..self
        }
    }

    /// The first half of a pass: the expected counts under the model as it is.
    ///
    /// # Errors
    /// If there are no sequences, or one is empty, invalid or impossible. The error says which.
    pub fn expect<E, S>(&self, hmm: &Hmm<E>, sequences: &[S]) -> Result<Expectations<E>>
    where
        E: Emission,
        S: Sequence<Observation = E::Observation> + Sync,
    {
        Expectations::gather(hmm, sequences, self.paths, self.skip_impossible)
    }

    /// The second half of a pass: the parameters that best explain the counts.
    ///
    /// # Errors
    /// If a setting is invalid or the counts are another model's. The model is then unchanged.
    pub fn maximize<E: Emission>(
        &self,
        hmm: &mut Hmm<E>,
        expectations: &Expectations<E>,
    ) -> Result<()> {
        self.validate()?;
        check::size(
            "states in the counts",
            hmm.chain.states(),
            expectations.start.len(),
        )?;
        let chain = self.reestimated(&hmm.chain, &expectations.start, &expectations.arcs)?;
        if !self.hold_emission {
            hmm.emission.update(expectations.emission())?;
        }
        hmm.chain = chain;
        Ok(())
    }

    pub(super) fn validate(&self) -> Result<()> {
        check::non_negative("the tolerance", self.tolerance)?;
        check::non_negative("the start pseudo-count", self.start_pseudo_count)?;
        check::non_negative("the transition pseudo-count", self.transition_pseudo_count)
    }

    /// The pseudo-count of the start probabilities, unless they are held.
    pub(crate) fn learns_start(&self) -> Option<f64> {
        (!self.hold_start).then_some(self.start_pseudo_count)
    }

    /// The pseudo-count of the transitions, unless they are held.
    pub(crate) fn learns_transitions(&self) -> Option<f64> {
        (!self.hold_transitions).then_some(self.transition_pseudo_count)
    }

    /// The chain that best explains a count for each start and each arc.
    pub(crate) fn reestimated(&self, chain: &Chain, start: &[f64], arcs: &[f64]) -> Result<Chain> {
        chain.reestimated(
            Some(start).zip(self.learns_start()),
            Some(arcs).zip(self.learns_transitions()),
        )
    }

    /// The same, from the counts of the starts and the arcs end to end.
    pub(crate) fn recounted(&self, chain: &Chain, uses: &[f64]) -> Result<Chain> {
        let (start, arcs) = uses.split_at(chain.states());
        self.reestimated(
            chain,
            start,
            &arcs[..chain.transitions().probabilities().len()],
        )
    }

    /// The emission that best explains its statistics, unless it is held.
    pub(crate) fn updated<E: Emission + Clone>(
        &self,
        emission: &E,
        statistics: &E::Statistics,
    ) -> Result<E> {
        let mut next = emission.clone();
        if !self.hold_emission {
            next.update(statistics)?;
        }
        Ok(next)
    }

    /// What the pseudo-counts add to the log-likelihood, to give the objective that never falls.
    pub(crate) fn log_prior(&self, chain: &Chain) -> f64 {
        distribution::log_prior(chain.start(), self.start_pseudo_count)
            + distribution::log_prior(
                chain.transitions().probabilities(),
                self.transition_pseudo_count,
            )
    }
}
