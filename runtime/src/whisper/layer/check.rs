//! Checks that a layer from a file can be run.

use super::quantized::{MAX_PAIR_SUM, Quantized};
use super::rounding::BLOCK;

/// No trained network holds a number anywhere near this.
const LARGEST_VALUE: f32 = 1e6;

impl Quantized {
    pub fn check(&self, inputs: usize, outputs: usize) -> Result<(), String> {
        let weights = outputs * inputs.next_multiple_of(BLOCK);
        check_count("weights in a layer", self.weights.len(), weights)?;
        if self.widest_pair() > MAX_PAIR_SUM {
            return Err("two of its weights are too large together".to_owned());
        }
        check_values("centres in a layer", &self.center, inputs)?;
        check_values("gains in a layer", &self.gain, inputs)?;
        check_values("scales in a layer", &self.scale, outputs)?;
        check_values("biases in a layer", &self.bias, outputs)
    }

    fn widest_pair(&self) -> i16 {
        // Shifting the two out of one number compiles to vector instructions.
        let pairs = self
            .weights
            .as_chunks()
            .0
            .iter()
            .copied()
            .map(i16::from_le_bytes);
        pairs
            .map(|pair| ((pair >> 8) + (pair << 8 >> 8)).abs())
            .fold(0, i16::max)
    }
}

pub fn check_count(what: &str, found: usize, expected: usize) -> Result<(), String> {
    if found == expected {
        Ok(())
    } else {
        Err(format!("it has {found} {what} instead of {expected}"))
    }
}

pub fn check_values(what: &str, values: &[f32], expected: usize) -> Result<(), String> {
    check_count(what, values.len(), expected)?;
    check_range(what, values)
}

/// Refuses numbers that only damage would give.
pub fn check_range(what: &str, values: &[f32]) -> Result<(), String> {
    match values
        .iter()
        .find(|value| value.is_nan() || value.abs() > LARGEST_VALUE)
    {
        Some(value) => Err(format!("one of its {what} is {value:e}")),
        None => Ok(()),
    }
}
