//! Whisper's encoder as formats 2 and 3 store it, and its decoder as format 3 does. Frozen.

use serde::{Deserialize, Serialize, Serializer};

use crate::features::{self, EncoderParts};
use crate::whisper::{self, Quantized, decoder, encoder};

#[derive(Serialize, Deserialize)]
pub(super) struct Encoder<'a> {
    name: &'a str,
    sha256: &'a str,
    shape: Shape,
    convolutions: [Linear<'a>; 2],
    learned_positions: Option<Vec<f32>>,
    layers: Vec<(Attention<'a>, FeedForward<'a>)>,
    gain: Vec<f32>,
    bias: Vec<f32>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Decoder<'a> {
    shape: Shape,
    #[serde(borrow)]
    vocabulary: Linear<'a>,
    positions: Vec<f32>,
    /// The first attention is to the text, and the second to the audio.
    layers: Vec<(Attention<'a>, Attention<'a>, FeedForward<'a>)>,
    gain: Vec<f32>,
    bias: Vec<f32>,
}

/// The width, the heads, the feed-forward width and the layers.
type Shape = [usize; 4];
/// The queries, the keys and values, and the output.
type Attention<'a> = [Linear<'a>; 3];
/// Out to the feed-forward width, and back.
type FeedForward<'a> = [Linear<'a>; 2];

#[derive(Serialize, Deserialize)]
struct Linear<'a> {
    center: Vec<f32>,
    gain: Vec<f32>,
    #[serde(serialize_with = "write_at_once")]
    weights: &'a [u8],
    scale: Vec<f32>,
    bias: Vec<f32>,
}

fn write_at_once<S: Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(bytes)
}

impl<'a> Encoder<'a> {
    pub fn of(encoder: &'a features::Encoder) -> Self {
        let EncoderParts {
            name,
            sha256,
            network,
        } = encoder.parts();
        let layer = |layer: &'a encoder::Layer<Quantized>| {
            (
                stored_attention(&layer.attention),
                stored_feed_forward(&layer.feed_forward),
            )
        };
        Self {
            name,
            sha256,
            shape: stored_shape(network.shape),
            convolutions: network.convolutions.each_ref().map(Linear::of),
            learned_positions: network.positions.learned.clone(),
            layers: network.layers.iter().map(layer).collect(),
            gain: network.gain.clone(),
            bias: network.bias.clone(),
        }
    }

    pub fn convert(self) -> Result<features::Encoder, String> {
        let layer = |(first, second)| encoder::Layer {
            attention: attention(first),
            feed_forward: feed_forward(second),
        };
        let parts = EncoderParts {
            name: self.name.to_owned(),
            sha256: self.sha256.to_owned(),
            network: encoder::Network {
                shape: shape(self.shape),
                convolutions: self.convolutions.map(Linear::convert),
                positions: encoder::Positions::of(self.learned_positions),
                layers: self.layers.into_iter().map(layer).collect(),
                gain: self.gain,
                bias: self.bias,
            },
        };
        features::Encoder::checked(parts)
            .map_err(|reason| format!("the encoder is damaged: {reason}"))
    }
}

impl<'a> Decoder<'a> {
    pub fn of(network: &'a decoder::Network) -> Self {
        let layer = |layer: &'a decoder::Layer<Quantized>| {
            let [first, second] = [&layer.self_attention, &layer.cross_attention];
            let third = stored_feed_forward(&layer.feed_forward);
            (stored_attention(first), stored_attention(second), third)
        };
        Self {
            shape: stored_shape(network.shape),
            vocabulary: Linear::of(&network.vocabulary),
            positions: network.positions.clone(),
            layers: network.layers.iter().map(layer).collect(),
            gain: network.gain.clone(),
            bias: network.bias.clone(),
        }
    }

    /// It is yet to be checked.
    pub fn convert(self) -> decoder::Network {
        let layer = |(first, second, third)| decoder::Layer {
            self_attention: attention(first),
            cross_attention: attention(second),
            feed_forward: feed_forward(third),
        };
        decoder::Network {
            shape: shape(self.shape),
            tokens: self.vocabulary.bias.len(),
            vocabulary: self.vocabulary.convert(),
            positions: self.positions,
            layers: self.layers.into_iter().map(layer).collect(),
            gain: self.gain,
            bias: self.bias,
        }
    }
}

impl<'a> Linear<'a> {
    fn of(layer: &'a Quantized) -> Self {
        Self {
            center: layer.center.clone(),
            gain: layer.gain.clone(),
            weights: &layer.weights,
            scale: layer.scale.clone(),
            bias: layer.bias.clone(),
        }
    }

    fn convert(self) -> Quantized {
        Quantized::new(
            self.center,
            self.gain,
            self.weights.to_vec(),
            self.scale,
            self.bias,
        )
    }
}

fn stored_shape(shape: whisper::Shape) -> Shape {
    [shape.width, shape.heads, shape.hidden, shape.layers]
}

fn shape([width, heads, hidden, layers]: Shape) -> whisper::Shape {
    whisper::Shape {
        width,
        heads,
        hidden,
        layers,
    }
}

fn stored_attention(block: &whisper::Attention<Quantized>) -> Attention<'_> {
    [&block.query, &block.key_value, &block.output].map(Linear::of)
}

fn attention(stored: Attention) -> whisper::Attention<Quantized> {
    let [query, key_value, output] = stored.map(Linear::convert);
    whisper::Attention {
        query,
        key_value,
        output,
    }
}

fn stored_feed_forward(block: &whisper::FeedForward<Quantized>) -> FeedForward<'_> {
    [&block.expand, &block.contract].map(Linear::of)
}

fn feed_forward(stored: FeedForward) -> whisper::FeedForward<Quantized> {
    let [expand, contract] = stored.map(Linear::convert);
    whisper::FeedForward { expand, contract }
}
