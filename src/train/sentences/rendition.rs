//! A sentence's frames, for the word models and for the aligner.

use ndarray::Axis;

use super::embedded::Spoken;
use super::phrase::Phrase;
use crate::acoustic::AffineMap;
use crate::features::{Frames, FrontEnd, Learned, Sentence};
use crate::train::array::AsArray;
use crate::train::data::{Example, Recording, Transcript, halved, pack, thinned, unpack};
use crate::train::embedding::{reference_whitening, standardization};

/// A sentence, or an altered copy of one.
pub(super) struct Rendition {
    pub frames: Frames<u16>,
    pauses: Vec<bool>,
    /// The same frames, as the aligner sees them.
    example: Example<i8>,
}

impl Rendition {
    pub(super) fn spoken(&self) -> Spoken<'_> {
        (&self.example, &self.pauses)
    }

    pub(super) fn transcript(&self) -> &Transcript {
        &self.example.transcript
    }

    pub(super) fn whole(&self) -> Phrase {
        Phrase {
            words: 0..self.transcript().classes().len(),
            frames: 0..self.frames.len(),
        }
    }

    /// What the aligner sees, with each `count` frames averaged into one.
    pub(super) fn pooled(&self, count: usize) -> (Example<i8>, Vec<bool>) {
        let frames = unpack(&self.example.frames);
        let mut sums = Frames::zeros(frames.len().div_ceil(count), frames.width());
        for (index, frame) in frames.iter().enumerate() {
            sums.add_to_frame(index / count, frame);
        }
        let example = Example {
            speech: 0..sums.len(),
            frames: pack(&sums),
            transcript: self.transcript().clone(),
        };
        let is_pause = |pauses: &[bool]| !pauses.contains(&false);
        (example, self.pauses.chunks(count).map(is_pause).collect())
    }

    pub(super) fn slice(&self, Phrase { words, frames }: Phrase) -> Self {
        Self {
            frames: self.frames.slice(frames.clone()),
            pauses: self.pauses[frames.clone()].to_vec(),
            example: Example {
                speech: 0..frames.len(),
                frames: self.example.frames.slice(frames),
                transcript: Transcript::sequence(self.transcript().classes()[words].to_vec()),
            },
        }
    }
}

pub(super) struct Renderer<'a> {
    pub front_end: &'a dyn FrontEnd,
    /// What makes cosines between frames meaningful, before any state is known.
    whitening: AffineMap,
}

impl<'a> Renderer<'a> {
    pub(super) fn new(front_end: &'a dyn FrontEnd, sentences: &[Recording]) -> Self {
        let built_in = front_end.embeddings().and_then(reference_whitening);
        Self {
            front_end,
            whitening: built_in.unwrap_or_else(|| standardize(front_end, sentences)),
        }
    }

    pub(super) fn render(&self, spectrogram: &Frames, transcript: Transcript) -> Rendition {
        let Sentence { frames, pauses } =
            self.front_end.sentence(spectrogram, Learned::InSentences);
        Rendition {
            example: Example {
                frames: pack(&self.whitening.apply(&frames)),
                speech: 0..frames.len(),
                transcript,
            },
            frames: halved(&frames),
            pauses,
        }
    }
}

/// The map that gives a sample of the `sentences` zero mean and unit variance.
fn standardize(front_end: &dyn FrontEnd, sentences: &[Recording]) -> AffineMap {
    const SAMPLE: usize = 30;
    let mut frames = Frames::new(front_end.width());
    let sample = thinned((0..sentences.len()).collect(), SAMPLE).into_iter();
    for spectrogram in sample.filter_map(|index| sentences[index].spectrogram()) {
        let sentence = front_end.sentence(&spectrogram, Learned::InSentences);
        frames.extend(sentence.frames.values());
    }
    let frames = frames.as_array();
    standardization(
        &(frames.sum_axis(Axis(0)) / frames.nrows() as f32),
        &frames.std_axis(Axis(0), 0.0),
    )
}
