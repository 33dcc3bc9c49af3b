//! Which networks a training uses, chosen for the user where they have not chosen.

use std::path::{Path, PathBuf};

use super::homophones::warn_of_homophones;
use super::{Observer, Typed};
use crate::files::{printable, quoted};
use crate::sequence::Grammar;
use crate::train::bare_language_code;
use crate::verify::{UNVERIFIED, is_spellable, known_language};
use crate::whisper::{Language, Pretrained};
use crate::{Encoder, Error, Result, Trainer, Verifier, VerifierError};

/// What typed text is learned with. MFCCs do not carry from synthetic voices to real ones.
const DEFAULT_WHISPER: &str = "whisper-tiny";

/// What a user asked of a training.
#[derive(Default)]
pub struct Choices<'a> {
    /// Text to learn.
    pub typed: Option<&'a Typed>,
    /// A name or a path.
    pub encoder: Option<&'a Path>,
    /// A name, a path or `none`.
    pub verifier: Option<&'a Path>,
    /// The language of the words.
    pub language: Option<&'a str>,
    /// Piper voices, the first of which gives the language if nothing else does.
    pub voices: &'a [PathBuf],
    /// Whether there are clips, or synthetic ones are to be kept.
    pub wants_hmms: bool,
}

/// How to train.
pub struct Plan {
    /// It has its networks, and is set to learn what was typed.
    pub trainer: Trainer,
    /// Whether the typed text has to be [synthesised](Typed::synthesize).
    pub synthesizes: bool,
}

impl Choices<'_> {
    /// Opens the networks, and tells the `observer` what was chosen.
    pub fn plan(&self, trainer: Trainer, observer: &dyn Observer) -> Result<Plan> {
        let language = self.language();
        if let Some(Typed::Grammar(grammar)) = self.typed {
            warn_of_homophones(grammar, &language, observer);
        }
        let verifier = self.verifier(&language, observer)?;
        // A synthesiser or a verifier checks its language itself.
        if self.typed.is_none() && verifier.is_none() && bare_language_code(&language).is_none() {
            let expected = "a code such as de or pt-br";
            return Err(Error::setting("the language", quoted(&language), expected));
        }
        let encoder = self.encoder(verifier.as_ref(), observer)?;
        let synthesizes = match (self.typed, &verifier) {
            (Some(Typed::Grammar(grammar)), Some(verifier)) => {
                let reason = self.reason_for_hmms(&trainer, grammar, &language);
                let name = verifier.name();
                observer.note(&match &reason {
                    Some(why) => {
                        format!("{why}, so HMMs learn the grammar, and {name} checks them")
                    }
                    None => format!(
                        "{name} knows {language} well, so it decodes the grammar with no training"
                    ),
                });
                reason.is_some()
            }
            _ => self.typed.is_some(),
        };
        // Recordings may be in any language, so English is not assumed of them.
        let language = (self.typed.is_some() || self.language.is_some()).then_some(language);
        let trainer =
            (trainer.with_encoder(encoder).with_verifier(verifier)).with_language(language);
        Ok(Plan {
            trainer: match self.typed {
                Some(typed) => typed.trainer(trainer),
                None => trainer,
            },
            synthesizes,
        })
    }

    fn language(&self) -> String {
        let implied = (self.typed.and_then(Typed::language)).or(language_of_voices(self.voices));
        printable(self.language.or(implied).unwrap_or(Language::ENGLISH.code))
    }

    fn verifier(&self, language: &str, observer: &dyn Observer) -> Result<Option<Verifier>> {
        let name = self.verifier_name();
        match (self.verifier, known_language(language)) {
            (Some(_), _) if name.as_os_str() == "none" => Ok(None),
            (Some(_), known) => Ok(Some(known.and_then(|_| open_verifier(name, observer))?)),
            (None, _) if self.typed.is_none() => Ok(None),
            (None, Err(_)) => {
                observer.note(&format!(
                    "Whisper does not know {language}, so the HMMs work alone. {UNVERIFIED}"
                ));
                Ok(None)
            }
            (None, Ok(_)) => {
                let warn = |error: &VerifierError| {
                    observer.warn(&format!(
                        "{error}. The model will have no verifier. {UNVERIFIED}"
                    ));
                };
                Ok(open_verifier(name, observer).inspect_err(warn).ok())
            }
        }
    }

    /// By default that of the encoder's own size, which shares its weights.
    fn verifier_name(&self) -> &Path {
        let of_encoder = (self.encoder).filter(|name| Pretrained::named(name).is_some());
        (self.verifier.or(of_encoder)).unwrap_or(DEFAULT_WHISPER.as_ref())
    }

    fn encoder(
        &self,
        verifier: Option<&Verifier>,
        observer: &dyn Observer,
    ) -> Result<Option<Encoder>> {
        if self.encoder.is_none() && self.typed.is_none() {
            return Ok(None);
        }
        let is_shared = self.encoder.is_none_or(|name| name == self.verifier_name());
        match verifier.filter(|_| is_shared) {
            Some(verifier) => Ok(Some(verifier.encoder().clone())),
            None => {
                open_encoder(self.encoder.unwrap_or(DEFAULT_WHISPER.as_ref()), observer).map(Some)
            }
        }
    }

    /// Why the verifier cannot take a grammar alone, as the start of a sentence.
    fn reason_for_hmms(
        &self,
        trainer: &Trainer,
        grammar: &Grammar,
        language: &str,
    ) -> Option<String> {
        let is_set = self.wants_hmms || trainer.has_hmm_settings();
        if is_set || self.encoder.is_some() || !self.voices.is_empty() {
            return Some("Clips, voices or settings for HMMs were given".to_owned());
        }
        match Language::of(language).filter(|_| Verifier::knows_well(language)) {
            Some(language) => {
                let mut words = grammar.words().into_iter();
                let word = words.find(|word| !is_spellable(word, language))?;
                Some(format!("Whisper cannot tell how {} is said", quoted(&word)))
            }
            None => Some(format!("Whisper knows {language} too little to work alone")),
        }
    }
}

/// A voice's name starts with its language, as `de_DE-thorsten-low` does.
pub(super) fn language_of_voices(voices: &[PathBuf]) -> Option<&'static str> {
    Some(Language::of(voices.first()?.file_name()?.to_str()?)?.code)
}

/// Opens an encoder, and tells the `observer` of any download.
pub fn open_encoder(name: &Path, observer: &dyn Observer) -> Result<Encoder> {
    Ok(Encoder::open_with_progress(
        name,
        downloading(name, observer),
    )?)
}

fn open_verifier(name: &Path, observer: &dyn Observer) -> Result<Verifier, VerifierError> {
    Verifier::open_with_progress(name, downloading(name, observer))
}

fn downloading(name: &Path, observer: &dyn Observer) -> impl FnMut(u64, u64) {
    let mut is_announced = false;
    move |done, total| {
        if !std::mem::replace(&mut is_announced, true) {
            let (name, megabytes) = (name.display(), total as f64 / 1e6);
            observer.note(&format!("Downloading {name} once: {megabytes:.0} MB"));
        }
        observer.progress("Downloading", done, total);
    }
}
