//! Scaled dot-product attention, in `f32`.
//!
//! Queries are taken sixteen at a time, one to a lane. The softmax over the keys then runs down
//! the lanes, with no sum across a register and no mask for an odd number of frames.

use rten_simd::ops::{BitOps, FloatOps, NumOps};
use rten_simd::{Isa, SimdUnaryOp};
use rten_vecmath::Exp;

use super::vector::MAX_LANES;
use crate::simd::kernel;

/// A number for each of the queries that are taken together.
pub type PerQuery = [f32; MAX_LANES];

/// The sums kept in registers at once: enough to hide the latency of a multiply-add.
const SUMS: usize = 8;

/// Scores further below the best are raised to this, since subnormal weights are slow.
const LOWEST_SCORE: f32 = -40.0;

/// One head's view of the rows of keys and values, each `width` keys and then `width` values.
#[derive(Clone, Copy)]
struct Head<'a> {
    keys_values: &'a [f32],
    width: usize,
    start: usize,
    size: usize,
}

kernel! {
    /// Attends from each row of `queries`, already scaled, to every row of `keys_values`.
    pub fn attend(
        isa,
        queries: &'a [f32],
        keys_values: &'a [f32],
        width: usize,
        heads: usize,
        output: &'a mut [f32],
        scratch: &'a mut Vec<PerQuery>,
    ) {
        let (size, frames) = (width / heads, keys_values.len() / (2 * width));
        scratch.resize(size + frames.next_multiple_of(SUMS), [0.0; MAX_LANES]);
        let (transposed, scores) = scratch.split_at_mut(size);
        for start in (0..width).step_by(size) {
            let head = Head { keys_values, width, start, size };
            let group = MAX_LANES * width;
            for (queries, output) in queries.chunks(group).zip(output.chunks_mut(group)) {
                for (lane, query) in queries.chunks_exact(width).take(MAX_LANES).enumerate() {
                    for (column, &value) in transposed.iter_mut().zip(&query[start..]) {
                        column[lane] = value;
                    }
                }
                head.score(isa, transposed, scores);
                softmax(isa, &mut scores[..frames]);
                head.mix(isa, &scores[..frames], output);
            }
        }
    }
}

kernel! {
    /// Like [`attend`], but a query at a time, which is faster for the decoder's few.
    pub(crate) fn attend_singly(
        isa,
        queries: &'a [f32],
        keys_values: &'a [f32],
        width: usize,
        heads: usize,
        output: &'a mut [f32],
        weights: &'a mut Vec<f32>,
    ) {
        let ops = isa.f32();
        let (size, lanes) = (width / heads, ops.len());
        let rows = keys_values.chunks_exact(2 * width);
        // The weights lie frame by frame, so that the keys and values are read in order.
        weights.resize(rows.len() * heads, 0.0);
        for (query, output) in queries.chunks_exact(width).zip(output.chunks_exact_mut(width)) {
            for (row, scores) in rows.clone().zip(weights.chunks_exact_mut(heads)) {
                let pairs = query.chunks_exact(size).zip(row.chunks_exact(size));
                for (score, (query, key)) in scores.iter_mut().zip(pairs) {
                    let mut sum = ops.zero();
                    for (query, key) in query.chunks_exact(lanes).zip(key.chunks_exact(lanes)) {
                        sum = ops.mul_add(ops.load(query), ops.load(key), sum);
                    }
                    *score = ops.sum(sum);
                }
            }
            softmax_of_columns(weights, heads);
            output.fill(0.0);
            for (row, weights) in rows.clone().zip(weights.chunks_exact(heads)) {
                let pairs = output.chunks_exact_mut(size).zip(row[width..].chunks_exact(size));
                for (&weight, (sums, values)) in weights.iter().zip(pairs) {
                    for (sum, values) in sums.chunks_exact_mut(lanes).zip(values.chunks_exact(lanes)) {
                        ops.store(ops.mul_add(ops.splat(weight), ops.load(values), ops.load(sum)), sum);
                    }
                }
            }
        }
    }
}

fn softmax_of_columns(scores: &mut [f32], columns: usize) {
    for column in 0..columns {
        let best =
            (scores[column..].iter().step_by(columns)).fold(f32::MIN, |best, &own| best.max(own));
        (scores[column..].iter_mut().step_by(columns))
            .for_each(|own| *own = (*own - best).max(LOWEST_SCORE));
    }
    crate::simd::exp_in_place(scores);
    for column in 0..columns {
        let scale = (scores[column..].iter().step_by(columns).sum::<f32>()).recip();
        (scores[column..].iter_mut().step_by(columns)).for_each(|weight| *weight *= scale);
    }
}

impl Head<'_> {
    /// The product of every key with each query. Scores past the last key repeat it.
    #[inline(always)]
    fn score<I: Isa>(self, isa: I, queries: &[PerQuery], scores: &mut [PerQuery]) {
        let ops = isa.f32();
        let last_row = self.keys_values.len() - 2 * self.width;
        for (group, scores) in scores.as_chunks_mut::<SUMS>().0.iter_mut().enumerate() {
            let mut keys = [&self.keys_values[..queries.len()]; SUMS];
            for (index, key) in keys.iter_mut().enumerate() {
                let row = ((group * SUMS + index) * 2 * self.width).min(last_row);
                *key = &self.keys_values[row + self.start..][..queries.len()];
            }
            for lane in (0..MAX_LANES).step_by(ops.len()) {
                let mut sums = [ops.zero(); SUMS];
                for (dimension, queries) in queries.iter().enumerate() {
                    let queries = ops.load(&queries[lane..]);
                    for (sum, key) in sums.iter_mut().zip(keys) {
                        *sum = ops.mul_add(ops.splat(key[dimension]), queries, *sum);
                    }
                }
                for (score, sum) in scores.iter_mut().zip(sums) {
                    ops.store(sum, &mut score[lane..]);
                }
            }
        }
    }

    /// Each query's weighted sum of the values.
    #[inline(always)]
    fn mix<I: Isa>(self, isa: I, weights: &[PerQuery], output: &mut [f32]) {
        let ops = isa.f32();
        let groups = output.chunks_mut(SUMS * self.width).take(MAX_LANES / SUMS);
        for (group, output) in groups.enumerate() {
            for column in (self.start..self.start + self.size).step_by(ops.len()) {
                let mut sums = [ops.zero(); SUMS];
                for (row, weights) in self.keys_values.chunks_exact(2 * self.width).zip(weights) {
                    let values = ops.load(&row[self.width + column..]);
                    for (sum, &weight) in sums.iter_mut().zip(&weights.as_chunks::<SUMS>().0[group])
                    {
                        *sum = ops.mul_add(ops.splat(weight), values, *sum);
                    }
                }
                for (row, sum) in output.chunks_exact_mut(self.width).zip(sums) {
                    ops.store(sum, &mut row[column..]);
                }
            }
        }
    }
}

#[inline(always)]
fn softmax<I: Isa>(isa: I, scores: &mut [PerQuery]) {
    let ops = isa.f32();
    for lane in (0..MAX_LANES).step_by(ops.len()) {
        let mut best = ops.splat(f32::MIN);
        for score in scores.iter() {
            best = ops.max(best, ops.load(&score[lane..]));
        }
        let mut total = ops.zero();
        for score in scores.iter_mut() {
            let below = ops.sub(ops.load(&score[lane..]), best);
            let weight = Exp::apply(isa, ops.max(below, ops.splat(LOWEST_SCORE)));
            total = ops.add(total, weight);
            ops.store(weight, &mut score[lane..]);
        }
        let scale = ops.reciprocal(total);
        for weight in scores.iter_mut() {
            ops.store(
                ops.mul(ops.load(&weight[lane..]), scale),
                &mut weight[lane..],
            );
        }
    }
}
