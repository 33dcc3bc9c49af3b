//! A listener's events, gathered into whole utterances.

use serde::{Serialize, Serializer};

use super::Event;
use crate::sequence::{Meaning, Word};

/// A word or sentence that was heard, or one that was not understood.
pub struct Utterance<'a> {
    /// All of it as one event, whose word is its text: its words parted by spaces, or `None` if it
    /// was rejected.
    pub whole: Event,
    /// Its events as they came.
    pub events: &'a [Event],
}

impl<'a> Utterance<'a> {
    /// Those among the events that a listener has given at once, which never end in mid-sentence.
    pub fn among(events: &'a [Event]) -> impl Iterator<Item = Self> {
        let utterances = events.split_inclusive(|event| event.ends_utterance);
        utterances.filter_map(Self::of)
    }

    fn of(events: &'a [Event]) -> Option<Self> {
        let names = Vec::from_iter(events.iter().filter_map(|event| event.word.as_deref()));
        let last = events.last()?;
        let whole = Event {
            word: (!names.is_empty()).then(|| names.join(" ")),
            start: events.first()?.start,
            confidence: last.sentence_confidence.unwrap_or(last.confidence),
            ..last.clone()
        };
        Some(Self { whole, events })
    }

    /// Whether it was understood.
    pub fn is_accepted(&self) -> bool {
        self.whole.word.is_some()
    }

    /// None if it was rejected.
    pub fn words(&self) -> impl Iterator<Item = Word> {
        self.events.iter().filter_map(|event| {
            Some(Word {
                word: event.word.clone()?,
                start: event.start,
                end: event.end,
                confidence: event.confidence,
            })
        })
    }
}

impl Serialize for Utterance<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Json<'a> {
            text: Option<&'a str>,
            #[serde(flatten)]
            meaning: Meaning,
            #[serde(skip_serializing_if = "Option::is_none")]
            heard: Option<&'a str>,
            start: f64,
            end: f64,
            confidence: f64,
            words: Vec<Word>,
        }
        #[derive(Serialize)]
        struct WakeJson<'a> {
            wake: Option<&'a str>,
            start: f64,
            end: f64,
            confidence: f64,
        }
        let whole = &self.whole;
        if whole.is_wake {
            let json = WakeJson {
                wake: whole.word.as_deref(),
                start: whole.start,
                end: whole.end,
                confidence: whole.confidence,
            };
            return json.serialize(serializer);
        }
        let json = Json {
            text: whole.word.as_deref(),
            meaning: Meaning::of(whole.intent.clone()),
            heard: whole.heard.as_deref(),
            start: whole.start,
            end: whole.end,
            confidence: whole.confidence,
            words: self.words().collect(),
        };
        json.serialize(serializer)
    }
}
