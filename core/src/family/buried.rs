//! Buried Markov models: sparse links to the past, chosen from the data.

use rand::Rng;
use serde::{Deserialize, Serialize};

use super::recursion::Recursion;
use super::structure::Structure;
use super::{Autoregression, Lags, Model};
use crate::emission::regression::Scatter;
use crate::emission::{
    Covariance, Emission, FreeParameters, Regression, RegressionStatistics, Role,
};
use crate::hmm::climb::Objective;
use crate::hmm::{BaumWelch, Chain, Sequence};
use crate::linear::{dot, solve};
use crate::{Error, Result, check};

/// A dependence of one component of an observation on an earlier value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// How many steps back the value lies, from 1.
    pub lag: usize,
    /// Which component it is.
    pub source: usize,
    /// Its coefficient.
    pub weight: f64,
}

/// A buried Markov model: in each state, each component of an observation depends linearly on a few
/// earlier values of that state's own choosing.
///
/// A sequence is a [`Lagged`](crate::hmm::Lagged) view of the rows. Every pass of a fit adds, drops
/// and swaps links for as long as that raises the likelihood by more than their penalty, so the
/// objective never falls. Scoring costs the links alone, and training the square of the window.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Buried {
    model: Autoregression,
    most_links: usize,
    penalty: f64,
}

#[derive(Deserialize)]
struct Unchecked {
    model: Autoregression,
    most_links: usize,
    penalty: f64,
}

impl Buried {
    /// From an autoregression whose lags' coefficients are the links, where they are not zero.
    /// Training gives a component at most `most_links` in a state, and pays `penalty` nats for each.
    ///
    /// # Errors
    /// Unless it has the plain form, no covariates, diagonal covariances and coefficients that all
    /// switch. Also if it has too many links, or the penalty is negative.
    pub fn new(model: Autoregression, most_links: usize, penalty: f64) -> Result<Self> {
        let regression = model.regression();
        let is_plain = model.lags() == Lags::new(model.lags().order)
            && regression.baseline().shape() == Covariance::Diagonal
            && regression
                .roles()
                .iter()
                .all(|&role| role == Role::Switching);
        check::rule(
            is_plain,
            "a buried model needs the plain form, no covariates, diagonal covariances and coefficients that all switch",
        )?;
        check::non_negative("the penalty", penalty)?;
        let buried = Self {
            model,
            most_links,
            penalty,
        };
        let most = buried.link_counts().max().unwrap_or(0);
        check::value(
            most <= most_links,
            "a component's number of links",
            most as f64,
            "no more than the most allowed",
        )?;
        Ok(buried)
    }

    /// A start for training, with no links yet. They may reach `order` steps back.
    ///
    /// The penalty is that of the extended BIC, which allows for the number of candidates.
    ///
    /// # Errors
    /// If there are no states or observations, or the windows are not of that order.
    pub fn from_data<S, R>(
        states: usize,
        order: usize,
        most_links: usize,
        sequences: &[S],
        rng: &mut R,
    ) -> Result<Self>
    where
        S: Sequence<Observation = [f64]>,
        R: Rng + ?Sized,
    {
        let lags = Lags::new(order);
        // That form starts its lags at zero.
        let regression = lags.mean_adjusted().start(
            Covariance::Diagonal,
            states,
            &lags.sample(sequences, rng)?,
            rng,
        )?;
        let steps: usize = sequences.iter().map(Sequence::len).sum();
        let penalty = 0.5 * (steps as f64).ln() + (regression.covariates().max(1) as f64).ln();
        Self::new(
            Autoregression::new(Chain::random(states, rng)?, regression, lags)?,
            most_links,
            penalty,
        )
    }

    /// The same model with every absent link as a zero. It has the chain, intercepts and noise.
    pub fn autoregression(&self) -> &Autoregression {
        &self.model
    }

    /// The links of one component in one state, nearest first.
    ///
    /// # Panics
    /// If there is no such state or component.
    pub fn links(&self, state: usize, component: usize) -> Vec<Link> {
        let regression = self.model.regression();
        let (terms, components) = (regression.covariates(), regression.responses());
        let weights = regression.slopes(state)[component * terms..][..terms]
            .iter()
            .enumerate();
        let link = |(term, &weight)| Link {
            lag: 1 + term / components,
            source: term % components,
            weight,
        };
        weights
            .map(link)
            .filter(|link| link.weight != 0.0)
            .collect()
    }

    /// Draws `steps` states, and carries on a `history` of `order` rows under them. The rows
    /// returned begin with the history.
    ///
    /// # Errors
    /// If the history has the wrong length, or the series overflows.
    pub fn sample<R: Rng + ?Sized>(
        &self,
        steps: usize,
        history: &[f64],
        rng: &mut R,
    ) -> Result<(Vec<usize>, Vec<f64>)> {
        self.model.sample(steps, history, &[], rng)
    }

    fn link_counts(&self) -> impl Iterator<Item = usize> {
        let (states, components) = (
            self.model.regression().states(),
            self.model.regression().responses(),
        );
        (0..states * components)
            .map(move |cell| self.links(cell / components, cell % components).len())
    }

    fn relinked(&self, scatters: &[Scatter]) -> Result<Regression> {
        let regression = self.model.regression();
        let (mut coefficients, width) =
            (regression.coefficients().to_vec(), regression.roles().len());
        for (rows, scatter) in coefficients
            .iter_mut()
            .zip(scatters)
            .filter(|pair| pair.1.count > 0.0)
        {
            for (component, row) in rows.chunks_exact_mut(width).enumerate() {
                self.relink(
                    row,
                    scatter,
                    width + component,
                    regression.baseline().variance_floor()[component],
                );
            }
        }
        regression.with_coefficients(&coefficients, scatters)
    }

    /// Climbs from a component's present links to the best that differ by one, until none is better.
    fn relink(&self, row: &mut [f64], scatter: &Scatter, response: usize, floor: f64) {
        let with_response = scatter.row(response);
        let fit = |links: Vec<usize>| {
            let matrix = links
                .iter()
                .flat_map(|&a| links.iter().map(move |&b| scatter.row(a)[b]))
                .collect();
            let products: Vec<f64> = links.iter().map(|&link| with_response[link]).collect();
            let weights = solve(matrix, products.clone());
            let left = (with_response[response] - dot(&weights, &products))
                .max(1e-15 * with_response[response]);
            let variance = (left / scatter.count).max(floor);
            let cost = 0.5 * (scatter.count * variance.ln() + left / variance)
                + self.penalty * links.len() as f64;
            (cost, links, weights)
        };
        let mut best = fit((1..row.len()).filter(|&term| row[term] != 0.0).collect());
        loop {
            let (cost, links) = (best.0, best.1.clone());
            for dropped in links.iter().copied().map(Some).chain([None]) {
                for added in (1..row.len())
                    .filter(|term| !links.contains(term))
                    .map(Some)
                    .chain([None])
                {
                    let trial: Vec<usize> = links
                        .iter()
                        .copied()
                        .filter(|&link| Some(link) != dropped)
                        .chain(added)
                        .collect();
                    if trial.len() <= self.most_links {
                        best = Some(fit(trial))
                            .filter(|trial| trial.0 < best.0 - 1e-9)
                            .unwrap_or(best);
                    }
                }
            }
            if best.0.total_cmp(&cost).is_eq() {
                break;
            }
        }
        row.fill(0.0);
        best.1
            .into_iter()
            .zip(best.2)
            .for_each(|(link, weight)| row[link] = weight);
        row[0] = scatter.mean[response] - dot(row, &scatter.mean);
    }
}

impl Model for Buried {}

impl Structure for Buried {
    type Observation = [f64];
    type Statistics = RegressionStatistics;

    fn recursion(&self) -> Result<&Recursion> {
        self.model.recursion()
    }

    fn score(&self, window: &[f64], scores: &mut [f64]) -> Result<()> {
        self.model.score(window, scores)
    }

    fn locate(&self, error: Error, step: usize, window: &[f64]) -> Error {
        self.model.locate(error, step, window)
    }

    fn statistics(&self) -> RegressionStatistics {
        self.model.statistics()
    }

    fn accumulate(
        &self,
        statistics: &mut RegressionStatistics,
        window: &[f64],
        occupancy: &[f64],
        uses: &mut [f64],
    ) {
        self.model.accumulate(statistics, window, occupancy, uses);
    }

    fn merge(&self, into: &mut RegressionStatistics, other: &RegressionStatistics) {
        self.model.merge(into, other);
    }

    fn objective(&self, statistics: &RegressionStatistics) -> Objective {
        self.model.objective(statistics)
    }

    fn floored(&self) -> Vec<usize> {
        self.model.floored()
    }

    fn prior(&self, settings: &BaumWelch) -> f64 {
        self.model.prior(settings) - self.penalty * self.link_counts().sum::<usize>() as f64
    }

    fn maximized(
        &self,
        uses: &[f64],
        statistics: &RegressionStatistics,
        settings: &BaumWelch,
    ) -> Result<Self> {
        let model = self
            .model
            .maximized_by(uses, statistics, settings, |scatters| {
                self.relinked(scatters)
            })?;
        Ok(Self { model, ..*self })
    }
}

impl FreeParameters for Buried {
    fn free_parameters(&self) -> usize {
        let absent = self
            .link_counts()
            .map(|links| self.model.regression().covariates() - links);
        self.model.free_parameters() - absent.sum::<usize>()
    }
}

impl TryFrom<Unchecked> for Buried {
    type Error = Error;
    fn try_from(parts: Unchecked) -> Result<Self> {
        Self::new(parts.model, parts.most_links, parts.penalty)
    }
}
