//! Which state of a word each frame of a clip belongs to.

use super::{check_length, spectrogram_of};
use crate::audio::Audio;
use crate::features::Frames;
use crate::model::AcousticModel;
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
    /// Aligns `word` with a clip by the Viterbi algorithm. In a model with no HMMs, a word has
    /// one state, which takes all the speech.
    ///
    /// # Errors
    /// If the model lacks the word, or the clip is too short or too long to be one.
    pub fn align(&self, audio: &Audio, word: &str) -> Result<Alignment> {
        let word = self.index_of(word)?;
        let mel = self.mel();
        let spectrogram = spectrogram_of(mel, audio)?;
        let speech = mel.locate(&spectrogram);
        check_length(mel, &speech)?;
        let (span, path) = match self.acoustic().map(AsRef::as_ref) {
            Some(AcousticModel {
                front_end, scorer, ..
            }) => {
                let utterance =
                    (front_end.frames_of(&speech)).at_least(scorer.bank.frames_needed());
                let scores = scorer.state_scores(&utterance.frames)?;
                (utterance.span, scorer.bank.align(word, &scores)?)
            }
            None => (
                speech.frames.start as isize..speech.frames.end as isize,
                vec![Some(0)],
            ),
        };

        let state_at = |frame: isize| {
            let place = span.contains(&frame).then(|| frame.abs_diff(span.start))?;
            path[place * path.len() / span.len()]
        };
        let states = (0..spectrogram.len() as isize).map(state_at).collect();
        Ok(Alignment {
            spectrogram,
            states,
            frame_seconds: mel.settings().seconds(1),
        })
    }
}
