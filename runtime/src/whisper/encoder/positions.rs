//! The table that tells the network where in its window a frame lies.

use std::sync::OnceLock;

use rustfft::num_complex::Complex64;

use crate::whisper::shape::MAX_FRAMES;

/// How far a file's table may stray from the sinusoids: the rounding of `bf16`.
const TOLERANCE: f32 = 5e-3;

#[derive(Clone, Default)]
pub struct Positions {
    /// A table that fine-tuning has changed. Whisper's own is computed instead, which saves 2 MB.
    pub learned: Option<Vec<f32>>,
    sinusoids: OnceLock<Vec<f32>>,
}

impl Positions {
    pub fn new(table: Vec<f32>, width: usize) -> Self {
        let mut pairs = table.iter().zip(sinusoids(width));
        let standard = pairs.all(|(value, expected)| (value - expected).abs() <= TOLERANCE);
        Self::of((!standard).then_some(table))
    }

    pub fn of(learned: Option<Vec<f32>>) -> Self {
        Self {
            learned,
            sinusoids: OnceLock::new(),
        }
    }

    pub fn table(&self, width: usize) -> &[f32] {
        match &self.learned {
            Some(table) => table,
            None => self.sinusoids.get_or_init(|| sinusoids(width)),
        }
    }
}

impl PartialEq for Positions {
    fn eq(&self, other: &Self) -> bool {
        self.learned == other.learned
    }
}

/// A row holds sines and then cosines, of 1 down to 1/10,000 radians a frame.
fn sinusoids(width: usize) -> Vec<f32> {
    let half = width / 2;
    let steps: Vec<_> = (0..half)
        .map(|index| Complex64::cis(1e-4_f64.powf(index as f64 / (half - 1) as f64)))
        .collect();
    let mut phases = vec![Complex64::ONE; half];
    let mut table = Vec::with_capacity(MAX_FRAMES * width);
    for _ in 0..MAX_FRAMES {
        table.extend(phases.iter().map(|phase| phase.im as f32));
        table.extend(phases.iter().map(|phase| phase.re as f32));
        for (phase, step) in phases.iter_mut().zip(&steps) {
            *phase *= step;
        }
    }
    table
}
