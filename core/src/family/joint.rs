//! Exact inference in a factorial model, over the joint states of its chains.

use super::frontier::{Factor, Slice, Slot};
use super::layer::check_size;
use super::recursion::Recursion;
use super::structure::Structure;
use super::{Factorial, Model};
use crate::emission::regression::{ResidualTable, Scatter};
use crate::emission::{Emission, RegressionStatistics};
use crate::hmm::climb::Objective;
use crate::hmm::{BaumWelch, Chain};
use crate::{Error, Result, distribution};

impl Factorial {
    /// The indicators of a joint state, in which the last chain varies fastest.
    fn joint_indicators(&self, mut joint: usize) -> Vec<f64> {
        let mut states = vec![0; self.chains().len()];
        for (state, chain) in states.iter_mut().zip(self.chains()).rev() {
            (*state, joint) = (joint % chain.states(), joint / chain.states());
        }
        self.indicators(&states)
    }

    fn joint(&self) -> Result<&(Recursion, ResidualTable)> {
        self.joint
            .get_or_init(|| self.unroll())
            .as_ref()
            .map_err(Error::clone)
    }

    /// The chains move one at a time. Each has its start and then its whole matrix among the weights.
    fn unroll(&self) -> Result<(Recursion, ResidualTable)> {
        let sizes: Vec<usize> = self.chains().iter().map(Chain::states).collect();
        let joint = sizes
            .iter()
            .fold(1usize, |joint, &size| joint.saturating_mul(size));
        check_size(joint.saturating_mul(self.variables.width()))?;
        let (mut first, mut later, mut log_weights) = (Vec::new(), Vec::new(), Vec::new());
        for (index, (chain, states)) in self.chains().iter().zip(&sizes).enumerate() {
            first.push(Factor {
                parents: Vec::new(),
                table: log_weights.len(),
            });
            later.push(Factor {
                parents: vec![Slot::Previous(index)],
                table: log_weights.len() + states,
            });
            let moves = (0..states * states).map(|cell| {
                chain
                    .transitions()
                    .probability(cell / states, cell % states)
            });
            log_weights.extend(chain.start().iter().copied().chain(moves).map(f64::ln));
        }
        let slice = Slice {
            sizes: &sizes,
            interface: &Vec::from_iter(0..sizes.len()),
            log_weights: &log_weights,
        };

        let mean = |joint| {
            let (rows, indicators) = (
                self.regression().coefficients()[0].chunks_exact(1 + self.variables.width()),
                self.joint_indicators(joint),
            );
            Vec::from_iter(rows.map(|row| row[0] + crate::linear::dot(&row[1..], &indicators)))
        };
        let (means, noises) = (
            Vec::from_iter((0..joint).map(mean)),
            self.baseline().noises(),
        );
        let states: Vec<_> = means.iter().map(|mean| (&mean[..], &noises[0])).collect();
        let columns = Vec::from_iter(0..self.baseline().dimensions());
        Ok((
            slice.recursion_with(&first, &later, true)?,
            ResidualTable::new(columns.len(), &columns, &states),
        ))
    }
}

impl Model for Factorial {}

impl Structure for Factorial {
    type Observation = [f64];
    /// For each joint state. There are none if those are too many.
    type Statistics = RegressionStatistics;

    fn recursion(&self) -> Result<&Recursion> {
        Ok(&self.joint()?.0)
    }

    fn score(&self, vector: &[f64], scores: &mut [f64]) -> Result<()> {
        self.joint()?
            .1
            .score(vector, &mut scores[self.variables.width()..])
    }

    fn statistics(&self) -> RegressionStatistics {
        self.joint().map_or_else(
            |_| RegressionStatistics::new(0, 0),
            |joint| joint.1.statistics(),
        )
    }

    fn accumulate(
        &self,
        statistics: &mut RegressionStatistics,
        vector: &[f64],
        occupancy: &[f64],
        _: &mut [f64],
    ) {
        statistics.observe(vector, &occupancy[self.variables.width()..]);
    }

    fn merge(&self, into: &mut RegressionStatistics, other: &RegressionStatistics) {
        into.merge(other);
    }

    fn objective(&self, statistics: &RegressionStatistics) -> Objective {
        let rounding_error = self.joint().map_or(0.0, |joint| {
            self.regression().rounding_error_in(&joint.1, statistics)
        });
        Objective {
            rounding_error,
            ..Objective::default()
        }
    }

    fn floored(&self) -> Vec<usize> {
        self.regression().floored_states()
    }

    fn prior(&self, settings: &BaumWelch) -> f64 {
        self.chains()
            .iter()
            .map(|chain| settings.log_prior(chain))
            .sum()
    }

    fn maximized(
        &self,
        mut uses: &[f64],
        statistics: &RegressionStatistics,
        settings: &BaumWelch,
    ) -> Result<Self> {
        let own_uses = |chain: &Chain| {
            let (states, own) = (chain.states(), uses);
            uses = &uses[states + states * states..];
            let arcs = chain
                .transitions()
                .arcs()
                .map(|(from, to, _)| own[states + from * states + to]);
            own[..states].iter().copied().chain(arcs).collect()
        };
        let uses: Vec<Vec<f64>> = self.chains().iter().map(own_uses).collect();
        let (indicators, dimensions) = (self.variables.width(), self.baseline().dimensions());
        let mut total = Scatter::new(indicators + dimensions);
        for (joint, scatter) in statistics.scatters().iter().enumerate() {
            total.observe(
                &[
                    &[1.0],
                    &self.joint_indicators(joint)[..],
                    &scatter.mean[1..],
                ]
                .concat(),
                scatter.count,
            );
            for d in 1..=dimensions {
                distribution::add(
                    &mut total.row_mut(indicators + d)[indicators..],
                    scatter.row(d),
                );
            }
        }
        self.refitted(&uses, &total, settings)
    }
}
