//! A small linear map, laid out for applying to one vector after another.

use super::{LANES, Lanes, Vector, vectorized};

/// Outputs are computed this many registers at a time, to keep several sums in flight.
const BLOCK: usize = 2;

#[derive(Clone, Debug)]
pub struct Matrix {
    inputs: usize,
    outputs: usize,
    /// For each block of outputs, its weights from each input.
    weights: Vec<[Lanes; BLOCK]>,
}

impl Matrix {
    /// The map whose weight from an input to an output is `weight(input, output)`.
    pub fn from_fn(inputs: usize, outputs: usize, weight: impl Fn(usize, usize) -> f32) -> Self {
        let mut weights = vec![[[0.0; LANES]; BLOCK]; outputs.div_ceil(BLOCK * LANES) * inputs];
        for output in 0..outputs {
            let (block, position) = (output / (BLOCK * LANES), output % (BLOCK * LANES));
            for input in 0..inputs {
                weights[block * inputs + input].as_flattened_mut()[position] =
                    weight(input, output);
            }
        }
        Self {
            inputs,
            outputs,
            weights,
        }
    }

    /// Maps each row of `inputs` to a row of `outputs`.
    pub fn apply(&self, inputs: &[f32], outputs: &mut [f32]) {
        vectorized!(|simd| {
            let rows = inputs
                .chunks_exact(self.inputs)
                .zip(outputs.chunks_exact_mut(self.outputs));
            for (input, output) in rows {
                let blocks = self
                    .weights
                    .chunks_exact(self.inputs)
                    .zip(output.chunks_mut(BLOCK * LANES));
                for (weights, output) in blocks {
                    let mut sums = [[0.0; LANES]; BLOCK];
                    for (&value, weights) in input.iter().zip(weights) {
                        for register in 0..BLOCK {
                            simd.add_scaled(&mut sums[register], value, &weights[register]);
                        }
                    }
                    let sums = sums.as_flattened();
                    match <&mut [f32; BLOCK * LANES]>::try_from(&mut *output) {
                        Ok(whole) => whole.copy_from_slice(sums),
                        Err(_) => output.copy_from_slice(&sums[..output.len()]),
                    }
                }
            }
        },);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equals_the_plain_product_at_every_shape() {
        let weight = |input: usize, output: usize| ((input * 7 + output * 3) % 11) as f32 - 5.0;
        for (inputs, outputs) in [(1, 1), (24, 13), (32, 16), (5, 17), (40, 40)] {
            let rows: Vec<f32> = (0..3 * inputs).map(|n| (n % 9) as f32).collect();
            let mut mapped = vec![0.0; 3 * outputs];
            Matrix::from_fn(inputs, outputs, weight).apply(&rows, &mut mapped);
            let plain = rows.chunks(inputs).flat_map(|row| {
                (0..outputs).map(move |output| {
                    (0..inputs)
                        .map(|input| row[input] * weight(input, output))
                        .sum()
                })
            });
            assert_eq!(mapped, plain.collect::<Vec<f32>>());
        }
    }
}
