//! How alike words are, from their parameters alone.
//!
//! Each state, whatever its kind, is reduced to the mean and variance of the frames it expects.
//! Two words are as far apart as their states are along the best time warp.

use std::collections::BTreeSet;

use sayso_core::emission::Component;

use crate::acoustic::Emissions;
use crate::model::AcousticModel;
use crate::parallel;

/// In a large vocabulary, a word is warped against only this many that are roughly nearest.
const SHORTLIST: usize = 50;

#[derive(Clone, Default)]
struct Moments {
    means: Vec<f32>,
    variances: Vec<f32>,
}

/// Pairs of words with their distances, the closest first.
pub(super) fn close_pairs(model: &AcousticModel) -> Vec<([usize; 2], f64)> {
    let states = moments(&model.hmms.emissions);
    let words: Vec<&[Moments]> = (0..model.hmms.words.len())
        .map(|word| &states[model.scorer.bank.emitting_states(word)])
        .collect();
    let shortlist = |word: usize| {
        let mut others: Vec<(f32, usize)> = (0..words.len())
            .filter(|&other| other != word)
            .map(|other| (rough_distance(words[word], words[other]), other))
            .collect();
        others.sort_by(|a, b| a.0.total_cmp(&b.0));
        let nearest = others.into_iter().take(SHORTLIST);
        Vec::from_iter(nearest.map(|(_, other)| [word.min(other), word.max(other)]))
    };
    let pairs = BTreeSet::from_iter(parallel::map_indices(words.len(), shortlist).concat());
    let measure = |&pair: &[usize; 2]| (pair, warped_distance(words[pair[0]], words[pair[1]]));
    let mut pairs = parallel::map(&Vec::from_iter(pairs), measure);
    pairs.sort_by(|a, b| a.1.total_cmp(&b.1));
    pairs
}

fn moments(acoustic: &Emissions) -> Vec<Moments> {
    match acoustic {
        Emissions::Discrete {
            weights,
            codebooks,
            table,
        } => {
            let rows: Vec<&[f32]> = table.rows().collect();
            let of_state = |state: usize| {
                let mut moments = Moments::default();
                let streams = codebooks.iter().zip(weights);
                for ((codebook, weight), rows) in streams.zip(rows.chunks(table.codes())) {
                    let scores = || rows.iter().map(|row| f64::from(row[state] / weight));
                    let highest = scores().fold(f64::NEG_INFINITY, f64::max);
                    let chances: Vec<f64> = scores().map(|score| (score - highest).exp()).collect();
                    for column in 0..codebook.columns.len() {
                        let codes = chances.iter().zip(codebook.centroids());
                        moments.push(
                            codes.map(|(&chance, centroid)| [chance, centroid[column].into(), 0.0]),
                        );
                    }
                }
                moments
            };
            parallel::map_indices(table.states(), of_state)
        }
        Emissions::Gaussian(mixtures) => {
            let of_state = |mixture: &Vec<Component>| {
                let mut moments = Moments::default();
                for column in 0..mixtures.spread.len() {
                    let parts = mixture.iter();
                    moments.push(
                        parts.map(|part| [part.weight, part.mean[column], part.variance[column]]),
                    );
                }
                moments
            };
            mixtures.states.iter().map(of_state).collect()
        }
    }
}

impl Moments {
    /// Adds a dimension, from the weight, mean and variance of each part of a mixture.
    fn push(&mut self, parts: impl Iterator<Item = [f64; 3]>) {
        const LEAST_VARIANCE: f64 = 1e-6;
        let (mut total, mut sum, mut squares) = (0.0, 0.0, 0.0);
        for [weight, mean, variance] in parts {
            total += weight;
            sum += weight * mean;
            squares += weight * (variance + mean * mean);
        }
        let mean = sum / total;
        self.means.push(mean as f32);
        self.variances
            .push((squares / total - mean * mean).max(LEAST_VARIANCE) as f32);
    }

    /// The squared gap between the means, in pooled variances, averaged over the dimensions.
    fn gap(&self, other: &Self) -> f32 {
        let squares = self
            .means
            .iter()
            .zip(&other.means)
            .map(|(a, b)| (a - b).powi(2));
        let pooled = self
            .variances
            .iter()
            .zip(&other.variances)
            .map(|(a, b)| (a + b) / 2.0);
        squares
            .zip(pooled)
            .map(|(square, pooled)| square / pooled)
            .sum::<f32>()
            / self.means.len() as f32
    }
}

/// The gaps early in, midway through and late in two words.
fn rough_distance(first: &[Moments], second: &[Moments]) -> f32 {
    let gap_at =
        |sixths: usize| first[first.len() * sixths / 6].gap(&second[second.len() * sixths / 6]);
    gap_at(1) + gap_at(3) + gap_at(5)
}

/// Dynamic time warping. A diagonal step counts twice, so that all paths weigh the same.
fn warped_distance(first: &[Moments], second: &[Moments]) -> f64 {
    let mut above = vec![f32::INFINITY; second.len() + 1];
    above[0] = 0.0;
    for state in first {
        let mut row = vec![f32::INFINITY];
        for (column, other) in second.iter().enumerate() {
            let gap = state.gap(other);
            row.push(
                gap + (above[column] + gap)
                    .min(above[column + 1])
                    .min(row[column]),
            );
        }
        above = row;
    }
    (f64::from(above[second.len()]) / (first.len() + second.len()) as f64).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn word(means: &[f64]) -> Vec<Moments> {
        let state = |&mean: &f64| {
            let mut moments = Moments::default();
            // Two points, one either side, have a variance of 4.
            moments.push([[3.0, mean - 2.0, 0.0], [3.0, mean + 2.0, 0.0]].into_iter());
            moments
        };
        means.iter().map(state).collect()
    }

    #[test]
    fn distance_is_in_standard_deviations_whatever_the_pace() {
        let distance = |first: &[f64], second: &[f64]| warped_distance(&word(first), &word(second));
        assert_eq!(distance(&[0.0, 50.0], &[0.0, 0.0, 50.0, 50.0, 50.0]), 0.0);
        assert_eq!(distance(&[0.0, 50.0], &[6.0, 56.0, 56.0]), 3.0);
    }
}
