//! Wake words in one stream of audio.

use super::catalog::{WakeWord, Watch};
use super::handover::Start;
use crate::listen::{Event, History, Listener};
use crate::{Audio, MAX_WORD_SECONDS, Result};

/// The sound that is kept on each side of a wake word.
const MARGIN_SECONDS: f64 = 0.3;

pub struct Detector {
    /// Each listens for all its model's words, so that a word that was not asked for is known
    /// for what it is, and not taken for the nearest that was.
    listeners: Vec<(Listener, Vec<WakeWord>)>,
    pub sample_rate: u32,
    history: History,
    /// What has followed the latest detection, if there has been one.
    start: Option<Start>,
}

pub struct Detection {
    pub name: String,
    pub confidence: f64,
    /// The word, and its sound.
    pub sound: (String, Audio),
    pub start: Start,
}

impl Detector {
    pub fn new(watches: &[Watch<'_>]) -> Result<Self> {
        let rates = (watches.iter()).map(|watch| watch.recognizer.model().sample_rate());
        let sample_rate = rates.max().unwrap_or(16_000);
        let listeners = watches.iter().map(|watch| {
            let listener = Listener::new(watch.recognizer, sample_rate)?.with_spotting(true);
            Ok((listener, watch.wake_words.clone()))
        });
        Ok(Self {
            listeners: listeners.collect::<Result<_>>()?,
            sample_rate,
            history: History::new(sample_rate, MAX_WORD_SECONDS as usize + 2),
            start: None,
        })
    }

    pub fn has_detected(&self) -> bool {
        self.start.is_some()
    }

    pub fn push(&mut self, samples: &[f32]) -> Result<Vec<Detection>> {
        self.history.push(samples);
        self.start.iter().for_each(|start| start.extend(samples));
        self.gather(|listener| listener.push(samples))
    }

    /// A client that ends its stream has not gone on to a command in it, so nothing is handed over.
    pub fn finish(&mut self) -> Result<Vec<Detection>> {
        let detections = self.gather(Listener::finish)?;
        self.start.iter().for_each(Start::withdraw);
        Ok(detections)
    }

    fn gather(
        &mut self,
        hear: impl Fn(&mut Listener) -> Result<Vec<Event>>,
    ) -> Result<Vec<Detection>> {
        let mut detections = Vec::new();
        for (listener, wake_words) in &mut self.listeners {
            for event in hear(listener)? {
                let is_asked = |asked: &&WakeWord| Some(&asked.word) == event.word.as_ref();
                let Some(asked) = wake_words.iter().find(is_asked) else {
                    continue;
                };
                let around = event.start - MARGIN_SECONDS..event.end + MARGIN_SECONDS;
                let audio = Audio::new(self.history.cut(&around), self.sample_rate)?;
                let after = self.history.cut(&(event.end..self.history.now()));
                let start = Start::new(after, self.sample_rate);
                if let Some(earlier) = self.start.replace(start.clone()) {
                    earlier.withdraw();
                }
                detections.push(Detection {
                    name: asked.name.clone(),
                    confidence: event.confidence,
                    sound: (asked.word.clone(), audio),
                    start,
                });
            }
        }
        Ok(detections)
    }
}
