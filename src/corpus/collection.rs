//! A set of clips, and telling which kind of corpus a path holds.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use super::recording::{self, Entry};
use super::{
    Clip, CorpusError, CorpusOptions, Split, folder, kaldi, label_track, list, paths, split,
};
use crate::files::{FileError, Text, printable_path, quoted, read_text};

/// Labelled clips, in an order that is the same on every machine.
///
/// ```
/// let corpus = sayso::corpus::Corpus::open("training-data")?;
/// assert_eq!(corpus.words().len(), 10);
/// let audio = corpus.clips()[0].load()?;
/// assert_eq!(audio.sample_rate(), 8_000);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Corpus {
    clips: Vec<Clip>,
    text_files: Vec<PathBuf>,
    warnings: Vec<String>,
}

impl Corpus {
    /// Opens a folder of word folders, a folder of `word_speaker_take.wav` files, a CSV or TSV
    /// list, a Kaldi data folder, or recordings with Audacity label tracks.
    ///
    /// # Errors
    /// If the path cannot be read, a list cannot be understood, or there are no clips.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, CorpusError> {
        Self::open_with(path, &CorpusOptions::default())
    }

    /// Like [`open`](Self::open), with a split to choose or a rate for raw PCM.
    pub fn open_with(path: impl AsRef<Path>, options: &CorpusOptions) -> Result<Self, CorpusError> {
        let mut found = Findings::default();
        found.gather(path.as_ref(), options.split)?;
        if found.entries.is_empty() {
            return Err(CorpusError::Empty {
                name: printable_path(path.as_ref()),
            });
        }
        let mut corpus = Self {
            clips: recording::clips(found.entries, options.raw_rate),
            text_files: found.text_files,
            warnings: found.warnings,
        };
        corpus.warn_of_case();
        Ok(corpus)
    }

    /// A corpus of these clips, in this order.
    pub fn from_clips(clips: Vec<Clip>) -> Self {
        Self {
            clips,
            ..Self::default()
        }
    }

    /// Adds another corpus's clips after these.
    pub fn merge(&mut self, other: Self) {
        self.clips.extend(other.clips);
        self.text_files.extend(other.text_files);
        self.warnings.extend(other.warnings);
    }

    /// The clips.
    pub fn clips(&self) -> &[Clip] {
        &self.clips
    }

    /// What was passed over or guessed while finding the clips.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The vocabulary, sorted.
    pub fn words(&self) -> Vec<&str> {
        sorted(self.clips.iter().filter_map(|clip| clip.label().word()))
    }

    /// The speakers that are known, sorted.
    pub fn speakers(&self) -> Vec<&str> {
        sorted(self.clips.iter().filter_map(Clip::speaker))
    }

    /// Every file that the corpus reads, once: lists, label tracks and recordings.
    pub fn files(&self) -> Vec<&Path> {
        let text_files = self.text_files.iter().map(PathBuf::as_path);
        let all = text_files.chain(self.clips.iter().filter_map(Clip::path));
        let mut seen = HashSet::new();
        all.filter(|path| seen.insert(path.as_os_str())).collect()
    }

    fn warn_of_case(&mut self) {
        let mut spellings = BTreeMap::new();
        let mut warnings = Vec::new();
        for word in self.words() {
            if let Some(other) = spellings.insert(word.to_lowercase(), word) {
                let (other, word) = (quoted(other), quoted(word));
                warnings.push(format!(
                    "{other} and {word} differ only in case, but count as two words"
                ));
            }
        }
        self.warnings.extend(warnings);
    }
}

fn sorted<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    names.collect::<BTreeSet<_>>().into_iter().collect()
}

impl FromIterator<Clip> for Corpus {
    fn from_iter<I: IntoIterator<Item = Clip>>(clips: I) -> Self {
        Self::from_clips(clips.into_iter().collect())
    }
}

impl FromIterator<Corpus> for Corpus {
    fn from_iter<I: IntoIterator<Item = Corpus>>(corpora: I) -> Self {
        let mut all = Self::default();
        corpora.into_iter().for_each(|corpus| all.merge(corpus));
        all
    }
}

/// What the readers of each layout add to.
#[derive(Default)]
pub(super) struct Findings {
    pub entries: Vec<Entry>,
    pub warnings: Vec<String>,
    text_files: Vec<PathBuf>,
}

impl Findings {
    /// Reads a text file and notes it as an input.
    pub fn read_text(&mut self, path: &Path) -> Result<Text, FileError> {
        let text = read_text(path)?;
        self.note(path, &text);
        Ok(text)
    }

    pub fn note(&mut self, path: &Path, text: &Text) {
        self.text_files.push(path.to_owned());
        self.warnings.extend_from_slice(text.warnings());
    }

    fn gather(&mut self, path: &Path, split: Option<Split>) -> Result<(), CorpusError> {
        let name = || printable_path(path);
        let metadata = fs::metadata(path).map_err(|cause| CorpusError::Io {
            name: name(),
            cause,
        })?;
        if metadata.is_dir() {
            return self.gather_folder(path, split);
        }
        if path.ends_with(kaldi::RECORDINGS) {
            return self.gather_folder(paths::folder_of(path), split);
        }
        if paths::is_recording(path) {
            if !label_track::read_beside(path, self)? {
                return Err(CorpusError::Unlabelled { name: name() });
            }
        } else {
            let text = self.read_text(path)?;
            if !label_track::is_label_track(&text) {
                return list::read(&text, paths::folder_of(path), split, self);
            }
            label_track::add(&text, &label_track::recording_for(path, &text)?, self)?;
        }
        split.map_or(Ok(()), |split| {
            Err(CorpusError::NoSplit {
                name: name(),
                split,
            })
        })
    }

    fn gather_folder(&mut self, path: &Path, split: Option<Split>) -> Result<(), CorpusError> {
        let lists = split::Lists::read(path, self)?;
        if let (Some(split), None) = (split, &lists) {
            let part = split::find_part(path, split);
            let part = part.ok_or(CorpusError::NoSplit {
                name: printable_path(path),
                split,
            })?;
            return self.gather(&part, None);
        }
        if path.join(kaldi::RECORDINGS).is_file() {
            kaldi::read(path, self)?;
        } else {
            folder::read(path, self)?;
        }
        lists.map_or(Ok(()), |lists| lists.choose(path, split, self))
    }
}
