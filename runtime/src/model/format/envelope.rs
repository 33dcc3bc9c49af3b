//! What every format keeps: a signature, a version, a length and a checksum around the contents.

use crate::model::ModelError;

/// Like PNG's, it is changed by any transfer that treats the file as text.
pub const SIGNATURE: [u8; 8] = *b"\x89SAYSO\r\n";

pub(super) fn seal(version: u32, payload: &[u8]) -> Vec<u8> {
    let mut bytes = [
        &SIGNATURE[..],
        &version.to_le_bytes(),
        &(payload.len() as u64).to_le_bytes(),
        payload,
    ]
    .concat();
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

/// The format version and the contents.
pub(super) fn unseal<'a>(bytes: &'a [u8], name: &str) -> Result<(u32, &'a [u8]), ModelError> {
    check_signature(bytes, name)?;
    let cut_off = || damaged(name, format!("it ends after {} bytes", bytes.len()));
    let (sealed, checksum) = bytes.split_last_chunk().ok_or_else(cut_off)?;
    let (version, rest) = sealed
        .get(SIGNATURE.len()..)
        .and_then(<[u8]>::split_first_chunk)
        .ok_or_else(cut_off)?;
    let (length, payload) = rest.split_first_chunk().ok_or_else(cut_off)?;
    let length = u64::from_le_bytes(*length);
    if length != payload.len() as u64 {
        return Err(damaged(
            name,
            format!(
                "it should hold {length} bytes of contents and holds {}",
                payload.len()
            ),
        ));
    }
    if crc32fast::hash(sealed) != u32::from_le_bytes(*checksum) {
        return Err(damaged(name, "its checksum is wrong".to_owned()));
    }
    Ok((u32::from_le_bytes(*version), payload))
}

/// Fails unless the bytes start as a model does.
pub fn check_signature(bytes: &[u8], name: &str) -> Result<(), ModelError> {
    let wrong = bytes
        .iter()
        .zip(SIGNATURE)
        .filter(|&(&byte, expected)| byte != expected)
        .count();
    match wrong {
        0 => Ok(()),
        1 | 2 if bytes.len() >= SIGNATURE.len() => {
            Err(damaged(name, "its signature is wrong".to_owned()))
        }
        _ => Err(ModelError::NotAModel {
            name: name.to_owned(),
        }),
    }
}

fn damaged(name: &str, cause: String) -> ModelError {
    ModelError::Damaged {
        name: name.to_owned(),
        cause,
    }
}
