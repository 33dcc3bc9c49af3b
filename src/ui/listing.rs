//! The folder's takes, as `sayso train` would find them.

use std::collections::HashMap;
use std::path::Path;

use super::fault::{Fault, Outcome};
use super::folder::Folder;
use crate::Corpus;
use crate::corpus::{Clip, CorpusError, CorpusOptions, Label, Purpose};
use crate::files::normalize_word;

pub struct Listing {
    /// Each clip with its id: its path in the folder, and its start if it is part of a file.
    pub takes: Vec<(String, Clip)>,
    places: HashMap<String, usize>,
    pub warnings: Vec<String>,
    /// Whether each word is a folder of its takes, which is the only layout that the page changes.
    pub is_editable: bool,
}

impl Listing {
    pub fn read(folder: &Folder) -> Outcome<Self> {
        let options = CorpusOptions::default().with_purpose(Purpose::Training);
        let corpus = match Corpus::open_with(folder.root(), &options) {
            Err(CorpusError::Empty { .. }) => Corpus::from_clips(Vec::new()),
            outcome => outcome?,
        };
        let (mut takes, mut outside, mut is_editable) = (Vec::new(), 0, true);
        for clip in corpus.clips() {
            let Some(path) = clip.path().filter(|path| folder.holds(path)) else {
                outside += 1;
                continue;
            };
            let relative = path.strip_prefix(folder.root()).unwrap_or(path);
            is_editable &= clip.span().is_none() && is_filed_under(relative, clip.label());
            let start = clip.span().map(|span| format!(" at {} s", span.start));
            takes.push((id_of(relative) + &start.unwrap_or_default(), clip.clone()));
        }
        let mut warnings = corpus.warnings().to_vec();
        if outside > 0 {
            warnings.push(format!(
                "clips that lie outside the folder are left out: {outside} in all"
            ));
        }
        Ok(Self {
            places: takes.iter().map(|take| take.0.clone()).zip(0..).collect(),
            takes,
            warnings,
            // Any further file is a list, which a new take would be missing from.
            is_editable: is_editable && corpus.files().len() == corpus.clips().len(),
        })
    }

    pub fn find(&self, id: &str) -> Option<&Clip> {
        Some(&self.takes[*self.places.get(id)?].1)
    }

    pub fn takes_of(&self, word: &str) -> impl Iterator<Item = &(String, Clip)> {
        (self.takes.iter()).filter(move |(_, clip)| clip.label().as_str() == word)
    }

    pub fn corpus(&self) -> Corpus {
        self.takes.iter().map(|take| take.1.clone()).collect()
    }

    pub fn check_editable(&self) -> Outcome<()> {
        match self.is_editable {
            true => Ok(()),
            false => Err(Fault::refused(
                "the page changes only a corpus with one folder for each word, and this one is laid out otherwise",
            )),
        }
    }
}

/// A path in the folder, with the same slashes on every system.
pub fn id_of(relative: &Path) -> String {
    Vec::from_iter(relative.iter().map(|part| part.to_string_lossy())).join("/")
}

fn is_filed_under(relative: &Path, label: &Label) -> bool {
    let top = relative
        .parent()
        .and_then(|parent| parent.iter().next()?.to_str());
    top.and_then(|name| normalize_word(name).ok())
        .is_some_and(|name| Label::of(name) == *label)
}
