//! Why a model could not be opened.

/// The format that this release writes, and the newest that it reads.
pub(super) const FORMAT_VERSION: u32 = 3;

/// Why a model could not be opened. `name` is the file, ready to print.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message shows what its fields mean")]
pub enum ModelError {
    /// The system could not open or read the file.
    #[error("cannot read the model {name}: {cause}")]
    Read { name: String, cause: std::io::Error },
    /// The file is something else.
    #[error("{name} is not a Sayso model; `sayso train` makes one")]
    NotAModel { name: String },
    /// The file is not as it was written.
    #[error("{name} is a damaged model: {cause}; copy it again or retrain it")]
    Damaged { name: String, cause: String },
    /// A later release wrote the file.
    #[error(
        "{name} is a model of format {version}, newer than this release's {FORMAT_VERSION}; update Sayso"
    )]
    Newer { name: String, version: u32 },
    /// The file is whole, but no training could have made it.
    #[error("{name} is a model with impossible contents: {cause}")]
    Impossible { name: String, cause: String },
}
