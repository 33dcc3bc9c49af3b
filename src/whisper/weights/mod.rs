//! Reads the weights of the encoder or the decoder from a file.

mod layout;
mod published;
#[cfg(test)]
mod tests;

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

pub(crate) use layout::Fault;
use layout::{Layout, Precision};
pub(crate) use published::{FILE_NAME, tokens_file, weights_file};
use sha2::{Digest, Sha256};

use super::layer::check_range;
use super::{Half, Pretrained, Shape, Tensors};
use crate::download::hex;

pub(crate) struct Weights {
    pub shape: Shape,
    pub tensors: Tensors,
    /// Of the tensors as `f32`, in the order of their names, whatever the file's own layout.
    pub sha256: String,
}

impl Weights {
    /// Reads a safetensors file, or a half of pretrained weights as it is cached.
    pub fn read(path: &Path, half: Half) -> Result<Self, Fault> {
        // Opening a pipe would wait for its writer.
        let metadata = fs::metadata(path)?;
        if !metadata.is_file() {
            return Err("it is not a regular file".to_owned().into());
        }
        let (mut file, length) = (File::open(path)?, metadata.len());
        let bare = Pretrained::all().find(|known| known.bytes(half) == length);
        let (layout, expected) = match (Layout::read(&mut file, length, half), bare) {
            (Err(Fault::Invalid(_)), Some(known)) => (published::layout(known, half), Some(known)),
            (Err(Fault::Invalid(reason)), None) => {
                return Err(cut_cache_file(path, length, half).unwrap_or(reason).into());
            }
            (layout, _) => (layout?, None),
        };

        let (mut tensors, mut digest, mut bytes) = (Tensors::new(), Sha256::new(), Vec::new());
        for (name, (precision, range)) in layout.tensors {
            bytes.resize((range.end - range.start) as usize, 0);
            file.seek(SeekFrom::Start(range.start))?;
            file.read_exact(&mut bytes)?;
            let values = widen(&bytes, precision);
            check_range(&format!("weights in {name}"), &values)?;
            bytes.clear();
            bytes.extend(values.iter().flat_map(|value| value.to_le_bytes()));
            digest.update(&bytes);
            tensors.insert(name, values);
        }
        let sha256 = hex(&digest.finalize());
        match expected {
            Some(known) if known.sha256(half) != sha256 => Err(Fault::Invalid(format!(
                "it has the length of {}'s {half}, but other contents",
                known.name
            ))),
            _ => Ok(Self {
                shape: layout.shape,
                tensors,
                sha256,
            }),
        }
    }
}

/// Why a file that is named as the cache names a half is not that half. It has no header to blame.
fn cut_cache_file(path: &Path, length: u64, half: Half) -> Option<String> {
    let name = path.file_name()?.to_str()?;
    let known = Pretrained::all().find(|known| {
        let part = known.range(half);
        name.contains(&format!(".{}-{}", part.start, part.end))
    })?;
    let whole = known.bytes(half);
    (length < whole).then(|| {
        format!(
            "it is cut short, with {length} of the {whole} bytes of {}'s {half}; copy it again",
            known.name
        )
    })
}

/// The stem of the file's name, or its folder's name where the file's says nothing.
pub(crate) fn name_of(path: &Path) -> String {
    let folder = path
        .parent()
        .filter(|_| path.ends_with(FILE_NAME))
        .and_then(Path::file_name);
    let name = folder.or(path.file_stem()).map(OsStr::to_string_lossy);
    name.unwrap_or_default().replace(char::is_control, " ")
}

fn widen(bytes: &[u8], precision: Precision) -> Vec<f32> {
    let halves = bytes.as_chunks().0.iter().copied().map(u16::from_le_bytes);
    match precision {
        Precision::F32 => bytes
            .as_chunks()
            .0
            .iter()
            .copied()
            .map(f32::from_le_bytes)
            .collect(),
        Precision::F16 => halves
            .map(|bits| rten_simd::f16::from_bits(bits).to_f32())
            .collect(),
        Precision::Bf16 => halves
            .map(|bits| f32::from_bits(u32::from(bits) << 16))
            .collect(),
    }
}
