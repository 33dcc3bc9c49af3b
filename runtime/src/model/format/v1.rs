//! Format 1, which has MFCCs alone. Frozen.

use serde::Deserialize;

use super::hmms::{Calibration, Chain, Emissions, Mfcc, NamedHmm, convert_all};
use crate::features::{Convention, Features};
use crate::model::{AcousticModel, Contents, Hmms, TrainingRecord};

#[derive(Deserialize)]
pub(super) struct File<'a> {
    features: Mfcc,
    #[serde(borrow)]
    words: Vec<NamedHmm<'a>>,
    fillers: Vec<Chain>,
    emissions: Emissions,
    calibration: Calibration,
    training: Training<'a>,
}

#[derive(Deserialize)]
struct Training<'a> {
    version: &'a str,
    seed: u64,
    clips: usize,
    seconds: f64,
    speakers: Vec<&'a str>,
    augmented: bool,
    log_likelihoods: Vec<f64>,
    calibration_clips: usize,
    adaptations: usize,
    fingerprints: Vec<u64>,
}

impl File<'_> {
    pub(super) fn into_contents(self) -> Result<Contents, String> {
        let (words, word_hmms) = (convert_all(self.words, NamedHmm::convert)?.into_iter()).unzip();
        let hmms = Hmms {
            features: Features::Mfcc(self.features.convert(Convention::Kaldi)),
            words: word_hmms,
            fillers: convert_all(self.fillers, Chain::convert)?,
            emissions: self.emissions.convert(),
            embedding: None,
            calibration: self.calibration.convert(),
        };
        Ok(Contents {
            acoustic: Some(AcousticModel::new(hmms)?),
            ..Contents::new(words, self.training.convert())
        })
    }
}

impl Training<'_> {
    fn convert(self) -> TrainingRecord {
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
            synthetic_clips: 0,
            on_sentences: false,
            fingerprints: self.fingerprints,
        }
    }
}
