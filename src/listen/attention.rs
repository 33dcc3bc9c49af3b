//! The few seconds after a wake word, in which one sentence is taken.

use std::ops::Range;

use super::stream::Stream;
use crate::simd::sum;

/// How long a command may take to begin, and to end.
const PATIENCE_MS: usize = 5_000;
const LONGEST_MS: usize = 20_000;
/// A sound that ends this soon after the wake word is the last of it, or its echo.
const TAIL_MS: usize = 250;
/// The room's level is the highest in so long before the wake word.
const ROOM_MS: usize = 4_000;
/// Sound within the first of these factors of that level is the room's. A voice stands out from the
/// room if its peak exceeds the second.
const ROOM_FACTOR: f32 = 2.0;
const VOICE_FACTOR: f32 = 6.0;

pub(super) struct Attention {
    /// Where the wake word ended.
    pub start: usize,
    room_level: f32,
    /// The frame up to which levels have been measured.
    measured: usize,
    has_voice: bool,
    /// Where sound above the room's last ended, unless that has been [taken](Self::take_lull).
    loud_until: Option<usize>,
}

impl Attention {
    pub fn new(wake_word: Range<usize>, stream: &Stream) -> Self {
        // A soft first sound may be a little before where the word was found.
        let before = wake_word.start.saturating_sub(stream.frames(TAIL_MS));
        let room = stream.spectrogram(&stream.around(&(before..before), ROOM_MS, 0));
        Self {
            start: wake_word.end,
            room_level: room
                .iter()
                .map(sum)
                .reduce(f32::max)
                .unwrap_or(f32::INFINITY),
            measured: wake_word.end,
            has_voice: false,
            loud_until: None,
        }
    }

    pub fn is_only_tail(&self, frames: &Range<usize>, stream: &Stream) -> bool {
        frames.end <= self.start + stream.frames(TAIL_MS)
    }

    pub fn has_waited_enough(&self, stream: &Stream) -> bool {
        stream.now() >= self.start + stream.frames(PATIENCE_MS)
    }

    pub fn has_listened_enough(&self, stream: &Stream) -> bool {
        stream.now() >= self.start + stream.frames(LONGEST_MS)
    }

    /// Where a voice ended, once only the room has been heard for `pause_ms` after it. With a
    /// television on, no other pause may come.
    pub fn take_lull(&mut self, pause_ms: usize, stream: &Stream) -> Option<usize> {
        let new = stream.around(&(self.measured..stream.now()), 0, 0);
        for (frame, energies) in new.clone().zip(stream.spectrogram(&new).iter()) {
            let level = sum(energies);
            self.has_voice |= level > VOICE_FACTOR * self.room_level;
            if self.has_voice && level > ROOM_FACTOR * self.room_level {
                self.loud_until = Some(frame + 1);
            }
        }
        self.measured = new.end;
        (self.loud_until).take_if(|end| stream.now() >= *end + stream.frames(pause_ms))
    }
}
