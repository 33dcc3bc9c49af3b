//! A listener's events, gathered into whole utterances.

use serde::Serialize;

use super::Meaning;
use crate::listen::Event;
use crate::sequence::Word;

/// A word or sentence that was heard, or one that was not understood.
#[derive(Serialize)]
pub struct Utterance {
    /// Its words, parted by spaces. `None` if it was rejected.
    pub text: Option<String>,
    /// What it means.
    #[serde(flatten)]
    pub meaning: Meaning,
    /// What a verifier heard instead of a sentence that it rejected.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub heard: Option<String>,
    /// When it started, in seconds from the start of the stream.
    pub start: f64,
    /// When it ended.
    pub end: f64,
    /// How far the best sentence is believed.
    pub confidence: f64,
    /// None if it was rejected.
    pub words: Vec<Word>,
    /// All of it as one event, whose word is its text.
    #[serde(skip)]
    pub event: Event,
    /// Its events as they came.
    #[serde(skip)]
    pub events: Vec<Event>,
}

impl Utterance {
    /// Those among the events that a listener has given at once, which never end in mid-sentence.
    pub fn among(events: &[Event]) -> impl Iterator<Item = Self> {
        let utterances = events.split_inclusive(|event| event.ends_utterance);
        utterances.filter_map(Self::of)
    }

    fn of(events: &[Event]) -> Option<Self> {
        let word = |event: &Event| {
            Some(Word {
                word: event.word.clone()?,
                start: event.start,
                end: event.end,
                confidence: event.confidence,
            })
        };
        let words = Vec::from_iter(events.iter().filter_map(word));
        let names = Vec::from_iter(words.iter().map(|word| &*word.word));
        let last = events.last()?;
        let event = Event {
            word: (!names.is_empty()).then(|| names.join(" ")),
            start: events.first()?.start,
            confidence: last.sentence_confidence.unwrap_or(last.confidence),
            ..last.clone()
        };
        Some(Self {
            text: event.word.clone(),
            meaning: Meaning::of(event.intent.clone()),
            heard: event.heard.clone(),
            start: event.start,
            end: event.end,
            confidence: event.confidence,
            words,
            event,
            events: events.to_vec(),
        })
    }
}
