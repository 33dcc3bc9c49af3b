//! A Gaussian whose mean moves with covariates.

mod learn;
mod normal;
mod scatter;
mod table;

use std::ops::Range;

use rand::{Rng, RngExt};
use serde::{Deserialize, Serialize};

#[cfg(feature = "family")]
pub(crate) use self::learn::Unknowns;
pub(crate) use self::normal::{Effect, NormalEquations};
pub use self::scatter::RegressionStatistics;
pub(crate) use self::scatter::Scatter;
pub(crate) use self::table::{Noise, ResidualTable};
use super::clusters::Points;
use super::{Covariance, Emission, Gaussian, Generate, RELATIVE_VARIANCE_FLOOR, Respond};
use crate::hmm::Sequence;
use crate::linear::dot;
use crate::{Error, Result, check};

/// How training treats a coefficient of a [`Regression`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Role {
    /// Each state learns its own.
    Switching,
    /// All states learn one together. It starts from their average.
    Shared,
    /// It stays as it is.
    Held,
    /// It is zero, and stays so.
    Absent,
}

/// Each state has its own linear regression, with normal noise: a switching regression.
///
/// An observation is the covariates followed by the responses, and its score is that of the
/// responses given the covariates. For lagged responses, see
/// [`Autoregression`](crate::family::Autoregression).
///
/// ```
/// use sayso_core::emission::{Covariance, Gaussian, Regression};
/// use sayso_core::hmm::{Chain, Hmm, Rows};
///
/// // y = 2x in one state, and y = 1 - x in the other.
/// let noise = Gaussian::new(Covariance::Tied, [[0.0], [1.0]], [[0.01]])?;
/// let hmm = Hmm::new(Chain::uniform(2)?, Regression::new(noise, [[2.0], [-1.0]])?)?;
/// assert_eq!(hmm.viterbi(Rows::new(&[1.0, 2.1, 3.0, -2.0], 2)?)?.states(), [0, 1]);
/// # Ok::<(), sayso_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Parameters", into = "Parameters")]
pub struct Regression {
    parameters: Parameters,
    /// For each state and response, the intercept and then the slopes.
    coefficients: Vec<Vec<f64>>,
    table: ResidualTable,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Parameters {
    baseline: Gaussian,
    slopes: Vec<Vec<f64>>,
    /// The intercept's, then each covariate's.
    roles: Vec<Role>,
}

impl Regression {
    /// From the distribution of the responses when every covariate is zero, and each state's
    /// slopes: a row over the covariates for each response, end to end.
    ///
    /// The baseline's means are the intercepts. Its shape, floor and holds apply in training.
    ///
    /// # Errors
    /// If the sizes do not agree, or a slope is not finite.
    pub fn new(
        baseline: Gaussian,
        slopes: impl IntoIterator<Item = impl AsRef<[f64]>>,
    ) -> Result<Self> {
        let slopes: Vec<_> = slopes
            .into_iter()
            .map(|row| row.as_ref().to_vec())
            .collect();
        let covariates = slopes.first().map_or(0, Vec::len) / baseline.dimensions();
        let mut roles = vec![Role::Switching; covariates + 1];
        if baseline.holds_means() {
            roles[0] = Role::Held;
        }
        Self::try_from(Parameters {
            baseline,
            slopes,
            roles,
        })
    }

    /// A start for training: small random slopes, and with equal chances either k-means on the
    /// responses or random means and variances. Fit from several, and keep the best.
    ///
    /// # Errors
    /// If there are no states or observations, or one is invalid or has nothing but `covariates`.
    pub fn from_data<S, R>(
        shape: Covariance,
        states: usize,
        covariates: usize,
        sequences: &[S],
        rng: &mut R,
    ) -> Result<Self>
    where
        S: Sequence<Observation = [f64]>,
        R: Rng + ?Sized,
    {
        Self::from_points(
            shape,
            states,
            covariates,
            &Points::sample(sequences, rng)?,
            rng,
        )
    }

    pub(crate) fn from_points<R: Rng + ?Sized>(
        shape: Covariance,
        states: usize,
        covariates: usize,
        points: &Points,
        rng: &mut R,
    ) -> Result<Self> {
        let (centre, spread) = (points.mean(), points.spread());
        check::not_empty(
            "responses after the covariates",
            centre.len().saturating_sub(covariates),
        )?;
        let responses = points.select(&Vec::from_iter(covariates..centre.len()));
        // K-means finds much the same levels whatever the seed, and misses regimes that overlap.
        let clusters = match rng.random() {
            true => responses.clusters(states, rng)?,
            false => responses.random_clusters(states, rng)?,
        };
        let clustered = Gaussian::from_clusters(shape, &responses, &clusters)?;
        // Covariates may explain nearly all of the variance that the usual floor is a share of.
        let floor = clustered
            .variance_floor()
            .iter()
            .map(|floor| RELATIVE_VARIANCE_FLOOR * floor)
            .collect();
        let plain = Self::new(
            clustered.with_variance_floor(floor)?,
            vec![vec![0.0; covariates * (centre.len() - covariates)]; states],
        )?;

        let mut coefficients = plain.coefficients.clone();
        for state in &mut coefficients {
            for (row, response) in state
                .chunks_exact_mut(covariates + 1)
                .zip(&spread[covariates..])
            {
                for (slope, covariate) in row[1..].iter_mut().zip(&spread) {
                    *slope = rng.random_range(-0.5..0.5)
                        * (response / covariate / covariates as f64).sqrt();
                }
                row[0] -= dot(&row[1..], &centre);
            }
        }
        plain.refitted(&coefficients, &[])
    }

    /// Sets how training treats the intercepts. At first they switch.
    ///
    /// # Errors
    /// If averaging them overflows.
    pub fn with_intercepts(self, role: Role) -> Result<Self> {
        self.with_role(0..1, role)
    }

    /// Sets how training treats the slopes of some covariates. At first they switch.
    ///
    /// # Errors
    /// If there is no such covariate.
    pub fn with_slopes(self, covariates: Range<usize>, role: Role) -> Result<Self> {
        if covariates.is_empty() {
            return Ok(self);
        }
        check::index("covariate", covariates.end - 1, self.covariates())?;
        self.with_role(covariates.start + 1..covariates.end + 1, role)
    }

    fn with_role(mut self, columns: Range<usize>, role: Role) -> Result<Self> {
        self.parameters.roles[columns.clone()].fill(role);
        let (mut coefficients, width) = (self.coefficients.clone(), self.covariates() + 1);
        for cell in (0..coefficients[0].len()).filter(|cell| columns.contains(&(cell % width))) {
            let value = match role {
                Role::Switching | Role::Held => continue,
                Role::Shared => {
                    coefficients.iter().map(|state| state[cell]).sum::<f64>() / self.states() as f64
                }
                Role::Absent => 0.0,
            };
            coefficients
                .iter_mut()
                .for_each(|state| state[cell] = value);
        }
        self.refitted(&coefficients, &[])
    }

    /// The number of covariates.
    pub fn covariates(&self) -> usize {
        self.parameters.roles.len() - 1
    }

    /// The number of responses.
    pub fn responses(&self) -> usize {
        self.baseline().dimensions()
    }

    /// The intercepts, as its means, and the covariances of the noise.
    pub fn baseline(&self) -> &Gaussian {
        &self.parameters.baseline
    }

    /// One state's slopes: a row over the covariates for each response, end to end.
    ///
    /// # Panics
    /// If there is no such state.
    pub fn slopes(&self, state: usize) -> &[f64] {
        &self.parameters.slopes[state]
    }

    /// For each state, a row for each response: the intercept, then the slopes.
    pub(crate) fn coefficients(&self) -> &[Vec<f64>] {
        &self.coefficients
    }

    pub(crate) fn roles(&self) -> &[Role] {
        &self.parameters.roles
    }

    /// This regression with other coefficients, and with the noise that best explains each state's
    /// count and summed products of residuals, if those are given.
    pub(crate) fn refitted(
        &self,
        coefficients: &[Vec<f64>],
        unexplained: &[(f64, Vec<f64>)],
    ) -> Result<Self> {
        let width = self.covariates() + 1;
        let intercepts = |state: &Vec<f64>| state.iter().step_by(width).copied().collect();
        let slopes = |state: &Vec<f64>| {
            state
                .chunks_exact(width)
                .flat_map(|row| &row[1..])
                .copied()
                .collect()
        };
        Self::try_from(Parameters {
            baseline: self
                .baseline()
                .refitted(coefficients.iter().map(intercepts).collect(), unexplained)?,
            slopes: coefficients.iter().map(slopes).collect(),
            roles: self.parameters.roles.clone(),
        })
    }

    /// Draws responses from a state's noise, about what `coefficients` make of `covariates`.
    pub(crate) fn draw<R: Rng + ?Sized>(
        &self,
        state: usize,
        coefficients: &[f64],
        covariates: &[f64],
        rng: &mut R,
    ) -> Result<Vec<f64>> {
        let mut responses = self.baseline().sample(state, rng);
        let rows = coefficients
            .chunks_exact(covariates.len() + 1)
            .zip(self.baseline().mean(state));
        for (response, (row, intercept)) in responses.iter_mut().zip(rows) {
            *response += (row[0] - intercept) + dot(&row[1..], covariates);
        }
        check::all_finite("a sampled value", &responses).map(|()| responses)
    }
}

impl Respond for Regression {
    type Output = Vec<f64>;

    fn observation(inputs: &[f64], output: &Vec<f64>) -> impl std::borrow::Borrow<[f64]> {
        [inputs, output].concat()
    }

    fn check_inputs(&self, inputs: &[f64]) -> Result<()> {
        check::size("covariates", self.covariates(), inputs.len())
    }

    fn respond<R: Rng + ?Sized>(
        &self,
        state: usize,
        inputs: &[f64],
        rng: &mut R,
    ) -> Result<Vec<f64>> {
        self.check_inputs(inputs)?;
        self.draw(state, &self.coefficients[state], inputs, rng)
    }
}

impl TryFrom<Parameters> for Regression {
    type Error = Error;

    fn try_from(parameters: Parameters) -> Result<Self> {
        let Parameters {
            baseline,
            slopes,
            roles,
        } = &parameters;
        check::not_empty("roles", roles.len())?;
        check::size("rows of slopes", baseline.states(), slopes.len())?;
        let (covariates, responses) = (roles.len() - 1, baseline.dimensions());
        let mut coefficients = vec![Vec::new(); slopes.len()];
        for (state, slopes) in slopes.iter().enumerate() {
            check::size("slopes", responses * covariates, slopes.len())
                .and_then(|()| check::all_finite("a slope", slopes))
                .map_err(|error| error.at("state", state))?;
            for (response, &intercept) in baseline.mean(state).iter().enumerate() {
                coefficients[state].push(intercept);
                coefficients[state].extend(&slopes[response * covariates..][..covariates]);
            }
        }
        let noises = baseline.noises();
        let states: Vec<_> = coefficients
            .iter()
            .map(Vec::as_slice)
            .zip(&noises)
            .collect();
        let columns = Vec::from_iter(0..covariates + responses);
        let table = ResidualTable::new(columns.len(), &columns, &states);
        Ok(Self {
            parameters,
            coefficients,
            table,
        })
    }
}

impl From<Regression> for Parameters {
    fn from(regression: Regression) -> Self {
        regression.parameters
    }
}
