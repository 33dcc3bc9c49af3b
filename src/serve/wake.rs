//! Wake words in one stream of audio.

use super::catalog::{WakeWord, Watch};
use crate::Result;
use crate::listen::{Event, Listener};

pub struct Detector {
    /// Each listens for all its model's words, so that a word that was not asked for is known
    /// for what it is, and not taken for the nearest that was.
    listeners: Vec<(Listener, Vec<WakeWord>)>,
    pub sample_rate: u32,
    pub has_detected: bool,
}

pub struct Detection {
    pub name: String,
    pub confidence: f64,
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
            has_detected: false,
        })
    }

    pub fn push(&mut self, samples: &[f32]) -> Result<Vec<Detection>> {
        self.gather(|listener| listener.push(samples))
    }

    pub fn finish(&mut self) -> Result<Vec<Detection>> {
        self.gather(Listener::finish)
    }

    fn gather(
        &mut self,
        hear: impl Fn(&mut Listener) -> Result<Vec<Event>>,
    ) -> Result<Vec<Detection>> {
        let mut detections = Vec::new();
        for (listener, wake_words) in &mut self.listeners {
            detections.extend(hear(listener)?.into_iter().filter_map(|event| {
                let word = event.word?;
                let asked = wake_words.iter().find(|asked| asked.word == word)?;
                Some(Detection {
                    name: asked.name.clone(),
                    confidence: event.confidence,
                })
            }));
        }
        self.has_detected |= !detections.is_empty();
        Ok(detections)
    }
}
