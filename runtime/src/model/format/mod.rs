//! The model file. `docs/reference/model-files.md` gives its layout.
//!
//! Each format has a module, with a conversion to today's [`Contents`]. Only the newest is written.
//! What several formats have in common is in [`hmms`] and [`whisper`].
//!
//! These structs are the layout of files that users hold, so once released they never change, and
//! they name no type from outside this folder. Text and bytes are borrowed: for a `String`, bincode
//! would allocate as much as a damaged file claims.

mod envelope;
mod hmms;
#[cfg(test)]
mod tests;
mod v1;
mod v2;
mod v3;
mod whisper;

use bincode::config::{self, Config};
use serde::Deserialize;

pub use self::envelope::{SIGNATURE, check_signature};
use super::error::FORMAT_VERSION;
use super::{Contents, ModelError};
use crate::text::printable;

pub(super) fn encode(contents: &Contents) -> Vec<u8> {
    let payload = bincode::serde::encode_to_vec(v3::File::of(contents), encoding());
    envelope::seal(
        FORMAT_VERSION,
        &payload.expect("every field has a known length"),
    )
}

pub(super) fn decode(bytes: &[u8], name: &str) -> Result<Contents, ModelError> {
    let name = name.to_owned();
    let contents = match envelope::unseal(bytes, &name)? {
        (0, _) => Err("there is no format 0".to_owned()),
        (1, payload) => parse(payload).and_then(v1::File::into_contents),
        (2, payload) => parse(payload).and_then(v2::File::into_contents),
        (3, payload) => parse(payload).and_then(v3::File::into_contents),
        (version, _) => return Err(ModelError::Newer { name, version }),
    };
    contents.map_err(|cause| ModelError::Impossible { name, cause })
}

fn parse<'a, T: Deserialize<'a>>(payload: &'a [u8]) -> Result<T, String> {
    match bincode::serde::borrow_decode_from_slice(payload, encoding()) {
        Ok((file, used)) if used == payload.len() => Ok(file),
        Ok(_) => Err("bytes are left over".to_owned()),
        Err(error) => Err(printable(&error.to_string())),
    }
}

fn encoding() -> impl Config {
    config::standard()
        .with_little_endian()
        .with_fixed_int_encoding()
}
