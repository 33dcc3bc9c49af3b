//! The encoder, from `f32` weights to `i8`.
//!
//! Centring and balancing need each channel's usual mean and spread. Those depend far more on the
//! weights than on the sound, so made-up spectrograms show them nearly as well as speech does.

#[cfg(test)]
mod tests;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use sayso_runtime::internal::whisper::encoder::{
    Layer, Network, Positions, Transformer, Workspace,
};

use super::float::Float;
use super::tensors::{Tensors, take_module};
use super::{MEL_BANDS, STRIDE, Shape, blocks};

const WINDOWS: usize = 4;
const WINDOW_FRAMES: usize = 70;

/// `tensors` must be those of [`encoder_tensors`](super::tensors::encoder_tensors).
pub fn quantized(shape: Shape, tensors: Tensors) -> Network {
    quantize(assemble(shape, tensors))
}

pub(super) fn assemble(shape: Shape, mut tensors: Tensors) -> Transformer<Float> {
    let tensors = &mut tensors;
    let (gain, bias) = take_module(tensors, "layer_norm");
    let positions = Positions::new(take_module(tensors, "embed_positions").0, shape.width);
    let convolutions =
        ["conv1", "conv2"].map(|name| Float::convolution(take_module(tensors, name)));
    let layer = |layer: usize| Layer {
        attention: blocks::self_attention(shape, tensors, layer),
        feed_forward: blocks::feed_forward(tensors, layer),
    };
    Transformer {
        shape,
        convolutions,
        positions,
        layers: (0..shape.layers).map(layer).collect(),
        gain,
        bias,
    }
}

fn quantize(network: Transformer<Float>) -> Network {
    let mut workspace = Workspace::default();
    for log_mel in made_up_spectrograms() {
        network.forward(&log_mel, 0..WINDOW_FRAMES, &mut workspace);
    }
    let quantize_layer = |layer: Layer<Float>| Layer {
        attention: blocks::quantize_attention(layer.attention),
        feed_forward: blocks::quantize_feed_forward(layer.feed_forward),
    };
    Transformer {
        shape: network.shape,
        convolutions: network.convolutions.map(Float::quantize),
        positions: network.positions,
        layers: network.layers.into_iter().map(quantize_layer).collect(),
        gain: network.gain,
        bias: network.bias,
    }
}

/// The same few windows of compressed mel frames at every call.
pub(super) fn made_up_spectrograms() -> impl Iterator<Item = Vec<f32>> {
    let mut rng = StdRng::seed_from_u64(0);
    (0..WINDOWS).map(move |_| spectrogram(&mut rng))
}

/// Rough hills of energy on a quiet floor, at the levels of compressed speech.
fn spectrogram(rng: &mut StdRng) -> Vec<f32> {
    let cells = WINDOW_FRAMES * STRIDE * MEL_BANDS;
    let mut log_mel: Vec<f32> = (0..cells).map(|_| rng.random_range(-0.8..-0.6)).collect();
    for _ in 0..8 {
        let [height, frame, duration, band, bandwidth]: [f32; 5] =
            [0.2..1.3, 20.0..120.0, 5.0..20.0, 0.0..60.0, 10.0..60.0]
                .map(|range| rng.random_range(range));
        for (cell, level) in log_mel.iter_mut().enumerate() {
            let along = ((cell / MEL_BANDS) as f32 - frame) / duration;
            let across = ((cell % MEL_BANDS) as f32 - band) / bandwidth;
            *level =
                level.max(height - along * along - across * across + rng.random_range(-0.2..0.2));
        }
    }
    log_mel
}
