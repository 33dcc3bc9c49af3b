//! A layer's blocks, from their tensors. The layer norm before each is folded into its first products.

use super::Shape;
use super::float::Float;
use super::layer::{Attention, FeedForward, Quantized};
use super::tensors::{Module, Tensors, take_module};

/// A layer's self-attention.
pub fn self_attention(shape: Shape, tensors: &mut Tensors, layer: usize) -> Attention<Float> {
    let (mut attention, norm) = attention(shape, tensors, layer, "self_attn");
    attention.key_value = attention.key_value.after_norm(&norm);
    attention
}

/// A decoder layer's attention to the encoder's frames, which pass through no norm of its own.
pub fn cross_attention(shape: Shape, tensors: &mut Tensors, layer: usize) -> Attention<Float> {
    attention(shape, tensors, layer, "encoder_attn").0
}

/// Also gives the norm, which has been folded into the queries alone.
fn attention(
    shape: Shape,
    tensors: &mut Tensors,
    layer: usize,
    name: &str,
) -> (Attention<Float>, Module) {
    let mut module = |part: &str| take_module(tensors, &format!("layers.{layer}.{name}{part}"));
    let norm = module("_layer_norm");
    let (key, value) = (module(".k_proj"), module(".v_proj"));
    let key_bias = vec![0.0; shape.width];
    let score_scale = ((shape.width / shape.heads) as f32).sqrt().recip();
    let query = Float::of(module(".q_proj"));
    let attention = Attention {
        query: query.after_norm(&norm).scaled(score_scale),
        key_value: Float::new([key.0, value.0].concat(), [key_bias, value.1].concat()),
        output: Float::of(module(".out_proj")),
    };
    (attention, norm)
}

pub fn quantize_attention(block: Attention<Float>) -> Attention<Quantized> {
    Attention {
        query: block.query.quantize(),
        key_value: block.key_value.quantize(),
        output: block.output.quantize(),
    }
}

pub fn feed_forward(tensors: &mut Tensors, layer: usize) -> FeedForward<Float> {
    let mut module = |name: &str| take_module(tensors, &format!("layers.{layer}.{name}"));
    FeedForward {
        expand: Float::of(module("fc1")).after_norm(&module("final_layer_norm")),
        contract: Float::of(module("fc2")),
    }
}

pub fn quantize_feed_forward(block: FeedForward<Float>) -> FeedForward<Quantized> {
    FeedForward {
        expand: block.expand.quantize(),
        contract: block.contract.quantize(),
    }
}
