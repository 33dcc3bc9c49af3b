//! Chains whose transitions are given for each step.

use std::collections::BTreeSet;
use std::sync::Arc;

use rand::Rng;
use serde::{Deserialize, Serialize};

use super::Model;
use super::graph::Graph;
use super::layer::{Layer, LayerBuilder};
use super::recursion::Recursion;
use super::results::Label;
use super::structure::{Structure, emit, scored_by_emission, start_distribution};
use crate::emission::{Categorical, Emission, FreeParameters, Generate};
use crate::hmm::{BaumWelch, Transitions};
use crate::{Error, Result, check};

/// A model with its own known transitions for each step, as when samples come at uneven times.
///
/// It observes what its emission does. A step costs the arcs that any of the steps has. Training
/// learns the start and the emission.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(
    try_from = "Unchecked<E>",
    bound(deserialize = "E: Emission + Deserialize<'de>")
)]
pub struct TimeVarying<E> {
    start: Categorical,
    transitions: Vec<Transitions>,
    emission: E,
    #[serde(skip_serializing)]
    arcs: Arc<[(usize, usize)]>,
    #[serde(skip_serializing)]
    recursion: Recursion,
}

#[derive(Deserialize)]
struct Unchecked<E> {
    start: Categorical,
    transitions: Vec<Transitions>,
    emission: E,
}

impl<E: Emission> TimeVarying<E> {
    /// `transitions[t]` leads from step `t` to the next in every sequence, so a sequence may be
    /// one step longer than they are many.
    ///
    /// # Errors
    /// If the numbers of states differ, or the start does not sum to one.
    pub fn new(start: Vec<f64>, transitions: Vec<Transitions>, emission: E) -> Result<Self> {
        Self::try_from(Unchecked {
            start: start_distribution(start)?,
            transitions,
            emission,
        })
    }

    /// The probability of starting in each state.
    pub fn start(&self) -> &[f64] {
        self.start.probabilities(0)
    }

    /// The transitions out of each step.
    pub fn transitions(&self) -> &[Transitions] {
        &self.transitions
    }

    /// What the states emit.
    pub fn emission(&self) -> &E {
        &self.emission
    }

    fn move_into(&self, step: usize, log_weights: &mut Vec<f64>) -> Result<()> {
        check::rule(
            step <= self.transitions.len(),
            "no transitions were given for the move into this step",
        )?;
        if step > 0 {
            log_weights.clear();
            log_weights.extend(
                self.arcs
                    .iter()
                    .map(|&(from, to)| self.transitions[step - 1].probability(from, to).ln()),
            );
        }
        Ok(())
    }
}

impl<E: Generate> TimeVarying<E> {
    /// Draws `steps` hidden states and an observation from each.
    ///
    /// # Errors
    /// If there are too few transitions.
    pub fn sample<R: Rng + ?Sized>(
        &self,
        steps: usize,
        mut rng: &mut R,
    ) -> Result<(Vec<usize>, Vec<E::Value>)> {
        let states = self.recursion.sample_with(
            steps,
            &|step, evidence| {
                self.move_into(step, &mut evidence.log_weights)
                    .map_err(|error| error.at("step", step))
            },
            &mut rng,
        )?;
        Ok(emit(&self.emission, states, rng))
    }
}

/// A plain chain with a weight for each of the `arcs`, which every step supplies, and then the start's.
pub(super) fn unroll(
    start: &Categorical,
    arcs: &[(usize, usize)],
    states: usize,
) -> Result<Recursion> {
    check::size("rows of the start", 1, start.states())?;
    check::size("start probabilities", states, start.symbols())?;
    let (mut first, mut next) = (LayerBuilder::new(1)?, LayerBuilder::new(states)?);
    let (begun, entered) = (first.nodes(states)?, next.nodes(states)?);
    for state in 0..states {
        first.arc(0, begun + state, Some(arcs.len() + state), Some(state))?;
    }
    for (weight, &(from, to)) in arcs.iter().enumerate() {
        next.arc(from, entered + to, Some(weight), Some(to))?;
    }
    let graph = Graph {
        first: first.finish(states),
        next: next.finish(states),
        last: Layer::anywhere(states)?,
        log_weights: arcs
            .iter()
            .map(|_| 0.0)
            .chain(start.cells().map(f64::ln))
            .collect(),
        has_end: false,
    };
    Ok(Recursion::of_graph(
        graph,
        Label::of_each(&[states]),
        [states],
    ))
}

impl<E: Emission + Clone + Send> Model for TimeVarying<E> {}

impl<E: Emission + Clone + Send> Structure for TimeVarying<E> {
    scored_by_emission!(E);

    fn steer(
        &self,
        step: usize,
        _: Option<&E::Observation>,
        log_weights: &mut Vec<f64>,
    ) -> Result<()> {
        self.move_into(step, log_weights)
    }

    fn prior(&self, settings: &BaumWelch) -> f64 {
        self.start.prior(settings.learns_start())
    }

    fn maximized(
        &self,
        uses: &[f64],
        statistics: &E::Statistics,
        settings: &BaumWelch,
    ) -> Result<Self> {
        let start = self
            .start
            .reestimated(&uses[self.arcs.len()..], settings.learns_start())?;
        Ok(Self {
            recursion: unroll(&start, &self.arcs, self.emission.states())?,
            start,
            emission: settings.updated(&self.emission, statistics)?,
            transitions: self.transitions.clone(),
            arcs: self.arcs.clone(),
        })
    }
}

impl<E: FreeParameters> FreeParameters for TimeVarying<E> {
    fn free_parameters(&self) -> usize {
        self.start.free_parameters() + self.emission.free_parameters()
    }
}

impl<E: Emission> TryFrom<Unchecked<E>> for TimeVarying<E> {
    type Error = Error;

    fn try_from(
        Unchecked {
            start,
            transitions,
            emission,
        }: Unchecked<E>,
    ) -> Result<Self> {
        let states = emission.states();
        check::each("step", &transitions, |step| {
            check::size("states in the transitions", states, step.states())
        })?;
        let mut arcs = BTreeSet::new();
        arcs.extend(
            transitions
                .iter()
                .flat_map(Transitions::arcs)
                .map(|(from, to, _)| (from, to)),
        );
        let arcs: Arc<[_]> = arcs.into_iter().collect();
        Ok(Self {
            recursion: unroll(&start, &arcs, states)?,
            start,
            transitions,
            emission,
            arcs,
        })
    }
}
