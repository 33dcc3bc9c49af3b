//! Cuts takes out of a stream, with no model.

use std::fmt;
use std::ops::Range;

use sayso_runtime::internal::listen::{BLOCK_SAMPLES, Endpointer, Stream};

use crate::features::{Mel, MelSettings};
use crate::{Audio, MAX_WORD_SECONDS, Result};

/// The quiet that ends a take. It is long, since half a phrase would be kept under a wrong name.
const PAUSE_MS: usize = 600;
/// How much of the room on each side stays in the take.
const ROOM_MS: usize = 300;
/// Enough for the longest take, and the pause after it.
const HISTORY_MS: usize = 1_000 * MAX_WORD_SECONDS as usize + 2_000;
/// A take in which nothing is said is over after this long.
const WAIT_MS: usize = 5_000;

/// One attempt at saying a word.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Take {
    /// The word with a little of the room on each side, at the stream's rate.
    Good(Audio),
    /// Nothing was said for five seconds.
    Silent,
    /// It was too loud for the microphone.
    Clipped,
    /// The sound went on for longer than a word or phrase may.
    TooLong,
}

/// Finds each utterance in a stream, and judges whether it is fit to train on.
///
/// ```
/// use sayso::listen::{Recorder, Take};
///
/// let audio = sayso::Audio::read("training-data/seven/seven_andy_1.flac")?;
/// let mut recorder = Recorder::new(audio.sample_rate())?;
/// let mut takes = recorder.push(audio.samples())?;
/// takes.extend(recorder.finish()?);
/// assert!(matches!(takes[..], [Take::Good(_)]));
/// # Ok::<(), sayso::Error>(())
/// ```
pub struct Recorder {
    stream: Stream,
    endpointer: Endpointer,
    sample_rate: u32,
    /// Whether the utterance in progress has been refused for its length.
    is_too_long: bool,
    /// The frame at which the last take was over.
    waiting_since: usize,
}

impl Recorder {
    /// For mono samples at `sample_rate`.
    ///
    /// # Errors
    /// If the rate is out of range.
    pub fn new(sample_rate: u32) -> Result<Self> {
        let mel = Mel::new(MelSettings::for_rate(sample_rate));
        Ok(Self {
            stream: Stream::new(&mel, sample_rate, HISTORY_MS)?.with_samples(true),
            endpointer: Endpointer::new(PAUSE_MS),
            sample_rate,
            is_too_long: false,
            waiting_since: 0,
        })
    }

    /// Takes samples between -1 and 1, and returns the takes that they complete.
    ///
    /// # Errors
    /// None is known.
    pub fn push(&mut self, samples: &[f32]) -> Result<Vec<Take>> {
        let mut takes = Vec::new();
        for block in samples.chunks(BLOCK_SAMPLES) {
            self.stream.feed(block);
            self.collect(&mut takes)?;
        }
        Ok(takes)
    }

    /// Ends the stream, and returns whatever was still being said. The recorder is then ready for
    /// another stream.
    ///
    /// # Errors
    /// As [`push`](Self::push).
    pub fn finish(&mut self) -> Result<Vec<Take>> {
        let mut takes = Vec::new();
        self.stream.feed_end();
        self.collect(&mut takes)?;
        *self = Self::new(self.sample_rate)?;
        Ok(takes)
    }

    /// Goes through the frames that are waiting.
    fn collect(&mut self, takes: &mut Vec<Take>) -> Result<()> {
        while let Some(sounds) = self.stream.advance() {
            let utterance = self.endpointer.advance(sounds, &self.stream);
            let so_far = utterance.as_ref().or(self.endpointer.in_progress());
            let seconds = so_far.map(|frames| self.stream.seconds(frames.len()));
            if seconds > Some(MAX_WORD_SECONDS) && !std::mem::replace(&mut self.is_too_long, true) {
                takes.push(Take::TooLong);
            }
            if let Some(frames) = utterance {
                if !std::mem::take(&mut self.is_too_long) {
                    takes.extend(self.judge(&frames)?);
                }
                self.waiting_since = self.stream.now();
            } else if seconds.is_none()
                && !self.stream.has_ended()
                && self.stream.has_paused(self.waiting_since, WAIT_MS)
            {
                takes.push(Take::Silent);
                self.waiting_since = self.stream.now();
            }
        }
        Ok(())
    }

    fn judge(&self, frames: &Range<usize>) -> Result<Option<Take>> {
        let audio = (self.stream).audio(&[self.stream.around(frames, ROOM_MS, ROOM_MS)])?;
        Ok(audio.map(Audio).map(|audio| match audio.is_clipped() {
            true => Take::Clipped,
            false => Take::Good(audio),
        }))
    }
}

impl fmt::Debug for Recorder {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Recorder")
            .field("sample_rate", &self.sample_rate)
            .finish_non_exhaustive()
    }
}
