//! The recursions as products of a vector and the whole transition matrix.
//!
//! The forward variables are brought to one scale, which drops those far behind the best. That
//! is harmless wherever the product comes out well above what was dropped. Any other state
//! takes the plain step, so the result is exact either way.

use super::matrix::{MaxSum, SumProduct, add_outer_product, cell, product};
use super::{ArcCounts, Incoming, Likelihoods, NEGLIGIBLE_OCCUPANCY, Shape, Target};
use crate::aligned::Aligned;
use crate::simd::{Lanes, SCALAR, Simd, groups};
use crate::wide::Wide;

/// About 2^-300: a hundred binary places above anything dropped.
const TRUSTED: f64 = 5e-91;

#[derive(Debug)]
pub(super) struct Dense {
    pub shape: Shape,
    /// Three square matrices, padded to the width, for [`product`].
    by_source: Aligned,
    by_target: Aligned,
    logs: Aligned,
    /// The logs again, as a plain row for each target.
    logs_by_target: Aligned,
    /// Each state's number, counted down from the width, and zero for the padding.
    countdown: Aligned,
}

impl Dense {
    pub fn new(incoming: &Incoming) -> Self {
        let shape = Shape::new(incoming.states(), 0);
        let width = shape.width;
        let mut dense = Self {
            shape,
            by_source: Aligned::filled(0.0, width * width),
            by_target: Aligned::filled(0.0, width * width),
            logs: Aligned::filled(f64::NEG_INFINITY, width * width),
            logs_by_target: Aligned::filled(f64::NEG_INFINITY, width * width),
            countdown: Aligned::filled(0.0, width),
        };
        for to in 0..shape.states {
            dense.countdown[to] = (width - to) as f64;
            for arc in incoming.to(to) {
                dense.by_source[cell(shape, arc.from, to)] = arc.probability;
                dense.by_target[cell(shape, to, arc.from)] = arc.probability;
                dense.logs[cell(shape, arc.from, to)] = arc.probability.ln();
                dense.logs_by_target[to * width + arc.from] = arc.probability.ln();
            }
        }
        dense
    }

    pub fn scratch_len(&self) -> usize {
        3 * self.shape.width
    }

    pub fn counts_len(&self) -> usize {
        self.logs.len()
    }

    /// An arc's count, still to be multiplied by its probability.
    pub fn count(&self, counts: &[f64], from: usize, to: usize) -> f64 {
        counts[cell(self.shape, from, to)]
    }

    /// Writes the forward variables at one scale, and returns its exponent.
    #[inline(always)]
    fn rescale<S: Simd>(
        &self,
        (simd, shape): Target<S>,
        forward: &[f64],
        scaled: &mut [f64],
    ) -> Lanes<S> {
        let width = shape.width;
        let (mantissas, exponents) = (&forward[..width], &forward[width..][..width]);
        let mut top = Lanes::splat(simd, f64::NEG_INFINITY);
        for at in groups::<S>(width) {
            top = top.max(Lanes::load(simd, exponents, at));
        }
        let top = Lanes::splat(simd, top.largest());
        for at in groups::<S>(width) {
            Wide::load(simd, (mantissas, exponents), at)
                .below(top)
                .store(scaled, at);
        }
        top
    }

    #[inline(always)]
    fn all_trusted<S: Simd>(&self, (simd, shape): Target<S>, predicted: &[f64]) -> bool {
        let (countdown, mut untrusted) = (&*self.countdown, Lanes::splat(simd, 0.0));
        for at in groups::<S>(shape.width) {
            let (number, predicted) = (
                Lanes::load(simd, countdown, at),
                Lanes::load(simd, predicted, at),
            );
            untrusted = untrusted.max(number - number.where_above(predicted, TRUSTED));
        }
        untrusted.largest() == 0.0
    }

    #[inline(always)]
    pub fn forward<S: Simd>(
        &self,
        (simd, shape): Target<S>,
        incoming: &Incoming,
        previous: &[f64],
        likelihoods: Likelihoods,
        next: &mut [f64],
        scratch: &mut [f64],
    ) {
        let (scaled, predicted) = scratch[..2 * shape.width].split_at_mut(shape.width);
        let top = self.rescale((simd, shape), previous, scaled);
        product::<S, SumProduct>(simd, shape, scaled, &self.by_source, predicted);
        let (mantissas, exponents) = shape.parts_mut(next);
        for at in groups::<S>(shape.width) {
            let predicted = Wide {
                mantissa: Lanes::load(simd, predicted, at),
                exponent: top,
            };
            likelihoods
                .weigh(simd, predicted, at)
                .store((mantissas, exponents), at);
        }
        if !self.all_trusted((simd, shape), predicted) {
            for to in (0..shape.states).filter(|&to| predicted[to] <= TRUSTED) {
                let predicted = incoming.predict(shape, previous, to);
                shape.set(next, to, likelihoods.weigh(SCALAR, predicted, to));
            }
        }
    }

    #[inline(always)]
    #[expect(
        clippy::too_many_arguments,
        reason = "the buffers belong to different owners"
    )]
    pub fn backward<S: Simd>(
        &self,
        (simd, shape): Target<S>,
        incoming: &Incoming,
        forward: &[f64],
        later: &[f64],
        earlier: &mut [f64],
        mut counts: Option<&mut ArcCounts>,
        scratch: &mut [f64],
    ) {
        let width = shape.width;
        let (scaled, rest) = scratch.split_at_mut(width);
        let (predicted, ratios) = rest.split_at_mut(width);
        let (ratios, earlier) = (&mut ratios[..width], &mut earlier[..width]);
        self.rescale((simd, shape), forward, scaled);
        product::<S, SumProduct>(simd, shape, scaled, &self.by_source, predicted);
        for at in groups::<S>(width) {
            let (occupancy, predicted) = (
                Lanes::load(simd, later, at),
                Lanes::load(simd, predicted, at),
            );
            let per_unit = (predicted.constant(1.0) / predicted).where_above(predicted, TRUSTED);
            (occupancy.where_above(occupancy, NEGLIGIBLE_OCCUPANCY) * per_unit).store(ratios, at);
        }
        product::<S, SumProduct>(simd, shape, ratios, &self.by_target, earlier);
        for at in groups::<S>(width) {
            (Lanes::load(simd, earlier, at) * Lanes::load(simd, scaled, at)).store(earlier, at);
        }
        if let Some(counts) = &mut counts {
            add_outer_product(simd, shape, scaled, ratios, &mut counts.by_layout);
        }
        if !self.all_trusted((simd, shape), predicted) {
            for to in (0..shape.states).filter(|&to| predicted[to] <= TRUSTED) {
                let by_arc = counts.as_mut().map(|counts| &mut counts.by_arc[..]);
                incoming.hand_back(shape, forward, to, later[to], earlier, by_arc);
            }
        }
    }

    #[inline(always)]
    pub fn best<S: Simd>(&self, (simd, shape): Target<S>, previous: &[f64], next: &mut [f64]) {
        product::<S, MaxSum>(simd, shape, &previous[..shape.width], &self.logs, next);
    }

    /// The first state from which the best path can enter `to`, found without branches.
    #[inline(always)]
    pub fn best_source<S: Simd>(
        &self,
        (simd, shape): Target<S>,
        previous: &[f64],
        to: usize,
    ) -> usize {
        let (logs, countdown) = (&self.logs_by_target[to * shape.width..], &*self.countdown);
        let mut best = Lanes::splat(simd, f64::NEG_INFINITY);
        for at in groups::<S>(shape.width) {
            best = best.max(Lanes::load(simd, previous, at) + Lanes::load(simd, logs, at));
        }
        let (best, mut first) = (best.constant(best.largest()), best.constant(0.0));
        for at in groups::<S>(shape.width) {
            let (path, number) = (
                Lanes::load(simd, previous, at) + Lanes::load(simd, logs, at),
                Lanes::load(simd, countdown, at),
            );
            first = first.max(number - number.where_greater(best, path));
        }
        shape.width - first.largest() as usize
    }
}
