//! A model's word HMMs, with what they need to score sound.

use std::ops::RangeInclusive;
use std::sync::Arc;

use sayso_core::hmm::Chain;

use super::{Calibration, EmissionKind, MAX_WORDS};
use crate::MAX_WORD_SECONDS;
use crate::acoustic::{
    Embedding, Emissions, Scorer, check_word_chain, dequantized, own_states, quantized,
};
use crate::features::{Features, Frames, FrontEnd};

/// What training learns, and a file stores.
#[derive(Clone)]
pub struct Hmms {
    pub features: Features,
    /// In the order of the vocabulary.
    pub words: Vec<WordHmm>,
    /// Models of what is not vocabulary: noise, and unknown words if the corpus had any.
    pub fillers: Vec<Chain>,
    /// Silence's state, then each word's states, then each filler's.
    pub emissions: Emissions,
    /// There is one if the frames are embeddings.
    pub embedding: Option<Embedding>,
    pub calibration: Calibration,
}

#[derive(Clone)]
pub struct WordHmm {
    /// How many frames its speech typically lasts.
    pub frames: f64,
    pub chain: Chain,
}

/// HMMs that have been checked, and what is worked out from them once.
pub struct AcousticModel {
    pub hmms: Hmms,
    pub front_end: Box<dyn FrontEnd>,
    pub scorer: Scorer,
}

impl AcousticModel {
    /// The error says what is wrong, if recognition could fail or mislead with these HMMs.
    pub fn new(hmms: Hmms) -> Result<Arc<Self>, String> {
        let front_end = hmms.features.front_end()?;
        hmms.check(&*front_end)?;
        let scorer = Scorer::new(hmms.chains(), &hmms.emissions, hmms.embedding.clone());
        Ok(Arc::new(Self {
            scorer: scorer.map_err(|error| error.to_string())?,
            front_end,
            hmms,
        }))
    }

    /// A whole spectrogram as a counterexample, rounded as a file stores it.
    pub fn counterexample(&self, spectrogram: &Frames) -> Frames {
        let speech = self.front_end.mel().locate(spectrogram);
        let utterance = self.front_end.frames_of(&speech.at(0..spectrogram.len()));
        let directions = self.scorer.matcher.directions(&utterance.frames);
        directions.map(|value| dequantized(quantized(value)))
    }

    /// How long a word typically lasts.
    pub fn usual_seconds(&self, word: usize) -> f64 {
        self.hmms.words[word].frames * self.front_end.seconds(1)
    }

    /// How long a word may last, in seconds.
    pub fn durations(&self, word: usize) -> RangeInclusive<f64> {
        /// Noise may hide all but this share of it.
        const LEAST_SHARE: f64 = 0.25;
        /// It may be said this many times as slowly as it usually is, and take this much more.
        const SLOWEST: f64 = 2.0;
        const SPARE_SECONDS: f64 = 0.4;
        let usual = self.usual_seconds(word);
        LEAST_SHARE * usual..=(SLOWEST * usual + SPARE_SECONDS).min(MAX_WORD_SECONDS)
    }

    /// The longest that any word may last.
    pub(crate) fn longest_seconds(&self) -> f64 {
        let words = 0..self.hmms.words.len();
        (words.map(|word| *self.durations(word).end())).fold(0.0, f64::max)
    }
}

impl Hmms {
    pub fn emission(&self) -> EmissionKind {
        match self.emissions {
            Emissions::Discrete { .. } => EmissionKind::Discrete,
            Emissions::Gaussian { .. } => EmissionKind::Gaussian,
        }
    }

    pub fn chains(&self) -> impl Iterator<Item = &Chain> {
        let words = self.words.iter().map(|word| &word.chain);
        words.chain(&self.fillers)
    }

    fn check(&self, front_end: &dyn FrontEnd) -> Result<(), String> {
        let (words, fillers) = (self.words.len(), self.fillers.len());
        if !((1..=MAX_WORDS).contains(&words) && (1..=MAX_WORDS).contains(&fillers)) {
            return Err(format!("{words} words and {fillers} fillers"));
        }
        let mut lengths = self.words.iter().map(|word| word.frames);
        if let Some(frames) = lengths.find(|frames| !(1.0..=1e6).contains(frames)) {
            return Err(format!("a word lasts {frames} frames"));
        }
        self.chains().try_for_each(check_word_chain)?;
        let states = 1 + self.chains().map(own_states).sum::<usize>();
        let observed = match (&self.embedding, front_end.embeddings()) {
            (None, None) => front_end.width(),
            (Some(embedding), Some(_)) => {
                embedding.check(states, front_end.width())?;
                embedding.projection.axes.len()
            }
            _ => return Err("its templates do not go with its features".to_owned()),
        };
        self.emissions.check(states, observed)?;
        self.calibration.check()
    }
}
