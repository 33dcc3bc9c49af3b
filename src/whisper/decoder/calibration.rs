//! From a file's `f32` weights to `i8`, by way of made-up sound and text.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::{Layer, Network, Transformer};
use crate::whisper::encoder::{self, made_up_spectrograms};
use crate::whisper::layer::{Attention, FeedForward, Float, MAX_LANES};
use crate::whisper::shape::take_module;
use crate::whisper::{Language, MEL_BANDS, STRIDE, Shape, Tensors, Tokens};

/// The tokens of made-up text for each spectrogram.
const TEXT_TOKENS: usize = 28;
/// Tokens are numbered from the most common on, and speech is mostly made of the first so many.
const COMMON_TOKENS: usize = 5_000;

impl Network {
    /// `tensors` must be those of [`Shape::decoder_tensors`]. The error says why they do not go
    /// with the `encoder` or the `tokens`.
    pub fn new(
        shape: Shape,
        tensors: Tensors,
        encoder: &encoder::Network,
        tokens: &Tokens,
    ) -> Result<Self, String> {
        let network = Transformer::assemble(shape, tensors, tokens)?;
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
        Ok(network.quantize())
    }
}

impl Transformer<Float> {
    pub(super) fn assemble(
        shape: Shape,
        mut tensors: Tensors,
        tokens: &Tokens,
    ) -> Result<Self, String> {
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
            self_attention: Attention::of_itself(shape, tensors, layer),
            cross_attention: Attention::to_audio(shape, tensors, layer),
            feed_forward: FeedForward::assemble(tensors, layer),
        };
        Ok(Self {
            shape,
            vocabulary: Float::new(embeddings, vec![0.0; tokens]),
            tokens,
            positions,
            layers: (0..shape.layers).map(layer).collect(),
            gain,
            bias,
        })
    }

    fn quantize(self) -> Network {
        let quantize_layer = |layer: Layer<Float>| Layer {
            self_attention: layer.self_attention.quantize(),
            cross_attention: layer.cross_attention.quantize(),
            feed_forward: layer.feed_forward.quantize(),
        };
        Network {
            shape: self.shape,
            vocabulary: self.vocabulary.quantize(),
            tokens: self.tokens,
            positions: self.positions,
            layers: self.layers.into_iter().map(quantize_layer).collect(),
            gain: self.gain,
            bias: self.bias,
        }
    }
}
