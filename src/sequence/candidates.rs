//! The words of the best sentence, each with its confidence.

use std::ops::Range;

use super::search::Search;
use crate::features::{Frames, Learned, Utterance};
use crate::{Error, Recognition, Recognizer, Result};

/// How much of a pause goes with a word when it is heard again, for the noise to be judged by.
const ROOM_FRAMES: usize = 25;

/// A word on the best path, believed or not.
pub(crate) struct Candidate {
    pub word: String,
    pub frames: Range<usize>,
    pub confidence: f64,
    pub is_accepted: bool,
}

pub(super) struct Candidates<'a> {
    pub recognizer: &'a Recognizer,
    pub search: &'a Search,
}

impl Candidates<'_> {
    /// The best sentence in one or more frames of the model's mel band energies.
    pub(super) fn best(&self, spectrogram: &Frames) -> Result<Vec<Candidate>> {
        let model = self.recognizer.model();
        let learned = match model.is_trained_on_sentences() {
            true => Learned::InSentences,
            false => Learned::Alone,
        };
        let sentence = model.front_end().sentence(spectrogram, learned);
        let (words, stretches): (Vec<usize>, Vec<_>) =
            self.search.stretches(model, &sentence)?.into_iter().unzip();
        let stride = model.front_end().stride();
        let in_spectrogram = |frames: &Range<usize>| {
            frames.start * stride..spectrogram.len().min(frames.end * stride)
        };
        if learned == Learned::Alone {
            return self.heard_alone(
                spectrogram,
                &Vec::from_iter(stretches.iter().map(in_spectrogram)),
            );
        }
        let candidate = |(index, &word): (usize, &usize)| {
            let utterance = Utterance::within(&sentence.frames, stride, &stretches, index);
            Ok(Candidate {
                word: model.contents().words[word].name.clone(),
                frames: in_spectrogram(&stretches[index]),
                confidence: self.recognizer.confidence_in(word, utterance)?,
                is_accepted: false,
            })
        };
        words.iter().enumerate().map(candidate).collect()
    }

    /// Words that were learned alone are best told apart alone, so each stretch is heard again.
    fn heard_alone(
        &self,
        spectrogram: &Frames,
        stretches: &[Range<usize>],
    ) -> Result<Vec<Candidate>> {
        let model = self.recognizer.model();
        let clips = clips_of(spectrogram, stretches);
        let heard = (clips.iter())
            .map(|clip| hear(self.recognizer, clip))
            .collect::<Result<Vec<_>>>()?;
        let log_likelihoods: Vec<_> = heard
            .iter()
            .map(|heard| self.log_likelihoods(heard.as_ref()))
            .collect();

        let mut candidates = Vec::new();
        for (index, word) in self.search.words(&log_likelihoods)?.into_iter().enumerate() {
            let word = &model.contents().words[word].name;
            let confidence = match &heard[index] {
                Some(heard) if heard.alternatives[0].word != *word => {
                    let expecting = self.recognizer.clone().with_words([word])?;
                    expecting.recognize_spectrogram(&clips[index])?.confidence
                }
                Some(heard) => heard.confidence,
                None => 0.0,
            };
            candidates.push(Candidate {
                word: word.clone(),
                frames: stretches[index].clone(),
                confidence,
                is_accepted: false,
            });
        }
        Ok(candidates)
    }

    /// In the model's order of words.
    fn log_likelihoods(&self, heard: Option<&Recognition>) -> Vec<f64> {
        let words = &self.recognizer.model().contents().words;
        let mut values = vec![0.0; words.len()];
        // A word that is left out here is ruled out of the network too.
        for alternative in heard.iter().flat_map(|heard| &heard.alternatives) {
            if let Ok(word) = words.binary_search_by(|word| word.name.cmp(&alternative.word)) {
                values[word] = alternative.log_likelihood;
            }
        }
        values
    }
}

/// `None` for a drone that goes on for longer than any word.
fn hear(recognizer: &Recognizer, clip: &Frames) -> Result<Option<Recognition>> {
    match recognizer.recognize_spectrogram(clip) {
        Err(Error::TooLong { .. }) => Ok(None),
        heard => heard.map(Some),
    }
}

/// Each stretch with its share of the pauses beside it.
fn clips_of(spectrogram: &Frames, stretches: &[Range<usize>]) -> Vec<Frames> {
    let clip = |(index, stretch): (usize, &Range<usize>)| {
        let earliest = index
            .checked_sub(1)
            .map_or(0, |before| stretches[before].end.midpoint(stretch.start));
        let latest = stretches
            .get(index + 1)
            .map_or(spectrogram.len(), |next| stretch.end.midpoint(next.start));
        spectrogram.slice(
            stretch.start.saturating_sub(ROOM_FRAMES).max(earliest)
                ..latest.min(stretch.end + ROOM_FRAMES),
        )
    };
    stretches.iter().enumerate().map(clip).collect()
}
