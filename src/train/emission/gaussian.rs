//! How Gaussian states learn: mixtures grown by splitting, their variances held near the corpus's.

use std::ops::Range;

use sayso_core::Result;
use sayso_core::emission::{Component, Emission, GaussianMixture, MixtureStatistics, Moments};

use super::states::States;
use crate::acoustic::{Emissions, Mixtures};
use crate::features::Frames;

/// A frame's values overlap so much that their log density counts for this share of itself.
const WEIGHT: f32 = 0.08;
/// No variance falls below this share of the variance over all frames.
const VARIANCE_FLOOR: f64 = 0.03;
const FRAMES_A_COMPONENT: f64 = 100.0;

/// A run of states with one mixture of diagonal Gaussians each.
#[derive(Clone)]
pub(crate) struct GaussianStates {
    stored: Mixtures,
    densities: GaussianMixture<f32>,
}

impl GaussianStates {
    /// One state with the mean and variance of the frames in `sample`.
    pub(crate) fn blank(sample: &Frames) -> Result<Self> {
        let average = |term: &dyn Fn(usize, f64) -> f64| -> Vec<f64> {
            let total = |column: usize| {
                sample
                    .iter()
                    .map(|frame| term(column, frame[column].into()))
                    .sum::<f64>()
            };
            (0..sample.width())
                .map(|column| total(column) / sample.len() as f64)
                .collect()
        };
        let mean = average(&|_, value| value);
        let spread = average(&|column, value| (value - mean[column]).powi(2) + 1e-3);
        let states = vec![vec![Component {
            weight: 1.0,
            mean,
            variance: spread.clone(),
        }]];
        Self::stored(Mixtures {
            weight: WEIGHT,
            spread,
            states,
            offsets: vec![0.0],
        })
    }

    pub(crate) fn stored(stored: Mixtures) -> Result<Self> {
        let floor = stored
            .spread
            .iter()
            .map(|variance| variance * VARIANCE_FLOOR)
            .collect();
        let densities = GaussianMixture::new(stored.states.clone())?
            .with_variance_floor(floor)?
            .with_min_occupancy(0.01)?;
        Ok(Self { stored, densities })
    }

    fn components(&self) -> Vec<Vec<Component>> {
        (0..self.states())
            .map(|state| self.densities.components(state).to_vec())
            .collect()
    }

    fn with_states(&self, states: Vec<Vec<Component>>, offsets: Vec<f64>) -> Result<Self> {
        Self::stored(Mixtures {
            offsets,
            ..self.stored.with_states(states)
        })
    }

    /// Calls `change` with each state's number and components.
    fn edit(&mut self, change: impl Fn(usize, &mut [Component])) -> Result<()> {
        let mut states = self.components();
        states
            .iter_mut()
            .enumerate()
            .for_each(|(state, components)| change(state, components));
        *self = self.with_states(states, self.stored.offsets.clone())?;
        Ok(())
    }
}

impl Emission for GaussianStates {
    type Observation = [f32];
    type Statistics = MixtureStatistics;

    fn states(&self) -> usize {
        self.densities.states()
    }

    fn score(&self, frame: &[f32], log_scores: &mut [f64]) -> Result<()> {
        self.densities.score(frame, log_scores)?;
        self.stored.weigh(log_scores);
        Ok(())
    }

    fn statistics(&self) -> MixtureStatistics {
        self.densities.statistics()
    }

    fn accumulate(&self, statistics: &mut MixtureStatistics, frame: &[f32], occupancy: &[f64]) {
        self.densities.accumulate(statistics, frame, occupancy);
    }

    fn merge(&self, into: &mut MixtureStatistics, other: &MixtureStatistics) {
        self.densities.merge(into, other);
    }

    fn update(&mut self, statistics: &MixtureStatistics) -> Result<()> {
        /// With this many frames a component trusts its own variance as much as the usual one,
        /// which is a share of the variance over all frames.
        const DOUBTFUL_FRAMES: f64 = 50.0;
        const USUAL_VARIANCE: f64 = 0.5;
        self.densities.update(statistics)?;
        let spread = self.stored.spread.clone();

        self.edit(|state, components| {
            for (component, moments) in components.iter_mut().zip(statistics.state(state)) {
                let doubt = DOUBTFUL_FRAMES / (DOUBTFUL_FRAMES + moments.count());
                for (variance, spread) in component.variance.iter_mut().zip(&spread) {
                    *variance += doubt * (USUAL_VARIANCE * spread - *variance);
                }
            }
        })
    }
}

impl States for GaussianStates {
    type Value = f32;

    const GENERALIZATION_GAP: f32 = 2.0;
    const EFFECTIVE_FRAMES: f64 = 12.0;

    fn observe(&self, frames: Frames) -> Frames {
        frames
    }

    fn to_emissions(&self) -> Emissions {
        Emissions::Gaussian(self.stored.with_states(self.components()))
    }

    fn score_all(&self, frames: &Frames) -> Result<Frames> {
        self.stored.score_all(&self.densities, frames)
    }

    fn join(parts: &[&Self]) -> Result<Self> {
        let offsets = parts
            .iter()
            .flat_map(|part| part.stored.offsets.iter().copied())
            .collect();
        parts[0].with_states(
            parts.iter().flat_map(|part| part.components()).collect(),
            offsets,
        )
    }

    fn select(&self, states: Range<usize>) -> Result<Self> {
        let components = states
            .clone()
            .map(|state| self.densities.components(state).to_vec())
            .collect();
        self.with_states(components, self.stored.offsets[states].to_vec())
    }

    fn blank(&self) -> Result<Self> {
        let mean = self.densities.components(0)[0].mean.clone();
        self.with_states(
            vec![vec![Component {
                weight: 1.0,
                mean,
                variance: self.stored.spread.clone(),
            }]],
            vec![0.0],
        )
    }

    fn grow(&mut self, statistics: &MixtureStatistics, components: usize) -> Result<()> {
        let splits = (0..self.states()).flat_map(|state| {
            let moments = statistics.state(state);
            let frames: f64 = moments.iter().map(Moments::count).sum();
            let wanted = components.min((frames / FRAMES_A_COMPONENT) as usize);
            std::iter::repeat_n(state, wanted.saturating_sub(moments.len()))
        });
        self.densities.split_each(splits)
    }

    fn interpolate(&mut self, statistics: &MixtureStatistics, share: f64) -> Result<()> {
        self.edit(|state, components| {
            let frames: f64 = statistics.state(state).iter().map(Moments::count).sum();
            // The old state counts as so many frames that the new ones make up `share` of all.
            let old_frames = (frames * (1.0 - share) / share).max(1.0);
            for (component, moments) in components.iter_mut().zip(statistics.state(state)) {
                let count = old_frames * component.weight + moments.count();
                component.weight = count / (old_frames + frames);
                for (mean, new_mean) in component
                    .mean
                    .iter_mut()
                    .zip(moments.mean().unwrap_or_default())
                {
                    *mean += moments.count() / count * (new_mean - *mean);
                }
            }
        })
    }

    fn shift(&mut self, amount: f32) {
        self.stored
            .offsets
            .iter_mut()
            .for_each(|offset| *offset += f64::from(amount));
    }

    /// A step up the gradient, scaled as extended Baum-Welch scales it.
    fn update_mmi(
        &mut self,
        numerator: &MixtureStatistics,
        denominator: &MixtureStatistics,
    ) -> Result<()> {
        /// A component moves as if it held this many times the frames in dispute, and some more.
        const SMOOTHING: f64 = 4.0;
        const LEAST_SMOOTHING: f64 = 20.0;
        const MOST_LOG_VARIANCE_STEP: f64 = 0.3;
        self.edit(|state, components| {
            for (component, (numerator, denominator)) in components
                .iter_mut()
                .zip(numerator.state(state).iter().zip(denominator.state(state)))
            {
                let smoothing =
                    SMOOTHING * (numerator.count() + denominator.count()) + LEAST_SMOOTHING;
                let excess = |of: fn(&Moments) -> Vec<f64>| {
                    of(numerator)
                        .into_iter()
                        .zip(of(denominator))
                        .map(|(a, b)| a - b)
                };
                let count = numerator.count() - denominator.count();
                let parameters = component.mean.iter_mut().zip(&mut component.variance);
                for ((mean, variance), (sum, squares)) in
                    parameters.zip(excess(Moments::sum).zip(excess(Moments::sum_of_squares)))
                {
                    let scatter = squares - 2.0 * *mean * sum + count * *mean * *mean;
                    let widening = (scatter / *variance - count) / smoothing;
                    *mean += (sum - count * *mean) / smoothing;
                    *variance *= widening
                        .clamp(-MOST_LOG_VARIANCE_STEP, MOST_LOG_VARIANCE_STEP)
                        .exp();
                }
            }
        })
    }
}
