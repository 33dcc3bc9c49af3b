//! The text of one utterance, which has silence or noise around it.

use super::catalog::Entry;
use super::fault::Fault;
use super::handover::Start;
use crate::audio::MAX_CLIP_SECONDS;
use crate::files::join_words;
use crate::listen::Listener;
use crate::sequence::{Decoder, Sentence};
use crate::{Audio, Error, MIN_CLIP_SECONDS, Recognizer, Result};

pub struct Utterance<'a> {
    pub entry: &'a Entry,
    pub sample_rate: u32,
    /// What was said between a wake word and the first of the samples.
    start: Option<Start>,
    samples: Vec<f32>,
}

#[derive(Default)]
pub struct Transcript {
    /// Empty if nothing was said that the model knows.
    pub text: String,
    /// What a verifier then heard instead.
    pub heard: Option<String>,
}

impl<'a> Utterance<'a> {
    pub fn new(entry: &'a Entry, start: Option<Start>) -> Self {
        Self {
            entry,
            sample_rate: entry.recognizer.model().sample_rate(),
            start,
            samples: Vec::new(),
        }
    }

    fn seconds(&self) -> f64 {
        self.samples.len() as f64 / f64::from(self.sample_rate)
    }

    pub fn push(&mut self, samples: &[f32]) -> Result<(), Fault> {
        self.samples.extend_from_slice(samples);
        match self.seconds() > MAX_CLIP_SECONDS {
            true => Err(Fault::LongUtterance),
            false => Ok(()),
        }
    }

    pub fn transcript(self) -> Result<Transcript> {
        if self.seconds() < MIN_CLIP_SECONDS {
            return Ok(Transcript::default());
        }
        let samples = match self.start {
            Some(start) => start.followed_by(self.samples, self.sample_rate)?,
            None => self.samples,
        };
        let audio = Audio::new(samples, self.sample_rate)?;
        match &self.entry.decoder() {
            Some(decoder) => sentence(decoder, &audio),
            None => command(&self.entry.recognizer, &audio),
        }
    }
}

/// The client has said where the sentence ends, so no pause within it does.
fn sentence(decoder: &Decoder, audio: &Audio) -> Result<Transcript> {
    let Sentence { words, heard, .. } = decoder.hear(audio)?;
    let text = join_words(words.iter().map(|word| &*word.word));
    Ok(Transcript { text, heard })
}

/// Heard whole, a command is best found in steady noise. But a bump far from it, taken as a part
/// of it, has it rejected, so then each sound is heard apart, unless a verifier heard other words.
fn command(recognizer: &Recognizer, audio: &Audio) -> Result<Transcript> {
    let (word, heard) = match recognizer.recognize(audio).map(|own| (own.word, own.heard)) {
        Ok((None, None)) | Err(Error::TooLong { .. }) => (surest_word(recognizer, audio)?, None),
        whole => whole?,
    };
    let text = word.unwrap_or_default();
    Ok(Transcript { text, heard })
}

fn surest_word(recognizer: &Recognizer, audio: &Audio) -> Result<Option<String>> {
    let mut listener = Listener::new(recognizer, audio.sample_rate())?;
    let mut events = listener.push(audio.samples())?;
    events.extend(listener.finish()?);
    let accepted = events.into_iter().filter(|event| event.word.is_some());
    let surest = accepted.max_by(|a, b| a.confidence.total_cmp(&b.confidence));
    Ok(surest.and_then(|event| event.word))
}
