//! Why a file could not be fetched.

use std::io;
use std::path::PathBuf;

/// Why a file could not be fetched from the Hugging Face hub.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DownloadError {
    /// It is in no cache, and `HF_HUB_OFFLINE` is set.
    #[error("no intact copy is cached, and HF_HUB_OFFLINE forbids a download")]
    Offline,
    /// It is in no cache, and the `download` feature is off.
    #[error("no intact copy is cached, and this build lacks the `download` feature")]
    Disabled,
    /// There is nowhere to keep it.
    #[error("there is no home folder to keep it in: set SAYSO_CACHE to a folder")]
    NoCache,
    /// A repository, revision or path is not one that the hub could have.
    #[error("{name:?} is not a name on the hub")]
    #[non_exhaustive]
    Name {
        /// The offending name.
        name: String,
    },
    /// The server could not be reached, or the connection failed.
    #[error("the download from {endpoint} failed: {reason}")]
    #[non_exhaustive]
    Network {
        /// The server.
        endpoint: String,
        /// What happened.
        reason: String,
    },
    /// The server refused.
    #[error("{url} answered with HTTP status {status}{advice}")]
    #[non_exhaustive]
    Status {
        /// What was asked for.
        url: String,
        /// The HTTP status code.
        status: u16,
        /// The rest of the message, which may be empty: who refused, and what may help.
        advice: String,
    },
    /// The server sent something else, which was not kept.
    #[error("{endpoint} sent the wrong file: {reason}")]
    #[non_exhaustive]
    WrongBytes {
        /// The server.
        endpoint: String,
        /// How that showed.
        reason: String,
    },
    /// The cache could not be written.
    #[error("cannot write {}: {cause}; free some space, or set SAYSO_CACHE to another folder", path.display())]
    #[non_exhaustive]
    Write {
        /// The file in the cache.
        path: PathBuf,
        /// What the system reported.
        cause: io::Error,
    },
}
