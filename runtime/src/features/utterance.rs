//! The part of a clip that holds speech.

use std::ops::Range;

use super::Frames;

/// The frames of a clip's speech, with a margin on each side.
#[derive(Clone)]
pub struct Utterance {
    pub frames: Frames,
    /// The frames of the clip's spectrogram that these stand for. They may reach past its ends.
    pub span: Range<isize>,
    /// Which of `frames` are speech, judged by energy alone.
    pub speech: Range<usize>,
}

impl Utterance {
    /// Slowed down, if it has fewer than `length` frames.
    pub fn at_least(mut self, length: usize) -> Self {
        lengthen(&mut self.frames, &mut self.speech, length);
        self
    }

    /// Backwards.
    pub fn reversed(self) -> Self {
        let length = self.frames.len();
        Self {
            frames: self.frames.reversed(),
            speech: length - self.speech.end..length - self.speech.start,
            span: self.span,
        }
    }

    /// One of the `words` of a sentence, with some of any pause beside it. Each of the
    /// sentence's frames stands for `stride` of its spectrogram.
    pub fn within(sentence: &Frames, stride: usize, words: &[Range<usize>], index: usize) -> Self {
        /// Enough for silence to be learned far from words too.
        const MARGIN: usize = 60;
        let (word, margin) = (&words[index], MARGIN / stride);
        let earliest = index.checked_sub(1).map_or(0, |before| words[before].end);
        let latest = words
            .get(index + 1)
            .map_or(sentence.len(), |next| next.start);
        let kept = word.start.saturating_sub(margin).max(earliest)..latest.min(word.end + margin);
        Self {
            frames: sentence.slice(kept.clone()),
            span: (kept.start * stride) as isize..(kept.end * stride) as isize,
            speech: word.start - kept.start..word.end - kept.start,
        }
    }

    /// Cut short, if it has more than `length` frames.
    pub fn at_most(self, length: usize) -> Self {
        if self.frames.len() <= length {
            return self;
        }
        Self {
            frames: self.frames.slice(0..length),
            span: self.span.start
                ..self.span.start + (self.span.len() * length / self.frames.len()) as isize,
            speech: self.speech.start.min(length - 1)..self.speech.end.min(length),
        }
    }
}

/// Repeats frames until there are `length`, and moves `speech` along with them.
pub fn lengthen<T: Copy + Default>(
    frames: &mut Frames<T>,
    speech: &mut Range<usize>,
    length: usize,
) {
    if frames.len() < length {
        *speech = speech.start * length / frames.len()..speech.end * length / frames.len();
        *frames = frames.stretched(length);
    }
}
