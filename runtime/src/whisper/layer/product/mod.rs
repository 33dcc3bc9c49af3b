//! The products of rows of `u8`s with rows of `i8` weights, in each processor's instructions.
//!
//! The weights are read as they are stored, so they need no second copy. Every instruction set
//! gives the same integers.

#[cfg(target_arch = "aarch64")]
mod arm;
#[cfg(test)]
mod tests;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod wasm;
#[cfg(target_arch = "x86_64")]
mod x86;

/// The outputs that are summed at once, each in a register.
const OUTPUTS: usize = 8;

/// A layer's weights: a row for each output, of which there are a multiple of [`OUTPUTS`].
#[derive(Clone, Copy)]
pub(super) struct Weights<'a> {
    pub bytes: &'a [u8],
    /// The sum of each row.
    pub totals: &'a [f32],
}

/// An instruction set that multiplies and adds `BYTES` bytes at once.
trait Instructions<const BYTES: usize>: Copy {
    /// What is taken from each input, where only signed bytes can be multiplied.
    const INPUT_OFFSET: i32 = 0;
    /// Partial sums of one dot product.
    type Sums: Copy;

    fn zero(self) -> Self::Sums;
    fn accumulate(
        self,
        sums: Self::Sums,
        inputs: &[u8; BYTES],
        weights: &[u8; BYTES],
    ) -> Self::Sums;
    fn totals(self, sums: [Self::Sums; OUTPUTS]) -> [i32; OUTPUTS];
}

/// Writes the dot product of each of the `rows` with each output's weights. Both are equally long,
/// and a multiple of 32 bytes.
pub(super) fn multiply(rows: &[u8], weights: Weights, sums: &mut [i32]) {
    #[cfg(target_arch = "aarch64")]
    let is_done = arm::multiply(rows, weights, sums);
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    let is_done = wasm::multiply(rows, weights, sums);
    #[cfg(target_arch = "x86_64")]
    let is_done = x86::multiply(rows, weights, sums);
    #[cfg(not(any(
        target_arch = "aarch64",
        target_arch = "x86_64",
        all(target_arch = "wasm32", target_feature = "simd128")
    )))]
    let is_done = false;
    if !is_done {
        multiply_with(Portable, rows, weights, sums);
    }
}

#[inline(always)]
fn multiply_with<const BYTES: usize, I: Instructions<BYTES>>(
    instructions: I,
    rows: &[u8],
    weights: Weights,
    sums: &mut [i32],
) {
    let outputs = weights.totals.len();
    let depth = weights.bytes.len() / outputs;
    // With few rows memory is the limit, and it delivers twice as fast to streams that lie far apart.
    let apart = outputs / OUTPUTS;
    for group in 0..apart {
        let mut streams: [&[[u8; BYTES]]; OUTPUTS] = [&[]; OUTPUTS];
        for (index, stream) in streams.iter_mut().enumerate() {
            *stream = weights.bytes[(index * apart + group) * depth..][..depth]
                .as_chunks()
                .0;
        }
        for (row, sums) in rows.chunks_exact(depth).zip(sums.chunks_exact_mut(outputs)) {
            let mut partial = [instructions.zero(); OUTPUTS];
            for (place, inputs) in row.as_chunks().0.iter().enumerate() {
                for (sum, stream) in partial.iter_mut().zip(streams) {
                    *sum = instructions.accumulate(*sum, inputs, &stream[place]);
                }
            }
            for (index, total) in instructions.totals(partial).into_iter().enumerate() {
                let output = index * apart + group;
                sums[output] = total + I::INPUT_OFFSET * weights.totals[output] as i32;
            }
        }
    }
}

/// Plain arithmetic, for the compiler to do with what it can.
#[derive(Clone, Copy)]
struct Portable;

impl Instructions<32> for Portable {
    type Sums = i32;

    fn zero(self) -> i32 {
        0
    }

    fn accumulate(self, sum: i32, inputs: &[u8; 32], weights: &[u8; 32]) -> i32 {
        let product =
            |(&input, weight): (&u8, &u8)| i32::from(input) * i32::from(weight.cast_signed());
        sum + inputs.iter().zip(weights).map(product).sum::<i32>()
    }

    fn totals(self, sums: [i32; OUTPUTS]) -> [i32; OUTPUTS] {
        sums
    }
}
