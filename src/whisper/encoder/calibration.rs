//! From `f32` weights to `i8`.
//!
//! Centring and balancing need each channel's usual mean and spread. Those depend far more on the
//! weights than on the sound, so made-up spectrograms show them nearly as well as speech does.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::forward::{Layer, Transformer, Workspace};
use crate::whisper::MEL_BANDS;
use crate::whisper::layer::{Float, Quantized};
use crate::whisper::shape::STRIDE;

const WINDOWS: usize = 4;
const WINDOW_FRAMES: usize = 70;

impl Transformer<Float> {
    pub fn quantize(self) -> Transformer<Quantized> {
        let mut workspace = Workspace::default();
        for log_mel in made_up_spectrograms() {
            self.forward(&log_mel, 0..WINDOW_FRAMES, &mut workspace);
        }
        let quantize_layer = |layer: Layer<Float>| Layer {
            attention: layer.attention.quantize(),
            feed_forward: layer.feed_forward.quantize(),
        };
        Transformer {
            shape: self.shape,
            convolutions: self.convolutions.map(Float::quantize),
            positions: self.positions,
            layers: self.layers.into_iter().map(quantize_layer).collect(),
            gain: self.gain,
            bias: self.bias,
        }
    }
}

/// The same few windows of compressed mel frames at every call.
pub(in crate::whisper) fn made_up_spectrograms() -> impl Iterator<Item = Vec<f32>> {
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
