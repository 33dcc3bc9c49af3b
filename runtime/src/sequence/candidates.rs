//! The HMMs' best sentence, with a confidence for each word.

use std::ops::Range;

use super::Decision;
use super::network::Network;
use super::search::SentenceSearch;
use crate::decode::Segment;
use crate::features::{Frames, Learned, Sentence, Utterance};
use crate::recognize::{FirstPass, Ranking};
use crate::{Error, Recognizer, Result};

/// How much of a pause goes with a word when it is heard again, for the noise to be judged by.
const ROOM_FRAMES: usize = 25;

/// A word of the best sentence, believed or not.
#[derive(Clone)]
pub struct Candidate {
    /// Its place among the decoder's words.
    pub word: usize,
    pub frames: Range<usize>,
    pub confidence: f64,
}

/// The word HMMs, joined by a network.
pub(super) struct Proposer {
    first_pass: FirstPass,
    search: SentenceSearch,
    learned: Learned,
}

impl Proposer {
    /// `None` if the model has no HMMs.
    pub fn new(recognizer: &Recognizer, network: &Network) -> Result<Option<Self>> {
        let Some(first_pass) = recognizer.first_pass() else {
            return Ok(None);
        };
        let learned = match recognizer.model().is_trained_on_sentences() {
            true => Learned::InSentences,
            false => Learned::Alone,
        };
        Ok(Some(Self {
            search: SentenceSearch::new(&first_pass.acoustic, learned, network)?,
            first_pass,
            learned,
        }))
    }

    /// The best sentence in one or more frames of the model's mel band energies.
    pub fn propose(&self, spectrogram: &Frames) -> Result<Decision> {
        let model = &self.first_pass.acoustic;
        let sentence = model.front_end.sentence(spectrogram, self.learned);
        let path = self.search.best_path(model, &sentence)?;
        let words = self.rescored(spectrogram, &sentence, &path.words)?;
        Ok(Decision {
            extra_words: Vec::new(),
            confidence: self.mean_confidence(&words),
            words,
            heard: None,
            is_unfinished: path.is_unfinished,
        })
    }

    /// The mean confidence of a sentence's words, or 0 if it has none.
    fn mean_confidence(&self, sentence: &[Candidate]) -> f64 {
        // In fluent speech the shortest words are slurred, and tell the least.
        let weight = |word: &Candidate| match self.learned {
            Learned::InSentences => word.frames.len() as f64,
            Learned::Alone => 1.0,
        };
        let weighted = sentence.iter().map(|word| weight(word) * word.confidence);
        weighted.fold(0.0, |sum, term| sum + term)
            / sentence.iter().map(weight).sum::<f64>().max(1.0)
    }

    /// The words of a `path` through a `sentence`, each with its confidence and its frames of the
    /// `spectrogram`.
    fn rescored(
        &self,
        spectrogram: &Frames,
        sentence: &Sentence,
        path: &[Segment],
    ) -> Result<Vec<Candidate>> {
        let model = &self.first_pass.acoustic;
        let stretches = Vec::from_iter(path.iter().map(|word| word.frames.clone()));
        let stride = model.front_end.stride();
        let in_spectrogram = |frames: &Range<usize>| {
            frames.start * stride..spectrogram.len().min(frames.end * stride)
        };
        if self.learned == Learned::Alone {
            return self.heard_alone(
                spectrogram,
                &Vec::from_iter(stretches.iter().map(in_spectrogram)),
            );
        }
        let candidate = |(index, &Segment { label: word, .. }): (usize, &Segment)| {
            let utterance = Utterance::within(&sentence.frames, stride, &stretches, index);
            Ok(Candidate {
                word,
                frames: in_spectrogram(&stretches[index]),
                confidence: self.first_pass.confidence_in(word, utterance)?,
            })
        };
        path.iter().enumerate().map(candidate).collect()
    }

    /// Words that were learned alone are best told apart alone, so each stretch is heard again.
    fn heard_alone(
        &self,
        spectrogram: &Frames,
        stretches: &[Range<usize>],
    ) -> Result<Vec<Candidate>> {
        let clips = clips_of(spectrogram, stretches);
        let heard = (clips.iter())
            .map(|clip| hear(&self.first_pass, clip))
            .collect::<Result<Vec<_>>>()?;
        let log_likelihoods: Vec<_> = heard
            .iter()
            .map(|heard| self.log_likelihoods(heard.as_ref()))
            .collect();

        let mut candidates = Vec::new();
        for (index, word) in self.search.words(&log_likelihoods).into_iter().enumerate() {
            let confidence = match &heard[index] {
                Some(heard) if heard.best() != word => {
                    let expecting = self.first_pass.expecting(word);
                    expecting.rank_clip(&clips[index])?.confidence
                }
                Some(heard) => heard.confidence,
                None => 0.0,
            };
            candidates.push(Candidate {
                word,
                frames: stretches[index].clone(),
                confidence,
            });
        }
        Ok(candidates)
    }

    /// In the model's order of words.
    fn log_likelihoods(&self, heard: Option<&Ranking>) -> Vec<f64> {
        let mut values = vec![0.0; self.first_pass.priors.len()];
        // A word that is left out here is ruled out of the network too.
        for ranked in heard.iter().flat_map(|heard| &heard.words) {
            values[ranked.class] = ranked.log_likelihood;
        }
        values
    }
}

/// `None` for a drone that goes on for longer than any word.
fn hear(first_pass: &FirstPass, clip: &Frames) -> Result<Option<Ranking>> {
    match first_pass.rank_clip(clip) {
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
