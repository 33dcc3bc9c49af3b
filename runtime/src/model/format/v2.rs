//! Format 2, which adds the encoder, its embedding and a grammar. Frozen.

use serde::{Deserialize, Serialize};

use super::hmms::{Calibration, Chain, Emissions, Mfcc, NamedHmm, convert_all};
use super::whisper::Encoder;
use crate::model::{AcousticModel, Contents, Hmms, TrainingRecord};
use crate::{acoustic, features};

#[derive(Deserialize)]
pub(super) struct File<'a> {
    #[serde(borrow)]
    features: Features<'a>,
    words: Vec<NamedHmm<'a>>,
    fillers: Vec<Chain>,
    emissions: Emissions,
    embedding: Option<Embedding>,
    grammar: Option<&'a str>,
    calibration: Calibration,
    training: Training<'a>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Features<'a> {
    Mfcc(Convention, Mfcc),
    #[serde(borrow)]
    Encoder(Box<Encoder<'a>>),
}

#[derive(Serialize, Deserialize)]
pub(super) enum Convention {
    Kaldi,
    Whisper,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Embedding {
    projection: AffineMap,
    whitening: AffineMap,
    states: Vectors,
    background: Vectors,
}

/// An origin, and the axes.
type AffineMap = (Vec<f32>, Vectors);
/// A width, and the values.
type Vectors = (usize, Vec<f32>);

#[derive(Serialize, Deserialize)]
pub(super) struct Training<'a> {
    version: &'a str,
    speakers: Vec<&'a str>,
    seed: u64,
    clips: usize,
    seconds: f64,
    augmented: bool,
    log_likelihoods: Vec<f64>,
    calibration_clips: usize,
    adaptations: usize,
    synthetic_clips: usize,
    on_sentences: bool,
    fingerprints: Vec<u64>,
}

impl File<'_> {
    pub(super) fn into_contents(self) -> Result<Contents, String> {
        let (words, word_hmms) = (convert_all(self.words, NamedHmm::convert)?.into_iter()).unzip();
        let hmms = Hmms {
            features: self.features.convert()?,
            words: word_hmms,
            fillers: convert_all(self.fillers, Chain::convert)?,
            emissions: self.emissions.convert(),
            embedding: self.embedding.map(Embedding::convert),
            calibration: self.calibration.convert(),
        };
        Ok(Contents {
            acoustic: Some(AcousticModel::new(hmms)?),
            grammar: self.grammar.map(String::from),
            ..Contents::new(words, self.training.convert())
        })
    }
}

impl<'a> Features<'a> {
    pub fn of(features: &'a features::Features) -> Self {
        match features {
            features::Features::Mfcc(settings) => {
                let convention = match settings.mel.convention {
                    features::Convention::Kaldi => Convention::Kaldi,
                    features::Convention::Whisper => Convention::Whisper,
                };
                Self::Mfcc(convention, Mfcc::of(settings))
            }
            features::Features::Encoder(encoder) => Self::Encoder(Box::new(Encoder::of(encoder))),
        }
    }

    pub fn convert(self) -> Result<features::Features, String> {
        Ok(match self {
            Self::Mfcc(convention, mfcc) => {
                features::Features::Mfcc(mfcc.convert(match convention {
                    Convention::Kaldi => features::Convention::Kaldi,
                    Convention::Whisper => features::Convention::Whisper,
                }))
            }
            Self::Encoder(encoder) => features::Features::Encoder(encoder.convert()?),
        })
    }
}

impl Embedding {
    pub fn of(embedding: &acoustic::Embedding) -> Self {
        let vectors = |vectors: &acoustic::Vectors| (vectors.width, vectors.values.clone());
        let map = |map: &acoustic::AffineMap| (map.origin.clone(), vectors(&map.axes));
        Self {
            projection: map(&embedding.projection),
            whitening: map(&embedding.templates.whitening),
            states: vectors(&embedding.templates.states),
            background: vectors(&embedding.templates.background),
        }
    }

    pub fn convert(self) -> acoustic::Embedding {
        let vectors = |(width, values): Vectors| acoustic::Vectors { width, values };
        let map = |(origin, axes): AffineMap| acoustic::AffineMap {
            origin,
            axes: vectors(axes),
        };
        acoustic::Embedding {
            projection: map(self.projection),
            templates: acoustic::Templates {
                whitening: map(self.whitening),
                states: vectors(self.states),
                background: vectors(self.background),
            },
        }
    }
}

impl<'a> Training<'a> {
    pub fn of(record: &'a TrainingRecord) -> Self {
        Self {
            version: &record.version,
            speakers: record.speakers.iter().map(String::as_str).collect(),
            seed: record.seed,
            clips: record.clips,
            seconds: record.seconds,
            augmented: record.augmented,
            log_likelihoods: record.log_likelihoods.clone(),
            calibration_clips: record.calibration_clips,
            adaptations: record.adaptations,
            synthetic_clips: record.synthetic_clips,
            on_sentences: record.on_sentences,
            fingerprints: record.fingerprints.clone(),
        }
    }

    pub fn convert(self) -> TrainingRecord {
        TrainingRecord {
            version: self.version.to_owned(),
            seed: self.seed,
            clips: self.clips,
            seconds: self.seconds,
            speakers: self.speakers.into_iter().map(String::from).collect(),
            augmented: self.augmented,
            log_likelihoods: self.log_likelihoods,
            calibration_clips: self.calibration_clips,
            adaptations: self.adaptations,
            synthetic_clips: self.synthetic_clips,
            on_sentences: self.on_sentences,
            fingerprints: self.fingerprints,
        }
    }
}
