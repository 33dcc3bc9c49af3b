//! What is said of one clip.

use sayso_runtime::internal::sequence::Meaning;
use serde::Serialize;

use crate::audio::AudioError;
use crate::sequence::{Decoder, Word};
use crate::{Audio, Error, MAX_WORD_SECONDS, Recognizer, Result};

/// The words of a clip, and what they mean.
#[derive(Serialize)]
pub struct Sentence {
    /// None if the sentence was rejected.
    pub words: Vec<Word>,
    /// `None` without a grammar.
    #[serde(flatten)]
    pub meaning: Option<Meaning>,
    /// A verifier's probability that the best sentence is what was said.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub confidence: Option<f64>,
    /// What a verifier heard instead of a sentence that it rejected.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub heard: Option<String>,
}

impl Sentence {
    /// Decodes a clip, and interprets its words.
    pub fn decode(decoder: &Decoder, audio: &Audio) -> Result<Self> {
        let sentence = decoder.hear(audio)?;
        Ok(Self {
            words: sentence.words,
            meaning: (decoder.active_grammar()).map(|_| Meaning::of(sentence.intent)),
            confidence: decoder.is_verified().then_some(sentence.confidence),
            heard: sentence.heard,
        })
    }
}

/// The warnings of a clip that is taken for one word, but may hold more.
pub fn warnings_of_word(recognizer: &Recognizer, audio: &Audio, name: &str) -> Vec<String> {
    let caveat = match audio.duration() {
        seconds if seconds > MAX_WORD_SECONDS => Some(format!("lasts {seconds:.0} s")),
        _ => (recognizer.holds_several_words(audio)).then(|| "holds several words".to_owned()),
    };
    let advice = Error::LONG_RECORDINGS;
    let warning = caveat
        .map(|caveat| format!("{name} {caveat}, and only its main sound is recognised; {advice}"));
    audio.warnings().iter().cloned().chain(warning).collect()
}

/// Why the clip called `name` could not be recognised.
pub fn explain(error: &Error, name: &str) -> String {
    match error {
        Error::Audio(AudioError::TooLong { .. }) => format!("{error}; {}", Error::LONG_RECORDINGS),
        _ => error.naming(name),
    }
}
