//! How Gaussian states learn: mixtures grown by splitting, their variances held near the corpus's.

use sayso_core::Result;
use sayso_core::emission::{Component, Emission, GaussianMixture, MixtureStatistics, Moments};

use super::states::States;
use crate::acoustic::{Acoustic, mixture_scores};
use crate::features::Frames;

#[derive(Clone)]
pub(super) struct GaussianStates {
    mixture: GaussianMixture<f32>,
}

impl GaussianStates {
    /// One state with the mean and variance of the frames in `sample`.
    pub(super) fn blank(sample: &Frames) -> Result<Self> {
        let average = |term: &dyn Fn(usize, f64) -> f64| -> Vec<f64> {
            let column = |index: usize| {
                sample
                    .iter()
                    .map(|frame| term(index, frame[index].into()))
                    .sum::<f64>()
                    / sample.len() as f64
            };
            (0..sample.width()).map(column).collect()
        };
        let mean = average(&|_, value| value);
        let variance = average(&|index, value| (value - mean[index]).powi(2) + 1e-3);
        let floor = variance
            .iter()
            .map(|variance| variance * t!("vfloor", 0.1) as f64)
            .collect();
        Self::new(
            vec![vec![Component {
                weight: 1.0,
                mean,
                variance,
            }]],
            floor,
        )
    }

    fn new(states: Vec<Vec<Component>>, variance_floor: Vec<f64>) -> Result<Self> {
        Ok(Self {
            mixture: GaussianMixture::new(states)?
                .with_variance_floor(variance_floor)?
                .with_min_occupancy(1e-3)?,
        })
    }

    pub(super) fn into_acoustic(self) -> Acoustic {
        Acoustic::Gaussian {
            weight: t!("gw", 0.3),
            variance_floor: self.mixture.variance_floor().to_vec(),
            states: self.components().collect(),
        }
    }

    fn components(&self) -> impl Iterator<Item = Vec<Component>> {
        (0..self.states()).map(|state| self.mixture.components(state).to_vec())
    }

    fn replace(&mut self, states: Vec<Vec<Component>>) -> Result<()> {
        *self = Self::new(states, self.mixture.variance_floor().to_vec())?;
        Ok(())
    }
}

impl Emission for GaussianStates {
    type Observation = [f32];
    type Statistics = MixtureStatistics;

    fn states(&self) -> usize {
        self.mixture.states()
    }

    fn score(&self, frame: &[f32], log_scores: &mut [f64]) -> Result<()> {
        self.mixture.score(frame, log_scores)?;
        let w = t!("gw", 0.3) as f64;
        log_scores.iter_mut().for_each(|s| *s *= w);
        Ok(())
    }

    fn statistics(&self) -> MixtureStatistics {
        self.mixture.statistics()
    }

    fn accumulate(&self, statistics: &mut MixtureStatistics, frame: &[f32], occupancy: &[f64]) {
        self.mixture.accumulate(statistics, frame, occupancy);
    }

    fn merge(&self, into: &mut MixtureStatistics, other: &MixtureStatistics) {
        self.mixture.merge(into, other);
    }

    fn update(&mut self, statistics: &MixtureStatistics) -> Result<()> {
        self.mixture.update(statistics)?;
        let mut states: Vec<Vec<Component>> = self.components().collect();
        let (tau, least, prior) = (
            t!("vtau", 50) as f64,
            t!("vmin", 0.1) as f64,
            (t!("vprior", 0.6) / t!("vfloor", 0.1)) as f64,
        );
        for (state, components) in states.iter_mut().enumerate() {
            for (component, moments) in components.iter_mut().zip(statistics.state(state)) {
                let doubt = least + (1.0 - least) * tau / (tau + moments.count());
                for (variance, floor) in component
                    .variance
                    .iter_mut()
                    .zip(self.mixture.variance_floor())
                {
                    *variance += doubt * (floor * prior - *variance);
                }
            }
        }
        self.replace(states)
    }
}

impl States for GaussianStates {
    type Value = f32;

    fn score_all(&self, frames: &Frames) -> Result<Frames<f64>> {
        mixture_scores(&self.mixture, t!("gw", 0.3), frames)
    }

    fn join(parts: &[&Self]) -> Result<Self> {
        Self::new(
            parts.iter().flat_map(|part| part.components()).collect(),
            parts[0].mixture.variance_floor().to_vec(),
        )
    }

    fn grow(&mut self, statistics: &MixtureStatistics, allowance: f64) -> Result<()> {
        let splits = (0..self.states()).flat_map(|state| {
            let moments = statistics.state(state);
            let frames: f64 = moments.iter().map(Moments::count).sum();
            let wanted = (frames / t!("fpc", 100) as f64).min(allowance) as usize;
            std::iter::repeat_n(state, wanted.saturating_sub(moments.len()))
        });
        let splits: Vec<usize> = splits.collect();
        self.mixture.split_each(splits)
    }

    fn sharpen(
        &mut self,
        own: &MixtureStatistics,
        missed: &MixtureStatistics,
        intruding: &MixtureStatistics,
    ) -> Result<()> {
        let mut states: Vec<Vec<Component>> = self.components().collect();
        for (state, components) in states.iter_mut().enumerate() {
            for (((c, own), m), d) in components
                .iter_mut()
                .zip(own.state(state))
                .zip(missed.state(state))
                .zip(intruding.state(state))
            {
                let inertia = t!("ge", 2.0) as f64 * (m.count() + d.count())
                    + t!("gbase", 20) as f64
                    + t!("gown", 0.0) as f64 * own.count();
                let n = m.count() - d.count();
                let (ms, ds, mq, dq) = (m.sum(), d.sum(), m.sum_of_squares(), d.sum_of_squares());
                for k in 0..c.mean.len() {
                    let (mu, v) = (c.mean[k], c.variance[k]);
                    let s = ms[k] - ds[k];
                    let q = mq[k] - dq[k] - 2.0 * mu * s + n * mu * mu;
                    let shift = (s - n * mu) / inertia;
                    c.mean[k] += shift;
                    c.variance[k] *= (t!("gvar", 1.0) as f64 * (q / v - n) / inertia)
                        .clamp(-0.3, 0.3)
                        .exp();
                }
            }
        }
        self.replace(states)
    }
}
