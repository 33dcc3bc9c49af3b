//! Why a verifier could not be opened or used.

use std::io;
use std::path::PathBuf;

use crate::download::DownloadError;

/// Why a [`Verifier`](super::Verifier) could not be opened or used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message shows what its fields mean")]
pub enum VerifierError {
    /// The name is neither a pretrained verifier's nor a file's.
    #[error(
        "there is no verifier {}: give whisper-tiny, whisper-base, none, or the path of a \
         Whisper model.safetensors",
        name.display()
    )]
    #[non_exhaustive]
    NotFound { name: PathBuf },
    /// The weights or their vocabulary could not be read.
    #[error("cannot read {}, which the verifier needs: {cause}", path.display())]
    #[non_exhaustive]
    Read { path: PathBuf, cause: io::Error },
    /// A file is damaged, or holds something else.
    #[error("{} is of no use to the verifier: {reason}", path.display())]
    #[non_exhaustive]
    Invalid { path: PathBuf, reason: String },
    /// The pretrained weights are not on this machine, and could not be fetched.
    #[error(
        "cannot get the verifier {name}: {cause}. To do without the download, put \
         model.safetensors and vocab.json from {url} in a folder, and pass its path: \
         --verifier PATH"
    )]
    #[non_exhaustive]
    Download {
        name: &'static str,
        url: String,
        cause: Box<DownloadError>,
    },
    /// Whisper was not trained on the language.
    #[error("the verifier does not know the language {language}; train with --verifier none")]
    #[non_exhaustive]
    Language { language: String },
}
