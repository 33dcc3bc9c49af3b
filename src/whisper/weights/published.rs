//! Where the hub keeps the weights that are known by name.

use super::layout::Layout;
use crate::download::HubFile;
use crate::whisper::tensors::{decoder_tensors, encoder_tensors};
use crate::whisper::{Half, MAX_FRAMES, Pretrained, TOKENS_FILE_NAME};

/// The name of a model's weights, on the hub and in a folder.
pub const FILE_NAME: &str = "model.safetensors";

const DECODER_POSITIONS: usize = 448;
const TOKENS: usize = 51_865;
const TOKENS_SHA256: &str = "8f680bba319e01a653d2e8a5dbc17a9157179e0576e6ce74ce0c06356c6e24f9";

pub fn weights_file(known: &Pretrained, half: Half) -> HubFile<'static> {
    HubFile {
        part: Some(known.range(half)),
        ..file(known, FILE_NAME, known.sha256(half))
    }
}

pub fn tokens_file(known: &Pretrained) -> HubFile<'static> {
    file(known, TOKENS_FILE_NAME, TOKENS_SHA256)
}

/// Of a half alone, as it is cached.
pub(super) fn layout(known: &Pretrained, half: Half) -> Layout {
    let tensors = match half {
        Half::Encoder => encoder_tensors(known.shape, MAX_FRAMES),
        Half::Decoder => decoder_tensors(known.shape, DECODER_POSITIONS, TOKENS),
    };
    Layout::bare(known.shape, tensors)
}

fn file(known: &Pretrained, path: &'static str, sha256: &'static str) -> HubFile<'static> {
    HubFile {
        repository: known.repository,
        revision: known.commit,
        path,
        part: None,
        sha256: Some(sha256),
    }
}
