//! A table of log probabilities in 16 bits, for recognition.
//!
//! Adding up rows is bound by memory and not by arithmetic, so half the bytes take half the time.

use super::CodeTable;
use crate::features::Frames;
use crate::simd::{ROUNDER, vectorized};

/// States are summed this many at a time.
const BLOCK: usize = 64;

/// The cells of a [`CodeTable`], as whole multiples of one `step`: usually 1/512 of a nat.
pub struct PackedTable {
    states: usize,
    codes: usize,
    step: f32,
    /// Each row is whole blocks.
    cells: Vec<[i16; BLOCK]>,
}

impl PackedTable {
    pub fn new(table: &CodeTable) -> Self {
        let (states, streams) = (table.states(), table.streams() as f32);
        let blocks = states.div_ceil(BLOCK);
        let mut cells = vec![[0; BLOCK]; table.streams() * table.codes() * blocks];
        let step = vectorized!(|_simd| {
            // For floats without a sign, the order of the bits is that of the values.
            let mut largest = 0;
            for row in table.rows() {
                for cell in row {
                    largest = largest.max(cell.abs().to_bits());
                }
            }
            let least_step = f32::from_bits(largest) * streams / (f32::from(i16::MAX) - streams);
            // A power of two mostly stays as it is when a model is adapted, and so do the scores.
            let step = least_step.max(1.0 / 512.0).log2().ceil().exp2();
            for (packed, row) in cells.chunks_exact_mut(blocks).zip(table.rows()) {
                for (packed, cell) in packed.as_flattened_mut().iter_mut().zip(row) {
                    *packed = (cell * step.recip() + ROUNDER).to_bits() as i16;
                }
            }
            step
        });
        Self {
            states,
            codes: table.codes(),
            step,
            cells,
        }
    }

    /// For each frame and state, the sum over the streams of the cell that the frame's code picks.
    pub fn look_up_all(&self, frames: &Frames<u8>) -> Frames {
        let blocks = self.states.div_ceil(BLOCK);
        let mut scores = Frames::zeros(frames.len(), self.states);
        vectorized!(|_simd| {
            for (frame, scores) in frames.iter().zip(scores.iter_mut()) {
                for (block, scores) in scores.chunks_mut(BLOCK).enumerate() {
                    let mut sums = [0i16; BLOCK];
                    for (stream, &code) in frame.iter().enumerate() {
                        let row = stream * self.codes + usize::from(code);
                        let cells = &self.cells[row * blocks + block];
                        for state in 0..BLOCK {
                            sums[state] = sums[state].wrapping_add(cells[state]);
                        }
                    }
                    for (score, &sum) in scores.iter_mut().zip(&sums) {
                        *score = f32::from(sum) * self.step;
                    }
                }
            }
        });
        scores
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn sums_are_those_of_a_plain_loop_to_within_the_rounding() {
        let mut rng = StdRng::seed_from_u64(0);
        for (streams, states, deepest) in [(1, 5, 12.0), (12, 64, 4.0), (12, 203, 900.0)] {
            let mut table = CodeTable::zeros(streams, 7, states);
            for cell in table.rows_mut().flatten() {
                *cell = -deepest * rng.random_range(0.9..1.0);
            }
            let codes = (0..20 * streams).map(|_| rng.random_range(0..7)).collect();
            let frames = Frames::from_values(streams, codes);
            let (rows, packed): (Vec<_>, _) = (table.rows().collect(), PackedTable::new(&table));
            let both = [table.look_up_all(&frames), packed.look_up_all(&frames)];
            for (index, frame) in frames.iter().enumerate() {
                let [exact, rounded] = both.each_ref().map(|sums| sums.frame(index));
                for (state, (&exact, &rounded)) in exact.iter().zip(rounded).enumerate() {
                    let cell = |stream: usize| rows[7 * stream + usize::from(frame[stream])][state];
                    let plain: f32 = (0..streams).map(cell).sum();
                    assert!(exact == plain && (rounded / plain - 1.0).abs() < 5e-4);
                }
            }
        }
    }
}
