//! Settings for opening a corpus.

use std::fmt;
use std::str::FromStr;

/// How a corpus is opened.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct CorpusOptions {
    /// Take only this part of a corpus that comes divided. `None` takes everything.
    pub split: Option<Split>,
    /// The sample rate of files with no header, as in [`ReadOptions`](crate::audio::ReadOptions).
    pub raw_rate: Option<u32>,
}

impl CorpusOptions {
    /// Sets [`split`](Self::split).
    #[must_use]
    pub fn with_split(mut self, split: impl Into<Option<Split>>) -> Self {
        self.split = split.into();
        self
    }

    /// Sets [`raw_rate`](Self::raw_rate).
    #[must_use]
    pub fn with_raw_rate(mut self, rate: impl Into<Option<u32>>) -> Self {
        self.raw_rate = rate.into();
        self
    }
}

/// One part of a corpus that comes divided. It parses from its usual names, such as `dev`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Split {
    /// The clips to learn from.
    Train,
    /// The clips to tune on.
    Validation,
    /// The clips for the final figure.
    Test,
}

impl FromStr for Split {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name.to_ascii_lowercase().as_str() {
            "train" | "training" => Ok(Self::Train),
            "validation" | "valid" | "val" | "dev" => Ok(Self::Validation),
            "test" | "testing" => Ok(Self::Test),
            _ => Err(format!(
                "{name:?} is not a split; choose train, validation or test"
            )),
        }
    }
}

impl fmt::Display for Split {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Train => "train",
            Self::Validation => "validation",
            Self::Test => "test",
        })
    }
}
