//! A verifier from the hub's files, or from a folder of them.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::{Verifier, VerifierError, VerifierParts};
use crate::Encoder;
use crate::download::{Hub, HubFile};
use crate::whisper::{
    FILE_NAME, Fault, Half, Head, Pretrained, Shape, TOKENS_FILE_NAME, Weights, decoder, name_of,
    parse_tokens, tokens_file, weights_file,
};

type Result<T> = std::result::Result<T, VerifierError>;

/// Where each part lies. Both halves are usually in one file.
struct Files {
    encoder: PathBuf,
    decoder: PathBuf,
    tokens: PathBuf,
}

impl Verifier {
    /// Opens `whisper-tiny` or `whisper-base`, which are downloaded on first use, or a
    /// multilingual Whisper's `model.safetensors` with its `vocab.json` beside it, or their folder.
    pub fn open(name_or_path: impl AsRef<Path>) -> Result<Self> {
        Self::open_with_progress(name_or_path, |_, _| {})
    }

    /// Like [`open`](Self::open). During a download, and only then, `progress` is given the bytes
    /// fetched so far and the bytes in all.
    pub fn open_with_progress(
        name_or_path: impl AsRef<Path>,
        mut progress: impl FnMut(u64, u64),
    ) -> Result<Self> {
        let name = name_or_path.as_ref();
        Self::open_from(&Hub::from_environment(), name, &mut progress)
    }

    pub(super) fn open_from(
        hub: &Hub,
        name: &Path,
        progress: &mut dyn FnMut(u64, u64),
    ) -> Result<Self> {
        match Pretrained::named(name) {
            Some(known) => Files::fetch(known, hub, progress)?,
            None if name.is_dir() => Files::beside(name.join(FILE_NAME)),
            None if matches!(name.try_exists(), Ok(false)) => {
                let name = name.to_owned();
                return Err(VerifierError::NotFound { name });
            }
            None => Files::beside(name.to_owned()),
        }
        .read()
    }
}

impl Files {
    fn beside(weights: PathBuf) -> Self {
        Self {
            tokens: weights.with_file_name(TOKENS_FILE_NAME),
            encoder: weights.clone(),
            decoder: weights,
        }
    }

    fn fetch(
        known: &'static Pretrained,
        hub: &Hub,
        progress: &mut dyn FnMut(u64, u64),
    ) -> Result<Self> {
        let fetch = |file: HubFile, progress: &mut dyn FnMut(u64)| {
            let fetched = hub.fetch(&file, &mut |done, _| progress(done));
            fetched.map_err(|cause| VerifierError::Download {
                name: known.name,
                url: file.public_folder(),
                cause: Box::new(cause),
            })
        };
        let first = known.bytes(Half::Encoder);
        let total = first + known.bytes(Half::Decoder);
        let mut half = |half: Half, before: u64| {
            fetch(weights_file(known, half), &mut |done| {
                progress(before + done, total)
            })
        };
        Ok(Self {
            tokens: fetch(tokens_file(known), &mut |_| {})?,
            encoder: half(Half::Encoder, 0)?,
            decoder: half(Half::Decoder, first)?,
        })
    }

    fn read(self) -> Result<Verifier> {
        let weights = about(&self.decoder, |path| Weights::read(path, Half::Decoder))?;
        let encoder = about(&self.encoder, Encoder::read)?;
        let tokens = about(&self.tokens, |path| Ok(parse_tokens(&read_small(path)?)?))?;
        let (name, alignment_heads) = match Pretrained::with_digest(Half::Decoder, &weights.sha256)
        {
            Some(known) => (known.name.to_owned(), known.alignment_heads.to_vec()),
            None => {
                let settings = self.decoder.with_file_name("generation_config.json");
                let heads = about(&settings, |path| alignment_heads(path, weights.shape))?;
                (name_of(&self.decoder), heads)
            }
        };
        about(&self.decoder, |_| {
            let network = &encoder.parts().network;
            Ok(Verifier::wrap(sayso_runtime::Verifier::checked(
                VerifierParts {
                    decoder: decoder::quantized(weights.shape, weights.tensors, network, &tokens)?,
                    name,
                    encoder: encoder.0,
                    tokens,
                    alignment_heads,
                },
            )?))
        })
    }
}

/// Does `work` on a file, and names that in its error.
fn about<T>(path: &Path, work: impl FnOnce(&Path) -> std::result::Result<T, Fault>) -> Result<T> {
    work(path).map_err(|fault| match (fault, path.to_owned()) {
        (Fault::Read(cause), path) => VerifierError::Read { path, cause },
        (Fault::Invalid(reason), path) => VerifierError::Invalid { path, reason },
    })
}

/// Those that the settings name, or else every head in the later half of the layers, as in
/// OpenAI's own code.
fn alignment_heads(settings: &Path, shape: Shape) -> std::result::Result<Vec<Head>, Fault> {
    #[derive(Deserialize)]
    struct Settings {
        alignment_heads: Option<Vec<Head>>,
    }
    let named = match settings.exists() {
        true => {
            serde_json::from_slice::<Settings>(&read_small(settings)?)
                .map_err(|error| format!("it is unreadable: {error}"))?
                .alignment_heads
        }
        false => None,
    };
    let later = (shape.layers / 2..shape.layers)
        .flat_map(|layer| (0..shape.heads).map(move |head| (layer, head)));
    Ok(named.unwrap_or_else(|| later.collect()))
}

/// A file of JSON, without any byte-order mark.
fn read_small(path: &Path) -> io::Result<Vec<u8>> {
    /// Whisper's vocabulary takes 1 MB.
    const MOST_BYTES: u64 = 16 << 20;
    // Opening a pipe would wait for its writer.
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    let mut bytes = Vec::new();
    File::open(path)?.take(MOST_BYTES).read_to_end(&mut bytes)?;
    Ok((bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes)).to_vec())
}
