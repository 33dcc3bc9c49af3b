//! Where the tensors of the encoder or the decoder lie in a file.
//!
//! A safetensors file is the length of a header in eight bytes, the header in JSON, and the data.

use std::collections::BTreeMap;
use std::io::{self, Read};
use std::ops::Range;

use serde::Deserialize;

use super::Half;
use crate::whisper::tensors::{Dimensions, decoder_tensors, encoder_tensors};
use crate::whisper::{MAX_FRAMES, MEL_BANDS, Shape};

/// The header of the largest Whisper takes 150 kB.
const MAX_HEADER_BYTES: u64 = 1 << 20;
/// Whisper has 51,865 tokens, or one more or fewer.
const MAX_TOKENS: usize = 1 << 16;

/// Why a file gave no weights.
#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error(transparent)]
    Read(#[from] io::Error),
    #[error("{0}")]
    Invalid(String),
}

impl From<String> for Fault {
    fn from(reason: String) -> Self {
        Self::Invalid(reason)
    }
}

#[derive(Clone, Copy)]
pub enum Precision {
    F32,
    F16,
    Bf16,
}

impl Precision {
    fn bytes_for(self, dimensions: &[usize]) -> u64 {
        let size = match self {
            Self::F32 => 4,
            Self::F16 | Self::Bf16 => 2,
        };
        size * dimensions.iter().product::<usize>() as u64
    }
}

pub struct Layout {
    pub shape: Shape,
    pub tensors: BTreeMap<String, (Precision, Range<u64>)>,
}

/// A tensor in the header, or the `__metadata__` beside them.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Entry {
    dtype: String,
    shape: Vec<usize>,
    data_offsets: [u64; 2],
    /// Metadata, for a network whose heads are not as wide as Whisper's.
    encoder_attention_heads: Option<String>,
    decoder_attention_heads: Option<String>,
}

impl Layout {
    /// Of a half that was cut out of a published file, and so has no header.
    pub fn bare(shape: Shape, tensors: Dimensions) -> Self {
        let mut end = 0;
        let place = |(name, dimensions): (String, Vec<usize>)| {
            let start = end;
            end += Precision::F32.bytes_for(&dimensions);
            (name, (Precision::F32, start..end))
        };
        let tensors = tensors.into_iter().map(place).collect();
        Self { shape, tensors }
    }

    /// Reads the header of a safetensors file of `length` bytes.
    pub fn read(file: &mut impl Read, length: u64, half: Half) -> Result<Self, Fault> {
        let (header, data) = read_header(file, length)?;
        let marker = match half {
            Half::Encoder => "conv1.weight",
            Half::Decoder => "embed_tokens.weight",
        };
        // What precedes the names in a whole model, one without its output layer, and a half alone.
        let prefix = [format!("model.{half}."), format!("{half}."), String::new()]
            .into_iter()
            .find(|prefix| header.contains_key(&format!("{prefix}{marker}")))
            .ok_or_else(|| format!("it holds no tensor model.{half}.{marker}"))?;
        let header = Header {
            entries: header,
            prefix,
        };
        let shape = header.shape(half)?;
        let positions = header.rows("embed_positions.weight", "positions", MAX_FRAMES)?;
        let listed = match half {
            Half::Encoder => encoder_tensors(shape, positions),
            Half::Decoder => {
                decoder_tensors(shape, positions, header.rows(marker, "tokens", MAX_TOKENS)?)
            }
        };

        let mut tensors = BTreeMap::new();
        for (name, dimensions) in listed {
            let place = header.locate(&name, &dimensions, &data)?;
            tensors.insert(name, place);
        }
        // Tensors that shared their bytes would let a small file take any amount of memory.
        let mut ranges: Vec<_> = tensors.values().map(|(_, bytes)| bytes).collect();
        ranges.sort_by_key(|bytes| bytes.start);
        if ranges.windows(2).any(|pair| pair[0].end > pair[1].start) {
            return Err("its tensors overlap".to_owned().into());
        }
        Ok(Self { shape, tensors })
    }
}

/// The header's entries, and where the data lies.
fn read_header(
    file: &mut impl Read,
    length: u64,
) -> Result<(BTreeMap<String, Entry>, Range<u64>), Fault> {
    let mut start = [0; 8];
    if length < start.len() as u64 {
        return Err(format!("it is only {length} bytes long").into());
    }
    file.read_exact(&mut start)?;
    let header_bytes = u64::from_le_bytes(start);
    if header_bytes > MAX_HEADER_BYTES {
        let reason = match &start {
            b"version " => "it is a Git LFS pointer: fetch the file itself with `git lfs pull`",
            [b'P', b'K', 3, 4, ..] => "it is a zip archive, such as a PyTorch checkpoint",
            [b'l', b'm', b'g', b'g', ..] | [b'G', b'G', b'U', b'F', ..] => "it is in a GGML format",
            [b'<', ..] => "it is a web page",
            _ => {
                "it has neither a safetensors header nor the length of a whole file from Sayso's cache, so it may be cut short"
            }
        };
        return Err(reason.to_owned().into());
    }
    if 8 + header_bytes > length {
        return Err("it is cut short, inside its header".to_owned().into());
    }
    let mut json = vec![0; header_bytes as usize];
    file.read_exact(&mut json)?;
    let entries = serde_json::from_slice(&json)
        .map_err(|error| format!("its header is unreadable: {error}"))?;
    Ok((entries, 8 + header_bytes..length))
}

struct Header {
    entries: BTreeMap<String, Entry>,
    prefix: String,
}

impl Header {
    fn entry(&self, name: &str) -> Result<&Entry, String> {
        let name = format!("{}{name}", self.prefix);
        self.entries
            .get(&name)
            .ok_or_else(|| format!("it holds no tensor {name}"))
    }

    fn dimension(&self, name: &str, axis: usize) -> Result<usize, String> {
        let dimensions = &self.entry(name)?.shape;
        dimensions
            .get(axis)
            .copied()
            .ok_or_else(|| format!("its tensor {name} has too few dimensions"))
    }

    /// The length of a table of `what`.
    fn rows(&self, name: &str, what: &str, most: usize) -> Result<usize, String> {
        match self.dimension(name, 0)? {
            rows if (1..=most).contains(&rows) => Ok(rows),
            rows => Err(format!("it has {rows} {what}, not from 1 to {most}")),
        }
    }

    fn shape(&self, half: Half) -> Result<Shape, String> {
        let metadata = self.entries.get("__metadata__");
        let (width, heads) = match half {
            Half::Encoder => {
                let bands = self.dimension("conv1.weight", 1)?;
                if bands != MEL_BANDS {
                    return Err(format!(
                        "it takes {bands} mel bands, and only {MEL_BANDS} are supported"
                    ));
                }
                let heads = metadata.and_then(|entry| entry.encoder_attention_heads.as_ref());
                (self.dimension("conv1.weight", 0)?, heads)
            }
            Half::Decoder => {
                let heads = metadata.and_then(|entry| entry.decoder_attention_heads.as_ref());
                (self.dimension("embed_tokens.weight", 1)?, heads)
            }
        };
        let heads = match heads {
            Some(text) => text
                .parse()
                .map_err(|_| format!("its number of heads is {text:?}"))?,
            None if width.is_multiple_of(Shape::HEAD_WIDTH) => width / Shape::HEAD_WIDTH,
            None => {
                return Err(format!(
                    "its width is {width}, not a multiple of {}",
                    Shape::HEAD_WIDTH
                ));
            }
        };
        let layer_prefix = format!("{}layers.", self.prefix);
        let layer_of = |name: &String| {
            name.strip_prefix(&layer_prefix)?
                .split('.')
                .next()?
                .parse()
                .ok()
        };
        let last_layer: usize = self.entries.keys().filter_map(layer_of).max().unwrap_or(0);
        let shape = Shape {
            width,
            heads,
            hidden: self.dimension("layers.0.fc1.weight", 0)?,
            layers: last_layer.saturating_add(1),
        };
        shape.check().map(|()| shape)
    }

    fn locate(
        &self,
        name: &str,
        dimensions: &[usize],
        data: &Range<u64>,
    ) -> Result<(Precision, Range<u64>), String> {
        let Entry {
            dtype,
            shape,
            data_offsets: [start, end],
            ..
        } = self.entry(name)?;
        if shape != dimensions {
            return Err(format!(
                "its tensor {name} is {shape:?} instead of {dimensions:?}"
            ));
        }
        let precision = match dtype.as_str() {
            "F32" => Precision::F32,
            "F16" => Precision::F16,
            "BF16" => Precision::Bf16,
            _ => {
                return Err(format!(
                    "its tensor {name} holds {dtype:?}, not F32, F16 or BF16"
                ));
            }
        };
        if end.checked_sub(*start) != Some(precision.bytes_for(dimensions)) {
            return Err(format!(
                "the bytes {start} to {end} do not fit its tensor {name}"
            ));
        }
        if *end > data.end - data.start {
            return Err(format!(
                "it is cut short, before the end of its tensor {name}"
            ));
        }
        Ok((precision, data.start + start..data.start + end))
    }
}
