//! Signals, file builders and scratch folders.

use std::f64::consts::PI;
use std::fmt::{Debug, Display};
use std::fs;
use std::path::{Path, PathBuf};

use sayso::audio::{Audio, AudioError, ReadOptions};
use sayso::corpus::Corpus;

pub const RATE: u32 = 8_000;

/// 0.3 s that rises from 200 to 1,100 Hz and fades in and out.
pub fn sweep(rate: u32) -> Vec<f32> {
    let at = |t: f64| 0.5 * (2.0 * PI * (200.0 + 1_500.0 * t) * t).sin() * (PI * t / 0.3).sin();
    (0..rate * 3 / 10)
        .map(|n| at(f64::from(n) / f64::from(rate)) as f32)
        .collect()
}

/// The largest difference between two signals, over the length of the shorter.
pub fn distance(a: &[f32], b: &[f32]) -> f32 {
    a.iter()
        .zip(b)
        .map(|(a, b)| (a - b).abs())
        .fold(0.0, f32::max)
}

pub fn pcm16(samples: &[f32]) -> Vec<u8> {
    samples
        .iter()
        .flat_map(|s| ((s * 32_768.0).round() as i16).to_le_bytes())
        .collect()
}

pub fn float32(samples: &[f32]) -> Vec<u8> {
    samples
        .iter()
        .flat_map(|sample| sample.to_le_bytes())
        .collect()
}

/// A RIFF chunk with no pad byte.
pub fn chunk(id: &[u8; 4], body: &[u8]) -> Vec<u8> {
    [&id[..], &(body.len() as u32).to_le_bytes(), body].concat()
}

/// The body of a `fmt ` chunk.
pub fn format(tag: u16, channels: u16, rate: u32, bits: u16) -> Vec<u8> {
    let block = channels.wrapping_mul(bits.div_ceil(8));
    let words = |words: [u16; 2]| words.map(u16::to_le_bytes).concat();
    let rates = [rate, rate.wrapping_mul(block.into())]
        .map(u32::to_le_bytes)
        .concat();
    [words([tag, channels]), rates, words([block, bits])].concat()
}

pub fn riff(chunks: &[&[u8]]) -> Vec<u8> {
    chunk(b"RIFF", &[b"WAVE", &chunks.concat()[..]].concat())
}

pub fn wav(format: &[u8], data: &[u8]) -> Vec<u8> {
    riff(&[&chunk(b"fmt ", format), &chunk(b"data", data)])
}

/// The sweep as a plain 16-bit WAV file, whose data size is at byte 40.
pub fn plain_wav() -> Vec<u8> {
    wav(&format(1, 1, RATE, 16), &pcm16(&sweep(RATE)))
}

pub fn patched(mut bytes: Vec<u8>, at: usize, value: u32) -> Vec<u8> {
    bytes[at..at + 4].copy_from_slice(&value.to_le_bytes());
    bytes
}

pub fn sphere(fields: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("NIST_1A\n   1024\nsample_rate -i 8000\n{fields}end_head\n");
    [format!("{header:1024}").as_bytes(), data].concat()
}

pub fn fixtures() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/input/fixtures")
}

pub fn fixture(name: &str) -> Vec<u8> {
    fs::read(fixtures().join(name)).unwrap()
}

pub fn decode(bytes: &[u8]) -> Result<Audio, AudioError> {
    Audio::from_bytes(bytes, "clip.wav", &ReadOptions::default())
}

pub fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[track_caller]
pub fn assert_fails<T: Debug>(result: Result<T, impl Display>, phrase: &str) {
    let message = result.map_err(|error| error.to_string()).expect_err(phrase);
    assert!(message.contains(phrase), "{message:?} lacks {phrase:?}");
}

#[track_caller]
pub fn assert_warns(warnings: &[String], phrase: &str) {
    assert!(
        warnings.iter().any(|w| w.contains(phrase)),
        "{warnings:?} lacks {phrase:?}"
    );
}

/// Each clip as `word/speaker`.
pub fn summary(corpus: &Corpus) -> Vec<String> {
    let clips = corpus.clips().iter();
    clips
        .map(|clip| format!("{}/{}", clip.label(), clip.speaker().unwrap_or("-")))
        .collect()
}

pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A folder with the sweep under each of these names.
    pub fn with_clips(names: &[&str]) -> Self {
        let scratch = Self::new();
        for name in names {
            scratch.write(name, plain_wav());
        }
        scratch
    }

    pub fn root(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.root().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        path
    }

    pub fn corpus(&self) -> Corpus {
        Corpus::open(self.root()).unwrap()
    }
}
