//! Vector arithmetic that the layers share, in the best instruction set of the processor.

use rten_simd::Isa;
use rten_simd::ops::{BitOps, NumOps};

use crate::simd::kernel;

/// The most `f32`s in a register. Every row of the network is a multiple of it long.
pub const MAX_LANES: usize = 16;

/// What becomes of a layer's result on its way to the output.
#[derive(Clone, Copy, Debug)]
pub enum Finish {
    Store,
    Gelu,
    /// Adds it to what is there: a residual connection.
    Add,
}

impl Finish {
    #[inline(always)]
    pub fn write<I: Isa>(self, isa: I, result: I::F32, output: &mut [f32]) {
        let ops = isa.f32();
        let finished = match self {
            Self::Store => result,
            Self::Gelu => gelu(isa, result),
            Self::Add => ops.add(result, ops.load(output)),
        };
        ops.store(finished, output);
    }
}

/// `x Φ(x)`, to within 2e-5. Unlike `erf`, it needs no division and no exponential.
#[inline(always)]
fn gelu<I: Isa>(isa: I, x: I::F32) -> I::F32 {
    /// Beyond this, Φ is taken to be 0 or 1.
    const LIMIT: f32 = 4.5;
    /// A minimax fit of `(Φ(x) - 1/2) / x` in `2 (x / LIMIT)² - 1`, with the highest power first.
    const COEFFICIENTS: [f32; 10] = [
        -0.0009405884,
        0.0042224345,
        -0.007798057,
        0.0108318385,
        -0.017514374,
        0.028289635,
        -0.04042921,
        0.054721437,
        -0.07717623,
        0.15690422,
    ];
    let ops = isa.f32();
    let limited = ops.clamp(x, ops.splat(-LIMIT), ops.splat(LIMIT));
    let square = ops.mul(limited, limited);
    let variable = ops.mul_add(square, ops.splat(2.0 / (LIMIT * LIMIT)), ops.splat(-1.0));
    let mut slope = ops.splat(COEFFICIENTS[0]);
    for &coefficient in &COEFFICIENTS[1..] {
        slope = ops.mul_add(slope, variable, ops.splat(coefficient));
    }
    ops.mul(x, ops.mul_add(limited, slope, ops.splat(0.5)))
}

kernel! {
    /// Writes `results` to `output`, finished.
    pub fn finish_all(isa, finish: Finish, results: &'a [f32], output: &'a mut [f32]) {
        let ops = isa.f32();
        let results = results.chunks_exact(ops.len());
        for (result, output) in results.zip(output.chunks_exact_mut(ops.len())) {
            finish.write(isa, ops.load(result), output);
        }
    }
}

kernel! {
    /// Gives each row a mean of 0 and a variance of 1: a layer norm without its gain and bias.
    pub(crate) fn standardize(isa, input: &'a [f32], width: usize, output: &'a mut [f32]) {
        const EPSILON: f32 = 1e-5;
        let ops = isa.f32();
        let lanes = ops.len();
        for (row, output) in input.chunks_exact(width).zip(output.chunks_exact_mut(width)) {
            let mut sum = ops.zero();
            for values in row.chunks_exact(lanes) {
                sum = ops.add(sum, ops.load(values));
            }
            let mean = ops.splat(ops.sum(sum) / width as f32);
            let mut squares = ops.zero();
            for values in row.chunks_exact(lanes) {
                let deviation = ops.sub(ops.load(values), mean);
                squares = ops.mul_add(deviation, deviation, squares);
            }
            let scale = ops.splat((ops.sum(squares) / width as f32 + EPSILON).sqrt().recip());
            for (values, output) in row.chunks_exact(lanes).zip(output.chunks_exact_mut(lanes)) {
                ops.store(ops.mul(ops.sub(ops.load(values), mean), scale), output);
            }
        }
    }
}

/// Each row standardised, and then given a `gain` and a `bias`.
pub fn layer_norm(input: &[f32], gain: &[f32], bias: &[f32]) -> Vec<f32> {
    let mut output = vec![0.0; input.len()];
    standardize(input, gain.len(), &mut output);
    for row in output.chunks_exact_mut(gain.len()) {
        for ((value, gain), bias) in row.iter_mut().zip(gain).zip(bias) {
            *value = *value * gain + bias;
        }
    }
    output
}
