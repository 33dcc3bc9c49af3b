//! Makes utterances of the recordings and of altered copies: the same ones, however often asked.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::parts::Part;
use super::{Example, LoadedCorpus, Sound, Take, Transcript, restored};
use crate::corpus::Label;
use crate::features::{Frames, FrontEnd, Speech, Utterance};
use crate::train::augment::{AUGMENTATION, Altered, Augmenter, shortened};
use crate::train::by_frames::ByFrames;
use crate::train::emission::{WHITENING, group_by_sound, summarize};
use crate::train::random::{Purpose, rng_for, rng_for_clip};
use crate::train::settings::Settings;
use crate::train::{Stage, sizing};
use crate::{Result, parallel};

/// So many of a frame's first values give the broad shape of its sound.
const BROAD_VALUES: ByFrames<usize> = ByFrames {
    spectral: 5,
    embeddings: usize::MAX,
};
/// Takes of synthetic noise, so that rejection works with no examples of it in the corpus.
const NOISE_TAKES: ByFrames<usize> = ByFrames {
    spectral: 100,
    embeddings: 20,
};
/// A take of noise is cut to this many frames.
const NOISE_FRAMES: usize = 100;

/// Takes are numbered as the corpus's recordings are. Those of synthetic noise follow, and then
/// any parts of a word.
pub(crate) struct Generator<'a> {
    pub settings: &'a Settings,
    pub front_end: &'a dyn FrontEnd,
    pub corpus: &'a LoadedCorpus<'a>,
    augmenter: Augmenter<'a>,
    /// How many altered copies each class's recordings get.
    copies: Vec<usize>,
    /// Each take's.
    pub transcripts: Vec<Transcript>,
    parts: Vec<Part>,
}

impl<'a> Generator<'a> {
    pub(crate) fn new(
        settings: &'a Settings,
        front_end: &'a dyn FrontEnd,
        corpus: &'a LoadedCorpus<'a>,
    ) -> Self {
        settings.cache.begin();
        let augmentation = AUGMENTATION.of(front_end);
        let rng = &mut rng_for(settings.seed, Purpose::WhiteNoise, 0);
        let mut generator = Self {
            settings,
            front_end,
            corpus,
            augmenter: Augmenter::new(front_end.mel(), augmentation, &corpus.backgrounds, rng),
            copies: Vec::new(),
            transcripts: Vec::new(),
            parts: Vec::new(),
        };
        generator.transcripts = generator.transcribe();
        generator.copies = generator.count_copies();
        generator
    }

    /// Adds the parts of a wake word, as two more classes.
    pub(crate) fn with_parts(mut self) -> Self {
        // An embedding foretells its neighbours, so part of a word would pass for all of it.
        if self.front_end.embeddings().is_some() && !self.settings.no_augment {
            self.parts = Part::all(self.corpus, self.front_end.mel());
        }
        let first = self.copies.len();
        let class = |part: &Part| Transcript::of(first + part.kept as usize);
        self.transcripts.extend(self.parts.iter().map(class));
        if !self.parts.is_empty() {
            self.copies.extend([self.copies[0]; 2]);
        }
        self
    }

    /// The class of noise, which follows the words'.
    pub(crate) fn noise_class(&self) -> usize {
        self.corpus.vocabulary.words.len()
    }

    pub(crate) fn speaker(&self, take: usize) -> Option<&'a str> {
        self.corpus.recordings.get(take)?.clip.speaker()
    }

    pub(crate) fn has_parts(&self) -> bool {
        !self.parts.is_empty()
    }

    pub(crate) fn is_part(&self, take: usize) -> bool {
        self.part(take).is_some()
    }

    /// Some takes, their frames turned by `observe` into what a kind of state observes.
    pub(crate) fn takes<V: Send>(
        &self,
        takes: &[usize],
        observe: impl Fn(Frames) -> Frames<V> + Sync,
    ) -> Result<Vec<Take<V>>> {
        self.settings
            .monitor
            .run(Stage::Preparing, takes.len(), |index| {
                let take = takes[index];
                let example = |utterance: Utterance| Example {
                    frames: observe(utterance.frames),
                    speech: utterance.speech,
                    transcript: self.transcripts[take].clone(),
                };
                let copies = (0..self.copies_of(take)).map(|copy| self.copy(take, copy));
                let utterances = std::iter::once(self.original(take)).chain(copies);
                Ok(Take {
                    examples: utterances.map(example).collect(),
                })
            })
    }

    /// The number of every take.
    pub(crate) fn all(&self) -> Vec<usize> {
        (0..self.transcripts.len()).collect()
    }

    /// How many altered copies a take has.
    pub(crate) fn copies_of(&self, take: usize) -> usize {
        match self
            .corpus
            .recordings
            .get(take)
            .map(|recording| &recording.sound)
        {
            Some(Sound::Cuts(cuts)) => cuts.len() - 1,
            _ => self.copies[self.transcripts[take].classes()[0]],
        }
    }

    /// A take as it was recorded.
    pub(crate) fn original(&self, take: usize) -> Utterance {
        if let Some(part) = self.part(take) {
            return self.part_of_word(part, None);
        }
        let spectrogram = match self.corpus.recordings.get(take) {
            Some(recording) => match &recording.sound {
                Sound::Spectrogram(energies) => restored(energies),
                Sound::Cuts(cuts) => return cuts[0].utterance(),
            },
            None => {
                let burst = take - self.corpus.recordings.len();
                let rng = &mut rng_for(self.settings.seed, Purpose::NoiseBursts, burst);
                self.augmenter.noises.burst(rng)
            }
        };
        let utterance = self.utterance(spectrogram.into());
        match self.is_noise(take) {
            true => utterance.at_most(NOISE_FRAMES),
            false => utterance,
        }
    }

    /// A new altered copy of a recording, unlike those in its take.
    pub(crate) fn fresh_copy(&self, recording: usize, variant: usize) -> Utterance {
        self.copy(recording, usize::MAX - variant)
    }

    /// A recording's speech, made into no word.
    pub(crate) fn garbled(&self, recording: usize, variant: usize) -> Utterance {
        let recording = &self.corpus.recordings[recording];
        let rng = &mut rng_for_clip(
            self.settings.seed,
            Purpose::Garbles,
            variant,
            recording.identity(),
        );
        match &recording.sound {
            Sound::Spectrogram(energies) => {
                self.utterance(self.augmenter.garble(&restored(energies), rng).into())
            }
            Sound::Cuts(cuts) => cuts[variant % cuts.len()].utterance().reversed(),
        }
    }

    /// `count` frames drawn from all over the recordings and their copies.
    pub(crate) fn sample(&self, count: usize) -> Frames {
        const FRAMES_A_DRAW: usize = 8;
        let draws = parallel::map_indices(count.div_ceil(FRAMES_A_DRAW), |index| {
            let rng = &mut rng_for(self.settings.seed, Purpose::Sample, index);
            let take = rng.random_range(0..self.corpus.recordings.len());
            let utterance = match self.copies_of(take) {
                copies @ 1.. if rng.random_bool(0.7) => {
                    self.copy(take, rng.random_range(0..copies))
                }
                _ => self.original(take),
            };
            let rows: Vec<&[f32]> = utterance.frames.iter().collect();
            let drawn = (0..FRAMES_A_DRAW).filter_map(|_| rows.choose(rng).copied());
            drawn.collect::<Vec<_>>().concat()
        });
        Frames::from_values(self.front_end.width(), draws.concat())
    }

    fn part(&self, take: usize) -> Option<Part> {
        let index = (take + self.parts.len()).checked_sub(self.transcripts.len())?;
        self.parts.get(index).copied()
    }

    /// Two thirds of a recording, or an altered `copy` of about that much.
    fn part_of_word(&self, part: Part, copy: Option<usize>) -> Utterance {
        let recording = &self.corpus.recordings[part.recording];
        let whole = recording.spectrogram().expect("parts are of spectrograms");
        let body = self.front_end.mel().locate(&whole).body();
        let cut = |share| shortened(&whole, body, part.kept, share);
        self.utterance(match copy {
            None => cut(2.0 / 3.0).into(),
            Some(copy) => {
                let variant = 2 * copy + part.kept as usize;
                let rng = &mut rng_for_clip(
                    self.settings.seed,
                    Purpose::Parts,
                    variant,
                    recording.identity(),
                );
                self.augmenter
                    .vary(&cut(rng.random_range(0.58..0.72)), copy, rng)
            }
        })
    }

    fn copy(&self, take: usize, copy: usize) -> Utterance {
        if let Some(part) = self.part(take) {
            return self.part_of_word(part, Some(copy));
        }
        let recording = &self.corpus.recordings[take];
        let rng = &mut rng_for_clip(
            self.settings.seed,
            Purpose::Copies,
            copy,
            recording.identity(),
        );
        match &recording.sound {
            Sound::Spectrogram(energies) => {
                self.utterance(self.augmenter.vary(&restored(energies), copy, rng))
            }
            Sound::Cuts(cuts) => cuts[(copy % cuts.len() + 1) % cuts.len()].utterance(),
        }
    }

    fn utterance(
        &self,
        Altered {
            spectrogram,
            speech,
        }: Altered,
    ) -> Utterance {
        let make = || {
            let located = self.front_end.mel().locate(&spectrogram);
            self.front_end
                .frames_of(&speech.into_iter().fold(located, Speech::at))
        };
        // Only embeddings cost enough to be worth their memory.
        match self.front_end.embeddings().is_some() {
            true => self.settings.cache.get(&spectrogram, make),
            false => make(),
        }
    }

    fn is_noise(&self, take: usize) -> bool {
        let recording = self.corpus.recordings.get(take);
        recording.is_none_or(|recording| *recording.clip.label() == Label::Silence)
    }

    /// A word with fewer clips gets more copies of each. Unknown words count as one more word.
    fn count_copies(&self) -> Vec<usize> {
        let mut clips = Vec::new();
        for &class in self.transcripts.iter().flat_map(Transcript::classes) {
            clips.resize(clips.len().max(class + 1), 0);
            clips[class] += 1;
        }
        let (noise, recordings) = (self.noise_class(), self.corpus.recordings.len());
        let augmentation = AUGMENTATION.of(self.front_end);
        let copies = |class: usize| match class {
            _ if self.settings.no_augment || class == noise => 0,
            word if word < noise => sizing::copies(augmentation, clips[word], recordings),
            _ => sizing::copies(augmentation, clips[noise + 1..].iter().sum(), recordings),
        };
        (0..clips.len()).map(copies).collect()
    }

    /// Each take's transcript. Unknown words are grouped by sound, a filler to a group.
    fn transcribe(&self) -> Vec<Transcript> {
        let label = |take: usize| Some(self.corpus.recordings.get(take)?.clip.label());
        let takes = 0..self.corpus.recordings.len() + NOISE_TAKES.of(self.front_end);
        let unknown: Vec<usize> = (takes.clone())
            .filter(|&take| label(take) == Some(&Label::Unknown))
            .collect();
        let summaries = parallel::map(&unknown, |&take| {
            summarize(&self.original(take), *BROAD_VALUES.of(self.front_end))
        });
        let rng = &mut rng_for(self.settings.seed, Purpose::Codebook, usize::MAX);
        let groups = group_by_sound(
            &summaries,
            sizing::unknown_fillers(unknown.len()),
            *WHITENING.of(self.front_end),
            rng,
        );

        let (words, mut groups) = (&self.corpus.vocabulary.words, groups.into_iter());
        let class = |take: usize| match label(take) {
            Some(Label::Word(_)) => {
                words.partition_point(|&other| Some(other) < self.corpus.recordings[take].word)
            }
            Some(Label::Unknown) => self.noise_class() + 1 + groups.next().unwrap_or(0),
            _ => self.noise_class(),
        };
        takes.map(class).map(Transcript::of).collect()
    }
}
