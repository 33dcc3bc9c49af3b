//! Format 3, which adds the verifier, lists, thresholds, counterexamples and the language, and lets
//! a model do without HMMs.

use serde::{Deserialize, Serialize};

use super::hmms::{Calibration, Chain, Emissions, WordHmm, convert_all};
use super::v2::{Embedding, Features, Training};
use super::whisper::{Decoder, Encoder};
use crate::acoustic::{Counterexamples, dequantized, quantized};
use crate::features::Frames;
use crate::model::{self, AcousticModel, Contents, Thresholds};
use crate::text::quoted;
use crate::verify::{self, VerifierParts};
use crate::whisper::{Language, Tokens};
use crate::{Verifier, features};

#[derive(Serialize, Deserialize)]
pub(super) struct File<'a> {
    #[serde(borrow)]
    words: Vec<Word<'a>>,
    hmms: Option<Hmms<'a>>,
    verification: Option<Verification<'a>>,
    grammar: Option<&'a str>,
    training: Training<'a>,
    /// Names and texts.
    lists: Vec<(&'a str, &'a str)>,
    threshold: Option<f64>,
    word_thresholds: Vec<(&'a str, f64)>,
    counterexamples: Vec<Counterexample>,
    language: Option<&'a str>,
}

/// Unit vectors one after another, with 127 for 1.
#[derive(Serialize, Deserialize)]
struct Counterexample {
    width: usize,
    values: Vec<i8>,
}

#[derive(Serialize, Deserialize)]
struct Word<'a> {
    name: &'a str,
    clips: usize,
    prior: f64,
}

#[derive(Serialize, Deserialize)]
struct Hmms<'a> {
    #[serde(borrow)]
    features: Features<'a>,
    words: Vec<WordHmm>,
    fillers: Vec<Chain>,
    emissions: Emissions,
    embedding: Option<Embedding>,
    calibration: Calibration,
}

#[derive(Serialize, Deserialize)]
struct Verification<'a> {
    name: &'a str,
    language: &'a str,
    allowances: Vec<Option<f32>>,
    alignment_heads: Vec<(usize, usize)>,
    tokens: Vec<&'a [u8]>,
    /// `None` if it is that of the HMMs.
    encoder: Option<Encoder<'a>>,
    decoder: Decoder<'a>,
}

impl<'a> File<'a> {
    pub(super) fn of(contents: &'a Contents) -> Self {
        let word = |word: &'a model::Word| Word {
            name: &word.name,
            clips: word.clips,
            prior: word.prior,
        };
        let hmms = contents.acoustic.as_ref().map(|acoustic| &acoustic.hmms);
        let encoder = hmms.and_then(|hmms| hmms.features.encoder());
        Self {
            words: contents.words.iter().map(word).collect(),
            hmms: hmms.map(Hmms::of),
            verification: (contents.verification.as_ref())
                .map(|own| Verification::of(own, encoder)),
            language: contents.language.as_deref(),
            grammar: contents.grammar.as_deref(),
            training: Training::of(&contents.training),
            lists: Vec::from_iter((contents.lists.iter()).map(|(name, text)| (&**name, &**text))),
            threshold: contents.thresholds.overall,
            word_thresholds: Vec::from_iter(
                (contents.thresholds.by_word.iter()).map(|(word, &value)| (&**word, value)),
            ),
            counterexamples: Vec::from_iter(
                (contents.counterexamples.sounds().iter()).map(Counterexample::of),
            ),
        }
    }

    pub(super) fn into_contents(self) -> Result<Contents, String> {
        let word = |word: Word| model::Word {
            name: word.name.to_owned(),
            clips: word.clips,
            prior: word.prior,
        };
        let hmms = self.hmms.map(Hmms::convert).transpose()?;
        let encoder = hmms.as_ref().and_then(|hmms| hmms.features.encoder());
        Ok(Contents {
            words: self.words.into_iter().map(word).collect(),
            verification: (self.verification.map(|own| own.convert(encoder))).transpose()?,
            acoustic: hmms.map(AcousticModel::new).transpose()?,
            language: self.language.map(String::from),
            grammar: self.grammar.map(String::from),
            lists: (self.lists.into_iter())
                .map(|(name, text)| (name.to_owned(), text.to_owned()))
                .collect(),
            training: self.training.convert(),
            thresholds: Thresholds {
                overall: self.threshold,
                by_word: (self.word_thresholds.into_iter())
                    .map(|(word, value)| (word.to_owned(), value))
                    .collect(),
            },
            counterexamples: Counterexamples::new(convert_all(
                self.counterexamples,
                Counterexample::convert,
            )?),
        })
    }
}

impl Counterexample {
    fn of(sound: &Frames) -> Self {
        Self {
            width: sound.width(),
            values: sound.values().iter().copied().map(quantized).collect(),
        }
    }

    fn convert(self) -> Result<Frames, String> {
        if self.width == 0 || !self.values.len().is_multiple_of(self.width) {
            return Err("a counterexample is not of whole frames".to_owned());
        }
        let values = self.values.into_iter().map(dequantized).collect();
        Ok(Frames::from_values(self.width, values))
    }
}

impl<'a> Hmms<'a> {
    fn of(hmms: &'a model::Hmms) -> Self {
        Self {
            features: Features::of(&hmms.features),
            words: hmms.words.iter().map(WordHmm::of).collect(),
            fillers: hmms.fillers.iter().map(Chain::of).collect(),
            emissions: Emissions::of(&hmms.emissions),
            embedding: hmms.embedding.as_ref().map(Embedding::of),
            calibration: Calibration::of(&hmms.calibration),
        }
    }

    fn convert(self) -> Result<model::Hmms, String> {
        Ok(model::Hmms {
            features: self.features.convert()?,
            words: convert_all(self.words, WordHmm::convert)?,
            fillers: convert_all(self.fillers, Chain::convert)?,
            emissions: self.emissions.convert(),
            embedding: self.embedding.map(Embedding::convert),
            calibration: self.calibration.convert(),
        })
    }
}

impl<'a> Verification<'a> {
    fn of(verification: &'a verify::Verification, of_hmms: Option<&features::Encoder>) -> Self {
        let parts = verification.verifier.parts();
        Self {
            name: &parts.name,
            language: verification.language.code,
            allowances: verification.allowances.clone(),
            alignment_heads: parts.alignment_heads.clone(),
            tokens: parts.tokens.0.iter().map(AsRef::as_ref).collect(),
            encoder: (of_hmms != Some(&parts.encoder)).then(|| Encoder::of(&parts.encoder)),
            decoder: Decoder::of(&parts.decoder),
        }
    }

    fn convert(self, of_hmms: Option<&features::Encoder>) -> Result<verify::Verification, String> {
        let parts = VerifierParts {
            name: self.name.to_owned(),
            encoder: match self.encoder {
                Some(encoder) => encoder.convert()?,
                None => of_hmms.ok_or("its verifier has no encoder")?.clone(),
            },
            decoder: self.decoder.convert(),
            tokens: Tokens(self.tokens.into_iter().map(Box::from).collect()),
            alignment_heads: self.alignment_heads,
        };
        let unknown = || format!("its language is {}", quoted(self.language));
        let language = Language::of(self.language).ok_or_else(unknown)?;
        let verifier = Verifier::checked(parts)
            .map_err(|reason| format!("the verifier is damaged: {reason}"))?;
        Ok(verify::Verification::new(
            verifier,
            language,
            self.allowances,
        ))
    }
}
