//! What speaks for and against each word of a sentence.

use std::ops::Range;

use super::search::{Reading, Step};
use crate::levenshtein::distances;

/// A digit takes about as long to say as so many letters.
const LETTERS_A_DIGIT: usize = 5;

/// All but the counts are in nats.
#[derive(Clone, Debug, Default)]
pub(super) struct WordPredictors {
    /// The surprisal of each of its tokens.
    pub surprisals: Vec<f32>,
    /// Their total to a decoder that hears nothing. A rare word has a high one.
    pub prior_surprisal: f32,
    /// How much likelier than its first token a free choice would have been.
    pub first_deficit: f32,
    /// Whether that would have been to stop.
    pub overruns: bool,
    pub letters: usize,
    /// How many more letters a free transcript has before or among its own, as where a "not" was
    /// said. They count only if the word is disputed.
    pub inserted_letters: usize,
}

impl WordPredictors {
    /// Those of each word, given a prior surprisal for each step, and the letters of a free
    /// transcript if the reading [is disputed](is_disputed).
    pub fn of(reading: &Reading, priors: &[f32], free_letters: &[u8]) -> Vec<Self> {
        let characters = |bytes| Vec::from_iter(String::from_utf8_lossy(bytes).chars());
        let inserted = insertions(&characters(&reading.letters), &characters(free_letters));
        let of_word = |(span, bytes): (&Range<usize>, &Range<usize>)| {
            let steps = &reading.steps[span.clone()];
            let [start, end] =
                [bytes.start, bytes.end].map(|byte| characters(&reading.letters[..byte]).len());
            let digits = (reading.letters[bytes.clone()].iter()).filter(|own| own.is_ascii_digit());
            Self {
                surprisals: steps
                    .iter()
                    .map(|step| -step.taken.log_probability)
                    .collect(),
                prior_surprisal: priors[span.clone()].iter().sum(),
                first_deficit: steps[0].deficit.max(0.0),
                overruns: steps[0].overruns,
                letters: end - start + (LETTERS_A_DIGIT - 1) * digits.count(),
                inserted_letters: match is_disputed(steps) {
                    true => inserted[start..end].iter().sum(),
                    false => 0,
                },
            }
        };
        (reading.spans.iter().zip(&reading.bytes))
            .map(of_word)
            .collect()
    }
}

/// Whether the decoder would much rather have written something else at any of some `steps`.
pub(super) fn is_disputed(steps: &[Step]) -> bool {
    const DEFICIT: f32 = 3.0;
    steps.iter().any(|step| step.deficit > DEFICIT)
}

/// How many letters `heard` inserts before each of the `expected` ones, in the alignment with the
/// fewest edits. It may go on after them for free, since Whisper is apt to start over.
fn insertions(expected: &[char], heard: &[char]) -> Vec<usize> {
    let edits = distances(expected, heard);
    let (mut counts, mut row) = (vec![0; expected.len()], expected.len());
    let mut column = (0..=heard.len())
        .min_by_key(|&column| edits[row][column])
        .unwrap_or(0);
    while column > 0 {
        let own = edits[row][column];
        if row > 0
            && own
                == edits[row - 1][column - 1] + usize::from(expected[row - 1] != heard[column - 1])
        {
            (row, column) = (row - 1, column - 1);
        } else if row > 0 && own == edits[row - 1][column] + 1 {
            row -= 1;
        } else {
            // The first best column ends on no insertion, so this is never past the last letter.
            counts[row] += 1;
            column -= 1;
        }
    }
    counts
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    fn insertions(expected: &str, heard: &str) -> Vec<usize> {
        let [expected, heard] = [expected, heard].map(|text| Vec::from_iter(text.chars()));
        super::insertions(&expected, &heard)
    }

    #[test]
    fn added_letters_are_counted_where_they_stand_and_changed_ones_are_not() {
        assert_eq!(insertions("lockit", "neverlockit"), [5, 0, 0, 0, 0, 0]);
        assert_eq!(
            insertions("wehaveit", "wenothaveit"),
            [0, 0, 3, 0, 0, 0, 0, 0]
        );
        assert_eq!(insertions("leeks", "leaks"), [0; 5]);
        assert_eq!(insertions("stop", "stopstop"), [0; 4]);
        assert_eq!(insertions("لا", ""), [0; 2]);
    }

    proptest! {
        #[test]
        fn there_are_no_more_insertions_than_edits(expected in "[abc]{0,8}", heard in "[abc]{0,12}") {
            let count: usize = insertions(&expected, &heard).iter().sum();
            prop_assert!(count <= strsim::levenshtein(&expected, &heard));
        }
    }
}
