//! The small neural networks that are built in. `models/README.md` says how they were trained.

use serde::Deserialize;

use crate::simd::Matrix;

/// Dense layers, with a rectifier between each two.
pub(super) struct Network {
    layers: Vec<(Matrix, Vec<f32>)>,
}

#[derive(Deserialize)]
struct StoredLayer {
    /// By input, and then by output.
    weights: Vec<f32>,
    biases: Vec<f32>,
}

impl Network {
    pub fn built_in(bytes: &[u8]) -> Self {
        let (stored, _): (Vec<StoredLayer>, _) =
            bincode::serde::decode_from_slice(bytes, bincode::config::legacy())
                .expect("every test of listening opens the built-in networks");
        let layer = |StoredLayer { weights, biases }| {
            let (inputs, outputs) = (weights.len() / biases.len(), biases.len());
            let weight = |input: usize, output: usize| weights[input * outputs + output];
            (Matrix::from_fn(inputs, outputs, weight), biases)
        };
        Self {
            layers: stored.into_iter().map(layer).collect(),
        }
    }

    /// The last layer's outputs.
    pub fn apply(&self, mut values: Vec<f32>) -> Vec<f32> {
        for (index, (matrix, biases)) in self.layers.iter().enumerate() {
            let is_last = index + 1 == self.layers.len();
            let least = if is_last { f32::MIN } else { 0.0 };
            let mut outputs = vec![0.0; biases.len()];
            matrix.apply(&values, &mut outputs);
            for (output, bias) in outputs.iter_mut().zip(biases) {
                *output = (*output + bias).max(least);
            }
            values = outputs;
        }
        values
    }
}
