//! The fewest edits that turn what was said into what was heard.

use serde::Serialize;

use crate::evaluate::figures::statistics::share;
use crate::levenshtein::distances;

/// The errors in one or more word sequences. They add up with [`Iterator::sum`].
///
/// ```
/// use sayso::evaluate::WordErrors;
///
/// let errors = WordErrors::between(&["go", "left", "stop"], &["no", "left"]);
/// assert_eq!((errors.substitutions, errors.deletions, errors.insertions), (1, 1, 0));
/// assert_eq!(errors.rate(), Some(2.0 / 3.0));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct WordErrors {
    /// The words that were said.
    pub words: usize,
    /// Those heard as another word.
    pub substitutions: usize,
    /// Those not heard.
    pub deletions: usize,
    /// The words heard but not said.
    pub insertions: usize,
}

impl WordErrors {
    /// Aligns two sequences by Levenshtein distance. Where alignments tie, the errors are divided
    /// among the three kinds as jiwer divides them.
    pub fn between<T: PartialEq>(mut said: &[T], mut heard: &[T]) -> Self {
        let mut errors = Self {
            words: said.len(),
            ..Self::default()
        };
        while !said.is_empty() && said.first() == heard.first() {
            (said, heard) = (&said[1..], &heard[1..]);
        }
        while !said.is_empty() && said.last() == heard.last() {
            (said, heard) = (&said[..said.len() - 1], &heard[..heard.len() - 1]);
        }

        let distance = distances(said, heard);
        let (mut row, mut column) = (said.len(), heard.len());
        while row > 0 && column > 0 {
            if distance[row][column] > distance[row - 1][column] {
                errors.deletions += 1;
                row -= 1;
            } else if distance[row][column - 1] < distance[row - 1][column - 1] {
                errors.insertions += 1;
                column -= 1;
            } else {
                (row, column) = (row - 1, column - 1);
                errors.substitutions += usize::from(said[row] != heard[column]);
            }
        }
        errors.deletions += row;
        errors.insertions += column;
        errors
    }

    /// The errors of all three kinds.
    pub fn total(&self) -> usize {
        self.substitutions + self.deletions + self.insertions
    }

    /// The word error rate, which may exceed 1. `None` if no word was said.
    pub fn rate(&self) -> Option<f64> {
        share(self.total(), self.words)
    }
}

impl std::iter::Sum for WordErrors {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::default(), |sum, one| Self {
            words: sum.words + one.words,
            substitutions: sum.substitutions + one.substitutions,
            deletions: sum.deletions + one.deletions,
            insertions: sum.insertions + one.insertions,
        })
    }
}
