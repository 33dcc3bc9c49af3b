//! A layer's weights from `f32` to `i8`, given the rows that it has seen.

use super::float::Float;
use super::layer::{BLOCK, MAX_PAIR_SUM, MIXED, Quantized, rotate};

/// The share of the average variance that is added to each channel's, so that one which happened
/// to be quiet is not blown up.
const VARIANCE_FLOOR: f32 = 0.1;

impl Float {
    pub fn quantize(self) -> Quantized {
        let (center, variances) = self.seen.borrow().means_and_variances();
        let gain = self.balancing_gains(&variances);
        let (inputs, mut bias) = (self.inputs(), self.bias);
        let depth = inputs.next_multiple_of(BLOCK);
        let mut weights = Vec::with_capacity(bias.len() * depth);
        let mut scale = Vec::with_capacity(bias.len());
        let mut rotated = Vec::new();
        for (row, bias) in self.weights.chunks_exact(inputs).zip(&mut bias) {
            *bias += row
                .iter()
                .zip(&center)
                .map(|(weight, center)| weight * center)
                .sum::<f32>();
            rotated.clear();
            rotated.extend(row.iter().zip(&gain).map(|(weight, gain)| weight / gain));
            rotated.resize(depth, 0.0);
            rotate(&mut rotated);
            let step = step_for(&rotated);
            weights.extend(
                rotated
                    .iter()
                    .map(|weight| ((weight / step).round() as i8).cast_unsigned()),
            );
            scale.push(step / MIXED as f32);
        }
        Quantized::new(center, gain, weights, scale, bias)
    }

    /// The rounding error grows with the length of the input times that of the weights, which is
    /// least when each channel is as large in the one as in the other.
    fn balancing_gains(&self, variances: &[f32]) -> Vec<f32> {
        let mut powers = vec![0.0; variances.len()];
        for row in self.weights.chunks_exact(variances.len()) {
            for (power, weight) in powers.iter_mut().zip(row) {
                *power += weight * weight;
            }
        }
        let channels = relative(&powers).zip(relative(variances));
        channels
            .map(|(power, variance)| ((power + 1e-6) / (variance + VARIANCE_FLOOR)).sqrt().sqrt())
            .collect()
    }
}

/// The finest step at which each weight fits an `i8` and each pair keeps to [`MAX_PAIR_SUM`], with
/// one step to spare for the rounding of the two.
fn step_for(weights: &[f32]) -> f32 {
    let reach =
        |&[first, second]: &[f32; 2]| (first + second).abs().max(first.abs()).max(second.abs());
    let widest = weights.as_chunks().0.iter().map(reach).fold(0.0, f32::max);
    (widest / f32::from(MAX_PAIR_SUM - 1)).max(f32::MIN_POSITIVE)
}

/// Each value over their mean.
fn relative(values: &[f32]) -> impl Iterator<Item = f32> {
    let mean = (values.iter().sum::<f32>() / values.len() as f32).max(f32::MIN_POSITIVE);
    values.iter().map(move |value| value / mean)
}
