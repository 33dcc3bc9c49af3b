//! Chains that watch their neighbours.

use std::borrow::Borrow;

use rand::Rng;
use serde::{Deserialize, Serialize};

use super::Model;
use super::frontier::{Factor, Slice, Slot};
use super::layer::check_size;
use super::recursion::Recursion;
use super::structure::{Structure, start_distribution};
use crate::emission::{Categorical, Emission, FreeParameters, Generate};
use crate::hmm::BaumWelch;
use crate::hmm::climb::Objective;
use crate::{Error, Result, check, distribution};

/// One chain of a [`Coupled`] model, with what it emits.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CoupledChain<E> {
    start: Categorical,
    neighbours: Vec<usize>,
    transitions: Categorical,
    emission: E,
}

impl<E> CoupledChain<E> {
    /// `transitions` has a row for each joint last state of this chain and then its `neighbours`,
    /// the last of them varying fastest.
    ///
    /// # Errors
    /// If the rows differ in length, or one of them or the start does not sum to one.
    pub fn new(
        start: Vec<f64>,
        neighbours: Vec<usize>,
        transitions: impl IntoIterator<Item = impl AsRef<[f64]>>,
        emission: E,
    ) -> Result<Self> {
        Ok(Self {
            start: start_distribution(start)?,
            neighbours,
            transitions: Categorical::new(transitions)?,
            emission,
        })
    }

    /// The probability of starting in each state.
    pub fn start(&self) -> &[f64] {
        self.start.probabilities(0)
    }

    /// The other chains that it depends on.
    pub fn neighbours(&self) -> &[usize] {
        &self.neighbours
    }

    /// The distribution of its next state. The table's states are its rows.
    pub fn transitions(&self) -> &Categorical {
        &self.transitions
    }

    /// What its states emit.
    pub fn emission(&self) -> &E {
        &self.emission
    }
}

/// A coupled model: each chain moves by its own last state and its neighbours', and emits by itself.
///
/// An observation is a `Vec` with one for each chain, and each chain is a hidden variable. Inference
/// is exact. With `C` chains of `K` states, a step costs `C × K^(C+1+w)`, where `w` is the most
/// chains that have moved while a neighbour still has to: 1 in a line and 2 in a ring. In a fit's
/// report, the states of all the chains are numbered end to end.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(
    try_from = "Unchecked<E>",
    bound(deserialize = "E: Emission + Deserialize<'de>")
)]
pub struct Coupled<E> {
    chains: Vec<CoupledChain<E>>,
    #[serde(skip_serializing)]
    recursion: Recursion,
}

#[derive(Deserialize)]
struct Unchecked<E> {
    chains: Vec<CoupledChain<E>>,
}

impl<E: Emission> Coupled<E> {
    /// From the chains.
    ///
    /// # Errors
    /// If a neighbour does not exist or is repeated, a table has the wrong size, or inference
    /// would need millions of joint states.
    pub fn new(chains: Vec<CoupledChain<E>>) -> Result<Self> {
        check::not_empty("chains", chains.len())?;
        let sizes: Vec<usize> = chains.iter().map(|chain| chain.emission.states()).collect();
        let (mut first, mut later, mut log_weights) = (Vec::new(), Vec::new(), Vec::new());
        for (index, chain) in chains.iter().enumerate() {
            let check_tables = |rows| {
                check::size("rows of the start", 1, chain.start.states())?;
                check::size("start probabilities", sizes[index], chain.start.symbols())?;
                check::size(
                    "transition probabilities",
                    sizes[index],
                    chain.transitions.symbols(),
                )?;
                check::size("rows of transitions", rows, chain.transitions.states())
            };
            rows(&sizes, index, &chain.neighbours)
                .and_then(check_tables)
                .map_err(|error| error.at("chain", index))?;
            first.push(Factor {
                parents: Vec::new(),
                table: log_weights.len(),
            });
            let parents = [index]
                .into_iter()
                .chain(chain.neighbours.iter().copied())
                .map(Slot::Previous);
            later.push(Factor {
                parents: parents.collect(),
                table: log_weights.len() + sizes[index],
            });
            log_weights.extend(
                chain
                    .start
                    .cells()
                    .chain(chain.transitions.cells())
                    .map(f64::ln),
            );
        }
        let slice = Slice {
            sizes: &sizes,
            interface: &Vec::from_iter(0..sizes.len()),
            log_weights: &log_weights,
        };
        Ok(Self {
            recursion: slice.recursion(&first, &later)?,
            chains,
        })
    }

    /// A start for training, from each chain's neighbours and emission. As in
    /// [`Chain::random`](crate::hmm::Chain::random), half of each row goes to staying.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn random<R: Rng + ?Sized>(chains: Vec<(Vec<usize>, E)>, rng: &mut R) -> Result<Self> {
        let sizes: Vec<usize> = chains.iter().map(|chain| chain.1.states()).collect();
        let chain = |(index, (neighbours, emission)): (usize, (Vec<usize>, E))| {
            let (states, rows) = (
                sizes[index],
                rows(&sizes, index, &neighbours).map_err(|error| error.at("chain", index))?,
            );
            let row = |row: usize| {
                let mut probabilities = distribution::random(states, rng);
                probabilities[row * states / rows] += 1.0;
                distribution::normalize(&mut probabilities);
                probabilities
            };
            CoupledChain::new(
                vec![1.0 / states as f64; states],
                neighbours,
                (0..rows).map(row),
                emission,
            )
        };
        Self::new(
            chains
                .into_iter()
                .enumerate()
                .map(chain)
                .collect::<Result<_>>()?,
        )
    }

    /// The chains.
    pub fn chains(&self) -> &[CoupledChain<E>] {
        &self.chains
    }

    /// Each chain's emission, and where its states lie among the labels.
    fn emissions(&self) -> impl Iterator<Item = (&E, std::ops::Range<usize>)> {
        self.chains
            .iter()
            .enumerate()
            .map(|(index, chain)| (&chain.emission, self.recursion.variables.range(index)))
    }
}

/// How many joint last states a chain and its neighbours have.
fn rows(sizes: &[usize], chain: usize, neighbours: &[usize]) -> Result<usize> {
    let mut rows = sizes[chain];
    for (position, &neighbour) in neighbours.iter().enumerate() {
        check::index("neighbour", neighbour, sizes.len())?;
        let is_new = neighbour != chain && !neighbours[..position].contains(&neighbour);
        check::rule(
            is_new,
            "its neighbours must be other chains, each named once",
        )?;
        rows = rows.saturating_mul(sizes[neighbour]);
    }
    check_size(rows.saturating_mul(sizes[chain])).map(|()| rows)
}

/// For each step, what each chain showed.
type Observations<E> = Vec<Vec<<E as Generate>::Value>>;

impl<E: Generate> Coupled<E> {
    /// Draws `steps` rows of a state for each chain, and the observations.
    ///
    /// # Errors
    /// If they would not fit in memory.
    pub fn sample<R: Rng + ?Sized>(
        &self,
        steps: usize,
        rng: &mut R,
    ) -> Result<(Vec<usize>, Observations<E>)> {
        let states = self.recursion.sample(steps, rng)?;
        let emit = |row: &[usize]| {
            self.chains
                .iter()
                .zip(row)
                .map(|(chain, &state)| chain.emission.sample(state, rng))
                .collect()
        };
        let observations = states.chunks_exact(self.chains.len()).map(emit).collect();
        Ok((states, observations))
    }
}

impl<E: Emission<Observation: ToOwned> + Clone + Send> Model for Coupled<E> {}

impl<E: Emission<Observation: ToOwned> + Clone + Send> Structure for Coupled<E> {
    type Observation = Vec<<E::Observation as ToOwned>::Owned>;
    type Statistics = Vec<E::Statistics>;

    fn recursion(&self) -> Result<&Recursion> {
        Ok(&self.recursion)
    }

    fn score(&self, observation: &Self::Observation, scores: &mut [f64]) -> Result<()> {
        check::size(
            "observations, one for each chain",
            self.chains.len(),
            observation.len(),
        )?;
        for (index, (emission, labels)) in self.emissions().enumerate() {
            emission
                .score(observation[index].borrow(), &mut scores[labels])
                .map_err(|error| error.at("chain", index))?;
        }
        Ok(())
    }

    fn statistics(&self) -> Self::Statistics {
        self.chains
            .iter()
            .map(|chain| chain.emission.statistics())
            .collect()
    }

    fn accumulate(
        &self,
        statistics: &mut Self::Statistics,
        observation: &Self::Observation,
        occupancy: &[f64],
        _: &mut [f64],
    ) {
        for (index, (emission, labels)) in self.emissions().enumerate() {
            emission.accumulate(
                &mut statistics[index],
                observation[index].borrow(),
                &occupancy[labels],
            );
        }
    }

    fn merge(&self, into: &mut Self::Statistics, other: &Self::Statistics) {
        for (index, chain) in self.chains.iter().enumerate() {
            chain.emission.merge(&mut into[index], &other[index]);
        }
    }

    fn objective(&self, statistics: &Self::Statistics) -> Objective {
        let chains = self.chains.iter().zip(statistics);
        chains
            .map(|(chain, statistics)| Objective::of(&chain.emission, statistics))
            .fold(Objective::default(), Objective::and)
    }

    fn floored(&self) -> Vec<usize> {
        self.emissions()
            .flat_map(|(emission, labels)| {
                emission
                    .floored_states()
                    .into_iter()
                    .map(move |state| labels.start + state)
            })
            .collect()
    }

    fn prior(&self, settings: &BaumWelch) -> f64 {
        let prior = |chain: &CoupledChain<E>| {
            chain.start.prior(settings.learns_start())
                + chain.transitions.prior(settings.learns_transitions())
        };
        self.chains.iter().map(prior).sum()
    }

    fn maximized(
        &self,
        mut uses: &[f64],
        statistics: &Self::Statistics,
        settings: &BaumWelch,
    ) -> Result<Self> {
        let mut chains = Vec::new();
        for (chain, statistics) in self.chains.iter().zip(statistics) {
            let (start, rest) = uses.split_at(chain.start.symbols());
            uses = &rest[chain.transitions.cells().count()..];
            chains.push(CoupledChain {
                start: chain.start.reestimated(start, settings.learns_start())?,
                neighbours: chain.neighbours.clone(),
                transitions: chain
                    .transitions
                    .reestimated(rest, settings.learns_transitions())?,
                emission: settings.updated(&chain.emission, statistics)?,
            });
        }
        Self::new(chains)
    }
}

impl<E: FreeParameters> FreeParameters for Coupled<E> {
    fn free_parameters(&self) -> usize {
        let count = |chain: &CoupledChain<E>| {
            chain.start.free_parameters()
                + chain.transitions.free_parameters()
                + chain.emission.free_parameters()
        };
        self.chains.iter().map(count).sum()
    }
}

impl<E: Emission> TryFrom<Unchecked<E>> for Coupled<E> {
    type Error = Error;
    fn try_from(parts: Unchecked<E>) -> Result<Self> {
        Self::new(parts.chains)
    }
}
