//! Listening for several words in a row: each utterance is decoded whole.

use super::Event;
use super::endpoint::{Ending, Endpointer, Utterance};
use super::pauses::{SENTENCE_PAUSE_MS, has_phrases, word_pause_ms};
use crate::Result;
use crate::sequence::{Candidate, Decoder};

/// Speech with no pause is decoded this much at a time.
const LONGEST_SENTENCE_MS: usize = 20_000;

#[derive(Clone)]
pub(super) struct Sequences {
    decoder: Decoder,
    pause_ms: usize,
}

impl Sequences {
    pub fn new(decoder: &Decoder) -> Self {
        Self {
            pause_ms: match decoder.has_sentences() {
                true => SENTENCE_PAUSE_MS,
                false => word_pause_ms(has_phrases(decoder.recognizer().model())),
            },
            decoder: decoder.clone(),
        }
    }

    /// Adds the events that the stream's latest frame completes.
    pub fn collect(&self, stream: &mut Endpointer, events: &mut Vec<Event>) -> Result<()> {
        let longest = stream
            .frames(LONGEST_SENTENCE_MS)
            .min(self.decoder.most_frames());
        let pause = stream.frames(self.pause_ms);
        while let Some(utterance) = stream.utterance(longest, None, |_| pause) {
            events.extend(self.hear(stream, &utterance)?);
        }
        Ok(())
    }

    fn hear(&self, stream: &mut Endpointer, utterance: &Utterance) -> Result<Vec<Event>> {
        let offset = utterance.context.start;
        let (spectrogram, audio) = (
            stream.spectrogram(&utterance.context),
            stream.audio(&utterance.context)?,
        );
        let mut decision = self.decoder.decide(&spectrogram, audio.as_ref())?;
        // The last word before a cut may be only half there, so it is heard with what follows.
        // A verifier has judged the sentence whole.
        let last = (decision.words.last()).filter(|_| !self.decoder.is_verified());
        let last_start = last.map(|last| offset + last.frames.start);
        match last_start.filter(|&start| {
            utterance.ending == Ending::Cut
                && start > utterance.sound.start.midpoint(utterance.sound.end)
        }) {
            Some(start) => {
                decision.words.pop();
                stream.pass_to(start);
            }
            None => stream.pass(utterance),
        }

        let event = |(word, candidate): (&str, &Candidate)| {
            let frames = offset + candidate.frames.start..offset + candidate.frames.end;
            Event {
                ends_utterance: false,
                ..Event::new(Some(word.to_owned()), candidate.confidence, frames, stream)
            }
        };
        let mut events = Vec::from_iter(self.decoder.accepted(&decision).map(event));
        let words = events.iter().filter_map(|event| event.word.as_ref());
        let intent = (self.decoder.active_grammar()).and_then(|grammar| grammar.interpret(words));
        match events.last_mut() {
            Some(last) => {
                (last.ends_utterance, last.intent) = (true, intent);
                last.sentence_confidence = Some(decision.confidence);
            }
            None => events.push(Event {
                heard: decision.heard,
                ..Event::new(None, decision.confidence, utterance.sound.clone(), stream)
            }),
        }
        Ok(events)
    }
}
