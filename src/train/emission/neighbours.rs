//! Which codes are near which, so that a code never seen can borrow from those that were.

use crate::acoustic::{CodeTable, Codebook, squared_distance};

/// For each stream and code, the share of each other code's count that spills over to it.
pub(super) struct Neighbours {
    kernels: Vec<Vec<f32>>,
}

impl Neighbours {
    pub(super) fn new(codebooks: &[Codebook]) -> Self {
        Self {
            kernels: codebooks.iter().map(kernel).collect(),
        }
    }

    /// `counts` with every count shared out among its code's neighbours.
    pub(super) fn spread(&self, counts: &CodeTable) -> CodeTable {
        counts.spread(&self.kernels)
    }
}

fn kernel(codebook: &Codebook) -> Vec<f32> {
    let codes = codebook.codes();
    let distances: Vec<f32> = codebook
        .centroids()
        .flat_map(|from| {
            codebook
                .centroids()
                .map(move |to| squared_distance(from, to))
        })
        .collect();
    let nearest = |(code, row): (usize, &[f32])| {
        let others = row.iter().enumerate().filter(|&(other, _)| other != code);
        others
            .map(|(_, &distance)| distance)
            .reduce(f32::min)
            .unwrap_or(0.0)
    };
    let spacing = (distances
        .chunks_exact(codes)
        .enumerate()
        .map(nearest)
        .sum::<f32>()
        / codes as f32)
        .max(1e-6);
    // Student's curve rather than Gauss's, since strangers land far from what was heard.
    let mut shares: Vec<f32> = distances
        .iter()
        .map(|distance| (1.0 + distance / (4.0 * spacing)).powi(-4))
        .collect();
    for row in shares.chunks_exact_mut(codes) {
        let total: f32 = row.iter().sum();
        row.iter_mut().for_each(|share| *share /= total);
    }
    shares
}
