//! A linear layer with `i8` weights, which rounds each row of its input to `u8`.
//!
//! A few of Whisper's channels are far larger than the rest, and would take all the levels of a
//! byte. So a row is first centred, balanced against the weights and rotated. The weights and the
//! bias are changed to match, so that only the rounding alters the result.

use std::ops::Range;
use std::sync::OnceLock;

use rten_gemm::{GemmExecutor, GemmInputA, GemmInputB, GemmOptions, PackedAMatrix, PackedBMatrix};
use rten_simd::ops::{BitOps, NumOps, ToFloat};
use rten_tensor::Matrix;

#[cfg(target_arch = "x86_64")]
use super::few_rows::{FewRows, MOST_ROWS};
use super::linear::{Linear, Rows};
use super::rounding::{BLOCK, Grid, balance, rotate, round};
use super::vector::{Finish, kernel};

/// `rten-gemm` keeps a product of up to 64 rows and 128 columns on the calling thread, and its
/// sums stay in the first cache. 48 is a multiple of the rows of every processor's kernel.
const TILE_ROWS: usize = 48;
const TILE_COLUMNS: usize = 128;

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
    /// The weights as `rten-gemm` wants them, [`TILE_COLUMNS`] outputs to each, made on first use.
    panels: OnceLock<Vec<PackedBMatrix<i8>>>,
    /// Each output's response to a row of ones, before its scale.
    totals: OnceLock<Vec<f32>>,
}

pub struct Scratch {
    gemm: GemmExecutor<u8, i8, i32>,
    row: Vec<f32>,
    bytes: Vec<u8>,
    grids: Vec<Grid>,
    tiles: Vec<PackedAMatrix<u8>>,
    sums: Vec<i32>,
}

impl Default for Scratch {
    fn default() -> Self {
        Self {
            gemm: GemmExecutor::new(),
            row: Vec::new(),
            bytes: Vec::new(),
            grids: Vec::new(),
            tiles: Vec::new(),
            sums: vec![0; TILE_ROWS * TILE_COLUMNS],
        }
    }
}

impl Quantized {
    pub fn new(
        center: Vec<f32>,
        gain: Vec<f32>,
        weights: Vec<u8>,
        scale: Vec<f32>,
        bias: Vec<f32>,
    ) -> Self {
        let (panels, totals) = Default::default();
        Self {
            center,
            gain,
            weights,
            scale,
            bias,
            panels,
            totals,
        }
    }

    fn depth(&self) -> usize {
        self.center.len().next_multiple_of(BLOCK)
    }

    fn panels(&self, gemm: &GemmExecutor<u8, i8, i32>) -> &[PackedBMatrix<i8>] {
        let depth = self.depth();
        let pack = |weights: &[i8]| {
            gemm.prepack_b(Matrix::from_data([weights.len() / depth, depth], weights).transposed())
        };
        let parts = bytemuck::cast_slice(&self.weights).chunks(TILE_COLUMNS * depth);
        self.panels.get_or_init(|| parts.map(pack).collect())
    }

    /// What finishes the sums of some `outputs`.
    fn columns(&self, outputs: Range<usize>) -> Columns<'_> {
        let total = |row: &[i8]| row.iter().copied().map(i32::from).sum::<i32>() as f32;
        let rows = bytemuck::cast_slice(&self.weights).chunks_exact(self.depth());
        Columns {
            totals: &self.totals.get_or_init(|| rows.map(total).collect())[outputs.clone()],
            scale: &self.scale[outputs.clone()],
            bias: &self.bias[outputs],
        }
    }

    /// Rounds `count` of the `rows` into the scratch's `bytes`, and adds to its `grids`.
    fn round_rows<'a>(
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

    fn apply_in_tiles(
        &self,
        input: Rows,
        finish: Finish,
        output: &mut [f32],
        scratch: &mut Scratch,
    ) {
        scratch.tiles.clear();
        let mut rows = input.iter();
        while let count @ 1.. = rows.len().min(TILE_ROWS) {
            self.round_rows(&mut rows, count, scratch);
            let bytes = Matrix::from_data([count, self.depth()], &*scratch.bytes);
            scratch.tiles.push(scratch.gemm.prepack_a(bytes));
        }
        let Scratch {
            gemm,
            grids,
            tiles,
            sums,
            ..
        } = scratch;
        let outputs = self.bias.len();
        for (first, panel) in (0..).step_by(TILE_COLUMNS).zip(self.panels(gemm)) {
            let columns = self.columns(first..outputs.min(first + TILE_COLUMNS));
            let rows = (grids.chunks(TILE_ROWS)).zip(output.chunks_mut(TILE_ROWS * outputs));
            for (tile, (grids, output)) in tiles.iter().zip(rows) {
                let sums = &mut sums[..grids.len() * columns.totals.len()];
                let (left, right) = (GemmInputA::Packed(tile), GemmInputB::Packed(panel));
                gemm.gemm(sums, left, right, GemmOptions::default())
                    .expect("the sizes agree");
                rescale(sums, grids, columns, finish, &mut output[first..], outputs);
            }
        }
    }

    #[cfg(target_arch = "x86_64")]
    fn apply_to_few(
        &self,
        kernel: FewRows,
        input: Rows,
        finish: Finish,
        output: &mut [f32],
        scratch: &mut Scratch,
    ) {
        self.round_rows(input.iter(), input.iter().len(), scratch);
        let Scratch {
            bytes, grids, sums, ..
        } = scratch;
        let outputs = self.bias.len();
        sums.resize(sums.len().max(grids.len() * outputs), 0);
        kernel.multiply(bytes, &self.weights, self.depth(), sums);
        rescale(
            sums,
            grids,
            self.columns(0..outputs),
            finish,
            output,
            outputs,
        );
    }
}

impl Linear for Quantized {
    type Scratch = Scratch;

    fn apply(&self, input: Rows, finish: Finish, output: &mut [f32], scratch: &mut Scratch) {
        scratch.grids.clear();
        #[cfg(target_arch = "x86_64")]
        if let Some(kernel) = FewRows::new().filter(|_| input.iter().len() <= MOST_ROWS) {
            return self.apply_to_few(kernel, input, finish, output, scratch);
        }
        self.apply_in_tiles(input, finish, output, scratch);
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
struct Columns<'a> {
    totals: &'a [f32],
    scale: &'a [f32],
    bias: &'a [f32],
}

kernel! {
    /// Turns a tile's integer sums into finished outputs, in rows that start `stride` apart.
    fn rescale(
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
