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
/// So much of that is kept as a sample of the room.
const SAMPLE_MS: usize = 1_000;
/// Sound within the first of these factors of that level is the room's. A voice stands out from the
/// room if its peak exceeds the second.
const ROOM_FACTOR: f32 = 2.0;
const VOICE_FACTOR: f32 = 6.0;
/// How long only the room must be heard. The soft end of a sentence may be no louder than the room,
/// so this is long enough for a verifier to hear that the sentence goes on.
const LULL_MS: usize = 1_200;

pub(super) struct Attention {
    /// Where the wake word ended.
    pub start: usize,
    /// Frames from just before the wake word.
    pub room: Range<usize>,
    room_level: f32,
    /// The frame up to which levels have been measured.
    measured: usize,
    has_voice: bool,
    /// Where sound above the room's last ended, unless that has been [taken](Self::take_lull).
    loud_until: Option<usize>,
    /// Whether the sound since then has had its [second hearing](Self::hear_once_more).
    is_second_hearing: bool,
}

impl Attention {
    pub fn new(wake_word: Range<usize>, stream: &Stream) -> Self {
        // A soft first sound may be a little before where the word was found.
        let before = wake_word.start.saturating_sub(stream.frames(TAIL_MS));
        let room = stream.spectrogram(&stream.around(&(before..before), ROOM_MS, 0));
        Self {
            start: wake_word.end,
            room: stream.around(&(before..before), SAMPLE_MS, 0),
            room_level: room
                .iter()
                .map(sum)
                .reduce(f32::max)
                .unwrap_or(f32::INFINITY),
            measured: wake_word.end,
            has_voice: false,
            loud_until: None,
            is_second_hearing: false,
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

    /// Where a voice ended, once only the room has been heard for a while after it. With a
    /// television on, no other pause may come.
    pub fn take_lull(&mut self, stream: &Stream) -> Option<usize> {
        let new = stream.around(&(self.measured..stream.now()), 0, 0);
        for (frame, energies) in new.clone().zip(stream.spectrogram(&new).iter()) {
            let level = sum(energies);
            self.has_voice |= level > VOICE_FACTOR * self.room_level;
            if self.has_voice && level > ROOM_FACTOR * self.room_level {
                self.hear_voice_until(frame + 1);
            }
        }
        self.measured = new.end;
        (self.loud_until).take_if(|end| stream.now() >= *end + stream.frames(LULL_MS))
    }

    pub fn hear_voice_until(&mut self, frame: usize) {
        (self.loud_until, self.is_second_hearing) = (Some(frame), false);
    }

    /// Has another lull come, in case a soft voice is in the middle of a word. False if this was that lull.
    pub fn hear_once_more(&mut self, stream: &Stream) -> bool {
        self.is_second_hearing = !self.is_second_hearing;
        self.loud_until = self.is_second_hearing.then(|| stream.now());
        self.is_second_hearing
    }
}
