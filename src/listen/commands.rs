//! Listening for words that are said on their own. Each sound is a hypothesis, alone or joined to
//! those just before it, since a phrase or even a word may have a pause in it.

use std::ops::Range;

use super::Event;
use super::rescorer::{Candidate, Hypothesis, Rescorer};
use super::segmenter::Sound;
use super::stream::Stream;
use crate::{Model, Recognizer, Result};

/// The longest pause within a word, and within a phrase.
const WORD_PAUSE_MS: usize = 280;
const PHRASE_PAUSE_MS: usize = 440;
/// How long a sound that is doubted waits, for what follows it to show whether it was a piece of talk.
const HINDSIGHT_MS: usize = 900;

pub(super) struct Commands {
    model: Model,
    longest_seconds: f64,
    pause_ms: usize,
    /// Sounds in close succession that are not yet sure to be whole words.
    pending: Vec<Pending>,
    /// The speech since the last pause or word that has been rejected, as one event.
    rejected: Option<Event>,
    /// Where the last sound that has been dealt with ended.
    passed: usize,
}

struct Pending {
    sound: Sound,
    candidate: Option<Candidate>,
}

impl Commands {
    pub fn new(model: &Model, longest_seconds: f64) -> Self {
        Self {
            model: model.clone(),
            longest_seconds,
            pause_ms: longest_pause_ms(model),
            pending: Vec::new(),
            rejected: None,
            passed: 0,
        }
    }

    /// Adds the events that the stream's latest frame completes, with the `sounds` that it ends.
    pub fn advance(
        &mut self,
        sounds: Vec<Sound>,
        stream: &Stream,
        rescorer: &mut Rescorer,
        events: &mut Vec<Event>,
    ) -> Result<()> {
        for sound in sounds {
            let is_too_early = |own: &&Pending| {
                let Range { start, end } = own.sound.frames;
                stream.seconds(sound.frames.end - start) > self.longest_seconds
                    && stream.now() >= end + stream.frames(HINDSIGHT_MS)
            };
            let stale = self.pending.iter().take_while(is_too_early).count();
            self.settle(stale, Some(sound.frames.start), stream, rescorer, events)?;
            self.take(sound, stream, rescorer)?;
            if self
                .sure_word()
                .is_some_and(|word| !begins_another(&self.model, word))
            {
                self.settle(self.pending.len(), None, stream, rescorer, events)?;
            }
        }
        let wait_ms = self.sure_word().map_or(HINDSIGHT_MS, |_| self.pause_ms);
        let end = self.pending.last().map(|last| last.sound.frames.end);
        if end.is_some_and(|end| stream.has_paused(end, wait_ms)) {
            self.settle(self.pending.len(), None, stream, rescorer, events)?;
            events.extend(self.rejected.take());
        }
        Ok(())
    }

    /// The word of the latest sound, if that is sure.
    fn sure_word(&self) -> Option<usize> {
        let candidate = self.pending.last()?.candidate.as_ref()?;
        is_sure(candidate).then_some(candidate.word)
    }

    /// Adds a sound to those that are pending, joined to as many as it is better heard with.
    fn take(&mut self, mut sound: Sound, stream: &Stream, rescorer: &mut Rescorer) -> Result<()> {
        let mut first = self.pending.len();
        let mut candidate =
            rescorer.rescore(&self.hypothesis(first, &sound.frames, None), stream)?;
        for earlier in self.first_joinable(&sound.frames, stream)..self.pending.len() {
            let frames = self.pending[earlier].sound.frames.start..sound.frames.end;
            let parts = self.pending[earlier..].iter().map(|own| &own.candidate);
            let parts = parts.chain([&candidate]).flatten();
            let to_beat = parts.map(|part| part.confidence).fold(0.0, f64::max);
            let joined = rescorer.rescore(&self.hypothesis(earlier, &frames, None), stream)?;
            if joined
                .as_ref()
                .is_some_and(|own| is_sure(own) || own.confidence > to_beat)
            {
                (first, sound.frames, candidate) = (earlier, frames, joined);
                break;
            }
        }
        sound.is_speech |= self.pending[first..].iter().any(|own| own.sound.is_speech);
        self.pending.truncate(first);
        self.pending.push(Pending { sound, candidate });
        Ok(())
    }

    /// The first of the pending sounds that could be one word with all after it, and with `frames`.
    fn first_joinable(&self, frames: &Range<usize>, stream: &Stream) -> usize {
        let mut next = frames.start;
        let is_apart = |Pending { sound, .. }: &Pending| {
            let pause = std::mem::replace(&mut next, sound.frames.start) - sound.frames.end;
            pause > stream.frames(self.pause_ms)
                || stream.seconds(frames.end - next) > self.longest_seconds
        };
        self.pending
            .iter()
            .rposition(is_apart)
            .map_or(0, |apart| apart + 1)
    }

    /// Decides on the first so many pending sounds. One that was doubted is weighed again, with
    /// what has followed it.
    fn settle(
        &mut self,
        count: usize,
        next: Option<usize>,
        stream: &Stream,
        rescorer: &mut Rescorer,
        events: &mut Vec<Event>,
    ) -> Result<()> {
        for _ in 0..count {
            let Pending {
                sound,
                mut candidate,
            } = self.pending.remove(0);
            let next = (self.pending.first())
                .map(|own| own.sound.frames.start)
                .or(next);
            if !candidate.as_ref().is_some_and(is_sure) {
                candidate = rescorer.rescore(&self.hypothesis(0, &sound.frames, next), stream)?;
            }
            self.passed = sound.frames.end;
            match candidate {
                Some(own) if rescorer.believes(&own) || rescorer.reports_near_misses => {
                    events.extend(self.rejected.take());
                    events.push(rescorer.report(&own, stream));
                }
                doubted if sound.is_speech => {
                    let confidence = doubted.map_or(0.0, |own| own.confidence);
                    let mut event = Event::new(None, confidence, &sound.frames, stream);
                    if let Some(earlier) = self.rejected.take() {
                        event.start = earlier.start;
                        event.confidence = confidence.max(earlier.confidence);
                    }
                    self.rejected = Some(event);
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Some `frames` that come after so many pending sounds, and before the frame `next`.
    fn hypothesis(&self, after: usize, frames: &Range<usize>, next: Option<usize>) -> Hypothesis {
        let before = (self.pending[..after].last()).map_or(self.passed, |own| own.sound.frames.end);
        Hypothesis {
            frames: frames.clone(),
            bounds: before..next.unwrap_or(usize::MAX),
            spotted: None,
        }
    }
}

/// Whether it is so likely a word that no other way to cut the sounds need be awaited.
fn is_sure(candidate: &Candidate) -> bool {
    candidate.confidence >= Recognizer::DEFAULT_THRESHOLD
}

/// The longest pause that there may be within one of a model's words.
pub(super) fn longest_pause_ms(model: &Model) -> usize {
    /// A word that typically lasts this long is taken for a phrase, whatever its name.
    const PHRASE_SECONDS: f64 = 0.75;
    let is_long =
        |word| (model.acoustic()).is_some_and(|own| own.usual_seconds(word) >= PHRASE_SECONDS);
    let mut words = model.words().enumerate();
    match words.any(|(word, name)| is_long(word) || name.contains(SEPARATORS)) {
        true => PHRASE_PAUSE_MS,
        false => WORD_PAUSE_MS,
    }
}

/// What parts the words of a phrase in its name.
const SEPARATORS: [char; 3] = [' ', '_', '-'];

/// Whether a word is how a phrase of the model begins, as "lights" is of "lights on". Scripts that
/// have no capitals mostly have no spaces either, so there any longer name counts.
pub(super) fn begins_another(model: &Model, word: usize) -> bool {
    let name = model.word(word);
    let mut rests = (model.words().skip(word + 1)).map_while(|other| other.strip_prefix(name));
    rests.any(|rest| {
        rest.starts_with(|next: char| {
            !(next.is_lowercase() || next.is_uppercase() || next.is_numeric())
        })
    })
}
