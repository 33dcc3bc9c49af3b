//! Reading a model file.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::{ModelError, SIGNATURE, check_signature};

const MAX_BYTES: u64 = 1 << 31;

/// The bytes of a file, unless its start shows that it is no model.
pub(super) fn read(path: &Path, name: &str) -> Result<Vec<u8>, ModelError> {
    let failed = |cause| ModelError::Read {
        name: name.to_owned(),
        cause,
    };
    let mut file = File::open(path).map_err(failed)?;
    let mut bytes = Vec::new();
    (&mut file)
        .take(SIGNATURE.len() as u64)
        .read_to_end(&mut bytes)
        .map_err(failed)?;
    check_signature(&bytes, name)?;
    let size = file.metadata().map_err(failed)?.len();
    if size > MAX_BYTES {
        return Err(ModelError::Damaged {
            name: name.to_owned(),
            cause: format!(
                "it is larger than the {} GiB that a model may be",
                MAX_BYTES >> 30
            ),
        });
    }
    bytes.reserve(size as usize);
    file.take(MAX_BYTES)
        .read_to_end(&mut bytes)
        .map_err(failed)?;
    Ok(bytes)
}
