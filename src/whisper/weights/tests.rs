use serde_json::{Map, Value, json};

use super::*;
use crate::Encoder;
use crate::whisper::MAX_FRAMES;
use crate::whisper::tensors::encoder_tensors;
use crate::whisper::testing::{fixture, random_tensors, whisper_tiny};

const SHAPE: Shape = Shape {
    width: 64,
    heads: 1,
    hidden: 16,
    layers: 1,
};
const BIAS: &str = "model.encoder.conv1.bias";

/// Multiples of 1/64, which every precision holds exactly.
fn tensors() -> Tensors {
    let mut tensors = random_tensors(SHAPE, 0);
    tensors
        .values_mut()
        .flatten()
        .for_each(|value| *value = (*value * 64.0).round() / 64.0);
    tensors
}

struct Safetensors {
    header: Map<String, Value>,
    data: Vec<u8>,
}

impl Safetensors {
    /// Lays the tensors out backwards, so that nothing can rest on their order.
    fn new(shape: Shape, tensors: &Tensors, prefix: &str, dtype: &str) -> Self {
        let (mut header, mut data) = (Map::new(), Vec::new());
        for (name, dimensions) in encoder_tensors(shape, MAX_FRAMES).into_iter().rev() {
            let start = data.len();
            for &value in &tensors[&name] {
                match dtype {
                    "F16" => data.extend(rten_simd::f16::from_f32(value).to_bits().to_le_bytes()),
                    "BF16" => data.extend(&value.to_le_bytes()[2..]),
                    _ => data.extend(value.to_le_bytes()),
                }
            }
            let entry =
                json!({"dtype": dtype, "shape": dimensions, "data_offsets": [start, data.len()]});
            header.insert(format!("{prefix}{name}"), entry);
        }
        header.insert("__metadata__".to_owned(), json!({"format": "pt"}));
        Self { header, data }
    }

    fn bytes(&self) -> Vec<u8> {
        let header = serde_json::to_vec(&self.header).unwrap();
        [
            &(header.len() as u64).to_le_bytes()[..],
            &header,
            &self.data,
        ]
        .concat()
    }
}

fn with_file<T>(bytes: &[u8], open: impl Fn(&Path) -> T) -> T {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.safetensors");
    fs::write(&path, bytes).unwrap();
    open(&path)
}

fn assert_refused(bytes: &[u8], expected: &str) {
    let error = with_file(bytes, |path| Encoder::open(path))
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("mine.safetensors") && error.contains(expected),
        "{expected}: {error}"
    );
}

#[test]
fn every_precision_and_prefix_gives_the_same_weights_and_digest() {
    let tensors = tensors();
    let values: Vec<_> = tensors
        .values()
        .flatten()
        .flat_map(|value| value.to_le_bytes())
        .collect();
    for (prefix, dtype) in [("model.encoder.", "F32"), ("encoder.", "F16"), ("", "BF16")] {
        let bytes = Safetensors::new(SHAPE, &tensors, prefix, dtype).bytes();
        let weights = with_file(&bytes, |path| Weights::read(path, Half::Encoder)).unwrap();
        assert_eq!((weights.shape, &weights.tensors), (SHAPE, &tensors));
        assert_eq!(weights.sha256, hex(&Sha256::digest(&values)));
    }
}

#[test]
fn a_foreign_file_is_refused_by_name() {
    assert_refused(b"", "only 0 bytes");
    assert_refused(
        b"version https://git-lfs.github.com/spec/v1",
        "git lfs pull",
    );
    assert_refused(b"PK\x03\x04\0\0\0\0\0\0", "PyTorch checkpoint");
    assert_refused(b"lmgg\x99\xca\0\0\0\0", "GGML");
    assert_refused(b"<!DOCTYPE html>", "web page");
    assert_refused(&[0xff; 64], "safetensors header");
    assert_refused(b"\x02\0\0\0\0\0\0\0[]", "header is unreadable");
    assert_refused(
        b"\x02\0\0\0\0\0\0\0{}",
        "no tensor model.encoder.conv1.weight",
    );
}

#[test]
fn a_cut_file_from_the_cache_is_called_so() {
    let folder = tempfile::tempdir().unwrap();
    let tiny = Pretrained::named("whisper-tiny").unwrap();
    let part = tiny.range(Half::Encoder);
    let path = (folder.path()).join(format!("{FILE_NAME}.{}-{}", part.start, part.end));
    fs::write(&path, [0x3c; 1_000]).unwrap();
    let Err(Fault::Invalid(reason)) = Weights::read(&path, Half::Encoder) else {
        panic!("it is not refused for its contents");
    };
    assert!(reason.starts_with("it is cut short, with 1000 of the"));
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    let bytes = fs::read(fixture()).unwrap();
    for length in [8, 100, bytes.len() / 2, bytes.len() - 1] {
        assert_refused(&bytes[..length], "cut short");
    }
}

#[test]
fn a_damaged_header_is_refused() {
    const CONVOLUTION: &str = "model.encoder.conv1.weight";
    const POSITIONS: &str = "model.encoder.embed_positions.weight";
    let cases = [
        (CONVOLUTION, "shape", json!([64, 128, 3]), "128 mel bands"),
        (
            CONVOLUTION,
            "shape",
            json!([1_u64 << 30, 80, 3]),
            "its width is 1073741824",
        ),
        (
            CONVOLUTION,
            "shape",
            json!([48, 80, 3]),
            "not a multiple of 64",
        ),
        (CONVOLUTION, "shape", json!([]), "too few dimensions"),
        (POSITIONS, "shape", json!([0, 64]), "0 positions"),
        (BIAS, "shape", json!([65]), "[65] instead of [64]"),
        (BIAS, "dtype", json!("I8"), "holds \"I8\""),
        (BIAS, "data_offsets", json!([256, 0]), "do not fit"),
        (
            BIAS,
            "data_offsets",
            json!([u64::MAX - 256, u64::MAX]),
            "cut short",
        ),
        (BIAS, "data_offsets", json!([0, 256]), "overlap"),
        (
            "__metadata__",
            "encoder_attention_heads",
            json!("3"),
            "does not suit 3 heads",
        ),
        (
            "model.encoder.layers.2.fc1.bias",
            "dtype",
            json!("F32"),
            "no tensor model.encoder.layers.1.",
        ),
        (
            "model.encoder.layers.99999.fc1.bias",
            "dtype",
            json!("F32"),
            "layers is 100000",
        ),
    ];
    let tensors = tensors();
    for (name, field, value, expected) in cases {
        let mut file = Safetensors::new(SHAPE, &tensors, "model.encoder.", "F32");
        file.header.entry(name).or_insert(json!({}))[field] = value;
        assert_refused(&file.bytes(), expected);
    }
}

#[test]
fn absurd_weights_are_refused() {
    for value in [f32::NAN, f32::NEG_INFINITY, 1e20] {
        let mut tensors = tensors();
        tensors.get_mut("layers.0.fc2.weight").unwrap()[7] = value;
        assert_refused(
            &Safetensors::new(SHAPE, &tensors, "", "F32").bytes(),
            "layers.0.fc2.weight",
        );
    }
}

#[test]
fn a_cached_encoder_is_checked_against_its_digest() {
    for known in Pretrained::all() {
        for half in [Half::Encoder, Half::Decoder] {
            let ends = published::layout(known, half).tensors.into_values();
            assert_eq!(
                ends.map(|(_, bytes)| bytes.end).max(),
                Some(known.bytes(half))
            );
        }
    }
    let length = Pretrained::named("whisper-tiny")
        .unwrap()
        .bytes(Half::Encoder);
    assert_refused(&vec![0; length as usize], "other contents");
}

#[test]
#[ignore = "downloads whisper-tiny"]
fn whisper_tiny_is_recognised_in_half_precision() {
    let Weights { shape, tensors, .. } = whisper_tiny(Half::Encoder);
    let bytes = Safetensors::new(shape, &tensors, "model.encoder.", "F16").bytes();
    let encoder = with_file(&bytes, |path| Encoder::open(path)).unwrap();
    assert_eq!(
        (encoder.name(), encoder.pretrained()),
        ("whisper-tiny", Some("whisper-tiny"))
    );
}
