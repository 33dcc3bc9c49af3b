//! Which state of a word each frame of a clip belongs to.

use super::spectrogram_of;
use crate::acoustic::own_states;
use crate::audio::Audio;
use crate::features::Frames;
use crate::{Model, Result};

/// A word's most likely path through a clip.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Alignment {
    /// The clip's mel band energies, lowest band first.
    pub spectrogram: Frames,
    /// For each frame of the spectrogram, the word's state counted from 0, or `None` in silence.
    pub states: Vec<Option<usize>>,
    /// The time from one frame to the next.
    pub frame_seconds: f64,
}

impl Model {
    /// Aligns `word` with a clip by the Viterbi algorithm.
    ///
    /// # Errors
    /// If the model lacks the word, or the clip is too short or too long to be one.
    pub fn align(&self, audio: &Audio, word: &str) -> Result<Alignment> {
        let word = self.index_of(word)?;
        let spectrogram = spectrogram_of(self.front_end(), audio)?;
        let utterance = self
            .front_end()
            .utterance(&spectrogram)
            .at_least(self.bank().frames_needed());
        super::check_length(self.front_end(), &utterance)?;
        let chain = &self.contents().words[word].chain;
        let path = chain.viterbi(
            &self
                .bank()
                .scores_of(word, &self.state_scores(&utterance.frames)?)?,
        )?;

        let mut states = vec![None; spectrogram.len()];
        let span = utterance.span.len();
        for (index, state) in states[utterance.span].iter_mut().enumerate() {
            let in_chain = path.states()[index * path.states().len() / span];
            *state = in_chain
                .checked_sub(1)
                .filter(|&state| state < own_states(chain));
        }
        Ok(Alignment {
            spectrogram,
            states,
            frame_seconds: self.front_end().settings().seconds(1),
        })
    }
}
