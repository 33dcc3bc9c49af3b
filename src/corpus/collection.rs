//! A set of clips.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use super::manifest::Manifest;
use super::{Clip, CorpusError, CorpusOptions, entry, layout, speakers, vocabulary};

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
    /// First those of the layouts and speakers, then those about the vocabulary as a whole.
    warnings: Vec<String>,
    layout_warnings: usize,
}

impl Corpus {
    /// Opens a folder of word folders, a folder of `word_speaker_take.wav` files, a list in CSV, TSV
    /// or JSON Lines, recordings with Audacity label tracks, or a corpus as Kaldi, Speech Commands,
    /// Common Voice, Hugging Face, Edge Impulse or Mycroft Precise keeps it.
    ///
    /// All parts of a divided corpus are taken, with a warning. To keep its test part out of
    /// training, [`open_with`](Self::open_with) a [`Purpose`](super::Purpose).
    ///
    /// # Errors
    /// If the path cannot be read, a list cannot be understood, or there are no clips.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, CorpusError> {
        Self::open_with(path, &CorpusOptions::default())
    }

    /// Like [`open`](Self::open), with a part to choose or a description of raw PCM.
    pub fn open_with(path: impl AsRef<Path>, options: &CorpusOptions) -> Result<Self, CorpusError> {
        let mut manifest = Manifest::new(options);
        layout::read(path.as_ref(), &mut manifest)?;
        manifest.check(path.as_ref())?;
        let clips = entry::clips(manifest.entries, &options.read_options());
        Ok(Self::new(clips, manifest.text_files, manifest.warnings))
    }

    /// A corpus of these clips, in this order.
    pub fn from_clips(clips: Vec<Clip>) -> Self {
        Self::new(clips, Vec::new(), Vec::new())
    }

    fn new(mut clips: Vec<Clip>, text_files: Vec<PathBuf>, mut warnings: Vec<String>) -> Self {
        warnings.extend(speakers::unify(&mut clips));
        let mut corpus = Self {
            clips,
            text_files,
            layout_warnings: warnings.len(),
            warnings,
        };
        corpus
            .warnings
            .extend(vocabulary::warnings(&corpus.words()));
        corpus
    }

    /// Adds another corpus's clips after these.
    pub fn merge(&mut self, other: Self) {
        *self = [std::mem::take(self), other].into_iter().collect();
    }

    /// The clips.
    pub fn clips(&self) -> &[Clip] {
        &self.clips
    }

    /// What was passed over or guessed while finding the clips, and labels that look wrong.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The vocabulary, sorted.
    pub fn words(&self) -> Vec<&str> {
        sorted(self.clips.iter().filter_map(|clip| clip.label().word()))
    }

    /// The speakers that are known, sorted. Names that differ only in case or punctuation are one.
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
        let (mut clips, mut text_files, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
        for corpus in corpora {
            clips.extend(corpus.clips);
            text_files.extend(corpus.text_files);
            warnings.extend(corpus.warnings.into_iter().take(corpus.layout_warnings));
        }
        Self::new(clips, text_files, warnings)
    }
}
