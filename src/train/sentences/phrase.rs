//! Cuts a long sentence into phrases.
//!
//! Aligning costs frames times states, and both grow with the sentence. So a long one is aligned
//! whole only coarsely, to find where to cut it, and is then learned from phrase by phrase.

use std::cmp::Reverse;
use std::ops::Range;

/// Some consecutive words of a sentence, and the frames that hold them.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Phrase {
    pub words: Range<usize>,
    pub frames: Range<usize>,
}

impl Phrase {
    /// Splits it at pauses until each part is one word or at most `longest` frames. `spans` has
    /// the frames of each word of the sentence.
    pub(super) fn split(self, spans: &[Range<usize>], longest: usize) -> Vec<Self> {
        let Self { words, frames } = self.clone();
        let pause_before = |word: usize| spans[word - 1].end..spans[word].start;
        let cut_before = |word: usize| pause_before(word).start.midpoint(pause_before(word).end);
        // The longest pause in the middle half, so that no part is left tiny.
        let merit = |&word: &usize| {
            let off_centre = cut_before(word).abs_diff(frames.start.midpoint(frames.end));
            let outside = off_centre.saturating_sub(frames.len() / 4);
            (
                Reverse(outside),
                pause_before(word).len(),
                Reverse(off_centre),
            )
        };
        let best = (words.start + 1..words.end).max_by_key(merit);
        let Some(word) = best.filter(|_| frames.len() > longest) else {
            return vec![self];
        };
        let halves = [
            (words.start..word, frames.start..cut_before(word)),
            (word..words.end, cut_before(word)..frames.end),
        ];
        (halves.into_iter())
            .flat_map(|(words, frames)| Self { words, frames }.split(spans, longest))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_sentence_is_cut_in_its_pauses_and_loses_nothing() {
        let phrase = |words, frames| Phrase { words, frames };
        let spans = [30..40, 40..50, 52..60, 70..80, 80..115];
        let split = |longest| phrase(0..5, 0..120).split(&spans, longest);
        assert_eq!(split(120), [phrase(0..5, 0..120)]);
        assert_eq!(split(119), [phrase(0..3, 0..65), phrase(3..5, 65..120)]);

        // A word is never cut, however long it is.
        let words: Vec<_> = split(1).into_iter().map(|part| part.frames).collect();
        assert_eq!(words, [0..40, 40..51, 51..65, 65..80, 80..120]);
    }
}
