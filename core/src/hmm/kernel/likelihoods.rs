//! One frame's scores, taken out of logs.

use super::Target;
use crate::frame::Frame;
use crate::simd::{Lanes, Simd, groups};
use crate::wide::Wide;

/// `e^score` for each state, and zero for the padding.
///
/// They are worked out before the step that needs them. They do not depend on the step before,
/// so the processor can get on with them while it waits for that one.
#[derive(Clone, Copy)]
pub(super) struct Likelihoods<'a> {
    mantissas: &'a [f64],
    exponents: &'a [f64],
}

impl<'a> Likelihoods<'a> {
    /// `room` holds twice the width.
    #[inline(always)]
    pub fn new<S: Simd>((simd, shape): Target<S>, frame: Frame<'a>, room: &'a mut [f64]) -> Self {
        if let Some(known) = frame.likelihoods {
            let (mantissas, exponents) = known[..2 * shape.width].split_at(shape.width);
            return Self {
                mantissas,
                exponents,
            };
        }
        let (mantissas, exponents) = room[..2 * shape.width].split_at_mut(shape.width);
        for at in groups::<S>(shape.width) {
            Wide::exp(Lanes::load_log(simd, frame.logs, at)).store((mantissas, exponents), at);
        }
        Self {
            mantissas,
            exponents,
        }
    }

    /// The forward variables of the states from `at` on, given their predicted probabilities.
    #[inline(always)]
    pub fn weigh<S: Simd>(self, simd: S, predicted: Wide<S>, at: usize) -> Wide<S> {
        (predicted * Wide::load(simd, (self.mantissas, self.exponents), at)).normalized()
    }
}
