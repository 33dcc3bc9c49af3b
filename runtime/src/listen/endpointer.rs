//! Gathers sounds into utterances, which long pauses part.

use std::ops::Range;

use super::segmenter::Sound;
use super::stream::Stream;

/// Anything shorter that stands alone is a click.
const LEAST_MS: usize = 100;

pub struct Endpointer {
    pause_ms: usize,
    in_progress: Option<Range<usize>>,
}

impl Endpointer {
    /// An utterance is over after a pause of `pause_ms`.
    pub fn new(pause_ms: usize) -> Self {
        Self {
            pause_ms,
            in_progress: None,
        }
    }

    /// Takes the `sounds` that the stream's latest frame ends. Gives the frames of an utterance that
    /// is then over.
    pub fn advance(&mut self, sounds: Vec<Sound>, stream: &Stream) -> Option<Range<usize>> {
        for Sound { frames, .. } in sounds {
            self.in_progress.get_or_insert(frames.clone()).end = frames.end;
        }
        let over = (self.in_progress).take_if(|own| stream.has_paused(own.end, self.pause_ms));
        over.filter(|frames| frames.len() >= stream.frames(LEAST_MS))
    }

    /// The frames so far of an utterance that is not over.
    pub fn in_progress(&self) -> Option<&Range<usize>> {
        self.in_progress.as_ref()
    }

    /// Takes the frames before this one off the front of that.
    pub fn pass_to(&mut self, frame: usize) {
        self.in_progress = self
            .in_progress
            .take()
            .map(|own| frame.clamp(own.start, own.end)..own.end);
    }
}
