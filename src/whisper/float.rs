//! A linear layer in `f32`, as a weights file gives it. It runs only to calibrate the `i8` one.

use std::cell::RefCell;

use rten_gemm::{BiasVector, GemmExecutor, GemmInputA, GemmInputB, GemmOptions};
use rten_tensor::Matrix;

use super::TAPS;
use super::layer::{Finish, Linear, Rows, finish_all};
use super::tensors::Module;

pub(crate) struct Float {
    /// A row for each output.
    pub weights: Vec<f32>,
    pub bias: Vec<f32>,
    /// Of every row that the layer has been given.
    pub seen: RefCell<Moments>,
}

pub(crate) struct Moments {
    rows: usize,
    sums: Vec<[f64; 2]>,
}

impl Moments {
    fn add(&mut self, row: &[f32]) {
        self.rows += 1;
        for ([sum, squares], &value) in self.sums.iter_mut().zip(row) {
            *sum += f64::from(value);
            *squares += f64::from(value).powi(2);
        }
    }

    pub fn means_and_variances(&self) -> (Vec<f32>, Vec<f32>) {
        let moments = |sums: &[f64; 2]| {
            let [mean, square] = sums.map(|sum| sum / self.rows as f64);
            (mean as f32, (square - mean * mean).max(0.0) as f32)
        };
        self.sums.iter().map(moments).unzip()
    }
}

impl Float {
    pub fn new(weights: Vec<f32>, bias: Vec<f32>) -> Self {
        let sums = vec![[0.0; 2]; weights.len() / bias.len()];
        Self {
            weights,
            bias,
            seen: RefCell::new(Moments { rows: 0, sums }),
        }
    }

    pub fn of((weights, bias): Module) -> Self {
        Self::new(weights, bias)
    }

    /// Notes adjacent rows of input, without the work of applying the layer to them.
    pub fn see(&self, rows: &[f32]) {
        let mut seen = self.seen.borrow_mut();
        rows.chunks_exact(self.inputs())
            .for_each(|row| seen.add(row));
    }

    pub fn inputs(&self) -> usize {
        self.weights.len() / self.bias.len()
    }

    /// Takes in the gain and bias of the layer norm before it.
    pub fn after_norm(mut self, (gain, shift): &Module) -> Self {
        for (row, bias) in self
            .weights
            .chunks_exact_mut(gain.len())
            .zip(&mut self.bias)
        {
            for ((weight, gain), shift) in row.iter_mut().zip(gain).zip(shift) {
                *bias += *weight * shift;
                *weight *= gain;
            }
        }
        self
    }

    pub fn scaled(mut self, factor: f32) -> Self {
        for value in self.weights.iter_mut().chain(&mut self.bias) {
            *value *= factor;
        }
        self
    }

    /// A convolution's weights come by channel and then tap, but its input frame by frame.
    pub fn convolution((weights, bias): Module) -> Self {
        let rows = weights.chunks_exact(weights.len() / bias.len());
        let by_tap = rows.flat_map(|row| (0..TAPS).flat_map(|tap| row[tap..].iter().step_by(TAPS)));
        Self::new(by_tap.copied().collect(), bias)
    }
}

impl Linear for Float {
    type Scratch = ();

    fn apply(&self, input: Rows, finish: Finish, output: &mut [f32], _: &mut ()) {
        let rows = input.iter().collect::<Vec<_>>().concat();
        self.see(&rows);
        let rows = Matrix::from_data([input.iter().len(), input.width], rows.as_slice());
        let weights = Matrix::from_data([self.bias.len(), input.width], self.weights.as_slice());
        let options = GemmOptions {
            bias: Some(BiasVector::Row(&self.bias)),
            ..Default::default()
        };
        let mut results = vec![0.0; output.len()];
        GemmExecutor::<f32>::new()
            .gemm(
                &mut results,
                GemmInputA::Unpacked(rows),
                GemmInputB::Unpacked(weights.transposed()),
                options,
            )
            .expect("the sizes agree");
        finish_all(finish, &results, output);
    }

    fn weights_of(&self, output: usize) -> Vec<f32> {
        self.weights[output * self.inputs()..][..self.inputs()].to_vec()
    }
}
