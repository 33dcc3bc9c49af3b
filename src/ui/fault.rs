//! Why a request failed.

use std::path::Path;
use std::{fmt, io};

use oxhttp::model::StatusCode;

use crate::files::printable_path;

pub type Outcome<T> = Result<T, Fault>;

/// A message for the user, and its HTTP status.
#[derive(Debug)]
pub struct Fault {
    pub status: StatusCode,
    message: String,
}

impl Fault {
    pub fn new(status: StatusCode, message: impl fmt::Display) -> Self {
        let message = message.to_string();
        Self { status, message }
    }

    pub fn refused(message: impl fmt::Display) -> Self {
        Self::new(StatusCode::BAD_REQUEST, message)
    }

    pub fn missing(what: impl fmt::Display) -> Self {
        Self::new(StatusCode::NOT_FOUND, format!("there is no {what}"))
    }

    /// For `map_err`: the system failed to do what the `verb` says to `path`.
    pub fn of_file(verb: &str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| {
            let message = format!("cannot {verb} {}: {cause}", printable_path(path));
            Self::new(StatusCode::INTERNAL_SERVER_ERROR, message)
        }
    }
}

impl<E: Into<crate::Error>> From<E> for Fault {
    fn from(error: E) -> Self {
        Self::refused(error.into())
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}
