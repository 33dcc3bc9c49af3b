//! Recordings, and altered copies of them, as the models see them.

use std::ops::Range;

use rand::RngExt;
use rand::seq::IndexedRandom;
use rayon::prelude::*;
use sayso_core::hmm::Sequence;

use super::augment::Augmenter;
use super::kmeans::{group_by_sound, outline};
use super::material::Material;
use super::{Purpose, Stage, Trainer, rng_for, sizing};
use crate::corpus::Label;
use crate::features::{Frames, FrontEnd, Utterance};

/// Turns frames into what a kind of state observes.
pub(super) type Encode<'a, V> = dyn Fn(Frames) -> Frames<V> + Sync + 'a;

pub(super) struct Example<V> {
    pub frames: Frames<V>,
    /// Which of the frames are speech, judged by energy alone.
    pub speech: Range<usize>,
}

impl<V> Sequence for Example<V> {
    type Observation = [V];

    fn len(&self) -> usize {
        self.frames.len()
    }

    fn get(&self, step: usize) -> Option<&[V]> {
        Some(self.frames.frame(step))
    }
}

/// A recording's examples: itself, and then its altered copies.
pub(super) struct Take<'a, V> {
    /// The word's place in the vocabulary, or a filler's after them.
    pub class: usize,
    pub speaker: Option<&'a str>,
    pub examples: Vec<Example<V>>,
}

/// Makes utterances from the material, the same ones however often it is asked.
pub(super) struct Studio<'a> {
    trainer: &'a Trainer,
    front_end: &'a FrontEnd,
    material: &'a Material<'a>,
    augmenter: Augmenter<'a>,
    copies: usize,
}

impl<'a> Studio<'a> {
    pub(super) fn new(
        trainer: &'a Trainer,
        front_end: &'a FrontEnd,
        material: &'a Material<'a>,
    ) -> Self {
        let augmenter = Augmenter::new(
            front_end,
            &material.backgrounds,
            &mut rng_for(trainer.seed, Purpose::Hiss, 0),
        );
        let copies = if trainer.no_augment {
            0
        } else {
            sizing::copies(material.recordings.len(), material.words.len())
        };
        Self {
            trainer,
            front_end,
            material,
            augmenter,
            copies,
        }
    }

    /// `count` frames drawn from all over the recordings and their like.
    pub(super) fn sample(&self, count: usize) -> Frames {
        const FRAMES_A_DRAW: usize = 8;
        let draw = |index: usize| {
            let mut rng = rng_for(self.trainer.seed, Purpose::Sample, index);
            let recordings = &self.material.recordings;
            let mut spectrogram = recordings[rng.random_range(0..recordings.len())].spectrogram();
            if self.copies > 0 && rng.random_bool(0.7) {
                spectrogram = self.augmenter.vary(&spectrogram, &mut rng);
            }
            let frames = self.front_end.utterance(&spectrogram).frames;
            let rows: Vec<&[f32]> = frames.iter().collect();
            (0..FRAMES_A_DRAW)
                .filter_map(|_| rows.choose(&mut rng).copied())
                .collect::<Vec<_>>()
                .concat()
        };
        let values = (0..count.div_ceil(FRAMES_A_DRAW))
            .into_par_iter()
            .flat_map_iter(draw)
            .collect();
        Frames::from_values(FrontEnd::width(self.front_end.settings()), values)
    }

    /// Each recording's class.
    fn classes(&self) -> Vec<usize> {
        let Material {
            words, recordings, ..
        } = self.material;
        let unknown = recordings
            .par_iter()
            .filter(|recording| *recording.clip.label() == Label::Unknown);
        let outlines: Vec<_> = unknown
            .map(|recording| outline(&self.front_end.utterance(&recording.spectrogram())))
            .collect();
        let groups = sizing::unknown_fillers(outlines.len());
        let mut groups = group_by_sound(
            &outlines,
            groups,
            &mut rng_for(self.trainer.seed, Purpose::Codebook, usize::MAX),
        )
        .into_iter();
        let class = |label: &Label| match label {
            Label::Word(word) => words.partition_point(|&other| other < word.as_str()),
            Label::Unknown => words.len() + 1 + groups.next().unwrap_or(0),
            _ => words.len(),
        };
        recordings
            .iter()
            .map(|recording| recording.clip.label())
            .map(class)
            .collect()
    }

    /// A take for each recording, in order, and then some of synthetic noise.
    pub(super) fn takes<V: Send>(&self, encode: &Encode<V>) -> Vec<Take<'a, V>> {
        let classes = self.classes();
        let steps = self.trainer.observer.begin(Stage::Preparing, classes.len());
        let take = |(index, &class): (usize, &usize)| {
            let recording = &self.material.recordings[index];
            let spectrogram = recording.spectrogram();
            let mut rng = rng_for(self.trainer.seed, Purpose::Copies, index);
            let is_speech = *recording.clip.label() != Label::Silence;
            let mut examples = vec![self.example(&spectrogram, is_speech, encode)];
            for _ in 0..if is_speech { self.copies } else { 0 } {
                examples.push(self.example(
                    &self.augmenter.vary(&spectrogram, &mut rng),
                    true,
                    encode,
                ));
            }
            steps.advance();
            Take {
                class,
                speaker: recording.clip.speaker(),
                examples,
            }
        };
        let mut takes: Vec<_> = classes.par_iter().enumerate().map(take).collect();
        takes.extend(self.disturbances(self.material.words.len(), encode));
        takes
    }

    /// Takes of synthetic noise, so that rejection works with no examples of it in the corpus.
    fn disturbances<V: Send>(&self, class: usize, encode: &Encode<V>) -> Vec<Take<'a, V>> {
        const COUNT: usize = 100;
        let take = |index: usize| {
            let noise = self.augmenter.noises.disturbance(&mut rng_for(
                self.trainer.seed,
                Purpose::Disturbances,
                index,
            ));
            Take {
                class,
                speaker: None,
                examples: vec![self.example(&noise, false, encode)],
            }
        };
        (0..COUNT).into_par_iter().map(take).collect()
    }

    /// A recording's speech, made into no word.
    pub(super) fn garble<V>(
        &self,
        recording: usize,
        variant: usize,
        encode: &Encode<V>,
    ) -> Example<V> {
        let mut rng = rng_for(
            self.trainer.seed,
            Purpose::Garbles,
            recording + variant * self.material.recordings.len(),
        );
        let spectrogram = self.material.recordings[recording].spectrogram();
        let speech = spectrogram.slice(self.front_end.utterance(&spectrogram).span);
        self.example(&self.augmenter.garble(&speech, &mut rng), true, encode)
    }

    /// A new altered copy of a recording, unlike those in its take.
    pub(super) fn fresh_copy<V>(
        &self,
        recording: usize,
        variant: usize,
        encode: &Encode<V>,
    ) -> Example<V> {
        let mut rng = rng_for(
            self.trainer.seed,
            Purpose::Copies,
            recording + (variant + 1) * self.material.recordings.len(),
        );
        self.example(
            &self
                .augmenter
                .vary(&self.material.recordings[recording].spectrogram(), &mut rng),
            true,
            encode,
        )
    }

    fn example<V>(&self, spectrogram: &Frames, is_speech: bool, encode: &Encode<V>) -> Example<V> {
        const NOISE_FRAMES: usize = 100;
        let utterance = self.front_end.utterance(spectrogram);
        let Utterance { frames, speech, .. } = if is_speech {
            utterance
        } else {
            utterance.at_most(NOISE_FRAMES)
        };
        Example {
            frames: encode(frames),
            speech,
        }
    }
}

impl<V: Copy + Default> Example<V> {
    /// Slows down an example with too few frames to pass through `states` states.
    pub(super) fn lengthen(&mut self, states: usize) {
        crate::features::lengthen(&mut self.frames, &mut self.speech, states);
    }
}
