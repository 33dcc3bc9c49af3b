//! What can go wrong with text files and outputs.

use std::io;

/// The largest text file that is read, in bytes.
pub const MAX_TEXT_BYTES: u64 = 64 << 20;

/// Why a text file could not be read, or an output written. `name` is the file, ready to print.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message shows what its fields mean")]
pub enum FileError {
    /// The system could not open or read the file.
    #[error("cannot read {name}: {cause}")]
    Read { name: String, cause: io::Error },
    /// The system could not write the file. An old one is left whole.
    #[error("cannot write {name}: {cause}")]
    Write { name: String, cause: io::Error },
    /// Writing would destroy an input.
    #[error("the output {name} is the input {input}; choose another path")]
    OutputIsInput { name: String, input: String },
    /// The file is past the limit for text.
    #[error("{name} is larger than the {} MiB that a text file may be", MAX_TEXT_BYTES >> 20)]
    TooLarge { name: String },
    /// The file is binary.
    #[error("{name} is not a text file{advice}")]
    NotText { name: String, advice: &'static str },
    /// One line cannot be understood.
    #[error("{name}, line {line}: {cause}")]
    Line {
        name: String,
        line: usize,
        cause: String,
    },
    /// The file as a whole is not what it should be.
    #[error("{name} {cause}")]
    Content { name: String, cause: String },
}
