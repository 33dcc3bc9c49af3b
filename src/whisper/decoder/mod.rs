//! The decoder, from a file's `f32` weights to `i8`, by way of made-up sound and text.

#[cfg(test)]
mod tests;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use sayso_runtime::internal::whisper::decoder::{Layer, Network, Transformer};
use sayso_runtime::internal::whisper::encoder;

use super::encoder::made_up_spectrograms;
use super::float::Float;
use super::layer::MAX_LANES;
use super::tensors::{Tensors, take_module};
use super::{Language, MEL_BANDS, STRIDE, Shape, Tokens, blocks};

/// The tokens of made-up text for each spectrogram.
const TEXT_TOKENS: usize = 28;
/// Tokens are numbered from the most common on, and speech is mostly made of the first so many.
const COMMON_TOKENS: usize = 5_000;

/// `tensors` must be those of [`decoder_tensors`](super::tensors::decoder_tensors). The error says why they do not go
/// with the `encoder` or the `tokens`.
pub fn quantized(
    shape: Shape,
    tensors: Tensors,
    encoder: &encoder::Network,
    tokens: &Tokens,
) -> Result<Network, String> {
    let network = assemble(shape, tensors, tokens)?;
    network.check_fit(encoder, tokens)?;
    let mut rng = StdRng::seed_from_u64(0);
    for log_mel in made_up_spectrograms() {
        let frames = encoder.encode(&log_mel, 0..log_mel.len() / MEL_BANDS / STRIDE);
        let common = COMMON_TOKENS.min(tokens.end_of_text());
        let mut text = tokens.prompt(Language::ENGLISH).to_vec();
        text.extend((0..TEXT_TOKENS).map(|_| rng.random_range(0..common)));
        let mut session = network.attend_to(&frames);
        let rows = session.advance(&mut [session.empty_history()], &text);
        network.vocabulary.see(&rows);
    }
    Ok(quantize(network))
}

fn assemble(
    shape: Shape,
    mut tensors: Tensors,
    tokens: &Tokens,
) -> Result<Transformer<Float>, String> {
    let tensors = &mut tensors;
    let mut embeddings = take_module(tensors, "embed_tokens").0;
    let (rows, needed) = (embeddings.len() / shape.width, tokens.count());
    if rows < needed {
        return Err(format!("it has {rows} tokens, and its vocabulary {needed}"));
    }
    let tokens = needed.next_multiple_of(MAX_LANES);
    embeddings.resize(tokens * shape.width, 0.0);
    let positions = take_module(tensors, "embed_positions").0;
    let (gain, bias) = take_module(tensors, "layer_norm");
    let layer = |layer: usize| Layer {
        self_attention: blocks::self_attention(shape, tensors, layer),
        cross_attention: blocks::cross_attention(shape, tensors, layer),
        feed_forward: blocks::feed_forward(tensors, layer),
    };
    Ok(Transformer {
        shape,
        vocabulary: Float::new(embeddings, vec![0.0; tokens]),
        tokens,
        positions,
        layers: (0..shape.layers).map(layer).collect(),
        gain,
        bias,
    })
}

fn quantize(network: Transformer<Float>) -> Network {
    let quantize_layer = |layer: Layer<Float>| Layer {
        self_attention: blocks::quantize_attention(layer.self_attention),
        cross_attention: blocks::quantize_attention(layer.cross_attention),
        feed_forward: blocks::quantize_feed_forward(layer.feed_forward),
    };
    Network {
        shape: network.shape,
        vocabulary: network.vocabulary.quantize(),
        tokens: network.tokens,
        positions: network.positions,
        layers: network.layers.into_iter().map(quantize_layer).collect(),
        gain: network.gain,
        bias: network.bias,
    }
}
