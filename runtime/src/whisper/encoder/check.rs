//! Checks that an encoder from a file can be run.

use super::forward::Transformer;
use crate::whisper::MEL_BANDS;
use crate::whisper::layer::{Quantized, check_count, check_values};
use crate::whisper::shape::{MAX_FRAMES, Shape, TAPS};

impl Transformer<Quantized> {
    pub fn check(&self) -> Result<(), String> {
        self.shape.check()?;
        let Shape {
            width,
            hidden,
            layers,
            ..
        } = self.shape;
        check_count("layers", self.layers.len(), layers)?;
        check_values("final gains", &self.gain, width)?;
        check_values("final biases", &self.bias, width)?;
        if let Some(table) = &self.positions.learned {
            check_values("positional values", table, MAX_FRAMES * width)?;
        }
        self.convolutions[0].check(TAPS * MEL_BANDS, width)?;
        self.convolutions[1].check(TAPS * width, width)?;
        self.layers.iter().try_for_each(|layer| {
            layer.attention.check(width)?;
            layer.feed_forward.check(width, hidden)
        })
    }
}
