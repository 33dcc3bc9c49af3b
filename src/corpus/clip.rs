//! One labelled example.

use std::path::Path;
use std::sync::Arc;

use super::recording::Recording;
use super::{Label, Span};
use crate::audio::{Audio, AudioError, ReadOptions};
use crate::files::{normalize_word, printable, printable_path, quoted};

/// A recording of one word, with its label and perhaps its speaker. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Clip {
    origin: Origin,
    label: Label,
    speaker: Option<String>,
    /// Why the word that was given cannot be one.
    bad_word: Option<String>,
    is_synthetic: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Origin {
    File {
        path: Arc<Path>,
        options: ReadOptions,
    },
    Memory {
        name: String,
        audio: Arc<Audio>,
    },
    Part {
        recording: Arc<Recording>,
        index: usize,
    },
}

impl Clip {
    /// A clip in a file, which is not opened yet. The word is trimmed and its accents composed;
    /// `_unknown_`, `_silence_` and `_background_noise_` mark what is not vocabulary. A word that
    /// is empty, too long or holds a control character makes [`load`](Self::load) fail.
    pub fn from_file(path: impl AsRef<Path>, word: impl AsRef<str>) -> Self {
        Self::named(
            Origin::File {
                path: path.as_ref().into(),
                options: ReadOptions::default(),
            },
            word.as_ref(),
        )
    }

    /// Like [`from_file`](Self::from_file), for a clip in memory. `name` stands for it in messages.
    pub fn from_audio(name: impl AsRef<str>, audio: Audio, word: impl AsRef<str>) -> Self {
        let origin = Origin::Memory {
            name: printable(name.as_ref()),
            audio: Arc::new(audio),
        };
        Self::named(origin, word.as_ref())
    }

    fn named(origin: Origin, word: &str) -> Self {
        match Label::parse(word) {
            Ok(label) => Self::new(origin, label),
            Err(cause) => Self {
                bad_word: Some(cause),
                ..Self::new(origin, Label::Word(quoted(word)))
            },
        }
    }

    pub(super) fn new(origin: Origin, label: Label) -> Self {
        Self {
            origin,
            label,
            speaker: None,
            bad_word: None,
            is_synthetic: false,
        }
    }

    /// Says who speaks. A blank name means that it is not known.
    #[must_use]
    pub fn with_speaker(mut self, speaker: impl AsRef<str>) -> Self {
        let speaker = speaker.as_ref().trim();
        self.speaker = (!speaker.is_empty())
            .then(|| normalize_word(speaker).unwrap_or_else(|_| printable(speaker)));
        self
    }

    pub(super) fn speaker_mut(&mut self) -> Option<&mut String> {
        self.speaker.as_mut()
    }

    pub(crate) fn synthetic(self) -> Self {
        Self {
            is_synthetic: true,
            ..self
        }
    }

    pub(crate) fn is_synthetic(&self) -> bool {
        self.is_synthetic
    }

    /// What this is an example of.
    pub fn label(&self) -> &Label {
        &self.label
    }

    /// Who speaks, if that is known.
    pub fn speaker(&self) -> Option<&str> {
        self.speaker.as_deref()
    }

    /// The file, with the times for part of one, ready to print.
    pub fn name(&self) -> String {
        self.origin.name()
    }

    /// The file, unless the clip is in memory.
    pub fn path(&self) -> Option<&Path> {
        match &self.origin {
            Origin::File { path, .. } => Some(path),
            Origin::Memory { .. } => None,
            Origin::Part { recording, .. } => Some(recording.path()),
        }
    }

    /// Where the clip lies in its file, if it is only part of it.
    pub fn span(&self) -> Option<Span> {
        match &self.origin {
            Origin::Part { recording, index } => Some(recording.span(*index)),
            _ => None,
        }
    }

    /// The one channel of its file that the clip is on, counted from 0.
    pub(crate) fn channel(&self) -> Option<usize> {
        match &self.origin {
            Origin::Part { recording, .. } => recording.channel(),
            _ => None,
        }
    }

    /// Decodes the clip. The parts of a long recording are all cut in one pass, when the first is
    /// asked for, and kept.
    ///
    /// # Errors
    /// If its file cannot be read, or it is longer than a clip may be.
    pub fn load(&self) -> Result<Audio, AudioError> {
        if let Some(cause) = self.bad_word.clone() {
            return Err(AudioError::Word {
                name: self.name(),
                cause,
            });
        }
        match &self.origin {
            Origin::File { path, options } => Audio::read_with(
                path,
                &options.clone().with_max_duration(self.label.max_duration()),
            ),
            Origin::Memory { audio, .. } => Ok(Audio::clone(audio)),
            Origin::Part { recording, index } => recording.load(*index),
        }
    }
}

impl Origin {
    fn name(&self) -> String {
        match self {
            Self::File { path, .. } => printable_path(path),
            Self::Memory { name, .. } => name.clone(),
            Self::Part { recording, index } => recording.name(*index),
        }
    }
}
