//! Chains that inputs steer.

use std::borrow::Borrow;

use rand::Rng;
use serde::{Deserialize, Serialize};

use super::Model;
use super::recursion::Recursion;
use super::structure::{Structure, start_distribution};
use super::time_varying::unroll;
use crate::emission::{
    Categorical, Emission, FreeParameters, Logistic, LogisticStatistics, Respond,
};
use crate::hmm::BaumWelch;
use crate::hmm::climb::Objective;
use crate::{Error, Result, check};

/// The observation of an [`InputOutput`] model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Driven<T> {
    /// What drives the move into this step, and its output.
    pub inputs: Vec<f64>,
    /// What came out, unless that is missing.
    pub output: Option<T>,
}

/// An input-output model: inputs drive the transitions by multinomial logistic regression, and the
/// emission too if it is a [`Regression`](crate::emission::Regression) or a [`Logistic`].
///
/// An observation is a [`Driven`]. Both halves are given all the inputs; to keep one from either,
/// see [`Logistic::ignoring`] and [`Role::Absent`](crate::emission::Role). A step costs the pairs
/// of states times the inputs. For transitions that are simply given for each step, see
/// [`TimeVarying`](super::TimeVarying).
///
/// ```
/// use sayso_core::emission::{Categorical, Logistic};
/// use sayso_core::family::{Driven, InputOutput, Model};
///
/// // From either state, a high input makes state 1 likely.
/// let transitions = Logistic::new([[[0.0, 0.0], [0.0, 3.0]]; 2])?;
/// let model = InputOutput::new(vec![1.0, 0.0], transitions, Categorical::new([[0.8, 0.2], [0.2, 0.8]])?)?;
/// let unseen = [0.0, 1.0, -1.0].map(|input| Driven { inputs: vec![input], output: None });
/// assert_eq!(model.viterbi(&unseen)?.states(), [0, 1, 0]);
/// # Ok::<(), sayso_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(
    try_from = "Unchecked<E>",
    bound(deserialize = "E: Respond + Deserialize<'de>")
)]
pub struct InputOutput<E> {
    start: Categorical,
    transitions: Logistic,
    emission: E,
    #[serde(skip_serializing)]
    recursion: Recursion,
}

#[derive(Deserialize)]
struct Unchecked<E> {
    start: Categorical,
    transitions: Logistic,
    emission: E,
}

/// The states, and the observations.
type Sample<T> = (Vec<usize>, Vec<Driven<T>>);

impl<E: Respond> InputOutput<E> {
    /// The outcomes of `transitions` are the next states.
    ///
    /// # Errors
    /// If the numbers of states or of inputs differ, or the start does not sum to one.
    pub fn new(start: Vec<f64>, transitions: Logistic, emission: E) -> Result<Self> {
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

    /// The distribution of the next state, given the present one and the inputs.
    pub fn transitions(&self) -> &Logistic {
        &self.transitions
    }

    /// What the states emit.
    pub fn emission(&self) -> &E {
        &self.emission
    }

    /// Draws a hidden state and an output for each row of `inputs`.
    ///
    /// # Errors
    /// If a row is too short, too long or not finite.
    pub fn sample<R: Rng + ?Sized>(
        &self,
        inputs: &[impl AsRef<[f64]>],
        mut rng: &mut R,
    ) -> Result<Sample<E::Output>> {
        let states = self.recursion.sample_with(
            inputs.len(),
            &|step, evidence| {
                evidence.log_weights = self
                    .transitions
                    .log_probabilities(inputs[step].as_ref())
                    .map_err(|error| error.at("step", step))?;
                Ok(())
            },
            &mut rng,
        )?;
        let respond = |(&state, inputs): (&usize, &[f64])| {
            Ok(Driven {
                inputs: inputs.to_vec(),
                output: Some(self.emission.respond(state, inputs, rng)?),
            })
        };
        let observations = states
            .iter()
            .zip(inputs.iter().map(AsRef::as_ref))
            .map(respond)
            .collect::<Result<_>>()?;
        Ok((states, observations))
    }
}

impl<E: Respond + Clone + Send> Model for InputOutput<E> {}

impl<E: Respond + Clone + Send> Structure for InputOutput<E> {
    type Observation = Driven<E::Output>;
    type Statistics = (LogisticStatistics, E::Statistics);

    fn recursion(&self) -> Result<&Recursion> {
        Ok(&self.recursion)
    }

    fn steer(
        &self,
        step: usize,
        driven: Option<&Self::Observation>,
        log_weights: &mut Vec<f64>,
    ) -> Result<()> {
        match driven {
            Some(driven) => *log_weights = self.transitions.log_probabilities(&driven.inputs)?,
            None => check::rule(
                step == 0,
                "the model cannot move without inputs: give them, with an output of `None`",
            )?,
        }
        Ok(())
    }

    fn score(
        &self,
        Driven { inputs, output }: &Self::Observation,
        scores: &mut [f64],
    ) -> Result<()> {
        output.as_ref().map_or(Ok(()), |output| {
            self.emission
                .score(E::observation(inputs, output).borrow(), scores)
        })
    }

    fn statistics(&self) -> Self::Statistics {
        (self.transitions.statistics(), self.emission.statistics())
    }

    fn accumulate(
        &self,
        statistics: &mut Self::Statistics,
        Driven { inputs, output }: &Self::Observation,
        occupancy: &[f64],
        uses: &mut [f64],
    ) {
        for (from, moves) in uses
            .chunks_exact_mut(occupancy.len())
            .take(occupancy.len())
            .enumerate()
        {
            Logistic::observe(&mut statistics.0, from, inputs, moves);
            moves.fill(0.0);
        }
        if let Some(output) = output {
            self.emission.accumulate(
                &mut statistics.1,
                E::observation(inputs, output).borrow(),
                occupancy,
            );
        }
    }

    fn merge(&self, into: &mut Self::Statistics, other: &Self::Statistics) {
        self.transitions.merge(&mut into.0, &other.0);
        self.emission.merge(&mut into.1, &other.1);
    }

    fn objective(&self, statistics: &Self::Statistics) -> Objective {
        Objective::of(&self.transitions, &statistics.0)
            .and(Objective::of(&self.emission, &statistics.1))
    }

    fn floored(&self) -> Vec<usize> {
        self.emission.floored_states()
    }

    fn prior(&self, settings: &BaumWelch) -> f64 {
        self.start.prior(settings.learns_start())
    }

    fn maximized(
        &self,
        uses: &[f64],
        statistics: &Self::Statistics,
        settings: &BaumWelch,
    ) -> Result<Self> {
        let mut transitions = self.transitions.clone();
        if let Some(pseudo_count) = settings.learns_transitions() {
            check::rule(
                pseudo_count == 0.0,
                "logistic transitions take no pseudo-count: use `Logistic::with_penalty`",
            )?;
            transitions.update(&statistics.0)?;
        }
        Self::try_from(Unchecked {
            start: self
                .start
                .reestimated(&uses[self.start().len().pow(2)..], settings.learns_start())?,
            transitions,
            emission: settings.updated(&self.emission, &statistics.1)?,
        })
    }
}

impl<E: FreeParameters> FreeParameters for InputOutput<E> {
    fn free_parameters(&self) -> usize {
        self.start.free_parameters()
            + self.transitions.free_parameters()
            + self.emission.free_parameters()
    }
}

impl<E: Respond> TryFrom<Unchecked<E>> for InputOutput<E> {
    type Error = Error;

    fn try_from(
        Unchecked {
            start,
            transitions,
            emission,
        }: Unchecked<E>,
    ) -> Result<Self> {
        let states = emission.states();
        check::size("states in the transitions", states, transitions.states())?;
        check::size(
            "outcomes of the transitions",
            states,
            transitions.outcomes(),
        )?;
        emission.check_inputs(&vec![0.0; transitions.inputs()])?;
        let arcs: Vec<_> = (0..states * states)
            .map(|arc| (arc / states, arc % states))
            .collect();
        Ok(Self {
            recursion: unroll(&start, &arcs, states)?,
            start,
            transitions,
            emission,
        })
    }
}
