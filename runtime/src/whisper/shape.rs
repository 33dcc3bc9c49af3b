//! The sizes of a network.

use super::layer::MAX_LANES;

/// The most frames that the encoder gives at once: 30 s.
pub const MAX_FRAMES: usize = 1_500;
/// The mel frames for each frame of the encoder.
pub const STRIDE: usize = 2;
/// The frames that each convolution sees.
pub const TAPS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub width: usize,
    pub heads: usize,
    /// The width inside each layer's feed-forward block.
    pub hidden: usize,
    pub layers: usize,
}

impl Shape {
    /// The width of a head in every size of Whisper.
    pub const HEAD_WIDTH: usize = 64;
    const LARGEST: Self = Self::whisper(1_280, 32);

    pub const fn whisper(width: usize, layers: usize) -> Self {
        Self {
            width,
            heads: width / Self::HEAD_WIDTH,
            hidden: 4 * width,
            layers,
        }
    }

    /// Refuses sizes that the kernels cannot run, or that exceed the largest Whisper's.
    pub fn check(self) -> Result<(), String> {
        let sizes = [
            ("width", self.width, MAX_LANES, Self::LARGEST.width),
            (
                "feed-forward width",
                self.hidden,
                MAX_LANES,
                Self::LARGEST.hidden,
            ),
            ("number of layers", self.layers, 1, Self::LARGEST.layers),
            ("number of heads", self.heads, 1, Self::LARGEST.heads),
        ];
        for (name, size, step, largest) in sizes {
            if !(step..=largest).contains(&size) {
                return Err(format!(
                    "its {name} is {size}, not from {step} to {largest}"
                ));
            }
            if !size.is_multiple_of(step) {
                return Err(format!("its {name} is {size}, not a multiple of {step}"));
            }
        }
        if !self.width.is_multiple_of(self.heads * MAX_LANES) {
            let Self { width, heads, .. } = self;
            return Err(format!("its width of {width} does not suit {heads} heads"));
        }
        Ok(())
    }
}
