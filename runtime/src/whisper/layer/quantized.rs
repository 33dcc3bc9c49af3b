//! A linear layer with `i8` weights, which rounds each row of its input to `u8`.
//!
//! A few of Whisper's channels are far larger than the rest, and would take all the levels of a
//! byte. So a row is first centred, balanced against the weights and rotated. The weights and the
//! bias are changed to match, so that only the rounding alters the result.

use std::ops::Range;
use std::sync::OnceLock;

use rten_simd::ops::{BitOps, NumOps, ToFloat};

use super::linear::{Linear, Rows};
#[cfg(feature = "fast")]
use super::packed;
use super::product::{Weights, multiply};
use super::rounding::{BLOCK, Grid, balance, rotate, round};
use super::vector::Finish;
use crate::simd::kernel;

/// The rows that are rounded and multiplied at once, so that their sums stay in the caches. It is a
/// multiple of the rows of every kernel of `rten-gemm`.
pub(super) const TILE_ROWS: usize = 48;

/// Without VNNI, x86 adds the products of two neighbouring weights in 16 bits. They cannot overflow
/// if the weights' sum is within this, so every processor computes the same integers.
pub const MAX_PAIR_SUM: i16 = i16::MAX / u8::MAX as i16;

#[derive(Clone)]
pub struct Quantized {
    /// For each input: what is taken from it, and what it is then multiplied by.
    pub center: Vec<f32>,
    pub gain: Vec<f32>,
    /// A row of `i8`s for each output, padded to a multiple of [`BLOCK`].
    pub weights: Vec<u8>,
    /// For each output.
    pub scale: Vec<f32>,
    pub bias: Vec<f32>,
    #[cfg(feature = "fast")]
    pub(super) panels: packed::Panels,
    /// Each output's response to a row of ones, before its scale.
    totals: OnceLock<Vec<f32>>,
}

#[derive(Default)]
pub struct Scratch {
    row: Vec<f32>,
    pub(super) bytes: Vec<u8>,
    pub(super) grids: Vec<Grid>,
    pub(super) sums: Vec<i32>,
    #[cfg(feature = "fast")]
    pub(super) tiles: packed::Tiles,
}

impl Quantized {
    pub fn new(
        center: Vec<f32>,
        gain: Vec<f32>,
        weights: Vec<u8>,
        scale: Vec<f32>,
        bias: Vec<f32>,
    ) -> Self {
        Self {
            center,
            gain,
            weights,
            scale,
            bias,
            #[cfg(feature = "fast")]
            panels: Default::default(),
            totals: OnceLock::new(),
        }
    }

    pub(super) fn depth(&self) -> usize {
        self.center.len().next_multiple_of(BLOCK)
    }

    /// What finishes the sums of some `outputs`.
    pub(super) fn columns(&self, outputs: Range<usize>) -> Columns<'_> {
        let total = |row: &[i8]| row.iter().copied().map(i32::from).sum::<i32>() as f32;
        let rows = bytemuck::cast_slice(&self.weights).chunks_exact(self.depth());
        Columns {
            totals: &self.totals.get_or_init(|| rows.map(total).collect())[outputs.clone()],
            scale: &self.scale[outputs.clone()],
            bias: &self.bias[outputs],
        }
    }

    /// Rounds `count` of the `rows` into the scratch's `bytes`, and adds to its `grids`.
    pub(super) fn round_rows<'a>(
        &self,
        rows: impl Iterator<Item = &'a [f32]>,
        count: usize,
        scratch: &mut Scratch,
    ) {
        let Scratch {
            row, bytes, grids, ..
        } = scratch;
        row.resize(self.depth(), 0.0);
        bytes.resize(count * self.depth(), 0);
        for (bytes, values) in bytes.chunks_exact_mut(self.depth()).zip(rows) {
            balance(values, &self.center, &self.gain, row);
            let range = rotate(row);
            grids.push(round(row, range, bytes));
        }
    }
}

impl Linear for Quantized {
    type Scratch = Scratch;

    fn apply(&self, input: Rows, finish: Finish, output: &mut [f32], scratch: &mut Scratch) {
        #[cfg(feature = "fast")]
        if packed::is_faster(input.iter().len()) {
            return self.apply_packed(input, finish, output, scratch);
        }
        let (outputs, mut rows) = (self.bias.len(), input.iter());
        let columns = self.columns(0..outputs);
        let weights = Weights {
            bytes: &self.weights,
            totals: columns.totals,
        };
        for output in output.chunks_mut(TILE_ROWS * outputs) {
            let count = rows.len().min(TILE_ROWS);
            scratch.grids.clear();
            self.round_rows(&mut rows, count, scratch);
            let Scratch {
                bytes, grids, sums, ..
            } = scratch;
            sums.resize(sums.len().max(count * outputs), 0);
            multiply(bytes, weights, sums);
            rescale(sums, grids, columns, finish, output, outputs);
        }
    }

    fn weights_of(&self, output: usize) -> Vec<f32> {
        let bytes = &self.weights[output * self.depth()..][..self.depth()];
        let mut row = Vec::from_iter(bytes.iter().map(|byte| f32::from(byte.cast_signed())));
        // The rotation undoes itself, but for a factor that the scale holds.
        rotate(&mut row);
        let channels = row.iter().zip(&self.gain);
        channels
            .map(|(weight, gain)| weight * gain * self.scale[output])
            .collect()
    }
}

impl PartialEq for Quantized {
    fn eq(&self, other: &Self) -> bool {
        self.center == other.center
            && self.gain == other.gain
            && self.weights == other.weights
            && self.scale == other.scale
            && self.bias == other.bias
    }
}

#[derive(Clone, Copy)]
pub(super) struct Columns<'a> {
    totals: &'a [f32],
    scale: &'a [f32],
    bias: &'a [f32],
}

kernel! {
    /// Turns a tile's integer sums into finished outputs, in rows that start `stride` apart.
    pub(super) fn rescale(
        isa,
        sums: &'a [i32],
        grids: &'a [Grid],
        columns: Columns<'a>,
        finish: Finish,
        output: &'a mut [f32],
        stride: usize,
    ) {
        let ops = isa.f32();
        let (lanes, width) = (ops.len(), columns.totals.len());
        for ((sums, grid), output) in sums.chunks_exact(width).zip(grids).zip(output.chunks_mut(stride)) {
            let (lowest, step) = (ops.splat(grid.lowest), ops.splat(grid.step));
            let cells = sums.chunks_exact(lanes).zip(output.chunks_exact_mut(lanes));
            let affine = columns.scale.chunks_exact(lanes).zip(columns.bias.chunks_exact(lanes));
            let columns = columns.totals.chunks_exact(lanes).zip(affine);
            for ((sums, output), (totals, (scale, bias))) in cells.zip(columns) {
                let sums = isa.i32().to_float(isa.i32().load(sums));
                let product = ops.mul_add(sums, step, ops.mul(lowest, ops.load(totals)));
                finish.write(isa, ops.mul_add(product, ops.load(scale), ops.load(bias)), output);
            }
        }
    }
}
