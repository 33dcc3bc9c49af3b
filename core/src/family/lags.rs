//! How an autoregression reads its window, and the regression that each context of regimes makes.

use rand::Rng;
use serde::{Deserialize, Serialize};

use super::layer::check_size;
use crate::emission::clusters::Points;
use crate::emission::regression::{Effect, NormalEquations, Scatter, Unknowns};
use crate::emission::{Covariance, Emission, Regression};
use crate::hmm::{Chain, Sequence, Transitions};
use crate::{Error, Result, check, distribution};

/// The form of an [`Autoregression`](super::Autoregression).
///
/// With `y` the responses, `x` the covariates and `s` the regime, the plain form is
///
/// ```text
/// y[t] = c[s] + B[s] x[t] + A1[s] y[t-1] + ... + Ap[s] y[t-p] + noise[s]
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Lags {
    pub(super) order: usize,
    pub(super) covariates: usize,
    pub(super) mean_adjusted: bool,
}

impl Lags {
    /// The plain form with `order` lags and no covariates. With no lags it is a switching regression.
    pub fn new(order: usize) -> Self {
        Self {
            order,
            covariates: 0,
            mean_adjusted: false,
        }
    }

    /// Each row of the data has so many covariates before its responses.
    #[must_use]
    pub fn with_covariates(self, covariates: usize) -> Self {
        Self { covariates, ..self }
    }

    /// Hamilton's form, in which the level jumps with the regime. The lags apply to each earlier
    /// step's deviation from its own regime's mean, `y - c[s] - B[s] x`. The last `order + 1`
    /// regimes then matter, so a step costs `states^(order+2)`.
    ///
    /// The noise is that of the present regime. With a switching variance and an order of 2 or
    /// more, statsmodels 0.15 takes that of the regime `order - 1` steps back, so its results differ.
    #[must_use]
    pub fn mean_adjusted(self) -> Self {
        Self {
            mean_adjusted: true,
            ..self
        }
    }

    /// The number of lags.
    pub fn order(&self) -> usize {
        self.order
    }

    /// The number of covariates.
    pub fn covariates(&self) -> usize {
        self.covariates
    }

    /// Adds to an error about the window of a step the row of the data that is not finite, if any.
    pub(super) fn locate(&self, error: Error, step: usize, window: &[f64]) -> Error {
        let rows = self.order.saturating_add(1);
        match window.iter().position(|value| !value.is_finite()) {
            Some(cell) if window.len().is_multiple_of(rows) => {
                error.at("row", step + cell / (window.len() / rows))
            }
            _ => error,
        }
    }

    /// An even sample of the windows in some sequences.
    pub(super) fn sample<S, R>(&self, sequences: &[S], rng: &mut R) -> Result<Points>
    where
        S: Sequence<Observation = [f64]>,
        R: Rng + ?Sized,
    {
        for (index, sequence) in sequences.iter().enumerate() {
            for step in 0..sequence.len() {
                let window = sequence.get(step).unwrap_or_default();
                check::all_finite("an observed value", window).map_err(|error| {
                    let error = self.locate(error, step, window);
                    error.at("step", step).at("sequence", index)
                })?;
            }
        }
        Points::sample(sequences, rng)
    }

    /// A regression to start training from, given some windows. In the mean-adjusted form the
    /// means must start on the data, so the lags start at zero.
    pub(super) fn start<R: Rng + ?Sized>(
        &self,
        shape: Covariance,
        states: usize,
        windows: &Points,
        rng: &mut R,
    ) -> Result<Regression> {
        let (window, rows) = (windows.mean().len(), self.order.saturating_add(1));
        check::rule(
            window % rows == 0,
            "a window must hold one row more than the order",
        )?;
        let responses = (window / rows).saturating_sub(self.covariates);
        check::not_empty("responses after the covariates", responses)?;
        let (mut columns, terms) = (
            self.columns(responses),
            self.covariates + self.order * responses,
        );
        if self.mean_adjusted {
            columns.drain(self.covariates..terms);
        }
        let started = columns.len() - responses;
        let start =
            Regression::from_points(shape, states, started, &windows.select(&columns), rng)?;
        let slope = |state, cell: usize| {
            let (response, term) = (cell / terms, cell % terms);
            if term < started {
                start.slopes(state)[response * started + term]
            } else {
                0.0
            }
        };
        let slopes = (0..states)
            .map(|state| Vec::from_iter((0..responses * terms).map(|cell| slope(state, cell))));
        Regression::new(start.baseline().clone(), slopes)
    }

    /// Where the regression's covariates and responses lie in a window.
    pub(super) fn columns(&self, responses: usize) -> Vec<usize> {
        let row = |lag: usize| (self.order - lag) * (self.covariates + responses);
        let lagged = |lag: usize| (row(lag) + self.covariates..).take(responses);
        let covariates = (row(0)..).take(self.covariates);
        covariates
            .chain((1..=self.order).flat_map(lagged))
            .chain(lagged(0))
            .collect()
    }
}

/// The strings of regimes that a step's score depends on, numbered with the latest as the last digit.
#[derive(Clone, Copy)]
pub(super) struct Contexts<'a> {
    pub lags: Lags,
    pub regression: &'a Regression,
}

impl Contexts<'_> {
    /// How many earlier regimes matter.
    fn memory(&self) -> usize {
        if self.lags.mean_adjusted {
            self.lags.order
        } else {
            0
        }
    }

    pub fn count(&self) -> usize {
        (0..=self.memory()).fold(1, |count, _| count.saturating_mul(self.regression.states()))
    }

    pub fn regime(&self, context: usize, lag: usize) -> usize {
        let states = self.regression.states();
        (0..lag).fold(context, |rest, _| rest / states) % states
    }

    /// The number of values in a window.
    pub fn window(&self) -> usize {
        (self.lags.order + 1) * (self.lags.covariates + self.regression.responses())
    }

    /// The values of a window that [`Self::coefficients`] apply to, and then the responses.
    pub fn columns(&self) -> Vec<usize> {
        match self.memory() {
            0 => self.lags.columns(self.regression.responses()),
            _ => (0..self.window()).collect(),
        }
    }

    pub fn check(&self) -> Result<()> {
        let Lags {
            order, covariates, ..
        } = self.lags;
        let expected = order
            .saturating_mul(self.regression.responses())
            .saturating_add(covariates);
        check::size(
            "covariates and lagged responses",
            expected,
            self.regression.covariates(),
        )?;
        check_size(
            self.count()
                .saturating_mul(self.regression.states().max(self.window())),
        )
    }

    /// The moves of regime within a context, as `(from, to)`.
    fn moves(&self, context: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..self.memory())
            .map(move |lag| (self.regime(context, lag + 1), self.regime(context, lag)))
    }

    /// The chain over contexts.
    pub fn chain(&self, regimes: &Chain) -> Result<Chain> {
        if self.memory() == 0 {
            return Ok(regimes.clone());
        }
        let (transitions, count) = (regimes.transitions(), self.count());
        let (mut start, mut arcs) = (Vec::new(), Vec::new());
        for context in 0..count {
            let moves = self
                .moves(context)
                .map(|(from, to)| transitions.probability(from, to));
            start.push(
                regimes.start()[self.regime(context, self.memory())] * moves.product::<f64>(),
            );
            let (targets, probabilities) = transitions.leaving(self.regime(context, 0));
            let shifted = context * regimes.states() % count;
            arcs.extend(
                targets
                    .iter()
                    .zip(probabilities)
                    .map(|(to, &p)| (context, shifted + to, p)),
            );
        }
        distribution::normalize(&mut start);
        Chain::new(start, Transitions::of_contexts(count, arcs)?)
    }

    /// The uses of the regimes' starts and arcs, from those of the chain over contexts.
    pub fn pool(&self, regimes: &Chain, uses: &[f64]) -> Vec<f64> {
        let (states, transitions) = (regimes.states(), regimes.transitions());
        let mut pooled = vec![0.0; states + transitions.probabilities().len()];
        let mut arcs = uses[self.count()..].iter();
        for (context, &starts) in uses[..self.count()].iter().enumerate() {
            pooled[self.regime(context, self.memory())] += starts;
            let latest = self.regime(context, 0);
            let leaving = transitions
                .leaving(latest)
                .0
                .iter()
                .zip(&mut arcs)
                .map(|(&to, &uses)| ((latest, to), uses));
            for ((from, to), uses) in self.moves(context).map(|arc| (arc, starts)).chain(leaving) {
                if let Some(arc) = transitions.arc_index(from, to) {
                    pooled[states + arc] += uses;
                }
            }
        }
        pooled
    }

    /// A context's regression on the [`columns`](Self::columns), from those of the regimes.
    pub fn coefficients(&self, regimes: &[Vec<f64>], context: usize) -> Vec<f64> {
        let own = &regimes[self.regime(context, 0)];
        if self.memory() == 0 {
            return own.clone();
        }
        let (responses, width) = (self.regression.responses(), self.regression.roles().len());
        let size = 1 + self.window() - responses;
        let mut coefficients = vec![0.0; responses * size];
        for (row, own) in coefficients
            .chunks_exact_mut(size)
            .zip(own.chunks_exact(width))
        {
            (0..=self.lags.covariates).for_each(|term| row[self.mean_column(0, term)] = own[term]);
            self.deviations(regimes, context, |term, column, weight| {
                row[column] += own[term] * weight
            });
        }
        coefficients
    }

    /// The column of the constant (term 0) or a covariate, `lag` steps back.
    fn mean_column(&self, lag: usize, term: usize) -> usize {
        let row = (self.lags.order - lag) * (self.lags.covariates + self.regression.responses());
        if term == 0 { 0 } else { row + term }
    }

    /// Each lag and response, with the term of the regression that applies to its deviation.
    fn lagged_terms(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let (responses, first) = (self.regression.responses(), 1 + self.lags.covariates);
        (1..=self.lags.order).flat_map(move |lag| {
            (0..responses)
                .map(move |response| (lag, response, first + (lag - 1) * responses + response))
        })
    }

    /// Spells out each lagged deviation as `(its term, a column, that column's weight in it)`.
    fn deviations(
        &self,
        regimes: &[Vec<f64>],
        context: usize,
        mut visit: impl FnMut(usize, usize, f64),
    ) {
        let (covariates, width) = (self.lags.covariates, self.regression.roles().len());
        for (lag, response, term) in self.lagged_terms() {
            visit(term, self.mean_column(lag, 1 + covariates + response), 1.0);
            let mean = &regimes[self.regime(context, lag)][response * width..][..=covariates];
            mean.iter()
                .enumerate()
                .for_each(|(part, value)| visit(term, self.mean_column(lag, part), -value));
        }
    }

    /// How the means' coefficients bear on a context, directly and through the lags.
    fn mean_effects(
        &self,
        regimes: &[Vec<f64>],
        context: usize,
        unknowns: &Unknowns,
        effects: &mut Vec<Effect>,
    ) {
        let (now, width) = (self.regime(context, 0), self.regression.roles().len());
        for response in 0..self.regression.responses() {
            let through_lags = self
                .lagged_terms()
                .map(|(lag, source, term)| (lag, source, -regimes[now][response * width + term]));
            for (lag, source, size) in [(0, response, 1.0)].into_iter().chain(through_lags) {
                for term in 0..=self.lags.covariates {
                    let unknown = unknowns.of(self.regime(context, lag), source * width + term);
                    effects.extend(unknown.map(|unknown| Effect {
                        unknown,
                        response,
                        column: self.mean_column(lag, term),
                        size,
                    }));
                }
            }
        }
    }

    fn lag_effects(
        &self,
        regimes: &[Vec<f64>],
        context: usize,
        unknowns: &Unknowns,
        effects: &mut Vec<Effect>,
    ) {
        let (now, width) = (self.regime(context, 0), self.regression.roles().len());
        for response in 0..self.regression.responses() {
            self.deviations(regimes, context, |term, column, size| {
                let unknown = unknowns.of(now, response * width + term);
                effects.extend(unknown.map(|unknown| Effect {
                    unknown,
                    response,
                    column,
                    size,
                }));
            });
        }
    }

    /// The regression that best explains each context's sums. The mean-adjusted form is linear in
    /// the means and in the lags but not in both, so each is found given the other.
    pub fn fitted(&self, scatters: &[Scatter]) -> Result<Regression> {
        if self.memory() == 0 {
            return self.regression.fitted(scatters);
        }
        let (responses, first_lag) = (self.regression.responses(), 1 + self.lags.covariates);
        let precisions: Vec<_> = self
            .regression
            .baseline()
            .noises()
            .iter()
            .map(|noise| noise.precision())
            .collect();
        let (mut regimes, mut effects) = (self.regression.coefficients().to_vec(), Vec::new());
        for terms in [0..first_lag, first_lag..self.regression.roles().len()] {
            let effects_of = if terms.start == 0 {
                Self::mean_effects
            } else {
                Self::lag_effects
            };
            let unknowns = Unknowns::new(self.regression, terms);
            let mut equations = NormalEquations::new(unknowns.count);
            for (context, scatter) in scatters.iter().enumerate() {
                effects.clear();
                effects_of(self, &regimes, context, &unknowns, &mut effects);
                let residuals = scatter.residuals(&self.coefficients(&regimes, context), responses);
                equations.add(
                    scatter,
                    &residuals,
                    &precisions[self.regime(context, 0)],
                    &effects,
                );
            }
            unknowns.apply(&equations.solve(), &mut regimes);
        }
        let mut unexplained = vec![(0.0, vec![0.0; responses * responses]); regimes.len()];
        for (context, scatter) in scatters.iter().enumerate() {
            let (count, sums) = &mut unexplained[self.regime(context, 0)];
            *count += scatter.count;
            distribution::add(
                sums,
                &scatter.unexplained(&self.coefficients(&regimes, context), responses),
            );
        }
        self.regression.refitted(&regimes, &unexplained)
    }
}
