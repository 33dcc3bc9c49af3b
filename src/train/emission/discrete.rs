//! How discrete states learn: code counts, smoothed towards neighbouring codes.

use std::ops::Range;
use std::sync::Arc;

use sayso_core::emission::Emission;

use super::neighbours::Neighbours;
use super::states::States;
use crate::acoustic::{CodeTable, Codebook, Emissions, Quantizer, log_sum_exp};
use crate::features::Frames;
use crate::simd::{self, Lanes};

/// A run of states with one categorical distribution a stream.
#[derive(Clone)]
pub(crate) struct DiscreteStates {
    log_probabilities: CodeTable,
    streams: Arc<Streams>,
}

/// What all the states of a model share.
struct Streams {
    /// What each stream's log probabilities are multiplied by.
    weights: Vec<f32>,
    codebooks: Vec<Codebook>,
    quantizer: Quantizer,
    neighbours: Neighbours,
}

impl DiscreteStates {
    /// One state, to which all codes are alike. `relevance` weighs a codebook by its columns.
    pub(crate) fn blank(codebooks: Vec<Codebook>, relevance: impl Fn(&[usize]) -> f32) -> Self {
        /// The streams overlap so much that together they count as this many at most.
        const INDEPENDENT_STREAMS: f32 = 4.0;
        let full = (INDEPENDENT_STREAMS / codebooks.len() as f32).min(1.0);
        let weight = |codebook: &Codebook| full * relevance(&codebook.columns);
        let table = CodeTable::zeros(codebooks.len(), codebooks[0].codes(), 1);
        Self::stored(codebooks.iter().map(weight).collect(), codebooks, table)
    }

    pub(crate) fn stored(
        weights: Vec<f32>,
        codebooks: Vec<Codebook>,
        log_probabilities: CodeTable,
    ) -> Self {
        Self {
            log_probabilities,
            streams: Arc::new(Streams {
                quantizer: Quantizer::new(&codebooks),
                neighbours: Neighbours::new(&codebooks),
                weights,
                codebooks,
            }),
        }
    }

    /// The logarithms without their weights.
    fn unweighted(&self) -> CodeTable {
        let mut table = self.log_probabilities.clone();
        table.scale_streams(self.streams.weights.iter().map(|weight| weight.recip()));
        table
    }

    fn set_logarithms(&mut self, mut table: CodeTable) {
        table.scale_streams(self.streams.weights.iter().copied());
        self.log_probabilities = table;
    }

    fn set_probabilities(&mut self, mut table: CodeTable) {
        simd::ln_in_place(table.values_mut());
        self.set_logarithms(table);
    }

    fn with_table(&self, log_probabilities: CodeTable) -> Self {
        Self {
            log_probabilities,
            streams: self.streams.clone(),
        }
    }
}

/// Each state's total over the codes of one stream, padding included.
fn state_totals(rows: &[Lanes], blocks: usize) -> Vec<f32> {
    let mut totals = vec![0.0; blocks * simd::LANES];
    for row in rows.chunks_exact(blocks) {
        totals
            .iter_mut()
            .zip(row.as_flattened())
            .for_each(|(total, value)| *total += value);
    }
    totals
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
        into.add_table(other);
    }

    fn update(&mut self, counts: &CodeTable) -> sayso_core::Result<()> {
        /// With this many frames a state trusts its own counts as much as their smoothed form.
        const DOUBTFUL_FRAMES: f32 = 30.0;
        const LEAST_DOUBT: f32 = 0.05;
        /// This share of the probability is spread over all codes, so that none is impossible.
        const UNSEEN_SHARE: f32 = 0.01;

        let (blocks, codes) = (counts.blocks(), counts.codes() as f32);
        let mut table = self.streams.neighbours.spread(counts);
        for (smoothed, counts) in table.by_stream_mut().zip(counts.by_stream()) {
            let totals = state_totals(counts, blocks);
            for (row, counts) in smoothed
                .chunks_exact_mut(blocks)
                .zip(counts.chunks_exact(blocks))
            {
                for ((cell, count), total) in row
                    .as_flattened_mut()
                    .iter_mut()
                    .zip(counts.as_flattened())
                    .zip(&totals)
                {
                    let doubt = LEAST_DOUBT
                        + (1.0 - LEAST_DOUBT) * DOUBTFUL_FRAMES / (DOUBTFUL_FRAMES + total);
                    let unseen = UNSEEN_SHARE * (total + 1.0);
                    *cell = (count + doubt * (*cell - count) + unseen / codes) / (total + unseen);
                }
            }
        }
        self.set_probabilities(table);
        Ok(())
    }
}

impl States for DiscreteStates {
    type Value = u8;

    const GENERALIZATION_GAP: f32 = 2.7;
    const EFFECTIVE_FRAMES: f64 = 6.0;

    fn observe(&self, frames: Frames) -> Frames<u8> {
        self.streams.quantizer.encode(&frames)
    }

    fn to_emissions(&self) -> Emissions {
        Emissions::Discrete {
            weights: self.streams.weights.clone(),
            codebooks: self.streams.codebooks.clone(),
            table: self.log_probabilities.clone(),
        }
    }

    fn score_all(&self, frames: &Frames<u8>) -> sayso_core::Result<Frames> {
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

    fn interpolate(&mut self, counts: &CodeTable, share: f64) -> sayso_core::Result<()> {
        let mut target = self.clone();
        target.update(counts)?;
        let (mut table, target) = (self.unweighted(), target.unweighted());
        for (cell, &target) in table.values_mut().iter_mut().zip(target.values()) {
            let terms = [(*cell, 1.0 - share), (target, share)];
            *cell = log_sum_exp(terms.map(|(score, share)| f64::from(score) + share.ln())) as f32;
        }
        self.set_logarithms(table);
        Ok(())
    }

    fn shift(&mut self, amount: f32) {
        let each = amount / self.log_probabilities.streams() as f32;
        self.log_probabilities
            .values_mut()
            .iter_mut()
            .for_each(|cell| *cell += each);
    }

    fn update_mmi(
        &mut self,
        numerator: &CodeTable,
        denominator: &CodeTable,
    ) -> sayso_core::Result<()> {
        /// The most that a log probability moves in a pass.
        const STEP: f32 = 0.5;
        let mut table = self.unweighted();
        for ((cell, numerator), denominator) in table
            .values_mut()
            .iter_mut()
            .zip(numerator.values())
            .zip(denominator.values())
        {
            *cell += STEP * (numerator - denominator) / (numerator + denominator + 1.0);
        }
        simd::exp_in_place(table.values_mut());
        // Without this a word could gain on every code at once, and the passes would swing.
        let blocks = table.blocks();
        for rows in table.by_stream_mut() {
            let totals = state_totals(rows, blocks);
            for row in rows.chunks_exact_mut(blocks) {
                row.as_flattened_mut()
                    .iter_mut()
                    .zip(&totals)
                    .for_each(|(cell, total)| *cell /= total);
            }
        }
        self.set_probabilities(table);
        Ok(())
    }
}
