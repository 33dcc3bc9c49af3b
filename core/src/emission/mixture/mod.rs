//! Mixtures of Gaussians with diagonal covariance.

#[cfg(feature = "learning")]
mod generate;
mod learn;
#[cfg(feature = "learning")]
mod start;
mod table;

use serde::{Deserialize, Serialize};

pub use self::learn::MixtureStatistics;
use self::learn::Responsibility;
pub(super) use self::table::Table;
use super::real::check_vector;
use super::{RELATIVE_VARIANCE_FLOOR, Real};
use crate::hmm::{Rows, Scores, Sequence};
use crate::{Error, Result, check, distribution};

/// One Gaussian of a mixture.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Component {
    /// Its share of its state.
    pub weight: f64,
    /// Its mean in each dimension.
    pub mean: Vec<f64>,
    /// Its variance in each dimension.
    pub variance: Vec<f64>,
}

/// Each state emits vectors from its own mixture of diagonal Gaussians.
///
/// States may have different numbers of components. Observations are `[f64]`, or `[f32]` for
/// speed.
///
/// ```
/// use sayso_core::emission::{Component, Emission, GaussianMixture};
///
/// let unit = Component { weight: 1.0, mean: vec![0.0], variance: vec![1.0] };
/// let mut mixture = GaussianMixture::<f32>::new(vec![vec![unit]])?;
/// let mut score = [0.0];
/// mixture.score(&[0.0], &mut score)?;
/// assert!((score[0].exp() - 0.3989).abs() < 1e-4);
///
/// mixture.split(0)?;
/// assert_eq!(mixture.components(0).len(), 2);
/// # Ok::<(), sayso_core::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "Parameters", into = "Parameters", bound = "")]
pub struct GaussianMixture<T: Real = f64> {
    parameters: Parameters,
    table: Table<T>,
    responsibilities: Vec<Responsibility>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Parameters {
    states: Vec<Vec<Component>>,
    variance_floor: Vec<f64>,
    min_count: f64,
    min_occupancy: f64,
    hold_weights: bool,
    hold_means: bool,
    hold_variances: bool,
}

impl<T: Real> GaussianMixture<T> {
    /// From each state's components.
    ///
    /// The variance floor starts at a millionth of each dimension's smallest variance.
    ///
    /// # Errors
    /// If a state's weights do not sum to one, lengths differ, or a variance is not positive.
    pub fn new(states: Vec<Vec<Component>>) -> Result<Self> {
        let dimensions = states
            .iter()
            .flatten()
            .next()
            .map_or(0, |first| first.mean.len());
        let mut variance_floor = vec![f64::MAX; dimensions];
        for component in states.iter().flatten() {
            for (floor, variance) in variance_floor.iter_mut().zip(&component.variance) {
                *floor = floor.min(RELATIVE_VARIANCE_FLOOR * variance);
            }
        }
        Self::try_from(Parameters {
            states,
            variance_floor,
            min_count: 1e-10,
            min_occupancy: 1e-14,
            hold_weights: false,
            hold_means: false,
            hold_variances: false,
        })
    }

    /// Sets the least variance of each dimension, now and in training.
    ///
    /// # Errors
    /// If there is not one positive floor for each dimension.
    pub fn with_variance_floor(self, variance_floor: Vec<f64>) -> Result<Self> {
        check::size("variance floors", self.dimensions(), variance_floor.len())?;
        Self::try_from(Parameters {
            variance_floor,
            ..self.parameters
        })
    }

    /// In training, a component that takes no more than this many observations keeps its mean
    /// and variance. The default is 1e-10.
    ///
    /// # Errors
    /// If the count is negative.
    pub fn with_min_count(mut self, count: f64) -> Result<Self> {
        check::non_negative("the least count", count)?;
        self.parameters.min_count = count;
        Ok(self)
    }

    /// In training, an observation is not counted for a state or component whose share of it is
    /// no more than this. The default, 1e-14, is exact; 1e-4 is much faster and rarely worse.
    ///
    /// # Errors
    /// If the share is not from 0 to 1.
    pub fn with_min_occupancy(mut self, share: f64) -> Result<Self> {
        check::probability("the least occupancy", share)?;
        self.parameters.min_occupancy = share;
        Ok(self)
    }

    /// Training leaves the weights as they are.
    #[must_use]
    pub fn hold_weights(mut self) -> Self {
        self.parameters.hold_weights = true;
        self
    }

    /// Training leaves the means as they are.
    #[must_use]
    pub fn hold_means(mut self) -> Self {
        self.parameters.hold_means = true;
        self
    }

    /// Training leaves the variances as they are.
    #[must_use]
    pub fn hold_variances(mut self) -> Self {
        self.parameters.hold_variances = true;
        self
    }

    /// The length of an observation.
    pub fn dimensions(&self) -> usize {
        self.parameters.variance_floor.len()
    }

    /// One state's components.
    ///
    /// # Panics
    /// If there is no such state.
    pub fn components(&self, state: usize) -> &[Component] {
        &self.parameters.states[state]
    }

    /// The least variance of each dimension.
    pub fn variance_floor(&self) -> &[f64] {
        &self.parameters.variance_floor
    }

    /// Gives a state one more component, by splitting its heaviest into two halves a fifth of a
    /// standard deviation to either side.
    ///
    /// # Errors
    /// If there is no such state.
    pub fn split(&mut self, state: usize) -> Result<()> {
        self.split_each([state])
    }

    /// Like [`split`](Self::split) on each of `states` in turn, but faster. States may repeat.
    ///
    /// # Errors
    /// If a state does not exist. The mixture is then unchanged.
    pub fn split_each(&mut self, states: impl IntoIterator<Item = usize>) -> Result<()> {
        let mut parameters = self.parameters.clone();
        for state in states {
            check::index("state", state, parameters.states.len())?;
            let components = &mut parameters.states[state];
            let heaviest =
                distribution::argmax(components.iter().map(|component| component.weight));
            let half = |side: f64| {
                let Component {
                    weight,
                    mean,
                    variance,
                } = &components[heaviest];
                let mean = mean
                    .iter()
                    .zip(variance)
                    .map(|(mean, variance)| mean + side * variance.sqrt());
                Component {
                    weight: weight / 2.0,
                    mean: mean.collect(),
                    variance: variance.clone(),
                }
            };
            let (lower, upper) = (half(-0.2), half(0.2));
            components[heaviest] = lower;
            components.push(upper);
        }
        *self = Self::try_from(parameters)?;
        Ok(())
    }

    /// Scores many observations at once, which is faster when the mixture outgrows the cache.
    ///
    /// # Errors
    /// If the rows have the wrong width or a value that is not finite.
    pub fn score_all(&self, observations: Rows<'_, T>) -> Result<Scores> {
        for (step, vector) in observations.iter().enumerate() {
            check_vector(self.dimensions(), vector).map_err(|error| error.at("step", step))?;
        }
        let states = self.parameters.states.len();
        let mut values = check::zeros("table of scores", observations.len(), states)?;
        self.table.score(observations.values(), states, &mut values);
        Scores::new(states, values)
    }
}

impl<T: Real> TryFrom<Parameters> for GaussianMixture<T> {
    type Error = Error;

    fn try_from(mut parameters: Parameters) -> Result<Self> {
        let Parameters {
            states,
            variance_floor,
            ..
        } = &mut parameters;
        check::not_empty("states", states.len())?;
        for (state, components) in states.iter().enumerate() {
            check_state(components, variance_floor.len())
                .map_err(|error| error.at("state", state))?;
        }
        variance_floor
            .iter()
            .try_for_each(|&floor| check::positive("a variance floor", floor))?;
        for component in states.iter_mut().flatten() {
            component
                .variance
                .iter_mut()
                .zip(&*variance_floor)
                .for_each(|(variance, &floor)| *variance = variance.max(floor));
        }
        check::non_negative("the least count", parameters.min_count)?;
        check::probability("the least occupancy", parameters.min_occupancy)?;
        Ok(Self {
            table: Table::new(parameters.variance_floor.len(), &parameters.states)?,
            responsibilities: parameters
                .states
                .iter()
                .map(|components| Responsibility::new(components))
                .collect(),
            parameters,
        })
    }
}

fn check_state(components: &[Component], dimensions: usize) -> Result<()> {
    let weights: Vec<f64> = components
        .iter()
        .map(|component| component.weight)
        .collect();
    check::distribution("mixture weights", &weights)?;
    check::not_empty("dimensions", dimensions)?;
    for Component { mean, variance, .. } in components {
        check::size("values in a mean", dimensions, mean.len())?;
        check::size("variances", dimensions, variance.len())?;
        check::all_finite("a mean", mean)?;
        variance
            .iter()
            .try_for_each(|&variance| check::positive("a variance", variance))?;
    }
    Ok(())
}

impl<T: Real> From<GaussianMixture<T>> for Parameters {
    fn from(mixture: GaussianMixture<T>) -> Self {
        mixture.parameters
    }
}

impl<T: Real> PartialEq for GaussianMixture<T> {
    fn eq(&self, other: &Self) -> bool {
        self.parameters == other.parameters
    }
}
