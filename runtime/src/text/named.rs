//! Text that can be blamed, line by line.

use std::ops::Deref;

use super::FileError;

/// A grammar, a list or example sentences, with a name for messages. It derefs to `str`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    name: String,
    content: String,
}

impl Text {
    /// Line ends become `\n`, and byte-order marks are dropped. `name` stands for it in messages.
    pub fn new(content: &str, name: impl Into<String>) -> Self {
        // DOS ended a file with Ctrl-Z, and joined files have marks in the middle.
        let content = content.trim_end_matches('\u{1a}').replace('\u{feff}', "");
        Self {
            name: name.into(),
            content: content.replace("\r\n", "\n").replace('\r', "\n"),
        }
    }

    /// The text.
    pub fn as_str(&self) -> &str {
        &self.content
    }

    /// What stands for it in messages.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The lines that are not blank, each with its number from 1.
    #[doc(hidden)]
    pub fn numbered_lines(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        (1..)
            .zip(self.lines())
            .filter(|(_, line)| !line.trim().is_empty())
    }

    #[doc(hidden)]
    pub fn error_at(&self, line: usize, cause: impl ToString) -> FileError {
        FileError::Line {
            name: self.name.clone(),
            line,
            cause: cause.to_string(),
        }
    }

    /// `cause` continues a sentence that starts with the file's name.
    #[doc(hidden)]
    pub fn error(&self, cause: impl Into<String>) -> FileError {
        FileError::Content {
            name: self.name.clone(),
            cause: cause.into(),
        }
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.content
    }
}
