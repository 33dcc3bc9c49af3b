//! What a [`Trainer`](super::Trainer) has been told. A size that is `None` follows the data.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::Skipped;
use super::data::UtteranceCache;
use super::progress::Monitor;
use crate::acoustic::{MAX_CODES, MAX_STATES};
use crate::corpus::Clip;
use crate::features::WIDEBAND_RATE;
use crate::verify::known_language;
use crate::whisper::Language;
use crate::{EmissionKind, Encoder, Error, Priors, Result, Verifier};

#[derive(Clone, Debug, Default)]
pub(super) struct Settings {
    pub encoder: Option<Encoder>,
    /// What that encoder has made so far.
    pub cache: UtteranceCache,
    pub emission: EmissionKind,
    pub states: Option<usize>,
    pub codes: Option<usize>,
    pub streams: Option<usize>,
    pub mixtures: Option<usize>,
    pub passes: Option<usize>,
    pub discriminative_passes: Option<usize>,
    pub sample_rate: Option<u32>,
    pub priors: Option<Priors>,
    pub sentences: bool,
    /// The source of a grammar for the model to keep.
    pub grammar: Option<String>,
    pub lists: BTreeMap<String, String>,
    pub verifier: Option<Verifier>,
    /// What the verifier listens for.
    pub language: Option<String>,
    pub no_augment: bool,
    pub strict: bool,
    pub seed: u64,
    pub holdout: Option<f64>,
    pub monitor: Monitor,
}

impl Settings {
    pub(super) fn priors(&self) -> &Priors {
        self.priors.as_ref().unwrap_or(&Priors::Uniform)
    }

    /// The verifier, if there is one, with its language.
    pub(super) fn verifier(&self) -> Result<Option<(Verifier, Language)>> {
        let language = self.language.as_deref().unwrap_or(Language::ENGLISH.code);
        match self.verifier.clone() {
            Some(verifier) => Ok(Some((verifier, known_language(language)?))),
            None => Ok(None),
        }
    }

    pub(super) fn skip(&self, clip: &Clip, reason: String) -> Result<Skipped> {
        if self.strict {
            Err(Error::UnusableClip { cause: reason })
        } else {
            Ok(Skipped {
                clip: clip.name(),
                reason,
            })
        }
    }

    pub(super) fn check(&self) -> Result<()> {
        let within = |what, value: Option<usize>, range: RangeInclusive<usize>| match value {
            Some(value) if !range.contains(&value) => Err(Error::setting(
                what,
                value,
                format!("from {} to {}", range.start(), range.end()),
            )),
            _ => Ok(()),
        };
        within("the number of states", self.states, 1..=MAX_STATES)?;
        within("the number of codes", self.codes, 2..=MAX_CODES)?;
        within("the number of streams", self.streams, 1..=24)?;
        within("the number of mixtures", self.mixtures, 1..=64)?;
        within("the number of passes", self.passes, 1..=100)?;
        within(
            "the number of discriminative passes",
            self.discriminative_passes,
            0..=100,
        )?;
        self.sample_rate
            .map(crate::features::check_rate)
            .transpose()?;
        if let (Some(_), Some(rate @ ..WIDEBAND_RATE)) = (&self.encoder, self.sample_rate) {
            return Err(Error::setting(
                "the rate of a model with an encoder",
                rate,
                WIDEBAND_RATE,
            ));
        }
        match self.holdout {
            Some(share) if !(share > 0.0 && share < 1.0) => Err(Error::setting(
                "the held-out share",
                share,
                "between 0 and 1",
            )),
            _ => Ok(()),
        }
    }
}
