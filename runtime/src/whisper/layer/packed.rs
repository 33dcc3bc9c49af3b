//! A quantised layer through `rten-gemm`, which has kernels for AVX-512, VNNI and Arm's dot product.
//!
//! It keeps a second copy of the weights, in its own order, and gives the integers of
//! [`product`](super::product).

use std::sync::OnceLock;

use rten_gemm::{GemmExecutor, GemmInputA, GemmInputB, GemmOptions, PackedAMatrix, PackedBMatrix};
use rten_tensor::Matrix;

use super::linear::Rows;
use super::quantized::{Quantized, Scratch, TILE_ROWS, rescale};
use super::vector::Finish;

/// `rten-gemm` keeps a product of up to 64 rows and 128 columns on the calling thread.
const TILE_COLUMNS: usize = 128;
/// `rten-gemm` works on six rows or more, however few there are. The decoder has one or two.
const LEAST_ROWS: usize = 5;

/// The weights, [`TILE_COLUMNS`] outputs to each, packed on first use.
pub(super) type Panels = OnceLock<Vec<PackedBMatrix<i8>>>;

/// The rounded rows, [`TILE_ROWS`] to each.
#[derive(Default)]
pub(super) struct Tiles {
    gemm: GemmExecutor<u8, i8, i32>,
    packed: Vec<PackedAMatrix<u8>>,
}

pub(super) fn is_faster(rows: usize) -> bool {
    // On an x86 without AVX2, its kernel is scalar.
    #[cfg(target_arch = "x86_64")]
    let has_kernel = crate::simd::avx2().is_some();
    #[cfg(not(target_arch = "x86_64"))]
    let has_kernel = cfg!(target_arch = "aarch64");
    has_kernel && rows >= LEAST_ROWS
}

impl Quantized {
    pub(super) fn apply_packed(
        &self,
        input: Rows,
        finish: Finish,
        output: &mut [f32],
        scratch: &mut Scratch,
    ) {
        scratch.grids.clear();
        scratch.tiles.packed.clear();
        let mut rows = input.iter();
        while let count @ 1.. = rows.len().min(TILE_ROWS) {
            self.round_rows(&mut rows, count, scratch);
            let bytes = Matrix::from_data([count, self.depth()], &*scratch.bytes);
            scratch
                .tiles
                .packed
                .push(scratch.tiles.gemm.prepack_a(bytes));
        }
        let Scratch {
            grids, sums, tiles, ..
        } = scratch;
        sums.resize(sums.len().max(TILE_ROWS * TILE_COLUMNS), 0);
        let outputs = self.bias.len();
        for (first, panel) in (0..).step_by(TILE_COLUMNS).zip(self.panels(&tiles.gemm)) {
            let width = TILE_COLUMNS.min(outputs - first);
            let columns = self.columns(first..first + width);
            let rows = (grids.chunks(TILE_ROWS)).zip(output.chunks_mut(TILE_ROWS * outputs));
            for (tile, (grids, output)) in tiles.packed.iter().zip(rows) {
                let sums = &mut sums[..grids.len() * width];
                let (left, right) = (GemmInputA::Packed(tile), GemmInputB::Packed(panel));
                (tiles.gemm.gemm(sums, left, right, GemmOptions::default()))
                    .expect("the sizes agree");
                rescale(sums, grids, columns, finish, &mut output[first..], outputs);
            }
        }
    }

    fn panels(&self, gemm: &GemmExecutor<u8, i8, i32>) -> &[PackedBMatrix<i8>] {
        let depth = self.depth();
        let pack = |weights: &[i8]| {
            gemm.prepack_b(Matrix::from_data([weights.len() / depth, depth], weights).transposed())
        };
        let parts = bytemuck::cast_slice(&self.weights).chunks(TILE_COLUMNS * depth);
        self.panels.get_or_init(|| parts.map(pack).collect())
    }
}
