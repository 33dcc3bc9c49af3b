//! What the tests share: small random networks, and the numbers of `tests/reference/whisper.py`.

#[path = "../../runtime/src/testing.rs"]
mod shared;

use std::path::PathBuf;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use serde::Deserialize;

pub(crate) use self::shared::{noise, relative_error};
use super::tensors::encoder_tensors;
use super::{Half, MAX_FRAMES, Pretrained, Shape, Tensors, Weights, encoder, weights_file};
use crate::Encoder;
use crate::download::Hub;
use crate::features::EncoderParts;

impl Encoder {
    /// A network of width 32 with random weights, which is quick to make and to run.
    pub(crate) fn random(seed: u64) -> Self {
        let shape = Shape {
            width: 32,
            heads: 2,
            hidden: 64,
            layers: 2,
        };
        sayso_runtime::Encoder::checked(EncoderParts {
            name: format!("random-{seed}"),
            sha256: String::new(),
            network: encoder::quantized(shape, random_tensors(shape, seed)),
        })
        .map(Self)
        .unwrap()
    }
}

/// The positions are faint, so that frames depend on the sound far more than on where it lies.
pub(crate) fn random_tensors(shape: Shape, seed: u64) -> Tensors {
    let mut rng = StdRng::seed_from_u64(seed);
    let tensor = |(name, dimensions): (String, Vec<usize>)| {
        let inputs: usize = dimensions[1..].iter().product();
        let (mean, spread) = match &name {
            name if name.ends_with("norm.weight") => (1.0, 0.2),
            name if name.ends_with("bias") => (0.0, 0.1),
            name if name.starts_with("embed") => (0.0, 0.02),
            name if name.starts_with("conv") => (0.0, 3.0 / (inputs as f32).sqrt()),
            _ => (0.0, 1.0 / (inputs as f32).sqrt()),
        };
        let values = (0..dimensions[0] * inputs).map(|_| mean + rng.random_range(-spread..spread));
        (name, values.collect())
    };
    encoder_tensors(shape, MAX_FRAMES)
        .into_iter()
        .map(tensor)
        .collect()
}

#[derive(Deserialize)]
pub(crate) struct Reference {
    pub log_mel: Vec<f32>,
    /// The first layer's input, each layer's output, and the final norm's.
    pub random: Vec<Vec<f32>>,
    /// The same, but only every 13th number.
    pub tiny: Vec<Vec<f32>>,
}

pub(crate) fn reference() -> Reference {
    let json = std::fs::read(fixture().with_file_name("whisper.json")).unwrap();
    serde_json::from_slice(&json).unwrap()
}

pub(crate) fn fixture() -> PathBuf {
    concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/reference/whisper-random.safetensors"
    )
    .into()
}

/// A folder with a small random Whisper, decoder and all.
pub(crate) fn whole_fixture() -> PathBuf {
    fixture().with_file_name("whisper-whole")
}

pub(crate) fn whisper_tiny(half: Half) -> Weights {
    let file = weights_file(Pretrained::named("whisper-tiny").unwrap(), half);
    let path = Hub::from_environment().fetch(&file, &mut |_, _| {});
    Weights::read(&path.unwrap(), half).unwrap()
}
