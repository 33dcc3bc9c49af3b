//! What a synthesiser is opened with.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::download::Hub;

/// Long enough for a small board to load a large voice and say a sentence.
const PATIENCE: Duration = Duration::from_secs(120);

/// The language, voices and seed of a [`Synthesizer`](super::Synthesizer).
#[derive(Clone, Debug)]
pub struct SynthesisOptions {
    pub(super) language: Option<String>,
    pub(super) voices: Vec<PathBuf>,
    pub(super) seed: u64,
    pub(super) cancel: Arc<AtomicBool>,
    pub(super) hub: Hub,
    pub(super) search_path: OsString,
    /// How long a program may go without giving a clip.
    pub(super) patience: Duration,
}

impl SynthesisOptions {
    /// English, by eSpeak NG alone. `PATH` and the cache's variables are read now.
    pub fn new() -> Self {
        Self {
            language: None,
            voices: Vec::new(),
            seed: 0,
            cancel: Arc::default(),
            hub: Hub::from_environment(),
            search_path: env::var_os("PATH").unwrap_or_default(),
            patience: PATIENCE,
        }
    }

    /// A language of eSpeak NG, such as `de` or `pt-br`. The default is that of the first voice,
    /// or else English.
    pub fn with_language(mut self, language: impl Into<String>) -> Self {
        self.language = Some(language.into());
        self
    }

    /// Piper voices, each a name such as `en_US-john-medium` or the path of an `.onnx` file.
    pub fn with_voices(mut self, voices: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        self.voices = voices.into_iter().map(Into::into).collect();
        self
    }

    /// Chooses the voices, paces, pitches and negative examples.
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Raising `flag` stops the programs, and the call returns
    /// [`Cancelled`](super::SynthesisError::Cancelled). A terminal's Ctrl-C does not reach them.
    pub fn with_cancellation(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancel = flag;
        self
    }
}

impl Default for SynthesisOptions {
    fn default() -> Self {
        Self::new()
    }
}
