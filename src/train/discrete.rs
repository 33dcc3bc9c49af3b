//! How discrete states learn: code counts, smoothed towards neighbouring codes.

use std::ops::Range;
use std::sync::Arc;

use sayso_core::emission::Emission;

use super::states::States;
use crate::acoustic::{Acoustic, CodeTable, Codebook, log_sum_exp, squared_distance};
use crate::features::Frames;
use crate::simd::{self, LANES, Lanes, Vector, vectorized};

/// A run of states with one categorical distribution a stream.
#[derive(Clone)]
pub(super) struct DiscreteStates {
    log_probabilities: CodeTable,
    /// What each stream's log probabilities are multiplied by.
    weight: f32,
    neighbours: Arc<Neighbours>,
}

/// For each stream and code, the share of each other code's count that spills over to it.
pub(super) struct Neighbours {
    codes: usize,
    spill: Vec<Vec<f32>>,
}

impl Neighbours {
    pub(super) fn new(codebooks: &[Codebook]) -> Self {
        Self {
            codes: codebooks[0].codes(),
            spill: codebooks.iter().map(spill).collect(),
        }
    }

    fn spread(&self, counts: &CodeTable) -> CodeTable {
        let blocks = counts.blocks();
        let mut spread = CodeTable::zeros(counts.streams(), counts.codes(), counts.states());
        vectorized!(|simd| {
            for ((spread, counts), spill) in spread
                .by_stream_mut()
                .zip(counts.by_stream())
                .zip(&self.spill)
            {
                for (row, shares) in counts
                    .chunks_exact(blocks)
                    .zip(spill.chunks_exact(self.codes))
                {
                    for (block, count) in row
                        .iter()
                        .enumerate()
                        .filter(|(_, count)| **count != [0.0; LANES])
                    {
                        for (target, &share) in
                            spread[block..].iter_mut().step_by(blocks).zip(shares)
                        {
                            simd.add_scaled(target, share, count);
                        }
                    }
                }
            }
        },);
        spread
    }
}

fn spill(codebook: &Codebook) -> Vec<f32> {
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
    let mut shares: Vec<f32> = distances
        .iter()
        .map(|distance| {
            let d = distance / spacing;
            -t!("ktail", 4.0) * (d / t!("kw", 1.0) / t!("ktail", 4.0)).ln_1p()
        })
        .collect();
    simd::exp_in_place(&mut shares);
    for row in shares.chunks_exact_mut(codes) {
        let total: f32 = row.iter().sum();
        row.iter_mut().for_each(|share| *share /= total);
    }
    shares
}

impl DiscreteStates {
    /// One state, to which all codes are alike.
    pub(super) fn blank(codebooks: &[Codebook]) -> Self {
        let weight = (t!("sw", 3.0) / codebooks.len() as f32).min(1.0);
        Self::stored(weight, codebooks, CodeTable::zeros(codebooks.len(), codebooks[0].codes(), 1))
    }

    pub(super) fn stored(weight: f32, codebooks: &[Codebook], log_probabilities: CodeTable) -> Self {
        Self { log_probabilities, weight, neighbours: Arc::new(Neighbours::new(codebooks)) }
    }

    pub(super) fn into_acoustic(self, codebooks: Vec<Codebook>) -> Acoustic {
        Acoustic::Discrete {
            weight: self.weight,
            codebooks,
            table: self.log_probabilities,
        }
    }

    fn with_table(&self, log_probabilities: CodeTable) -> Self {
        Self { log_probabilities, weight: self.weight, neighbours: self.neighbours.clone() }
    }
}

fn state_totals(counts: &CodeTable) -> Vec<f32> {
    let mut totals: Vec<Lanes> = vec![[0.0; LANES]; counts.blocks()];
    for row in counts
        .by_stream()
        .take(1)
        .flat_map(|rows| rows.chunks_exact(counts.blocks()))
    {
        for (total, count) in totals.iter_mut().zip(row) {
            pulp::Scalar.add_to(total, count);
        }
    }
    totals.into_flattened()
}

impl Emission for DiscreteStates {
    type Observation = [u8];
    type Statistics = CodeTable;

    fn states(&self) -> usize {
        self.log_probabilities.states()
    }

    fn score(&self, frame: &[u8], log_scores: &mut [f64]) -> sayso_core::Result<()> {
        self.log_probabilities.look_up(frame, log_scores);
        Ok(())
    }

    fn statistics(&self) -> CodeTable {
        let table = &self.log_probabilities;
        CodeTable::zeros(table.streams(), table.codes(), table.states())
    }

    fn accumulate(&self, counts: &mut CodeTable, frame: &[u8], occupancy: &[f64]) {
        counts.add(frame, occupancy);
    }

    fn merge(&self, into: &mut CodeTable, other: &CodeTable) {
        into.add_table(1.0, other);
    }

    fn update(&mut self, counts: &CodeTable) -> sayso_core::Result<()> {
        let totals = state_totals(counts);
        let codes = counts.codes() as f32;
        let (floor, tau, least) = (t!("eps", 0.01), t!("tau", 30), t!("lmin", 0.05));
        let mut table = self.neighbours.spread(counts);
        let rows = table
            .values_mut()
            .chunks_exact_mut(totals.len())
            .zip(counts.values().chunks_exact(totals.len()));
        for (row, counts) in rows {
            for ((cell, count), total) in row.iter_mut().zip(counts).zip(&totals) {
                let doubt = least + (1.0 - least) * tau / (tau + total);
                let unseen = floor * total + 0.01;
                *cell = (count + doubt * (*cell - count) + unseen / codes) / (total + unseen);
            }
        }
        simd::ln_in_place(table.values_mut());
        let weight = self.weight;
        table
            .values_mut()
            .iter_mut()
            .for_each(|cell| *cell *= weight);
        self.log_probabilities = table;
        Ok(())
    }
}

impl States for DiscreteStates {
    type Value = u8;

    fn score_all(&self, frames: &Frames<u8>) -> sayso_core::Result<Frames<f64>> {
        Ok(self.log_probabilities.look_up_all(frames))
    }

    fn join(parts: &[&Self]) -> sayso_core::Result<Self> {
        let tables: Vec<&CodeTable> = parts.iter().map(|part| &part.log_probabilities).collect();
        Ok(parts[0].with_table(CodeTable::join(&tables)))
    }

    fn select(&self, states: Range<usize>) -> sayso_core::Result<Self> {
        Ok(self.with_table(self.log_probabilities.select(states)))
    }

    fn blank(&self) -> sayso_core::Result<Self> {
        let table = &self.log_probabilities;
        Ok(self.with_table(CodeTable::zeros(table.streams(), table.codes(), 1)))
    }

    fn lean(&mut self, counts: &CodeTable, share: f64) -> sayso_core::Result<()> {
        let mut target = self.clone();
        target.update(counts)?;
        let weight = f64::from(self.weight);
        for (cell, &target) in self.log_probabilities.values_mut().iter_mut().zip(target.log_probabilities.values()) {
            let terms = [(*cell, 1.0 - share), (target, share)].map(|(score, share)| f64::from(score) / weight + share.ln());
            *cell = (weight * log_sum_exp(terms)) as f32;
        }
        Ok(())
    }

    fn shift(&mut self, amount: f32) {
        let each = amount / self.log_probabilities.streams() as f32;
        self.log_probabilities.values_mut().iter_mut().for_each(|cell| *cell += each);
    }

    fn sharpen(
        &mut self,
        own: &CodeTable,
        missed: &CodeTable,
        intruding: &CodeTable,
    ) -> sayso_core::Result<()> {
        let totals = state_totals(own);
        let blend = |counts: &CodeTable| {
            let mut s = self.neighbours.spread(counts);
            for (s, c) in s.values_mut().iter_mut().zip(counts.values()) {
                *s = c + t!("msm", 0.0) * (*s - c);
            }
            s
        };
        let (missed, intruding) = (blend(missed), blend(intruding));
        let weight = self.weight;
        let (rate, base, own_share) = (t!("mrate", 0.5), t!("mbase", 1.0), t!("mown", 0.0));
        let width = totals.len();
        for (i, (((cell, m), d), o)) in self
            .log_probabilities
            .values_mut()
            .iter_mut()
            .zip(missed.values())
            .zip(intruding.values())
            .zip(own.values())
            .enumerate()
        {
            let _ = i % width;
            *cell += weight * rate * (m - d) / (m + d + base + own_share * o);
        }
        if t!("mnorm", 1) > 0.0 {
            let blocks = self.log_probabilities.blocks();
            for rows in self.log_probabilities.by_stream_mut() {
                let rows = rows.as_flattened_mut();
                let mut sums = vec![0.0f32; blocks * LANES];
                for row in rows.chunks(width) {
                    for (s, c) in sums.iter_mut().zip(row) {
                        *s += (c / weight).exp();
                    }
                }
                for row in rows.chunks_mut(width) {
                    for (s, c) in sums.iter().zip(row) {
                        *c -= weight * s.ln();
                    }
                }
            }
        }
        Ok(())
    }
}
