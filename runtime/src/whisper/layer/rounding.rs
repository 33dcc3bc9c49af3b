//! Rounding a row of activations to bytes.

use rten_simd::Simd;
use rten_simd::ops::{BitOps, FloatOps, NarrowSaturate, NumOps};

use super::vector::MAX_LANES;
use crate::simd::kernel;

/// The channels that a rotation mixes.
pub const MIXED: usize = 8;
/// Rows are padded to a multiple of this, and rotated a block at a time.
pub const BLOCK: usize = MIXED * MAX_LANES;

/// A row's byte `b` stands for `lowest + b * step`.
#[derive(Clone, Copy)]
pub struct Grid {
    pub lowest: f32,
    pub step: f32,
}

kernel! {
    /// Applies Hadamard's transform to each eight channels that lie [`MAX_LANES`] apart, which
    /// spreads an outlier over them, and returns the lowest and highest result. Transforming both
    /// sides of a dot product multiplies it by [`MIXED`].
    pub fn rotate(isa, row: &'a mut [f32]) -> [f32; 2] {
        let ops = isa.f32();
        let (mut lowest, mut highest) = (ops.splat(f32::MAX), ops.splat(f32::MIN));
        for block in row.as_chunks_mut::<BLOCK>().0 {
            for lane in (0..MAX_LANES).step_by(ops.len()) {
                let mut values = [ops.zero(); MIXED];
                for (index, value) in values.iter_mut().enumerate() {
                    *value = ops.load(&block[index * MAX_LANES + lane..]);
                }
                for _ in 0..MIXED.ilog2() {
                    let before = values;
                    for pair in 0..MIXED / 2 {
                        values[pair] = ops.add(before[2 * pair], before[2 * pair + 1]);
                        values[pair + MIXED / 2] = ops.sub(before[2 * pair], before[2 * pair + 1]);
                    }
                }
                let (mut low, mut high) = (values[0], values[0]);
                for (index, &value) in values.iter().enumerate() {
                    (low, high) = (ops.min(low, value), ops.max(high, value));
                    ops.store(value, &mut block[index * MAX_LANES + lane..]);
                }
                (lowest, highest) = (ops.min(lowest, low), ops.max(highest, high));
            }
        }
        [
            lowest.to_array().into_iter().fold(f32::MAX, f32::min),
            highest.to_array().into_iter().fold(f32::MIN, f32::max),
        ]
    }
}

kernel! {
    /// Writes `(row - center) * gain` to the start of `output`, and zeros to the rest.
    pub(crate) fn balance(isa, row: &'a [f32], center: &'a [f32], gain: &'a [f32], output: &'a mut [f32]) {
        let ops = isa.f32();
        let lanes = ops.len();
        let (output, padding) = output.split_at_mut(row.len());
        let values = row.chunks_exact(lanes).zip(output.chunks_exact_mut(lanes));
        let channels = center.chunks_exact(lanes).zip(gain.chunks_exact(lanes));
        for ((values, output), (center, gain)) in values.zip(channels) {
            ops.store(ops.mul(ops.sub(ops.load(values), ops.load(center)), ops.load(gain)), output);
        }
        padding.fill(0.0);
    }
}

kernel! {
    /// Rounds `row`, whose lowest and highest values are `range`, to bytes.
    pub fn round(isa, row: &'a [f32], range: [f32; 2], bytes: &'a mut [u8]) -> Grid {
        let ops = isa.f32();
        let [lowest, highest] = range;
        let step = ((highest - lowest) / f32::from(u8::MAX)).max(f32::MIN_POSITIVE);
        let (origin, scale) = (ops.splat(lowest), ops.splat(step.recip()));
        let count = 4 * ops.len();
        for (values, bytes) in row.chunks_exact(count).zip(bytes.chunks_exact_mut(count)) {
            let mut levels = [isa.i32().zero(); 4];
            for (level, values) in levels.iter_mut().zip(values.chunks_exact(ops.len())) {
                *level = ops.to_int_round(ops.mul(ops.sub(ops.load(values), origin), scale));
            }
            let low = isa.i32().narrow_saturate(levels[0], levels[1]);
            let high = isa.i32().narrow_saturate(levels[2], levels[3]);
            isa.u8().store(isa.i16().narrow_saturate(low, high), bytes);
        }
        Grid { lowest, step }
    }
}
