//! The first and last parts of a wake word, as things that are not that word.
//!
//! A model of one word has no rival to lose to, and an encoder fills in much of a missing syllable
//! from those that it heard. So each part gets a filler of its own.

use super::LoadedCorpus;
use super::split::thinned;
use crate::features::Mel;
use crate::train::augment::Kept;

/// Two thirds of anything shorter would still be the word.
const LEAST_FRAMES: usize = 45;
const MOST_RECORDINGS: usize = 20;

#[derive(Clone, Copy)]
pub(super) struct Part {
    pub recording: usize,
    pub kept: Kept,
}

impl Part {
    /// None unless the corpus has just one word, which is long enough to have parts.
    pub(super) fn all(corpus: &LoadedCorpus, mel: &Mel) -> Vec<Self> {
        if corpus.vocabulary.words.len() != 1 {
            return Vec::new();
        }
        let recordings = &corpus.recordings;
        let spoken = (0..recordings.len()).filter(|&index| recordings[index].word.is_some());
        let sample = thinned(spoken.collect(), MOST_RECORDINGS);
        let is_long = |&&index: &&usize| {
            let spectrogram = recordings[index].spectrogram();
            spectrogram.is_some_and(|frames| mel.locate(&frames).body().len() >= LEAST_FRAMES)
        };
        let long: Vec<usize> = sample.iter().filter(is_long).copied().collect();
        if 2 * long.len() <= sample.len() {
            return Vec::new();
        }
        let both = |recording| [Kept::Start, Kept::End].map(|kept| Self { recording, kept });
        long.into_iter().flat_map(both).collect()
    }
}
