//! The sizes of a network, and the tensors that they call for.

use std::collections::BTreeMap;

use super::MEL_BANDS;
use super::layer::MAX_LANES;

/// The most frames that the encoder gives at once: 30 s.
pub(crate) const MAX_FRAMES: usize = 1_500;
/// The mel frames for each frame of the encoder.
pub(crate) const STRIDE: usize = 2;
/// The frames that each convolution sees.
pub(super) const TAPS: usize = 3;

/// The values of each tensor, by its name in `transformers` less `model.encoder.` or the like.
pub type Tensors = BTreeMap<String, Vec<f32>>;
/// The dimensions of each tensor, by the same names.
pub(super) type Dimensions = BTreeMap<String, Vec<usize>>;
/// A weight and a bias, which is empty if there is none.
pub(super) type Module = (Vec<f32>, Vec<f32>);

/// Takes a module that `tensors` must hold.
pub(super) fn take_module(tensors: &mut Tensors, name: &str) -> Module {
    let weight = tensors.remove(&format!("{name}.weight"));
    let bias = tensors.remove(&format!("{name}.bias"));
    (weight.expect("a listed tensor"), bias.unwrap_or_default())
}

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

    /// The tensors of an encoder with so many `positions`.
    pub(super) fn encoder_tensors(self, positions: usize) -> Dimensions {
        let mut tensors = self.stack(positions, &["self_attn"]);
        add(&mut tensors, "conv1", &[self.width, MEL_BANDS, TAPS], true);
        add(&mut tensors, "conv2", &[self.width, self.width, TAPS], true);
        tensors
    }

    /// The tensors of a decoder with so many `positions` and `tokens`.
    pub(super) fn decoder_tensors(self, positions: usize, tokens: usize) -> Dimensions {
        let mut tensors = self.stack(positions, &["self_attn", "encoder_attn"]);
        add(&mut tensors, "embed_tokens", &[tokens, self.width], false);
        tensors
    }

    fn stack(self, positions: usize, attentions: &[&str]) -> Dimensions {
        let Self { width, hidden, .. } = self;
        let mut tensors = Dimensions::new();
        add(&mut tensors, "embed_positions", &[positions, width], false);
        add(&mut tensors, "layer_norm", &[width], true);
        for layer in 0..self.layers {
            let mut add = |module: &str, weight: &[usize], has_bias: bool| {
                let module = format!("layers.{layer}.{module}");
                add(&mut tensors, &module, weight, has_bias);
            };
            for attention in attentions {
                add(&format!("{attention}_layer_norm"), &[width], true);
                for projection in ["q", "k", "v", "out"] {
                    let module = format!("{attention}.{projection}_proj");
                    add(&module, &[width, width], projection != "k");
                }
            }
            add("final_layer_norm", &[width], true);
            add("fc1", &[hidden, width], true);
            add("fc2", &[width, hidden], true);
        }
        tensors
    }
}

fn add(tensors: &mut Dimensions, module: &str, weight: &[usize], has_bias: bool) {
    tensors.insert(format!("{module}.weight"), weight.to_vec());
    if has_bias {
        tensors.insert(format!("{module}.bias"), vec![weight[0]]);
    }
}
