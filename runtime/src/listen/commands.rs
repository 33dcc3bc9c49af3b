//! Listening for words that are said on their own. Each sound is a hypothesis, alone or joined to
//! those just before it, since a phrase or even a word may have a pause in it.

use std::ops::Range;

use super::Event;
use super::phrases::{is_phrase, longest_pause_ms};
use super::rescorer::{Candidate, Hypothesis, Rescorer};
use super::segmenter::Sound;
use super::stream::Stream;
use crate::{Model, Recognizer, Result};

/// How long a sound that is doubted waits, for what follows it to show whether it was a piece of talk.
const HINDSIGHT_MS: usize = 900;
/// A faint ending, such as the "f" of "off", counts towards the pause after a word, but that pause
/// must then be so much longer. This bounds the delay of a word that trails off.
const FADING_MS: usize = 80;
/// Only so confident a word is taken that early, since less has been heard of what follows it.
const CLEAR_CONFIDENCE: f64 = 0.6;

pub(super) struct Commands {
    model: Model,
    longest_seconds: f64,
    pause_ms: usize,
    /// Sounds in close succession that are not yet sure to be whole words.
    pending: Vec<Pending>,
    /// The speech since the last pause or word that has been rejected, as one event.
    rejected: Option<Event>,
    /// The frame up to which sound has been dealt with.
    passed: usize,
}

#[derive(Clone)]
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
        for mut sound in sounds {
            sound.frames.start = sound.frames.start.max(self.passed);
            if sound.frames.is_empty() {
                continue;
            }
            let is_too_early = |own: &&Pending| {
                let Range { start, end } = own.sound.frames;
                stream.seconds(sound.frames.end - start) > self.longest_seconds
                    && stream.now() >= end + stream.frames(HINDSIGHT_MS)
            };
            let stale = self.pending.iter().take_while(is_too_early).count();
            self.settle(stale, Some(sound.frames.start), stream, rescorer, events)?;
            self.take(sound, stream, rescorer)?;
        }
        let wait_ms = match self.last_candidate().is_some_and(is_sure) {
            true => self.pause_ms,
            false => HINDSIGHT_MS,
        };
        let end = self.pending.last().map(|last| last.sound.frames.end);
        let has_paused = end.is_some_and(|end| stream.has_paused(end, wait_ms));
        if has_paused || self.take_faded_word(stream, rescorer)? {
            self.settle(self.pending.len(), None, stream, rescorer, events)?;
            events.extend(self.rejected.take());
            if !has_paused {
                // The segmenter may yet give the sound that has now been reported.
                self.passed = stream.now();
            }
        }
        Ok(())
    }

    /// Whether the latest sound is a clear word whose loud part is long enough past. If so it is
    /// pending, even if the segmenter is not yet sure that it is over.
    fn take_faded_word(&mut self, stream: &Stream, rescorer: &mut Rescorer) -> Result<bool> {
        let sounding = (stream.segmenter.sounding_since()).map(|start| start.max(self.passed));
        // Where the word began, and where the sound that is not yet pending does.
        let (word, rest) = match (self.pending.last(), sounding) {
            (Some(Pending { sound, .. }), _) => {
                (sound.frames.start, sounding.unwrap_or(sound.frames.end))
            }
            (None, Some(start)) => (start, start),
            (None, None) => return Ok(false),
        };
        let has_faded = stream.has_faded(word, self.pause_ms + FADING_MS);
        let Some(end) = has_faded.then(|| stream.sound_end(rest)).flatten() else {
            return Ok(false);
        };
        let before = self.pending.clone();
        if end > rest {
            let (frames, is_speech) = (rest..end, true);
            self.take(Sound { frames, is_speech }, stream, rescorer)?;
        }
        let is_clear =
            (self.last_candidate()).is_some_and(|own| own.confidence >= CLEAR_CONFIDENCE);
        if !is_clear {
            self.pending = before;
        }
        Ok(is_clear)
    }

    fn last_candidate(&self) -> Option<&Candidate> {
        self.pending.last()?.candidate.as_ref()
    }

    /// Adds a sound to those that are pending, joined to as many as it is better heard with.
    fn take(&mut self, sound: Sound, stream: &Stream, rescorer: &mut Rescorer) -> Result<()> {
        let (last, end) = (self.pending.len(), sound.frames.end);
        let candidate = rescorer.rescore(&self.hypothesis(last, &sound.frames, None), stream)?;
        let joinable = self.first_joinable(&sound.frames, stream)..last;
        self.pending.push(Pending { sound, candidate });
        for first in joinable {
            let parts = &self.pending[first..];
            let frames = parts[0].sound.frames.start..end;
            let candidate = rescorer.rescore(&self.hypothesis(first, &frames, None), stream)?;
            if candidate.as_ref().is_some_and(|own| self.beats(own, parts)) {
                let is_speech = parts.iter().any(|part| part.sound.is_speech);
                let sound = Sound { frames, is_speech };
                self.pending.truncate(first);
                self.pending.push(Pending { sound, candidate });
                break;
            }
        }
        Ok(())
    }

    /// Whether some sounds are better heard as one word. Whole, a pair of commands would pass for
    /// either of them, and apart, a phrase or a word with no pause in it would pass for its parts.
    fn beats(&self, joined: &Candidate, parts: &[Pending]) -> bool {
        let mut candidates = parts.iter().map(|part| part.candidate.as_ref());
        if !is_sure(joined) {
            return candidates
                .flatten()
                .all(|part| part.confidence < joined.confidence);
        }
        let are_apart = parts.is_sorted_by(|a, b| a.sound.frames.end < b.sound.frames.start);
        let are_commands = are_apart && candidates.all(|part| part.is_some_and(is_sure));
        !are_commands || is_phrase(&self.model, joined.word)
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

    /// Decides on the first so many pending sounds. One that was doubted, or that more sound has
    /// followed, is weighed again with hindsight.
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
            if next.is_some() || !candidate.as_ref().is_some_and(is_sure) {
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
