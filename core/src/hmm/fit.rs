//! Whole fits: passes to convergence, restarts, and counting from labelled states.

use rand::rngs::StdRng;

use super::climb::{Objective, best_of};
use super::{BaumWelch, Expectations, Hmm, Report, Sequence};
use crate::emission::Emission;
use crate::{Result, check};

impl BaumWelch {
    /// Improves `hmm` pass by pass, until it converges or the passes run out.
    ///
    /// # Errors
    /// If there are no sequences, or one is empty, invalid or impossible. The model is then as
    /// the last whole pass left it.
    pub fn fit<E, S>(&self, hmm: &mut Hmm<E>, sequences: &[S]) -> Result<Report>
    where
        E: Emission + Clone,
        S: Sequence<Observation = E::Observation> + Sync,
    {
        let expect = |hmm: &Hmm<E>, _: Option<&Expectations<E>>| {
            let counts = self.expect(hmm, sequences)?;
            let objective = Objective {
                log_likelihood: counts.log_likelihood(),
                skipped: counts.skipped().to_vec(),
                ..Objective::of(&hmm.emission, counts.emission())
            };
            Ok((counts, objective.with_prior(self.log_prior(&hmm.chain))))
        };
        let maximize = |hmm: &Hmm<E>, counts: &Expectations<E>| {
            let mut next = hmm.clone();
            self.maximize(&mut next, counts).map(|()| next)
        };
        let steps = sequences.iter().map(Sequence::len).sum();
        let mut report = self.climb(hmm, steps, &expect, &maximize, &|_, _| None)?;
        report.floored = hmm.emission.floored_states();
        Ok(report)
    }

    /// Fits from several starts, in parallel, and keeps the one with the highest objective.
    ///
    /// EM finds only a local optimum. `start` is called for each restart with its own generator,
    /// all made from `seed`.
    ///
    /// # Errors
    /// If there are no restarts, or all of them fail: then with the error of the first.
    pub fn fit_restarts<E, S>(
        &self,
        sequences: &[S],
        restarts: usize,
        seed: u64,
        start: impl Fn(&mut StdRng) -> Result<Hmm<E>> + Sync,
    ) -> Result<(Hmm<E>, Report)>
    where
        E: Emission + Clone + Send,
        S: Sequence<Observation = E::Observation> + Sync,
    {
        best_of(restarts, seed, &|rng| {
            let mut hmm = start(rng)?;
            self.fit(&mut hmm, sequences).map(|report| (hmm, report))
        })
    }

    /// Fits `hmm` to sequences whose hidden states are known, by counting.
    ///
    /// The model gives the shape and the arcs that may be used. Pseudo-counts and held parameters
    /// apply as in any pass. The components of a mixture are still hidden, so each call moves
    /// them by one pass.
    ///
    /// # Errors
    /// If the labels do not match the sequences, or start or move where the model cannot.
    pub fn fit_labelled<E, S>(
        &self,
        hmm: &mut Hmm<E>,
        sequences: &[S],
        labels: &[impl AsRef<[usize]>],
    ) -> Result<()>
    where
        E: Emission,
        S: Sequence<Observation = E::Observation>,
    {
        check::not_empty("sequences", sequences.len())?;
        check::size("sequences of labels", sequences.len(), labels.len())?;
        let mut counts = Expectations::empty(hmm);
        for (index, (sequence, path)) in sequences.iter().zip(labels).enumerate() {
            counts
                .count_labelled(hmm, sequence, path.as_ref())
                .map_err(|error| error.at("sequence", index))?;
        }
        self.maximize(hmm, &counts)
    }
}
