//! Several corpora as one.

use std::path::PathBuf;
use std::str::FromStr;

use crate::corpus::{CorpusOptions, Split};
use crate::{Corpus, Result};

/// What a user chose of a corpus that comes divided.
#[derive(Clone, Copy)]
pub enum Part {
    /// Every part.
    All,
    /// This part.
    One(Split),
}

impl FromStr for Part {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name.parse() {
            Ok(split) => Ok(Self::One(split)),
            Err(_) if name.eq_ignore_ascii_case("all") => Ok(Self::All),
            Err(_) => Err("choose train, validation, test or all"),
        }
    }
}

/// A `part` overrules the purpose in `options`.
pub fn open_corpora(
    paths: &[PathBuf],
    part: Option<Part>,
    options: CorpusOptions,
) -> Result<Corpus> {
    let options = match part {
        None => options,
        Some(Part::One(split)) => options.with_purpose(None).with_split(split),
        Some(Part::All) => options.with_purpose(None),
    };
    let corpora = paths.iter().map(|path| Corpus::open_with(path, &options));
    Ok(corpora.collect::<Result<_, _>>()?)
}
