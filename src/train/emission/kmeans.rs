//! Learns the codebooks.

use std::collections::BTreeSet;

use linfa::DatasetBase;
use linfa::traits::Fit;
use linfa_clustering::{KMeans, KMeansAlgorithm, KMeansInit};
use ndarray::{Array2, Axis};
use rand::RngExt;
use rand::rngs::StdRng;

use crate::acoustic::{Codebook, Quantizer};
use crate::features::{Frames, Utterance};
use crate::train::by_frames::ByFrames;

/// How far k-means brings values to one scale. Short of 1, those that vary most count most.
pub(crate) const WHITENING: ByFrames<f32> = ByFrames {
    spectral: 0.75,
    embeddings: 0.0,
};

/// Word models gain nothing from codebooks that have settled further.
const PASSES: u64 = 3;

/// Clusters the given `columns` of the frames in `sample`, of which there are at least `codes`.
/// Each value is first divided by its deviation to the power of `whitening`.
pub(crate) fn learn_codebook(
    sample: &Frames,
    columns: Vec<usize>,
    codes: usize,
    whitening: f32,
    rng: &mut StdRng,
) -> Codebook {
    let mut points = Array2::from_shape_fn((sample.len(), columns.len()), |(row, column)| {
        sample.frame(row)[columns[column]]
    });
    let scales = points
        .std_axis(Axis(0), 0.0)
        .mapv(|deviation| deviation.max(1e-3).powf(-whitening));
    points *= &scales;

    let start = kmeans_plus_plus(&points, codes, rng);
    let fitted = KMeans::params(codes)
        .init_method(KMeansInit::Precomputed(start.clone()))
        .algorithm(KMeansAlgorithm::Hamerly)
        .n_runs(1)
        .max_n_iterations(PASSES)
        .fit(&DatasetBase::from(points));
    // The start is a sound codebook itself, should the points be too alike to cluster.
    let centroids = fitted.as_ref().map_or(&start, KMeans::centroids);
    Codebook {
        columns,
        scales: scales.to_vec(),
        centroids: centroids.iter().copied().collect(),
    }
}

/// The k-means++ start, keeping each point's distance to its nearest centroid so far. linfa's
/// own finds those afresh for every centroid, which costs `codes` times as much.
fn kmeans_plus_plus(points: &Array2<f32>, codes: usize, rng: &mut StdRng) -> Array2<f32> {
    let count = points.nrows();
    let by_column: Vec<f32> = points.t().iter().copied().collect();
    let mut nearest = vec![f32::MAX; count];
    let mut distances = vec![0.0; count];
    let mut chosen = vec![rng.random_range(0..count)];
    while chosen.len() < codes {
        let latest = chosen[chosen.len() - 1];
        distances.fill(0.0);
        for column in by_column.chunks_exact(count) {
            let centre = column[latest];
            for (distance, value) in distances.iter_mut().zip(column) {
                *distance += (value - centre) * (value - centre);
            }
        }
        for (nearest, &distance) in nearest.iter_mut().zip(&distances) {
            *nearest = nearest.min(distance);
        }
        let mut remaining = rng.random::<f32>() * crate::simd::sum(&nearest);
        let drawn = nearest.iter().position(|distance| {
            remaining -= distance;
            remaining < 0.0
        });
        chosen.push(drawn.unwrap_or(chosen.len()));
    }
    points.select(Axis(0), &chosen)
}

/// A few numbers that sketch an utterance: the mean of the first values in each quarter of its speech.
pub(crate) fn summarize(utterance: &Utterance, broad_values: usize) -> Vec<f32> {
    const PARTS: usize = 4;
    let values = broad_values.min(utterance.frames.width());
    let speech = &utterance.speech;
    let mut sums = vec![0.0; PARTS * values];
    for index in speech.clone() {
        let part = (index - speech.start) * PARTS / speech.len();
        for (sum, value) in sums[part * values..][..values]
            .iter_mut()
            .zip(utterance.frames.frame(index))
        {
            *sum += value * PARTS as f32 / speech.len() as f32;
        }
    }
    sums
}

/// Sorts summaries into at most `groups` groups of like ones, numbered from 0 with no gaps.
pub(crate) fn group_by_sound(
    summaries: &[Vec<f32>],
    groups: usize,
    whitening: f32,
    rng: &mut StdRng,
) -> Vec<usize> {
    let Some(width) = summaries.first().map(Vec::len) else {
        return Vec::new();
    };
    let summaries = Frames::from_values(width, summaries.concat());
    let codebook = learn_codebook(&summaries, (0..width).collect(), groups, whitening, rng);
    let codes = Quantizer::new(&[codebook]).encode(&summaries);
    let used: BTreeSet<u8> = codes.values().iter().copied().collect();
    codes
        .values()
        .iter()
        .map(|code| used.range(..code).count())
        .collect()
}
