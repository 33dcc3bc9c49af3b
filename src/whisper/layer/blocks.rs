//! The two blocks that a transformer's layers are made of. Each has a layer norm before it, whose
//! gain and bias are folded into its first products.

use super::buffer::Buffer;
use super::float::Float;
use super::linear::{Linear, Rows};
use super::quantized::Quantized;
use super::vector::{Finish, standardize};
use crate::whisper::shape::{Module, Shape, Tensors, take_module};

/// The projections around [`attend`](super::attend).
#[derive(Clone, PartialEq)]
pub(crate) struct Attention<L> {
    /// Apart from the keys and values, which may be of other rows.
    pub query: L,
    pub key_value: L,
    pub output: L,
}

#[derive(Clone, PartialEq)]
pub(crate) struct FeedForward<L> {
    pub expand: L,
    pub contract: L,
}

impl Attention<Float> {
    /// A layer's self-attention.
    pub fn of_itself(shape: Shape, tensors: &mut Tensors, layer: usize) -> Self {
        let (mut attention, norm) = Self::assemble(shape, tensors, layer, "self_attn");
        attention.key_value = attention.key_value.after_norm(&norm);
        attention
    }

    /// A decoder layer's attention to the encoder's frames, which pass through no norm of its own.
    pub fn to_audio(shape: Shape, tensors: &mut Tensors, layer: usize) -> Self {
        Self::assemble(shape, tensors, layer, "encoder_attn").0
    }

    /// Also gives the norm, which has been folded into the queries alone.
    fn assemble(shape: Shape, tensors: &mut Tensors, layer: usize, name: &str) -> (Self, Module) {
        let mut module = |part: &str| take_module(tensors, &format!("layers.{layer}.{name}{part}"));
        let norm = module("_layer_norm");
        let (key, value) = (module(".k_proj"), module(".v_proj"));
        let key_bias = vec![0.0; shape.width];
        let score_scale = ((shape.width / shape.heads) as f32).sqrt().recip();
        let query = Float::of(module(".q_proj"));
        let attention = Self {
            query: query.after_norm(&norm).scaled(score_scale),
            key_value: Float::new([key.0, value.0].concat(), [key_bias, value.1].concat()),
            output: Float::of(module(".out_proj")),
        };
        (attention, norm)
    }

    pub fn quantize(self) -> Attention<Quantized> {
        Attention {
            query: self.query.quantize(),
            key_value: self.key_value.quantize(),
            output: self.output.quantize(),
        }
    }
}

impl Attention<Quantized> {
    pub fn check(&self, width: usize) -> Result<(), String> {
        self.query.check(width, width)?;
        self.key_value.check(width, 2 * width)?;
        self.output.check(width, width)
    }
}

impl<L: Linear> FeedForward<L> {
    /// Adds its output to each row of the residual stream.
    pub fn add_to(
        &self,
        residual: &mut [f32],
        Shape { width, hidden, .. }: Shape,
        [narrow, wide]: [&mut Buffer; 2],
        scratch: &mut L::Scratch,
    ) {
        let normed = narrow.first(residual.len());
        let expanded = wide.first(residual.len() / width * hidden);
        standardize(residual, width, normed);
        let normed = Rows::adjacent(normed, width);
        self.expand.apply(normed, Finish::Gelu, expanded, scratch);
        let expanded = Rows::adjacent(expanded, hidden);
        (self.contract).apply(expanded, Finish::Add, residual, scratch);
    }
}

impl FeedForward<Float> {
    pub fn assemble(tensors: &mut Tensors, layer: usize) -> Self {
        let mut module = |name: &str| take_module(tensors, &format!("layers.{layer}.{name}"));
        Self {
            expand: Float::of(module("fc1")).after_norm(&module("final_layer_norm")),
            contract: Float::of(module("fc2")),
        }
    }

    pub fn quantize(self) -> FeedForward<Quantized> {
        FeedForward {
            expand: self.expand.quantize(),
            contract: self.contract.quantize(),
        }
    }
}

impl FeedForward<Quantized> {
    pub fn check(&self, width: usize, hidden: usize) -> Result<(), String> {
        self.expand.check(width, hidden)?;
        self.contract.check(hidden, width)
    }
}
