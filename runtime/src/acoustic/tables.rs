//! Discrete emissions over several codebooks at once.

use std::ops::Range;

use super::MAX_CODES;
use crate::features::Frames;
use crate::simd::{LANES, Lanes, Vector, padded, vectorized};

const MAX_STREAMS: usize = 64;

/// One number for each stream, code and state. The states of a code lie side by side, so that
/// a frame is scored against all of them by adding one row a stream.
#[derive(Clone, Debug, PartialEq)]
pub struct CodeTable {
    streams: usize,
    codes: usize,
    states: usize,
    cells: Vec<Lanes>,
}

impl CodeTable {
    pub fn zeros(streams: usize, codes: usize, states: usize) -> Self {
        let cells = vec![[0.0; LANES]; streams * codes * states.div_ceil(LANES)];
        Self::from_cells(streams, codes, states, cells)
    }

    /// The sizes are taken on trust until [`is_sound`](Self::is_sound) has checked them.
    pub(crate) fn from_cells(
        streams: usize,
        codes: usize,
        states: usize,
        cells: Vec<Lanes>,
    ) -> Self {
        Self {
            streams,
            codes,
            states,
            cells,
        }
    }

    pub fn cells(&self) -> &[Lanes] {
        &self.cells
    }

    /// The states of all `parts`, which share their codebooks, one after another.
    pub fn join(parts: &[&Self]) -> Self {
        let states = parts.iter().map(|part| part.states).sum();
        let mut joined = Self::zeros(parts[0].streams, parts[0].codes, states);
        let mut first = 0;
        for part in parts {
            for (joined, row) in joined.rows_mut().zip(part.rows()) {
                joined[first..][..part.states].copy_from_slice(row);
            }
            first += part.states;
        }
        joined
    }

    pub fn select(&self, states: Range<usize>) -> Self {
        let mut part = Self::zeros(self.streams, self.codes, states.len());
        for (part, row) in part.rows_mut().zip(self.rows()) {
            part.copy_from_slice(&row[states.clone()]);
        }
        part
    }

    /// Whether the sizes agree and every score is a sane number.
    pub(super) fn is_sound(&self) -> bool {
        let cells = self
            .streams
            .checked_mul(self.codes)
            .and_then(|rows| rows.checked_mul(self.blocks()));
        (1..=MAX_CODES).contains(&self.codes)
            && (1..=MAX_STREAMS).contains(&self.streams)
            && cells == Some(self.cells.len())
            && self
                .values()
                .iter()
                .fold(true, |sane, value| sane & (value.abs() < 1e6))
    }

    pub fn streams(&self) -> usize {
        self.streams
    }

    pub fn codes(&self) -> usize {
        self.codes
    }

    pub fn states(&self) -> usize {
        self.states
    }

    /// How many registers a row takes.
    pub fn blocks(&self) -> usize {
        self.states.div_ceil(LANES)
    }

    /// One row of states for each code of each stream.
    pub fn rows(&self) -> impl Iterator<Item = &[f32]> {
        self.values()
            .chunks_exact(padded(self.states))
            .map(|row| &row[..self.states])
    }

    pub(crate) fn rows_mut(&mut self) -> impl Iterator<Item = &mut [f32]> {
        let states = self.states;
        self.values_mut()
            .chunks_exact_mut(padded(states))
            .map(move |row| &mut row[..states])
    }

    /// Every cell, the rows' padding included.
    pub fn values(&self) -> &[f32] {
        self.cells.as_flattened()
    }

    pub fn values_mut(&mut self) -> &mut [f32] {
        self.cells.as_flattened_mut()
    }

    /// The rows of each stream.
    pub fn by_stream(&self) -> impl Iterator<Item = &[Lanes]> {
        self.cells.chunks_exact(self.codes * self.blocks())
    }

    pub fn by_stream_mut(&mut self) -> impl Iterator<Item = &mut [Lanes]> {
        let length = self.codes * self.blocks();
        self.cells.chunks_exact_mut(length)
    }

    /// For each state, the sum over the streams of the cell that `frame`'s code picks.
    pub fn look_up<T: From<f32>>(&self, frame: &[u8], sums: &mut [T]) {
        vectorized!(|simd| {
            let (wide, rest) = sums.as_chunks_mut::<{ 4 * LANES }>();
            for (index, sums) in wide.iter_mut().enumerate() {
                widen(
                    self.sum_blocks::<4>(simd, frame, 4 * index).as_flattened(),
                    sums,
                );
            }
            let first = 4 * wide.len();
            match rest.len().div_ceil(LANES) {
                0 => {}
                1 => widen(
                    self.sum_blocks::<1>(simd, frame, first).as_flattened(),
                    rest,
                ),
                2 => widen(
                    self.sum_blocks::<2>(simd, frame, first).as_flattened(),
                    rest,
                ),
                3 => widen(
                    self.sum_blocks::<3>(simd, frame, first).as_flattened(),
                    rest,
                ),
                _ => widen(
                    self.sum_blocks::<4>(simd, frame, first).as_flattened(),
                    rest,
                ),
            }
        });
    }

    pub fn look_up_all(&self, frames: &Frames<u8>) -> Frames {
        let mut scores = Frames::zeros(frames.len(), self.states);
        for (frame, scores) in frames.iter().zip(scores.iter_mut()) {
            self.look_up(frame, scores);
        }
        scores
    }

    #[inline(always)]
    fn sum_blocks<const N: usize>(
        &self,
        simd: impl Vector,
        frame: &[u8],
        first: usize,
    ) -> [Lanes; N] {
        let mut sums = [[0.0; LANES]; N];
        for (stream, &code) in frame.iter().enumerate() {
            let cells = &self.cells[self.row_start(stream, code) + first..][..N];
            for block in 0..N {
                simd.add_to(&mut sums[block], &cells[block]);
            }
        }
        sums
    }

    #[inline(always)]
    fn row_start(&self, stream: usize, code: u8) -> usize {
        (stream * self.codes + usize::from(code)) * self.blocks()
    }

    /// Adds each state's `amount` to the cells that `frame`'s codes pick.
    pub fn add(&mut self, frame: &[u8], amounts: &[f64]) {
        // Dropping specks saves work, and keeps slow subnormal numbers out.
        const SPECK: f64 = 1e-5;
        vectorized!(|simd| {
            for (block, amounts) in amounts.chunks(LANES).enumerate() {
                let (mut kept, mut any) = ([0.0; LANES], false);
                for (kept, &amount) in kept.iter_mut().zip(amounts) {
                    *kept = if amount > SPECK { amount } else { 0.0 } as f32;
                    any |= amount > SPECK;
                }
                if any {
                    for (stream, &code) in frame.iter().enumerate() {
                        let cell = self.row_start(stream, code) + block;
                        simd.add_to(&mut self.cells[cell], &kept);
                    }
                }
            }
        });
    }

    /// Multiplies each stream's cells by its factor.
    pub fn scale_streams(&mut self, factors: impl Iterator<Item = f32>) {
        for (rows, factor) in self.by_stream_mut().zip(factors) {
            for cell in rows.as_flattened_mut() {
                *cell *= factor;
            }
        }
    }

    pub fn add_table(&mut self, other: &Self) {
        for (cell, other) in self.values_mut().iter_mut().zip(other.values()) {
            *cell += other;
        }
    }

    /// Each code's counts, shared out among the codes by its row of its stream's kernel.
    pub fn spread(&self, kernels: &[Vec<f32>]) -> Self {
        let blocks = self.blocks();
        let mut spread = Self::zeros(self.streams(), self.codes(), self.states());
        vectorized!(|simd| {
            for ((spread, counts), kernel) in
                spread.by_stream_mut().zip(self.by_stream()).zip(kernels)
            {
                for (row, shares) in counts
                    .chunks_exact(blocks)
                    .zip(kernel.chunks_exact(self.codes()))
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
        });
        spread
    }
}

#[inline(always)]
fn widen<T: From<f32>>(narrow: &[f32], wide: &mut [T]) {
    for (wide, &narrow) in wide.iter_mut().zip(narrow) {
        *wide = narrow.into();
    }
}
