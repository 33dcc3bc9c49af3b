//! Switching autoregressions.

use rand::{Rng, RngExt};
use serde::{Deserialize, Serialize};

use super::forecast::expected_responses;
use super::lags::{Contexts, Lags};
use super::recursion::{Recursion, check_no_end};
use super::structure::Structure;
use super::{Model, extrapolation, stationary_start};
use crate::emission::regression::{ResidualTable, Scatter};
use crate::emission::{
    Covariance, Emission, FreeParameters, Regression, RegressionStatistics, Role,
};
use crate::hmm::climb::Objective;
use crate::hmm::{BaumWelch, Chain, Filter, Sequence};
use crate::{Error, Result, check};

/// A vector autoregression of any order, with covariates, whose coefficients and noise switch
/// with a hidden regime. [`Lags`] gives its equation.
///
/// Each row of the data is the covariates and then the responses, and a sequence is a
/// [`Lagged`](crate::hmm::Lagged) view of the rows. The likelihood is conditional on the first
/// `order` rows. To leave out a row, hide every step whose window holds it with
/// [`Gaps`](crate::hmm::Gaps). An error for a value that is not finite names its row, and the first
/// such step.
///
/// The chain starts at the first step; in the mean-adjusted form, at the first row. Where regimes
/// overlap EM is slow, so a fit extrapolates its course whenever that loses no likelihood.
///
/// ```
/// use sayso_core::emission::{Covariance, Gaussian, Regression};
/// use sayso_core::family::{Autoregression, Lags, Model};
/// use sayso_core::hmm::{Chain, Lagged};
///
/// // The series persists in one regime, and flips in the other.
/// let noise = Gaussian::new(Covariance::Tied, [[0.0]; 2], [[0.01]])?;
/// let regimes = Regression::new(noise, [[0.9], [-0.9]])?;
/// let model = Autoregression::new(Chain::uniform(2)?, regimes, Lags::new(1))?;
/// assert_eq!(model.viterbi(Lagged::new(&[1.0, 0.9, -0.8, 0.7], 1, 1)?)?.states(), [0, 1, 1]);
/// # Ok::<(), sayso_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Parameters", into = "Parameters")]
pub struct Autoregression {
    parameters: Parameters,
    table: ResidualTable,
    recursion: Recursion,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Parameters {
    chain: Chain,
    regression: Regression,
    lags: Lags,
    stationary_start: bool,
}

impl Autoregression {
    /// From each regime's regression on the covariates, then the responses one step back, then
    /// those two steps back, and so on.
    ///
    /// # Errors
    /// If the sizes do not agree, the chain has end weights, or there are millions of contexts.
    pub fn new(chain: Chain, regression: Regression, lags: Lags) -> Result<Self> {
        Self::try_from(Parameters {
            chain,
            regression,
            lags,
            stationary_start: false,
        })
    }

    /// A random start for training. With [`Covariance::Tied`], the noise does not switch.
    ///
    /// Starts differ widely, in their levels, their noise and how long their regimes last, so use
    /// several through [`Model::fit_restarts`].
    ///
    /// # Errors
    /// If there are no states or observations, or the windows do not suit the `lags`.
    pub fn from_data<S, R>(
        shape: Covariance,
        states: usize,
        lags: Lags,
        sequences: &[S],
        rng: &mut R,
    ) -> Result<Self>
    where
        S: Sequence<Observation = [f64]>,
        R: Rng + ?Sized,
    {
        let regression = lags.start(shape, states, &lags.sample(sequences, rng)?, rng)?;
        // EM seldom turns a lasting regime into a fleeting one.
        let chain = match rng.random() {
            true => Chain::random(states, rng)?,
            false => Chain::random_unbiased(states, rng)?,
        };
        Self::new(chain, regression, lags)
    }

    /// Sets how training treats the intercepts, or the means. At first everything switches.
    ///
    /// # Errors
    /// If averaging them overflows.
    pub fn with_intercepts(self, role: Role) -> Result<Self> {
        self.with_regression(self.regression().clone().with_intercepts(role)?)
    }

    /// Sets how training treats the covariates' coefficients.
    ///
    /// # Errors
    /// If averaging them overflows.
    pub fn with_covariates(self, role: Role) -> Result<Self> {
        self.with_regression(
            self.regression()
                .clone()
                .with_slopes(0..self.lags().covariates, role)?,
        )
    }

    /// Sets how training treats the lags' coefficients.
    ///
    /// # Errors
    /// If averaging them overflows.
    pub fn with_lags(self, role: Role) -> Result<Self> {
        let terms = self.lags().covariates..self.regression().covariates();
        self.with_regression(self.regression().clone().with_slopes(terms, role)?)
    }

    /// Starts the chain in its stationary distribution, now and in training, as Hamilton and
    /// statsmodels do. The start is then no parameter.
    ///
    /// # Errors
    /// [`Error::Reducible`] if there is more than one.
    pub fn with_stationary_start(self) -> Result<Self> {
        let chain = stationary_start::of(self.chain())?;
        Self::try_from(Parameters {
            chain,
            stationary_start: true,
            ..self.parameters
        })
    }

    /// How the regimes start and move.
    pub fn chain(&self) -> &Chain {
        &self.parameters.chain
    }

    /// Each regime's coefficients, as [`new`](Self::new) takes them, and noise.
    pub fn regression(&self) -> &Regression {
        &self.parameters.regression
    }

    /// The form of the equation.
    pub fn lags(&self) -> Lags {
        self.parameters.lags
    }

    /// Draws `steps` regimes, and carries on a `history` of `order` rows under them. `covariates`
    /// has those of each new row, end to end. The rows returned begin with the history.
    ///
    /// # Errors
    /// If either has the wrong length, or the series overflows.
    pub fn sample<R: Rng + ?Sized>(
        &self,
        steps: usize,
        history: &[f64],
        covariates: &[f64],
        rng: &mut R,
    ) -> Result<(Vec<usize>, Vec<f64>)> {
        let (contexts, regression, each) = (
            self.parameters.contexts(),
            self.regression(),
            self.lags().covariates,
        );
        let (columns, width) = (contexts.columns(), each + regression.responses());
        check::size(
            "values in the history",
            contexts.window() - width,
            history.len(),
        )?;
        check::size(
            "values of the covariates",
            steps.saturating_mul(each),
            covariates.len(),
        )?;
        let (mut path, mut rows) = (
            contexts.chain(self.chain())?.sample(steps, rng)?,
            history.to_vec(),
        );
        for (step, context) in path.iter_mut().enumerate() {
            rows.extend(&covariates[step * each..][..each]);
            let known = columns[..columns.len() - regression.responses()].iter();
            let known: Vec<f64> = known.map(|column| rows[step * width + column]).collect();
            let coefficients = contexts.coefficients(regression.coefficients(), *context);
            *context = contexts.regime(*context, 0);
            rows.extend(
                regression
                    .draw(*context, &coefficients, &known, rng)
                    .map_err(|error| error.at("step", step))?,
            );
        }
        Ok((path, rows))
    }

    /// The expected responses at each of the `steps` rows that follow `sequence`, end to end.
    /// `covariates` has those of each new row, end to end.
    ///
    /// The expectation is exact: it is over every path of regimes, and not along the likeliest.
    ///
    /// # Errors
    /// If the sequence is invalid or impossible or its last step is missing, `covariates` has the
    /// wrong length, or the series overflows.
    pub fn forecast(
        &self,
        sequence: impl Sequence<Observation = [f64]>,
        steps: usize,
        covariates: &[f64],
    ) -> Result<Vec<f64>> {
        let expected = steps.saturating_mul(self.lags().covariates);
        check::size("values of the covariates", expected, covariates.len())?;
        check::all_finite("a covariate", covariates)?;
        check::not_empty("observations", sequence.len())?;
        let contexts = self.parameters.contexts();
        let chain = contexts.chain(self.chain())?;
        let (mut filter, mut scores) = (Filter::new(&chain), vec![0.0; chain.states()]);
        for step in 0..sequence.len() {
            scores.fill(0.0);
            if let Some(window) = sequence.get(step) {
                self.score(window, &mut scores)
                    .map_err(|error| self.locate(error, step, window).at("step", step))?;
            }
            filter.update(&scores)?;
        }
        let window = sequence.get(sequence.len() - 1).ok_or(Error::Unsupported {
            rule: "a forecast starts from the last step, which must not be missing",
        })?;
        let present = filter.probabilities()?;
        expected_responses(contexts, &chain, present, window, steps, covariates)
    }

    fn with_regression(&self, regression: Regression) -> Result<Self> {
        self.with_parts(self.chain().clone(), regression)
    }

    fn with_parts(&self, chain: Chain, regression: Regression) -> Result<Self> {
        let Parameters {
            lags,
            stationary_start,
            ..
        } = self.parameters;
        Self::try_from(Parameters {
            chain,
            regression,
            lags,
            stationary_start,
        })
    }

    /// The maximisation step, with the regression that `fit` makes of each context's sums.
    pub(super) fn maximized_by(
        &self,
        uses: &[f64],
        statistics: &RegressionStatistics,
        settings: &BaumWelch,
        fit: impl Fn(&[Scatter]) -> Result<Regression>,
    ) -> Result<Self> {
        let contexts = self.parameters.contexts();
        let uses = contexts.pool(self.chain(), uses);
        let chain = if self.parameters.stationary_start {
            stationary_start::reestimated(self.chain(), &uses, settings)?
        } else {
            settings.recounted(self.chain(), &uses)?
        };
        if settings.hold_emission {
            return self.with_parts(chain, self.regression().clone());
        }
        self.table.check(statistics)?;
        self.with_parts(chain, fit(&statistics.select(&contexts.columns()))?)
    }
}

impl Parameters {
    fn contexts(&self) -> Contexts<'_> {
        Contexts {
            lags: self.lags,
            regression: &self.regression,
        }
    }
}

impl Model for Autoregression {}

impl Structure for Autoregression {
    type Observation = [f64];
    type Statistics = RegressionStatistics;

    fn recursion(&self) -> Result<&Recursion> {
        Ok(&self.recursion)
    }

    fn score(&self, window: &[f64], scores: &mut [f64]) -> Result<()> {
        self.table.score(window, scores)
    }

    fn locate(&self, error: Error, step: usize, window: &[f64]) -> Error {
        self.lags().locate(error, step, window)
    }

    fn statistics(&self) -> RegressionStatistics {
        self.table.statistics()
    }

    fn accumulate(
        &self,
        statistics: &mut RegressionStatistics,
        window: &[f64],
        occupancy: &[f64],
        _: &mut [f64],
    ) {
        statistics.observe(window, occupancy);
    }

    fn merge(&self, into: &mut RegressionStatistics, other: &RegressionStatistics) {
        into.merge(other);
    }

    fn objective(&self, statistics: &RegressionStatistics) -> Objective {
        Objective {
            rounding_error: self.regression().rounding_error_in(&self.table, statistics),
            ..Objective::default()
        }
    }

    fn floored(&self) -> Vec<usize> {
        self.regression().floored_states()
    }

    fn prior(&self, settings: &BaumWelch) -> f64 {
        settings.log_prior(self.chain())
    }

    fn maximized(
        &self,
        uses: &[f64],
        statistics: &RegressionStatistics,
        settings: &BaumWelch,
    ) -> Result<Self> {
        self.maximized_by(uses, statistics, settings, |scatters| {
            self.parameters.contexts().fitted(scatters)
        })
    }

    fn extrapolated(models: [&Self; 3], longest: f64, settings: &BaumWelch) -> Option<(Self, f64)> {
        let (chains, regressions, last) = (
            models.map(Self::chain),
            models.map(Self::regression),
            models[2],
        );
        let strides = extrapolation::strides(chains, regressions)?.min(longest);
        let mut parameters = last.parameters.clone();
        if settings.learns_transitions().is_some() {
            parameters.chain = extrapolation::chain(chains, strides).ok()?;
            if parameters.stationary_start {
                parameters.chain = stationary_start::of(&parameters.chain).ok()?;
            }
        }
        if !settings.hold_emission {
            parameters.regression = extrapolation::regression(regressions, strides).ok()?;
        }
        Some((parameters.try_into().ok()?, strides))
    }
}

impl FreeParameters for Autoregression {
    fn free_parameters(&self) -> usize {
        let chain = match self.parameters.stationary_start {
            true => self.chain().transitions().free_parameters(),
            false => self.chain().free_parameters(),
        };
        chain + self.regression().free_parameters()
    }
}

impl TryFrom<Parameters> for Autoregression {
    type Error = Error;

    fn try_from(parameters: Parameters) -> Result<Self> {
        let (
            Parameters {
                chain, regression, ..
            },
            contexts,
        ) = (&parameters, parameters.contexts());
        check_no_end(chain)?;
        check::size(
            "states in the regression",
            chain.states(),
            regression.states(),
        )?;
        contexts.check()?;
        let (all, noises) = (0..contexts.count(), regression.baseline().noises());
        let regimes = all.clone().map(|context| contexts.regime(context, 0));
        let coefficients: Vec<_> = all
            .clone()
            .map(|context| contexts.coefficients(regression.coefficients(), context))
            .collect();
        let states: Vec<_> = coefficients
            .iter()
            .zip(regimes.clone())
            .map(|(row, regime)| (&row[..], &noises[regime]))
            .collect();
        let table = ResidualTable::new(contexts.window(), &contexts.columns(), &states);
        let recursion = Recursion::of_chain(
            contexts.chain(chain)?,
            all.collect(),
            regimes,
            chain.states(),
        );
        Ok(Self {
            parameters,
            table,
            recursion,
        })
    }
}

impl From<Autoregression> for Parameters {
    fn from(model: Autoregression) -> Self {
        model.parameters
    }
}
